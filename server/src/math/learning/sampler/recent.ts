// The draws of the last few models. An edit may make a worksheet build the same model anew, as when an observation
// about something else changes above it, and that must not run the sampler again.
import { totalOfRows } from '../formulas/rows';
import { placesOf, Tape } from '../formulas/tape';
import type { UnknownBlock } from '../model/model';
import { logPriorOf } from '../model/priors';
import { logFactorOf } from '../model/term';
import type { Resumable } from './task';
import type { Verdict } from './verdict';

export interface Draws {
  /** One for each unknown, in the block's order. */
  columns: Float64Array[];
  verdict: Verdict;
}

const MOST_KEPT = 8;
const MOST_KEPT_NUMBERS = 5e6;
const CHECKED_DRAWS = 16;

let recent: { key: string; heights: string; draws: Draws }[] = [];

/**
 * Two models are the same if their log densities are built alike, and agree to the last bit at several draws. The
 * second test covers what the steps hold inside them: data, and distributions that are of no family.
 */
export function* rememberedOr(
  { unknowns, terms }: UnknownBlock,
  seed: string,
  sample: Resumable<Draws>,
): Resumable<Draws> {
  const tape = new Tape(
    [totalOfRows([...unknowns.map(logPriorOf), ...terms.map(logFactorOf)])],
    placesOf(unknowns),
  );
  const key = JSON.stringify([
    seed,
    tape.digest(),
    unknowns.map(({ name, prior }) => [name, prior?.family.name, prior?.fixed?.support]),
  ]);
  const heightsAt = ({ columns }: Draws) =>
    Array.from({ length: CHECKED_DRAWS }, (_, index) =>
      tape.evaluate(columns.map((column) => column[Math.floor((index * column.length) / CHECKED_DRAWS)])),
    );
  const found = recent.find((entry) => entry.key === key && entry.heights === String(heightsAt(entry.draws)));
  const draws = found?.draws ?? (yield* sample);
  const heights = heightsAt(draws);
  if (!heights.every(Number.isFinite)) return draws;
  let numbers = 0;
  recent = [found ?? { key, heights: String(heights), draws }, ...recent.filter((entry) => entry !== found)]
    .slice(0, MOST_KEPT)
    .filter(({ draws: { columns } }) => (numbers += columns.length * columns[0].length) <= MOST_KEPT_NUMBERS);
  return draws;
}
