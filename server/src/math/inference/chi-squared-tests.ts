// Pearson's chi-squared statistic, without a continuity correction.
import { chiSquared } from '../distributions/chi-squared';
import { sum } from '../summation';

export type Counts = readonly (readonly number[])[];

export interface ChiSquaredTest {
  statistic: number;
  df: number;
  pValue: number;
  expected: number[][];
  total: number;
  /** Cramér's V, which for a single row is Cohen's w. */
  effect: number;
}

export function margins(counts: Counts) {
  const rows = counts.map(sum);
  const columns = counts[0].map((_, column) => sum(counts.map((row) => row[column])));
  return { rows, columns, total: sum(rows) };
}

/** `weights` are scaled to the total. Each parameter that was `estimated` from the counts costs a degree of freedom. */
export function goodnessOfFit(observed: readonly number[], weights: readonly number[], estimated = 0) {
  const scale = sum(observed) / sum(weights);
  return compare([observed], [weights.map((weight) => weight * scale)], observed.length - 1 - estimated);
}

export function independence(counts: Counts): ChiSquaredTest {
  const { rows, columns, total } = margins(counts);
  const expected = rows.map((row) => columns.map((column) => (row * column) / total));
  return compare(counts, expected, (rows.length - 1) * (columns.length - 1));
}

function compare(counts: Counts, expected: number[][], df: number): ChiSquaredTest {
  const means = expected.flat();
  const statistic = sum(counts.flat().map((count, cell) => (count - means[cell]) ** 2 / means[cell]));
  const total = sum(counts.flat());
  const shorterSide = Math.max(2, Math.min(counts.length, counts[0].length));
  const effect = Math.sqrt(statistic / total / (shorterSide - 1));
  return { statistic, df, pValue: chiSquared(df).sf(statistic), expected, total, effect };
}

/** Cochran's (1954) rule: no expected count below 1, and at most a fifth of them below 5. */
export function areTooSmall(expected: readonly number[]): boolean {
  const small = expected.filter((count) => count < 5 - 1e-9);
  return small.some((count) => count < 1) || small.length > expected.length / 5;
}
