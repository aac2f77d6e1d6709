// The analysis of variance, and the comparisons of pairs that follow it.
import { fisherF } from '../distributions/fisher-f';
import { studentT } from '../distributions/student-t';
import { MathError } from '../errors';
import { type Bounds, tTest } from '../statistics/inference';
import { sum } from '../summation';
import { type DesignMatrix, linearModel } from './linear-model';
import type { SampleSummary } from './means';
import { around } from './sides';
import { studentizedRange } from './studentized-range';

export interface TermColumns {
  /** Its places in the design. */
  columns: readonly number[];
  /** The places among the terms of the interactions that contain it. */
  within: readonly number[];
}

export interface SourceOfVariation {
  df: number;
  squares: number;
}

export interface TermTest extends SourceOfVariation {
  f: number;
  pValue: number;
}

/** Type II: each term is tested after all the others, except for those that contain it. NaN marks one that adds no column. */
export function analyseVariance(design: DesignMatrix, terms: readonly TermColumns[], response: Float64Array) {
  const full = linearModel(design, response);
  if (full.residualSquares === 0)
    throw new MathError(
      'invalid-data',
      'The values are constant within each group, so there is no variation to compare the groups with.',
    );
  const residual: SourceOfVariation = { df: full.residualDf, squares: full.residualSquares };
  const tests = terms.map((term, place): TermTest => {
    const later = new Set(
      [term, ...term.within.map((other) => terms[other])].flatMap(({ columns }) => columns),
    );
    const order = [...[...design.columns.keys()].filter((column) => !later.has(column)), ...term.columns];
    const columns = order.map((column) => design.columns[column]);
    const model = place === terms.length - 1 ? full : linearModel({ ...design, columns }, response);
    const added = model.addedSquares.slice(-term.columns.length).filter((squares) => !Number.isNaN(squares));
    return testSource({ df: added.length, squares: sum(added) }, residual);
  });
  return { model: full, tests, residual };
}

export function analyseGroups(groups: readonly Float64Array[]) {
  const response = new Float64Array(sum(groups.map(({ length }) => length)));
  let end = 0;
  const columns = groups.map((values, group) => {
    response.set(values, end);
    end += values.length;
    // The first group is the baseline, and its column the intercept.
    return group === 0
      ? new Float64Array(response.length).fill(1)
      : new Float64Array(response.length).fill(1, end - values.length, end);
  });
  return analyseVariance(
    { columns, hasIntercept: true },
    [{ columns: [...columns.keys()].slice(1), within: [] }],
    response,
  );
}

export function testSource({ df, squares }: SourceOfVariation, residual: SourceOfVariation): TermTest {
  const f = df === 0 ? NaN : squares / df / (residual.squares / residual.df);
  return { df, squares, f, pValue: Number.isNaN(f) ? NaN : fisherF(df, residual.df).sf(f) };
}

export interface PairTest {
  first: number;
  second: number;
  difference: number;
  /** These two hold for all the pairs together. */
  interval: Bounds;
  pValue: number;
}

/** For groups of unequal size, Tukey's method is in Kramer's (1956) form. */
export function comparePairs(
  groups: readonly SampleSummary[],
  residual: SourceOfVariation,
  method: 'tukey' | 'bonferroni',
  alpha: number,
): PairTest[] {
  const { df } = residual;
  const pairCount = (groups.length * (groups.length - 1)) / 2;
  const range = method === 'tukey' ? studentizedRange(groups.length, df) : undefined;
  const critical = range ? range.isf(alpha) / Math.SQRT2 : studentT(df).isf(alpha / 2 / pairCount);
  return groups.flatMap((a, first) =>
    groups.slice(first + 1).map((b, offset) => {
      const difference = a.mean - b.mean;
      const error = Math.sqrt((residual.squares / df) * (1 / a.count + 1 / b.count));
      const t = Math.abs(difference) / error;
      const pValue = range ? range.sf(t * Math.SQRT2) : Math.min(1, pairCount * tTest(t, df));
      return {
        first,
        second: first + 1 + offset,
        difference,
        interval: around(difference, critical * error),
        pValue,
      };
    }),
  );
}
