// The sweep for its commonest use, the total of the dice that are kept, over plain arrays. A roll leaves the sweep
// as soon as its last kept die is known.
import { checkpoint } from '../job';
import type { JointTable } from '../variables/model/expression';
import { groupKinds, type PoolReading, type Stock } from './readings';
import { dealtShares, rolledShares, weightsAfter } from './shares';

const MOST_STEPS = 1.5e9;
const MOST_CELLS = 2e7;

/** The masses of the totals so far, which are 0 outside `low` to `high`. */
interface Totals {
  masses: Float64Array;
  low: number;
  high: number;
}

/** Nothing unless it is a sum of whole numbers by rank, and small enough. */
export function keptSum(stock: Stock, reading: PoolReading): JointTable | undefined {
  const { statistic, values, places, ranks } = reading;
  if (statistic !== 'sum' || !ranks || !values.every(Number.isInteger)) return undefined;
  const dice = places.length;
  const isRising = dice - ranks.from < ranks.to;
  const [from, to] = isRising ? [dice - ranks.to, dice - ranks.from] : [ranks.from, ranks.to];
  const groups = groupKinds(stock, [reading]).sort(
    (a, b) => (isRising ? 1 : -1) * (ranks.key[a.kind] - ranks.key[b.kind]),
  );
  const least = values.reduce((a, b) => Math.min(a, b));
  const span = values.reduce((a, b) => Math.max(a, b)) - least;
  const kept = (seen: number) => Math.max(0, seen - from);
  if (((to - from + 1) ** 2 * span) / 2 > MOST_CELLS) return undefined;

  // By how many dice have been seen. The last row holds the finished rolls.
  const rows = Array.from({ length: to + 1 }, (_, seen): Totals => ({
    masses: new Float64Array(kept(seen) * span + 1),
    low: Infinity,
    high: -Infinity,
  }));
  Object.assign(rows[0], { low: 0, high: 0 }).masses[0] = 1;
  const after = weightsAfter(groups);
  let spent = 0;
  for (const [step, { kind, weight }] of groups.entries()) {
    // Downwards, so that no row is read after this face has been added to it.
    for (let seen = to - 1; seen >= 0; seen--) {
      const row = rows[seen];
      if (row.low > row.high || (stock.isDealt && dice - seen > weight + after[step])) continue;
      const shares = (stock.isDealt ? dealtShares : rolledShares)(dice - seen, weight, after[step]);
      for (let count = shares.length - 1; count > to - seen; count--) shares[count - 1] += shares[count];
      for (let count = 1; count <= to - seen && count < shares.length; count++)
        addShifted(
          rows[seen + count],
          row,
          (kept(seen + count) - kept(seen)) * (values[kind] - least),
          shares[count],
        );
      for (let total = row.low; total <= row.high; total++) row.masses[total] *= shares[0];
      spent += (to - seen) * (row.high - row.low + 5) + 5 * (dice - seen);
      if (spent > MOST_STEPS) return undefined;
      checkpoint();
    }
  }
  const { masses } = rows[to];
  const totals = [...masses.keys()].filter((total) => masses[total] > 0);
  return {
    columns: [Float64Array.from(totals, (total) => total + (to - from) * least)],
    masses: Float64Array.from(totals, (total) => masses[total]),
  };
}

function addShifted(target: Totals, { masses, low, high }: Totals, shift: number, chance: number): void {
  if (chance === 0) return;
  const sums = target.masses;
  for (let total = low; total <= high; total++) sums[total + shift] += chance * masses[total];
  target.low = Math.min(target.low, low + shift);
  target.high = Math.max(target.high, high + shift);
}
