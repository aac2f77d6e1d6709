// What each reading must remember while the kinds go by, as a few numbers in a row of the sweep's state.
import { tidyAdd } from '../rounding';
import type { KindGroup, PoolReading } from './readings';

/** The result is in a tracker's first column. All columns start at 0. */
export interface Tracker {
  width: number;
  /** Notes that `count` of its items are of the group at this step. */
  take(state: Float64Array, step: number, count: number): void;
}

/** The values in whose order a reading must see the items. A plain sum needs none. */
export function orderOf({ statistic, values, ranks }: PoolReading): Float64Array | undefined {
  return ranks?.key ?? (statistic === 'sum' ? undefined : values);
}

/** Nothing where it would have too much to remember. Its columns start at `at`. */
export function trackerOf(
  reading: PoolReading,
  groups: readonly KindGroup[],
  isDealt: boolean,
  at: number,
): Tracker | undefined {
  const { values, cap = Infinity } = reading;
  const order = orderOf(reading);
  if (order) return orderedTracker(reading, levelsOf(order, groups), isDealt, at);
  const amounts = groups.map(({ kind }) => values[kind]);
  const add = adderFor(values);
  return {
    width: 1,
    take(state, step, count) {
      state[at] = Math.min(cap, add(state[at], count * amounts[step]));
    },
  };
}

/** The groups with one value of the order, such as the four aces. */
interface Level {
  kind: number;
  weight: number;
  steps: number[];
}

/** From the highest down. */
function levelsOf(order: Float64Array, groups: readonly KindGroup[]): Level[] {
  const levels = new Map<number, Level>();
  groups.forEach(({ kind, weight }, step) => {
    const level = levels.get(order[kind]) ?? { kind, weight: 0, steps: [] };
    level.weight += weight;
    level.steps.push(step);
    levels.set(order[kind], level);
  });
  return [...levels.values()].sort((a, b) => order[b.kind] - order[a.kind]);
}

/**
 * The sweep can follow only one order, so while it goes by rank, a reading of suits must hold its counts until
 * each suit is complete. They wait as the digits of one number, with the next level's as the last digit.
 */
function orderedTracker(
  reading: PoolReading,
  levels: readonly Level[],
  isDealt: boolean,
  at: number,
): Tracker | undefined {
  const { statistic, places, ranks, cap = Infinity, floor = -Infinity } = reading;
  const supply = isDealt ? levels.reduce((most, { weight }) => Math.max(most, weight), 0) : Infinity;
  const base = 1 + Math.min(places.length, supply, ranks?.to ?? (statistic === 'matches' ? cap : 1));
  const levelAt: number[] = [];
  levels.forEach(({ steps }, level) => steps.forEach((step) => (levelAt[step] = level)));
  let next = 0;
  const plan = levelAt.map((level, step) => {
    const first = next;
    while (next < levels.length && (levels[next].steps.at(-1) ?? 0) <= step) next++;
    return { unit: base ** (level - first), first, end: next };
  });
  if (plan.some(({ unit }) => unit * base > Number.MAX_SAFE_INTEGER)) return undefined;

  const [waiting, seen] = [at + 1, at + 2];
  const width = 2 + Number(ranks !== undefined) + Number(statistic === 'straight');
  const isPlainSet = statistic === 'matches' && !ranks;
  const fold = folderOf(reading, levels, at, at + width - 1);
  return {
    width,
    take(state, step, count) {
      if (state[at] === cap) return;
      const { unit, first, end } = plan[step];
      let digits = state[waiting];
      if (count > 0) {
        const held = lastDigit(Math.floor(digits / unit), base);
        digits += unit * Math.min(count, base - 1 - held);
        if (isPlainSet && held + count >= cap) state[at] = cap;
      }
      for (let level = first; level < end; level++) {
        let items = lastDigit(digits, base);
        digits = (digits - items) / base;
        if (ranks) {
          const before = state[seen];
          state[seen] = Math.min(ranks.to, before + items);
          items = Math.max(0, state[seen] - Math.max(before, ranks.from));
        }
        state[at] = Math.max(floor, Math.min(cap, fold(state, level, items)));
      }
      state[waiting] = digits;
      // At the cap there is nothing left to remember, so all such histories merge.
      if (state[at] === cap) state.fill(0, waiting, at + width);
    },
  };
}

/** Gives the result once a level has been seen to hold so many items. A straight keeps its present run at `run`. */
function folderOf(
  { statistic, values }: PoolReading,
  levels: readonly Level[],
  at: number,
  run: number,
): (state: Float64Array, level: number, items: number) => number {
  const amounts = levels.map(({ kind }) => values[kind]);
  const add = adderFor(values);
  switch (statistic) {
    case 'sum':
      return (state, level, items) => add(state[at], items * amounts[level]);
    case 'distinct':
      return (state, _, items) => state[at] + Math.min(1, items);
    case 'matches':
      return (state, _, items) => Math.max(state[at], items);
    case 'straight':
      return (state, level, items) => {
        const length = items === 0 ? 0 : state[run] + 1;
        state[run] = amounts[level + 1] === amounts[level] - 1 ? length : 0;
        return Math.max(state[at], length);
      };
  }
}

/** Rounding must not split one sum of decimals into several states. */
function adderFor(values: Float64Array): (first: number, second: number) => number {
  return values.every(Number.isInteger) ? (first, second) => first + second : tidyAdd;
}

/** Several times as quick as %, which is slow on doubles. */
function lastDigit(digits: number, base: number): number {
  return digits - Math.floor(digits / base) * base;
}
