// E f(X) for one variable X, by summation or quadrature. Both watch the far terms, to tell a mean that is
// infinite or does not exist from one that is merely large.
import type { Distribution } from '../../distributions/distribution';
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { type Integral, integrate } from '../../quadrature';
import { Sum } from '../../summation';
import { FARTHEST_TAIL, landmarksOf, NEGLIGIBLE_TAIL, pointBetween, ascending } from './landmarks';

export interface Averaged {
  /** NaN where it is undefined, which makes the average NaN. It may carry the error of an inner integral. */
  at: (x: number) => Integral;
  /** It is a probability, so it lies between 0 and 1. */
  bounded: boolean;
  /** Where it jumps or bends. */
  bends?: readonly number[];
  /** Where it may be infinite. */
  poles?: readonly number[];
}

/** A continuous variable may be undefined with up to this chance, as `sqrt(N(100, 15))` is. */
export const FORGIVEN_UNDEFINED = 1e-9;

const MOST_TERMS = 3e7;

/**
 * An `Arm` comes within e^−t of its end, so this stops it 1e-8 of its length short. Any nearer to a pole, the
 * function's own rounding may swamp its value.
 */
const CLEAR_OF_ROUNDING = 18;

export function average(law: Distribution, integrand: Averaged): Integral {
  const total = new Total();
  if (!law.discrete) integrateOver(law, integrand, total);
  else if (law.outcomes) sumListed(law, law.outcomes, integrand, total);
  else sumWhole(law, integrand, total);
  return total.result();
}

export function noSuchMean(): MathError {
  return new MathError(
    'undefined-result',
    'This mean does not exist: its positive and negative parts are both infinite, as where a divisor can come near 0. Ask for the median, or rule out the extremes with a condition after |.',
  );
}

class Total {
  private readonly sum = new Sum();
  private readonly infinities = new Set<number>();
  error = 0;
  /** The sum of the absolute values. */
  size = 0;

  add(value: number): void {
    if (Math.abs(value) === Infinity) this.infinities.add(value);
    else {
      this.sum.add(value);
      this.size += Math.abs(value);
    }
  }

  result(): Integral {
    if (Number.isNaN(this.size)) return { value: NaN, error: 0 };
    if (this.infinities.size > 1) throw noSuchMean();
    const [infinity] = this.infinities;
    if (infinity) return { value: infinity, error: 0 };
    const cancelled = Math.abs(this.sum.value) < Math.max(this.error, 4 * Number.EPSILON * this.size);
    return {
      value: cancelled && Math.abs(this.sum.value) < 1e-9 * this.size ? 0 : this.sum.value,
      error: this.error,
    };
  }
}

function addOutcome(x: number, mass: number, integrand: Averaged, total: Total): number {
  if (mass === 0) return 0;
  const { value, error } = integrand.at(x);
  total.add(mass * value);
  total.error += mass * error;
  return mass * value;
}

function sumListed(law: Distribution, outcomes: ArrayLike<number>, integrand: Averaged, total: Total): void {
  const terms = Array.from(outcomes, (x) => addOutcome(x, law.density(x), integrand, total));
  if (integrand.bounded) return;
  if (law.support.min === -Infinity) judgeTail(terms.slice(0, 2), total);
  if (law.support.max === Infinity) judgeTail(terms.slice(-2), total);
}

/** Outwards from the median, until what is left cannot matter. */
function sumWhole(law: Distribution, integrand: Averaged, total: Total): void {
  const { min, max } = law.support;
  const isShort = max - min < 64;
  const start = isShort ? min : landmarksOf(law).median;
  for (const direction of [1, -1]) {
    let [previous, latest, largest] = [0, 0, 0];
    for (
      let x = direction > 0 ? start : start - 1, steps = 1;
      x >= min && x <= max;
      x += direction, steps++
    ) {
      if (steps % 4096 === 0) requireFewTerms(steps);
      const mass = law.density(x);
      [previous, latest] = [latest, addOutcome(x, mass, integrand, total)];
      if (Number.isNaN(latest)) return;
      largest = Math.max(largest, Math.abs(latest / mass) || 0);
      // An unbounded function may grow later, so a short tail is summed to its end.
      const mayStop = mass < NEGLIGIBLE_TAIL && steps % 16 === 0 && (integrand.bounded || steps >= 400);
      if (isShort || !(mayStop || mass < FARTHEST_TAIL)) continue;
      const left = direction > 0 ? law.sf(x) : law.cdf(x - 1);
      if (left * (integrand.bounded ? 1 : 10 * largest) < NEGLIGIBLE_TAIL * total.size) break;
      if (mass >= FARTHEST_TAIL || left > 1e15 * FARTHEST_TAIL) continue;
      const isEndless = (direction > 0 ? max : -min) === Infinity;
      if (!integrand.bounded && isEndless) judgeTail([previous, latest], total);
      break;
    }
  }
}

function requireFewTerms(steps: number): void {
  checkpoint();
  if (steps > MOST_TERMS)
    throw new MathError('limit', `This needs a sum of more than ${MOST_TERMS} terms, which is the limit.`);
}

/** Terms that still count where the masses run out of range belong to a series that diverges. */
function judgeTail(lastTerms: readonly number[], total: Total): void {
  for (const term of lastTerms) if (Math.abs(term) > 1e-4 * total.size) total.add(term * Infinity);
  const last = Math.max(...lastTerms.map(Math.abs));
  if (last > 1e-15 * total.size) total.error += 1e3 * last;
}

/**
 * A stretch from an inner point towards an end: a pole, an end of the support or infinity. The distance to a
 * finite end shrinks as e^−t, and towards an infinite one it grows as e^t. Any power law, be it a singular
 * density or a heavy tail, so becomes a smooth exponential in t, which converges just if it decays.
 */
class Arm {
  private readonly reach: number;

  constructor(
    private readonly start: number,
    readonly end: number,
    spread: number,
  ) {
    this.reach = Number.isFinite(end) ? end - start : Math.sign(end) * spread;
  }

  x(t: number): number {
    if (!Number.isFinite(this.end)) return this.start + this.reach * Math.expm1(t);
    return t < 1 ? this.start - this.reach * Math.expm1(-t) : this.end - this.reach * Math.exp(-t);
  }

  /** |dx/dt| at x. */
  speed(x: number): number {
    return Math.abs(Number.isFinite(this.end) ? this.end - x : x - this.start + this.reach);
  }

  /** The t of each point that lies on the arm. */
  times(points: readonly number[]): number[] {
    const times = points.map((x) => {
      const share = (x - this.start) / this.reach;
      if (!Number.isFinite(this.end)) return Math.log1p(share);
      return share < 0.5 ? -Math.log1p(-share) : Math.log(this.reach / (this.end - x));
    });
    return ascending(times).filter((t) => t > 0);
  }

  /** The t at which a finite end is this share of its own size away. */
  timeAtResolution(share: number): number {
    return Math.log(Math.abs(this.reach)) - Math.log(Math.max(1e-300, share * Math.abs(this.end)));
  }
}

function integrateOver(law: Distribution, integrand: Averaged, total: Total): void {
  const { min, max } = law.support;
  if (addOwnAverage(law, integrand, total)) return;
  const { median, spread } = landmarksOf(law);
  // One pole may be found in two roundings, as π and as 2π − π, and an arm between those would be all noise.
  const isApart = (low: number, high: number) => high - low > 1e-13 * Math.min(Math.abs(low), Math.abs(high));
  const poles = ascending(integrand.poles ?? []).filter(
    (x, index, all) => isApart(Math.max(min, all[index - 1] ?? min), x) && isApart(x, max),
  );
  const ends = [min, ...poles, max];
  for (let index = 1; index < ends.length; index++) {
    const [low, high] = [ends[index - 1], ends[index]];
    const clearance = Math.min(median - low, high - median);
    const start = clearance > 1e-3 * spread ? median : pointBetween(law, low, high);
    for (const end of [low, high]) integrateArm(law, integrand, new Arm(start, end, spread), total);
  }
}

/** A network's density has too many bends for any general rule, so its law brings a rule of its own. */
function addOwnAverage(law: Distribution, { at, bends = [], poles = [] }: Averaged, total: Total): boolean {
  if (!law.average || poles.some((x) => x >= law.support.min && x <= law.support.max)) return false;
  let innerError = 0;
  const result = law.average((x) => {
    const { value, error } = at(x);
    innerError = Math.max(innerError, error);
    return value;
  }, bends);
  if (!result) return false;
  total.add(result.value);
  total.error += result.error + innerError;
  return true;
}

function integrateArm(law: Distribution, integrand: Averaged, arm: Arm, total: Total): void {
  const isPole = arm.end > law.support.min && arm.end < law.support.max;
  const landmarks = arm.times(landmarksOf(law).points);
  const bends = arm.times([...(integrand.bends ?? []), ...Array.from(law.breakpoints ?? [])]);
  let innerError = 0;
  const along = (t: number, weighted = true): number => {
    const x = arm.x(t);
    const weight = (weighted ? law.density(x) : 1) * arm.speed(x);
    if (!(weight > 0 && weight < Infinity)) return 0;
    const { value, error } = integrand.at(x);
    if (Number.isNaN(value) && Math.min(law.cdf(x), law.sf(x)) < FORGIVEN_UNDEFINED) return 0;
    if (weighted) innerError = Math.max(innerError, weight * error);
    return weight * value;
  };

  let last = lastTime(arm, landmarks, bends, isPole);
  const isUsable = (t: number) => {
    if (!isPole) return law.density(arm.x(t)) > 1e-305 && Math.abs(along(t)) !== Infinity;
    // Right next to a pole a divisor may round to 0, as x² and 1 + cos x do.
    const height = along(t, false);
    return Number.isNaN(height) ? t < CLEAR_OF_ROUNDING - 2 : Number.isFinite(height);
  };
  if (!integrand.bounded && isBlurredPole(integrand, arm)) last = Math.min(last, CLEAR_OF_ROUNDING);
  const farthest = last;
  for (let tries = 0; tries < 60 && !isUsable(last); tries++) last *= 0.9;
  if (last < farthest && !isPole && !integrand.bounded)
    total.add(blowUp((t) => integrand.at(arm.x(t)).value, last, last / 0.9));

  const finitePart = (t: number) => {
    const value = along(t);
    if (Number.isFinite(value)) return value;
    total.add(value);
    return 0;
  };
  const breakpoints = [...landmarks, ...bends, ...(isPole ? [2, 8, 32, 128] : [])];
  const { value, error } = integrate(finitePart, 0, last, { breakpoints });
  total.add(value);
  total.error += error + 4 * innerError;

  if (!isPole && addLevelEnd(law, integrand, arm, arm.x(last), total)) return;
  // At a pole the density is positive even where it underflows, so the function alone decides.
  const step = Math.min(1, last / 64);
  const heights = [2, 1, 0].map((back) => along(last - back * step, !isPole));
  addRemainder(heights, step, isPole ? law.density(arm.x(last)) : 1, integrand.bounded, total);
}

/**
 * Infinity, if the function has a pole between two times and stays infinite past it, and otherwise 0. An inner
 * integral does that where it starts to diverge. A value that merely overflows grows huge first, or not at all.
 */
function blowUp(f: (t: number) => number, finite: number, infinite: number): number {
  const beyond = f(infinite);
  if (Math.abs(beyond) !== Infinity || !(Math.abs(f(finite)) < 1e30)) return 0;
  for (let step = 0; step < 12; step++) {
    const middle = (finite + infinite) / 2;
    if (Number.isFinite(f(middle))) finite = middle;
    else infinite = middle;
  }
  const edge = Math.abs(f(finite));
  return edge < 1e30 && edge > 3 * Math.abs(f(finite - 0.05)) ? beyond : 0;
}

/** A pole at 0 that the function's own rounding flattens or moves, as in tan(π(U − 1/2)) or 1/(1 − e^−X). */
function isBlurredPole({ at }: Averaged, arm: Arm): boolean {
  if (arm.end !== 0) return false;
  const sizeAt = (t: number) => Math.abs(at(arm.x(t)).value);
  if (!(sizeAt(CLEAR_OF_ROUNDING + 10) > 10 * sizeAt(CLEAR_OF_ROUNDING))) return false;
  return !(sizeAt(60) > sizeAt(50));
}

/** Where the function is level next to a finite end, what is left is its value times the probability there. */
function addLevelEnd(law: Distribution, { at }: Averaged, { end }: Arm, x: number, total: Total): boolean {
  if (!Number.isFinite(end)) return false;
  const nearest = end + Math.sign(x - end) * Math.max(2 * Number.EPSILON * Math.abs(end), 1e-305);
  const mass = end > x ? law.sf(x) : law.cdf(x);
  const [from, to] = [at(x).value, at(nearest).value];
  const error = mass * Math.abs(to - from);
  if (!(error <= 1e-12 * total.size)) return false;
  total.add(mass * from);
  total.error += error;
  return true;
}

/** As far as there is probability, and doubles can tell the points from the end. */
function lastTime(arm: Arm, landmarks: readonly number[], bends: readonly number[], isPole: boolean): number {
  if (!Number.isFinite(arm.end)) return Math.max(landmarks.at(-1) ?? 0, 0.01);
  const finest = arm.timeAtResolution(8 * Number.EPSILON);
  const lastBend = bends.findLast((t) => t < finest) ?? 0;
  const resolved = Math.min(finest, Math.max(arm.timeAtResolution(1e-9), lastBend + 8, 8));
  const farthest = landmarks.at(-1) ?? 0;
  const massEndsSooner = !isPole && landmarks.length >= 7 && farthest < resolved;
  return Math.max(massEndsSooner ? farthest : resolved, 1e-9);
}

/** Beyond the last point the integrand is taken to go on as the exponential that its last heights follow. */
function addRemainder(heights: number[], step: number, factor: number, bounded: boolean, total: Total): void {
  const [first, second, last] = heights;
  if (last === 0 || second === 0 || !heights.every(Number.isFinite)) return;
  const decay = (from: number, to: number) => Math.log(Math.abs(from / to)) / step;
  const [earlierRate, rate] = [decay(first, second), decay(second, last)];
  if (rate > 1e-4) {
    const remainder = (factor * last) / rate;
    total.add(remainder);
    total.error +=
      Math.abs(remainder) * Math.min(1, (Math.abs(rate - earlierRate) * (1 + 1 / (rate * step))) / rate);
  } else if (!bounded && Math.abs(rate - earlierRate) < (0.1 * Math.abs(rate)) / step + 1e-4)
    total.add(last * Infinity);
  else total.error += Math.abs(factor * last);
}
