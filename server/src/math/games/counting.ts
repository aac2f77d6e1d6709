// The chance of an event about a hand as a student counts it: the hands that satisfy it, over all hands.
import { choose } from '../integers/combinatorics';
import { sum } from '../summation';
import type { Condition, Expression, JointDraw } from '../variables/model/expression';
import { isDraw, partsOf, postOrder } from '../variables/model/walk';
import { componentsIn, valuesOf } from './formulas';
import type { PoolReadings } from './pool-readings';
import { blocksOf, groupKinds, type KindGroup, type PoolReading, readingOf } from './readings';
import { withCoarseItems } from './restate';

const MOST_WRITTEN_TERMS = 4;
const MOST_WRITTEN_GROUPS = 5;
const MOST_WRITTEN_CARDS = 15;
/** Up to this many hands, their number can be told from a chance. */
const MOST_HANDS = 1e12;

/** Hands that are alike to the question: one of them, and the factors of their number. */
interface Pattern {
  kinds: number[];
  factors: [n: number, k: number][];
}

/** Nothing where the event reads anything else, or where the order of the cards matters. */
export function countingSteps(pool: PoolReadings, asked: Condition, draw: JointDraw): string[] | undefined {
  const draws = postOrder<Expression>([asked], partsOf).filter(isDraw);
  if (!draws.every((node) => node.kind === 'component' && node.draw === draw)) return undefined;
  const [event] = withCoarseItems(pool, [asked], draw);
  const indexes = [...new Set(componentsIn([event]).map(({ index }) => index))].sort((a, b) => a - b);
  const readings = indexes.map((index) => pool.readingAt(index));
  const blocks = blocksOf(readings);
  if (blocks.length !== 1 || blocks[0].size < 2) return undefined;
  const [{ size }] = blocks;
  const deck = sum(pool.stock.weights);
  const [all, hands] = [`choose(${deck}, ${size})`, choose(BigInt(deck), BigInt(size))];

  const patterns = patternsOf(groupKinds(pool.stock, readings), readings, size) ?? [];
  const places = Array.from({ length: size }, (_, place) => place);
  const verdicts = valuesOf(event, patterns.length, ({ index }) =>
    Float64Array.from(patterns, ({ kinds }) => readingOf({ ...pool.readingAt(index), places }, kinds)),
  );
  const [good, bad] = [1, 0].map((verdict) => patterns.filter((_, row) => verdicts?.[row] === verdict));
  const fewer = good.length <= bad.length + 1 ? good : bad;
  if (fewer.length > 0 && fewer.length <= MOST_WRITTEN_TERMS) {
    const terms = fewer
      .map(({ factors }) => factors.map(([n, k]) => `choose(${n}, ${k})`).join(' × '))
      .join(' + ');
    const ways = fewer.reduce((total, pattern) => total + waysOf(pattern), 0n);
    const start = fewer === good ? '' : '1 − ';
    return [`${start}${fewer.length > 1 ? `(${terms})` : terms} / ${all}`, `${start}${ways} / ${hands}`];
  }

  const table = hands <= MOST_HANDS ? pool.table(indexes) : undefined;
  const holds =
    table && valuesOf(event, table.masses.length, ({ index }) => table.columns[indexes.indexOf(index)]);
  if (!table || !holds) return undefined;
  const ways = Math.round(sum(table.masses.filter((_, row) => holds[row])) * Number(hands));
  return [`${ways} / ${all}`, `${ways} / ${hands}`];
}

function patternsOf(
  groups: readonly KindGroup[],
  readings: readonly PoolReading[],
  size: number,
): Pattern[] | undefined {
  if (size > MOST_WRITTEN_CARDS) return undefined;
  const isSymmetric =
    groups.every(({ weight }) => weight === groups[0].weight) &&
    readings.every(
      ({ statistic, ranks, values }) =>
        (statistic === 'distinct' || statistic === 'matches') && !ranks && values === readings[0].values,
    );
  if (isSymmetric) return shapes(groups, size, groups[0].weight);
  return groups.length <= MOST_WRITTEN_GROUPS
    ? splits(
        groups.toSorted((a, b) => a.weight - b.weight),
        size,
      )
    : undefined;
}

/** So many cards from the first group, so many from the second, and so on. */
function splits(groups: readonly KindGroup[], size: number): Pattern[] {
  if (size === 0) return [{ kinds: [], factors: [] }];
  if (groups.length === 0) return [];
  const [{ kind, weight }, ...others] = groups;
  return upTo(Math.min(size, weight)).flatMap((taken) =>
    splits(others, size - taken).map(({ kinds, factors }) => ({
      kinds: [...new Array<number>(taken).fill(kind), ...kinds],
      factors: taken > 0 ? [[weight, taken], ...factors] : factors,
    })),
  );
}

/** For groups that are all alike: choose the groups that give `most` cards each, then those that give one less. */
function shapes(groups: readonly KindGroup[], size: number, most: number): Pattern[] {
  if (size === 0) return [{ kinds: [], factors: [] }];
  if (most === 0) return [];
  if (most > size) return shapes(groups, size, size);
  return upTo(Math.min(groups.length, Math.floor(size / most))).flatMap((chosen) => {
    const picked = groups.slice(0, chosen);
    const own: Pattern['factors'] = picked.map(({ weight }) => [weight, most]);
    return shapes(groups.slice(chosen), size - chosen * most, most - 1).map(({ kinds, factors }) => ({
      kinds: [...picked.flatMap(({ kind }) => new Array<number>(most).fill(kind)), ...kinds],
      factors: chosen > 0 ? [[groups.length, chosen], ...own, ...factors] : factors,
    }));
  });
}

function waysOf({ factors }: Pattern): bigint {
  return factors.reduce((product, [n, k]) => product * choose(BigInt(n), BigInt(k)), 1n);
}

function upTo(most: number): number[] {
  return Array.from({ length: most + 1 }, (_, count) => count);
}
