// Samples a function of one number about which nothing is known: not its scale, and not where it is defined.
import { roundStep } from '../round-step';

export interface Measurement {
  value: number;
  /** A bound on the value's error, rounding included, or its standard error where it is simulated. */
  error: number;
  isSimulated: boolean;
}

/** `too much` refuses a number for the work that it needs, so that larger ones need not be tried. */
export type Probe = (x: number) => Measurement | 'refused' | 'too much';

export interface Sample extends Measurement {
  x: number;
}

export interface SearchRegion {
  low: number;
  high: number;
  /** Where this is left out, the function is asked whether it takes fractions. */
  isWhole?: boolean;
  /** Numbers near which something may happen, the likeliest first. A narrow peak is found only by these. */
  landmarks: readonly number[];
}

/** A range with no more whole numbers than this has all of them tried. */
const MOST_TRIED_IN_TURN = 500;
const EVEN_STEPS = 32;
/** How many times as far as the last point of interest the search goes. A large count is often slow to try. */
const REACH = { real: 1000, whole: 4, simulated: 3 };

const powers = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, index) => Number(`1e${from + index}`));
const REAL_SIZES = [
  1e-9,
  1e-6,
  ...powers(-3, 8).flatMap((power) => [power, 2 * power, 5 * power]),
  ...powers(9, 15),
];
const EXTREME_SIZES = [20, 30, 50, 100, 200, 300].flatMap((power) => [10 ** -power, 10 ** power]);
const WHOLE_SIZES = [
  1,
  2,
  3,
  4,
  5,
  6,
  7,
  8,
  9,
  ...powers(1, 3).flatMap((power) => [1, 1.5, 2, 3, 5, 7].map((factor) => factor * power)),
  ...powers(4, 14).flatMap((power) => [power, 3 * power]),
];

const SIMULATED_SIZES = [0.01, 0.1, 1, 10, 100, 1e3, 1e4, 1e6, 1e9, 1e12];

export class Survey {
  isWhole = false;
  isSimulated = false;
  /** Whether every number of the region has been tried. */
  isComplete = false;
  private readonly readings = new Map<number, ReturnType<Probe>>();
  private readonly kept = new Set<number>();

  constructor(
    private readonly probe: Probe,
    readonly region: SearchRegion,
  ) {}

  /** Tries a number, and keeps it among the samples. */
  at(x: number): Sample | undefined {
    if (this.contains(x)) this.kept.add(x + 0);
    return this.peek(x);
  }

  /** Tries a number without keeping it, since rounding next to a root would pass for further roots. */
  peek(x: number): Sample | undefined {
    if (!this.contains(x)) return undefined;
    const reading = this.readings.get(x) ?? this.probe(x);
    this.readings.set(x, reading);
    return typeof reading === 'string' ? undefined : { x: x + 0, ...reading };
  }

  /** The numbers that were kept, ascending, whether or not they were refused. */
  tried(): number[] {
    return [...Float64Array.from(this.kept).sort()];
  }

  samples(): Sample[] {
    return this.tried().flatMap((x) => this.peek(x) ?? []);
  }

  /**
   * Samples the region, outwards from 0. `farthestOfInterest` says how far from 0 the samples so far show
   * anything, so that the search can end well past it. False where every number is refused.
   */
  explore(farthestOfInterest: (samples: Sample[]) => number | undefined): boolean {
    const { low, high, landmarks } = this.region;
    this.isWhole = this.region.isWhole ?? false;
    const first = this.firstAccepted();
    if (!first) return false;
    this.isSimulated = first.isSimulated;
    this.isWhole ||= this.region.isWhole === undefined && this.refusesFractionsNear(first.x);
    this.at(first.x);
    if (this.isWhole && high - low <= (this.isSimulated ? EVEN_STEPS : MOST_TRIED_IN_TURN)) {
      for (let x = Math.ceil(low); x <= high; x++) this.at(x);
      return (this.isComplete = true);
    }

    const isBounded = high - low < Infinity;
    const reach = REACH[this.isSimulated ? 'simulated' : this.isWhole ? 'whole' : 'real'];
    const sizes = this.isSimulated ? SIMULATED_SIZES : this.isWhole ? WHOLE_SIZES : REAL_SIZES;
    const leastReach =
      this.isWhole || this.isSimulated
        ? Math.abs(first.x)
        : 10 * Math.max(...[first.x, ...landmarks].map(Math.abs));
    this.goOutwards([0, ...sizes, ...landmarks.map(Math.abs)], (size) => {
      if (isBounded || size < Math.max(10, leastReach)) return false;
      return size >= reach * Math.max(1, farthestOfInterest(this.samples()) ?? Infinity);
    });
    for (const end of [low, high])
      this.at(this.isWhole ? (end === low ? Math.ceil(end) : Math.floor(end)) : end);
    this.findEdges();
    const [lowest, highest] = this.ends();
    if (lowest.isEnd && highest.isEnd) this.spread(lowest.x, highest.x, this.isSimulated ? 4 : EVEN_STEPS);
    if (!this.isWhole && !this.isSimulated && farthestOfInterest(this.samples()) === undefined)
      this.goOutwards(EXTREME_SIZES, () => false);
    return true;
  }

  /** The lowest and the highest sample. `isEnd` says that the region or the function ends there, and not just the search. */
  ends(): [SurveyEnd, SurveyEnd] {
    const [tried, samples] = [this.tried(), this.samples()];
    const end = ({ x }: Sample, direction: number, bound: number): SurveyEnd => {
      const isRefusal = this.readings.get(tried[tried.indexOf(x) + direction]) === 'refused';
      return {
        x,
        isRefusal,
        isEnd: isRefusal || Math.abs(bound - x) < (this.isWhole ? 1 : Number.MIN_VALUE),
      };
    };
    return [end(samples[0], -1, this.region.low), end(samples[samples.length - 1], 1, this.region.high)];
  }

  /** Samples a range evenly. */
  spread(low: number, high: number, steps: number): void {
    if (!(high > low)) return;
    const step = roundStep((high - low) / steps);
    for (
      let index = Math.ceil(low / step), count = 0;
      index * step < high && count <= 3 * steps;
      index++, count++
    )
      this.at(this.isWhole ? Math.round(index * step) : Number((index * step).toPrecision(15)));
  }

  /** Wherever an accepted number stands beside a refused one, closes in on the edge between them. */
  findEdges(): void {
    const tried = this.tried();
    for (let index = 1; index < tried.length; index++) {
      const [left, right] = [tried[index - 1], tried[index]];
      if (this.peek(left) && this.readings.get(right) === 'refused') this.findEdge(left, right);
      else if (this.peek(right) && this.readings.get(left) === 'refused') this.findEdge(right, left);
    }
  }

  /** Halves the range between a number that passes a test and one that fails it. Gives the last of each. */
  bisect(passing: number, failing: number, passes: (x: number) => boolean): [number, number] {
    for (let step = 0; step < (this.isSimulated && !this.isWhole ? 8 : 60); step++) {
      const middle = this.isWhole ? Math.floor(passing / 2 + failing / 2) : passing / 2 + failing / 2;
      if (middle === passing || middle === failing) break;
      if (passes(middle)) passing = middle;
      else failing = middle;
    }
    return [passing, failing];
  }

  private findEdge(accepted: number, refused: number): void {
    const gap = refused - accepted;
    if (!this.isWhole) {
      if (Math.abs(gap) <= 1e-9 * Math.max(Math.abs(accepted), 1e-9)) return;
      // Most domains end at a round number, which has been tried: a probability takes 1, and a spread refuses 0.
      if (!this.at(accepted + 1e-10 * gap)) return;
      if (this.peek(refused - 1e-12 * gap)) {
        for (const share of this.isSimulated ? [1e-2, 1e-12] : [0.1, 1e-3, 1e-6, 1e-9, 1e-12, 1e-15])
          this.at(refused - share * gap);
        return;
      }
    }
    this.bisect(accepted, refused, (x) => this.at(x) !== undefined);
  }

  /** Where one number after another is refused, the steps grow long. */
  private goOutwards(sizes: readonly number[], isFarEnough: (size: number) => boolean): void {
    const sides = [1, -1].map((sign) => ({ sign, refusals: 0, lastSize: 0, hasEnded: false }));
    const isLikely = (x: number) =>
      this.region.landmarks.includes(x) || typeof this.readings.get(x) === 'object';
    for (const size of Float64Array.from(new Set(sizes)).sort()) {
      if (this.isWhole && !Number.isInteger(size)) continue;
      for (const side of sides) {
        const x = side.sign * size;
        if (side.hasEnded || !this.contains(x)) continue;
        if (side.refusals >= 2 && size < 10 ** Math.min(side.refusals - 1, 3) * side.lastSize && !isLikely(x))
          continue;
        side.refusals = this.at(x) ? 0 : side.refusals + 1;
        side.lastSize = size;
        side.hasEnded = size > 10 && this.readings.get(x) === 'too much';
      }
      if (isFarEnough(size)) return;
    }
  }

  private firstAccepted(): Sample | undefined {
    const { low, high, landmarks } = this.region;
    const inside = [0.5, 0.25, 0.75].map((share) => low + share * (high - low));
    const sizes = [...WHOLE_SIZES, ...REAL_SIZES];
    const between = landmarks.flatMap((one) => landmarks.map((other) => one / 2 + other / 2));
    const candidates = [
      ...landmarks.slice(0, 1),
      1,
      0.5,
      10,
      0,
      ...inside.map(Math.round),
      ...inside,
      low,
      high,
    ];
    for (const x of [...candidates, ...between, ...sizes, ...sizes.map((size) => -size)]) {
      const sample = this.peek(x);
      if (sample) return sample;
      if (this.readings.get(x) === 'too much' && x > 1000) break;
    }
    return undefined;
  }

  private refusesFractionsNear(x: number): boolean {
    return Number.isSafeInteger(x) && Math.abs(x) < 1e11 && !this.peek(x + 1e-3) && !this.peek(x - 1e-3);
  }

  private contains(x: number): boolean {
    const { low, high } = this.region;
    return Number.isFinite(x) && low <= x && x <= high && (!this.isWhole || Number.isInteger(x));
  }
}

export interface SurveyEnd {
  x: number;
  isEnd: boolean;
  /** The function refuses the numbers past it. */
  isRefusal: boolean;
}

/** The number with the fewest digits that is within a tolerance of x. */
export function shortestNear(x: number, tolerance: number): number {
  if (Math.abs(x) <= tolerance) return 0;
  for (let digits = 1; digits < 16; digits++) {
    const short = Number(x.toPrecision(digits));
    if (Math.abs(short - x) <= tolerance) return short;
  }
  return x;
}
