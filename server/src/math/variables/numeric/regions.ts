// The values of one source for which a statement holds, and their probability.
import type { Distribution } from '../../distributions/distribution';
import type { Interval } from '../../distributions/intervals';
import { firstWhole } from '../../roots';
import { FORGIVEN_UNDEFINED } from './average';
import type { Axis } from './axis';
import { ascending, pointBetween } from './landmarks';
import type { Term } from '../terms/term';

/** Stands for a probability that has underflowed, so that 0 always means impossible. */
export const TOO_SMALL = 1e-320;

/** For a discrete source its ends are outcomes, or those of the support. */
export interface TruthRegion extends Interval {
  /** 1 or 0, or NaN where the statement is undefined. */
  truth: number;
}

/** Cuts the source's support at the given points into regions, each as long as its truth stays the same. */
export function regionsOf(axis: Axis, statement: Term, cuts = axis.crossings(statement)): TruthRegion[] {
  const { law } = axis.source;
  const regions: TruthRegion[] = [];
  for (const cell of law.discrete ? runsOfOutcomes(law, cuts) : stretches(law, cuts)) {
    const truth = axis.valueAt(statement, cell[2]);
    const last = regions.length > 0 ? regions[regions.length - 1] : undefined;
    if (last && Object.is(last.truth, truth)) last.high = cell[1];
    else
      regions.push({ low: cell[0], high: cell[1], lowClosed: law.discrete, highClosed: law.discrete, truth });
  }
  return regions;
}

/** NaN if the statement may be undefined. Every term is positive, so nothing cancels. */
export function chanceOfRegions(law: Distribution, regions: readonly TruthRegion[]): number {
  if (regions.length === 1) return regions[0].truth;
  let total = 0;
  for (const region of regions) {
    if (region.truth === 1) total += Math.max(massOf(law, region), TOO_SMALL);
    else if (region.truth !== 0 && (law.discrete || massOf(law, region) > FORGIVEN_UNDEFINED)) return NaN;
  }
  return Math.min(total, 1);
}

export function massOf(law: Distribution, { low, high }: Pick<Interval, 'low' | 'high'>): number {
  if (law.discrete && low === high) return law.density(low);
  if (low <= law.support.min) return law.cdf(high);
  const before = law.discrete ? outcomeBefore(law, low) : low;
  return high >= law.support.max ? law.sf(before) : law.between(before, high);
}

export function outcomeBefore({ outcomes }: Distribution, outcome: number): number {
  return outcomes ? (outcomes[indexAtOrBelow(outcomes, outcome) - 1] ?? -Infinity) : outcome - 1;
}

type Cell = [low: number, high: number, inside: number];

/** The parts that the cuts leave of a continuous law's support, each with a point inside it. */
export function stretches(law: Distribution, cuts: readonly number[]): Cell[] {
  const { min, max } = law.support;
  const cells: Cell[] = [];
  let low = min;
  for (const high of ascending(cuts)) {
    if (high <= min || high >= max) continue;
    cells.push([low, high, pointBetween(law, low, high)]);
    low = high;
  }
  cells.push([low, max, pointBetween(law, low, max)]);
  return cells;
}

/** The outcome on each side of a cut is tested alone, since rounding may have put the cut on either. */
function runsOfOutcomes(law: Distribution, cuts: readonly number[]): Cell[] {
  const { outcomes, support } = law;
  const [first, last] = outcomes ? [0, outcomes.length - 1] : [support.min, support.max];
  const places = cuts.map((x) => (outcomes ? indexAtOrBelow(outcomes, x) : Math.floor(x)));
  const inner = ascending(places.flatMap((place) => [place, place + 1, place + 2]));
  const starts = [first, ...inner.filter((place) => place > first && place <= last)];
  const cells = starts.map((start, index): Cell => {
    const end = index + 1 < starts.length ? starts[index + 1] - 1 : last;
    if (outcomes) return [outcomes[start], outcomes[end], outcomes[start]];
    if (start === -Infinity) return [start, end, Math.min(0, end - Math.abs(end))];
    return [start, end, Number.isSafeInteger(start) ? start : Math.min(end, start + Math.abs(start) / 2)];
  });
  if (!outcomes) return cells;
  // A table leaves out outcomes whose probability underflows, but they can still happen.
  if (support.min < outcomes[0]) cells.unshift([support.min, support.min, Math.max(support.min, -1e300)]);
  if (support.max > outcomes[last]) cells.push([support.max, support.max, Math.min(support.max, 1e300)]);
  return cells;
}

function indexAtOrBelow(outcomes: ArrayLike<number>, x: number): number {
  const { length } = outcomes;
  return firstWhole((index) => index === length || outcomes[index] > x, 0, length, length / 2) - 1;
}
