// The simplex method in floating point, on a dense tableau with steepest-edge pricing (Goldfarb and Reid, 1977).
// It only suggests a corner. The exact method checks that one, and goes on from it or ignores it.
import { checkpoint } from '../job';

/** A difference this much smaller than its terms is rounding, and so 0. */
const NOISE = 1e-10;
const MOST_PIVOTS_A_ROW = 20;

/** A basic variable, with its row of the tableau. `nudge` settles ties, as it does in the exact method. */
export interface RoughRow {
  variable: number;
  entries: Float64Array;
  value: number;
  nudge: number;
}

/**
 * The basic variables where the last row's is least, or with `towardsZero`, where it has left the basis.
 * The rows are used up.
 */
export function scout(rows: RoughRow[], towardsZero: boolean): Set<number> {
  const goal = rows[rows.length - 1];
  const lengths = new Float64Array(goal.entries.length).fill(1);
  for (const { entries } of rows.slice(0, -1))
    for (let column = 0; column < entries.length; column++) lengths[column] += entries[column] ** 2;

  for (let pivots = 0; pivots < MOST_PIVOTS_A_ROW * rows.length; pivots++) {
    const entering = steepestColumn(goal.entries, lengths);
    const leaving = entering < 0 ? undefined : firstToVanish(rows, entering, towardsZero);
    if (!leaving) break;
    leaving.variable = entering;
    if (leaving === goal) break;
    pivot(rows, leaving, lengths);
    checkpoint();
  }
  return new Set(rows.map(({ variable }) => variable));
}

/** A row of the tableau, from terms that each give one weight to some columns. */
export function roughSum(
  terms: readonly { weight: number; columns: readonly number[] }[],
  size: number,
): Float64Array {
  const sums = new Float64Array(size);
  for (const { weight, columns } of terms) {
    for (let at = 0; at < columns.length; at++) sums[columns[at]] = difference(sums[columns[at]], -weight);
  }
  return sums;
}

function steepestColumn(slopes: Float64Array, lengths: Float64Array): number {
  let [best, steepest] = [-1, 0];
  for (let column = 0; column < slopes.length; column++) {
    if (!(slopes[column] > NOISE)) continue;
    const steepness = slopes[column] ** 2 / Math.max(1, lengths[column]);
    if (steepness > steepest) [best, steepest] = [column, steepness];
  }
  return best;
}

function firstToVanish(rows: RoughRow[], column: number, lastMayLeave: boolean): RoughRow | undefined {
  let best = lastMayLeave ? rows[rows.length - 1] : undefined;
  for (const row of rows.slice(0, -1)) {
    const entry = row.entries[column];
    if (!(entry > NOISE)) continue;
    const lead =
      best &&
      (difference(best.value / best.entries[column], row.value / entry) ||
        best.nudge / best.entries[column] - row.nudge / entry);
    if (lead === undefined || lead > 0) best = row;
  }
  return best;
}

/** `lengths` holds each column's squared length, which changes along with its entries. */
function pivot(rows: RoughRow[], pivotRow: RoughRow, lengths: Float64Array): void {
  const { variable: entering, entries: own } = pivotRow;
  const divisor = own[entering];
  const places: number[] = [];
  for (let column = 0; column < own.length; column++) {
    if (own[column] === 0) continue;
    lengths[column] += own[column] ** 2 * (1 / divisor ** 2 - 1);
    own[column] /= divisor;
    places.push(column);
  }
  pivotRow.value /= divisor;
  pivotRow.nudge /= divisor;

  rows.forEach((row, index) => {
    const { entries } = row;
    const factor = entries[entering];
    if (row === pivotRow || factor === 0) return;
    const weight = index < rows.length - 1 ? 1 : 0;
    for (const column of places) {
      const before = entries[column];
      const after = difference(before, factor * own[column]);
      entries[column] = after;
      lengths[column] += weight * (after * after - before * before);
    }
    row.value = difference(row.value, factor * pivotRow.value);
    row.nudge -= factor * pivotRow.nudge;
  });
}

function difference(a: number, b: number): number {
  const result = a - b;
  return Math.abs(result) > NOISE * Math.abs(a) ? result : 0;
}
