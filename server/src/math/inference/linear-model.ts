// The regression engine: least squares by pivoted QR, with the standard errors of coefficients and predictions.
import type { Distribution } from '../distributions/distribution';
import { MathError } from '../errors';
import { solveLower } from '../linear/cholesky';
import { type LeastSquares, leastSquares } from '../linear/least-squares';
import { addMultiple, dot } from '../linear/matrix';
import { extent } from '../statistics/descriptive';
import type { Bounds } from '../statistics/inference';
import { fitLine, residualsOf } from '../statistics/line';
import { sum } from '../summation';
import { around, tailChance } from './sides';

export interface DesignMatrix {
  /** With an intercept, the first is all ones. */
  columns: readonly Float64Array[];
  hasIntercept: boolean;
}

/** Columns far from 0, such as years, are measured from their middle, or they would be almost the intercept's. */
export interface ShiftedDesign extends DesignMatrix {
  shifts: readonly number[];
}

export interface Coefficient {
  value: number;
  error: number;
}

export interface RegressionSolution {
  /** One for each column. Both numbers are NaN for a column that is a combination of those before it. */
  coefficients: Coefficient[];
  rank: number;
  /** The linear predictor for a row of the design. */
  at(row: readonly number[]): Coefficient;
  /** The same for every row of the data. */
  predictors(): Float64Array;
}

export interface LinearModel extends RegressionSolution {
  count: number;
  residualDf: number;
  residualSquares: number;
  residualError: number;
  /** What each column adds to the sum of squares that those before it explain. It is NaN where one is left out. */
  addedSquares: number[];
  /** The sum of those, without the intercept's. */
  explainedSquares: number;
}

/** There must be more rows than independent columns. */
export function linearModel(design: DesignMatrix, response: Float64Array): LinearModel {
  const { columns, hasIntercept } = design;
  const varies = (values: Float64Array) => values.some((value) => value !== values[0]);
  const isLine = hasIntercept && columns.length === 2 && varies(columns[1]) && varies(response);
  const model = isLine ? lineModel(columns[1], response) : pivotedModel(design, response);
  const squares = model.explainedSquares + model.residualSquares;
  if (Number.isFinite(squares) && (squares > 1e-280 || !varies(response))) return model;
  throw new MathError(
    'undefined-result',
    'The squares of the response are too large or too small for a number to hold. Rescale it.',
  );
}

/** With an intercept and one predictor, the QR factors are the mean and the deviations from it. */
export function lineModel(xs: ArrayLike<number>, ys: ArrayLike<number>) {
  const { count, x, y, r, unexplained, residualSquares, slope } = fitLine(xs, ys);
  const residualError = Math.sqrt(residualSquares / (count - 2)) * y.unit;
  /** Measured from the mean of x: slope · x + intercept would cancel. */
  const at = ([, place]: readonly number[]): Coefficient => {
    const offset = (place - x.mean - x.meanRest) / x.unit;
    const rise = slope * offset * y.unit;
    const value = y.mean + rise + y.meanRest;
    const isRounding = residualSquares === 0 && Math.abs(value) <= 4 * Number.EPSILON * Math.abs(rise);
    const error = residualError * Math.hypot(1 / Math.sqrt(count), offset / Math.sqrt(x.squares));
    return { value: isRounding ? 0 : value, error };
  };
  const explainedSquares = (slope * y.unit) ** 2 * x.squares;
  const model: LinearModel = {
    ...{ count, at, residualError, explainedSquares, rank: 2, residualDf: count - 2 },
    coefficients: [
      at([1, 0]),
      { value: (slope * y.unit) / x.unit, error: residualError / Math.sqrt(x.squares) / x.unit },
    ],
    residualSquares: residualSquares * y.unit ** 2,
    addedSquares: [count * y.mean ** 2, explainedSquares],
    predictors: () => x.deviations.map((deviation) => y.mean + slope * deviation * y.unit + y.meanRest),
  };
  const residuals = () =>
    Array.from(residualsOf({ x, y, slope }), (miss) => (residualSquares === 0 ? 0 : miss * y.unit));
  return { ...model, r2: unexplained < 0.5 ? 1 - unexplained : r * r, unexplained, residuals };
}

function pivotedModel(design: DesignMatrix, response: Float64Array): LinearModel {
  const moved = shifted(design);
  const level = design.hasIntercept ? shiftOf(response) : 0;
  const solved = leastSquares(moved.columns, less(response, level));
  const count = response.length;
  const residualDf = count - solved.kept.length;
  requireSpareRows(count, solved.kept.length, design.columns.length);

  const addedSquares = design.columns.map(() => NaN);
  solved.kept.forEach((column, step) => (addedSquares[column] = solved.effects[step] ** 2));
  const explainedSquares = sum(addedSquares.slice(Number(design.hasIntercept)).map((added) => added || 0));
  const allSquares = dot(solved.effects, solved.effects) + solved.residualSumOfSquares;
  const isExact = solved.residualSumOfSquares <= (16 * Number.EPSILON) ** 2 * allSquares;
  const residualSquares = isExact ? 0 : solved.residualSumOfSquares;
  const residualError = Math.sqrt(residualSquares / residualDf);

  const solution = solutionOf(solved, moved, residualError, level);
  // In an exact fit, a coefficient that is only rounding would seem infinitely significant.
  const isRounding = ({ value }: Coefficient, column: number) =>
    value ** 2 * dot(design.columns[column], design.columns[column]) < 1e-28 * dot(response, response);
  const coefficients = solution.coefficients.map((found, column) =>
    isExact && isRounding(found, column) ? { value: 0, error: 0 } : found,
  );
  return {
    ...solution,
    coefficients,
    count,
    residualDf,
    residualSquares,
    residualError,
    addedSquares,
    explainedSquares,
  };
}

export function requireSpareRows(count: number, rank: number, wanted: number): void {
  if (count > rank) return;
  const message = `Too few rows: the model has ${wanted} coefficients, so it needs more than ${wanted} complete rows, and there ${count === 1 ? 'is' : 'are'} ${count}.`;
  throw new MathError('invalid-data', message);
}

export function shifted({ columns, hasIntercept }: DesignMatrix): ShiftedDesign {
  const shifts = columns.map((column, index) => (hasIntercept && index > 0 ? shiftOf(column) : 0));
  return { columns: columns.map((column, index) => less(column, shifts[index])), hasIntercept, shifts };
}

/** `scale` is the standard deviation of a residual of weight 1, and `level` what was taken from the response. */
export function solutionOf(
  solved: LeastSquares,
  design: ShiftedDesign,
  scale: number,
  level = 0,
): RegressionSolution {
  const { kept, lower, coefficients } = solved;
  const at = (row: readonly number[]): Coefficient => {
    const moved = kept.map((column) => row[column] - row[0] * design.shifts[column]);
    const value = sum([row[0] * level, ...kept.map((column, step) => moved[step] * coefficients[column])]);
    return { value, error: scale * Math.hypot(...solveLower(lower, moved)) };
  };
  return {
    coefficients: design.columns.map((_, column) =>
      kept.includes(column)
        ? at(design.columns.map((_, other) => Number(other === column)))
        : { value: NaN, error: NaN },
    ),
    rank: kept.length,
    at,
    predictors: () => combination(design.columns, coefficients, level),
  };
}

/** Columns whose coefficient is NaN are left out. */
export function combination(
  columns: DesignMatrix['columns'],
  coefficients: Float64Array,
  level = 0,
): Float64Array {
  const total = new Float64Array(columns[0].length).fill(level);
  columns.forEach((column, index) => coefficients[index] && addMultiple(total, coefficients[index], column));
  return total;
}

/** The middle of values that lie further from 0 than from each other, which can be subtracted exactly. Otherwise 0. */
function shiftOf(values: Float64Array): number {
  const [least, most] = extent(values);
  return Math.min(Math.abs(least), Math.abs(most)) > most - least ? least / 2 + most / 2 : 0;
}

function less(values: Float64Array, shift: number): Float64Array {
  return shift === 0 ? values : values.map((value) => value - shift);
}

export interface TestedCoefficient extends Coefficient {
  t: number;
  pValue: number;
  interval: Bounds;
}

/** The two-sided test that the true value is 0. `law` is that of the estimate's error over its standard error. */
export function testEstimate(
  { value, error }: Coefficient,
  law: Distribution,
  alpha: number,
): TestedCoefficient {
  const t = value === 0 ? 0 : value / error;
  const pValue = Number.isNaN(t) ? NaN : tailChance(law, t, 'two');
  return { value, error, t, pValue, interval: around(value, law.isf(alpha / 2) * error) };
}
