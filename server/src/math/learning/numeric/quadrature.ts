// The posterior of one or two continuous unknowns, by interpolating and integrating its density.
import { checkpoint } from '../../job';
import { Random } from '../../random';
import { sorted } from '../../statistics/descriptive';
import type { Variable } from '../../variables/model/expression';
import type { Unknown } from '../formulas/formula';
import { Ranges } from '../formulas/range';
import { totalOfRows } from '../formulas/rows';
import { placesOf, Tape } from '../formulas/tape';
import type { UnknownBlock } from '../model/model';
import { drawFromPriors, findPrior, logPriorOf } from '../model/priors';
import { hintsFrom, logFactorOf, rowCountOf } from '../model/term';
import { nameOfUnknown, namesOf, type Posterior } from '../posterior';
import { pairOf } from './conditional';
import { type Interpolant, interpolate } from './interpolant';
import { type Area, areaOf, interpolatedLaw } from './interpolated-law';
import { type Stretch, stretchOf } from './stretch';

/** How far the log density is followed down from its peak: to underflow, and for an inner integral to rounding. */
const [FULL_DEPTH, INNER_DEPTH] = [700, 45];
/** Elementary steps, past which sampling is quicker. */
const MOST_WORK = 3e9;
/** What an evaluation costs beside its tape, and about how many are needed for one and for two unknowns. */
const [OVERHEAD, USUAL_EVALUATIONS] = [150, [600, 150_000]];
const MOST_ERROR = 1e-6;
const LEAST_ERROR = 1e-10;
/** With a peak this much lower than the highest, next to none of the probability is there. */
const NEGLIGIBLE_PEAK = 7;

class TooSlow extends Error {}

interface Fit {
  interpolant: Interpolant;
  area: Area;
}

export function numericPosterior(block: UnknownBlock): Posterior | undefined {
  const { unknowns, terms } = block;
  if (unknowns.length > 2 || !unknowns.every((unknown) => findPrior(unknown)?.family.discrete === false))
    return undefined;
  const surface = new Surface(block);
  const marginals = surface.marginals();
  if (!marginals) return undefined;
  const laws = marginals.map(({ interpolant, area }, axis) =>
    interpolatedLaw(interpolant, area, surface.stretches[axis]),
  );
  // The whole is found once along each axis, and a peak that one of them missed shows as a difference.
  const disagreement = Math.abs(marginals[0].area.logTotal - Number(marginals.at(-1)?.area.logTotal));
  const relativeError =
    LEAST_ERROR +
    2 * (disagreement + surface.innerError + Math.max(...marginals.map(({ area }) => area.relativeError)));
  if (!(relativeError < MOST_ERROR)) return undefined;
  const sliceAt = (x: number) => {
    const [across, along] = surface.stretches;
    const fit = surface.slice(1, across.placeOf(x), 2 * INNER_DEPTH);
    return fit && interpolatedLaw(fit.interpolant, fit.area, along);
  };
  const pair = unknowns.length === 2 ? pairOf(laws, sliceAt) : undefined;

  const notes = marginals.flatMap(({ interpolant }, axis) => {
    const peaks = interpolant.peaks.filter(({ height }) => height > interpolant.top - NEGLIGIBLE_PEAK);
    const isSplit = peaks.some(
      ({ place, width }) => Math.abs(place - interpolant.centre) > 4 * (width + interpolant.scale),
    );
    return isSplit
      ? [
          `The posterior of ${nameOfUnknown(unknowns[axis])} has separate peaks, so its mean may be a value that is itself unlikely.`,
        ]
      : [];
  });
  const working = () => [
    `Bayes' rule: the density of ${namesOf(unknowns)} ∝ prior × likelihood of ${rowCountOf(terms)},`,
    '  integrated numerically',
  ];
  return (asked, isPredicting) => {
    // Each quantile of a prediction would take many triple integrals.
    if (pair && asked.length === 2 && isPredicting) {
      const draw = { law: pair.joint };
      const variables = asked.map((unknown): Variable => ({
        kind: 'component',
        draw,
        index: unknowns.indexOf(unknown),
      }));
      return { variables, method: 'simulated', working, notes };
    }
    const sources = laws.map((distribution): Variable => ({ kind: 'source', distribution }));
    if (pair && asked.length === 2)
      sources[1] = { kind: 'dependent', family: pair.conditional, parameters: [sources[0]] };
    return {
      variables: asked.map((unknown) => sources[unknowns.indexOf(unknown)]),
      method: 'numeric',
      relativeError,
      working,
      notes,
    };
  };
}

/** The log density of the posterior, over the whole line or plane. */
class Surface {
  readonly stretches: Stretch[];
  /** Of the inner integrals where the posterior lies. */
  innerError = 0;
  private readonly tape: Tape;
  private readonly guesses: number[][];
  private work = 0;
  private allowed = MOST_WORK;

  constructor(block: UnknownBlock) {
    const { unknowns, terms } = block;
    const ranges = new Ranges();
    this.stretches = unknowns.map((unknown) => stretchOf(ranges.of(unknown)));
    this.tape = new Tape(
      [totalOfRows([...unknowns.map(logPriorOf), ...terms.map(logFactorOf)])],
      placesOf(unknowns),
    );
    const count = unknowns.length === 2 ? 16 : this.tape.cost > 1e5 ? 30 : 300;
    this.guesses = guessesFor(unknowns, count, hintsFrom(terms), this.stretches);
  }

  /** Nothing if that would take too long, or no possible values are found. */
  marginals(): Fit[] | undefined {
    const size = this.stretches.length;
    if (this.tape.cost * USUAL_EVALUATIONS[size - 1] > MOST_WORK / 2) return undefined;
    try {
      const fits = this.stretches.map((_, axis) =>
        size === 1 ? this.slice(0, NaN, FULL_DEPTH) : this.marginal(axis),
      );
      this.allowed = Infinity;
      return fits.every((fit) => fit !== undefined) ? fits : undefined;
    } catch (error) {
      if (error instanceof TooSlow) return undefined;
      throw error;
    }
  }

  /** Along one axis, with the other unknown at a place on its own. */
  slice(axis: number, other: number, depth: number): Fit | undefined {
    const point = new Float64Array(2);
    const [own, across] = [this.stretches[axis], this.stretches.at(1 - axis)];
    const offset = this.stretches.length === 2 && across ? across.logSlope(other) : 0;
    if (this.stretches.length === 2 && across && !isInside(across, (point[1 - axis] = across.valueAt(other))))
      return undefined;
    const curve = (place: number) => {
      if ((this.work += this.tape.cost + OVERHEAD) > this.allowed) throw new TooSlow();
      if (this.tape.cost > 10_000) checkpoint();
      point[axis] = own.valueAt(place);
      const height = isInside(own, point[axis])
        ? this.tape.evaluate(point) + own.logSlope(place) + offset
        : NaN;
      return height < Infinity ? height : -Infinity;
    };
    return fitOf(interpolate(curve, this.guesses[axis], depth), depth);
  }

  private marginal(axis: number): Fit | undefined {
    const errors: [logTotal: number, error: number][] = [];
    const curve = (place: number) => {
      checkpoint(Math.min(0.99, this.work / MOST_WORK), 'Integrating');
      const area = this.slice(1 - axis, place, INNER_DEPTH)?.area;
      if (area) errors.push([area.logTotal, area.relativeError]);
      return area?.logTotal ?? -Infinity;
    };
    const fit = fitOf(interpolate(curve, this.guesses[axis], FULL_DEPTH / 3, 1e-11), FULL_DEPTH);
    if (!fit) return undefined;
    const { top, peaks } = fit.interpolant;
    for (const [height, error] of errors)
      this.innerError = Math.max(this.innerError, error * Math.exp(Math.min(0, height - top)));
    this.guesses[axis] = ascending([...this.guesses[axis], ...peaks.map(({ place }) => place)]);
    return fit;
  }
}

function isInside({ range }: Stretch, value: number): boolean {
  return value > range.min && value < range.max;
}

function fitOf(interpolant: Interpolant | undefined, depth: number): Fit | undefined {
  const area = interpolant && areaOf(interpolant, depth);
  return interpolant && area && area.total > 0 && area.total < Infinity ? { interpolant, area } : undefined;
}

/** Where to look for peaks: across each prior, and at the values of the data. */
function guessesFor(
  unknowns: readonly Unknown[],
  count: number,
  hints: readonly number[],
  stretches: readonly Stretch[],
): number[][] {
  const random = new Random('guesses');
  const draws = Array.from({ length: 4 * count }, () => drawFromPriors(unknowns, random));
  return stretches.map(({ placeOf }, axis) => {
    const places = sorted(draws.map((draw) => placeOf(draw[axis])).filter(Number.isFinite));
    const spread = places.filter((_, index) => index % 4 === 0 || index === places.length - 1);
    return ascending([...spread, ...hints.map(placeOf), -1, 0.1, 1].filter(Number.isFinite));
  });
}

function ascending(values: readonly number[]): number[] {
  return [...sorted([...new Set(values)])];
}
