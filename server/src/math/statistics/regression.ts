// Simple linear regression by ordinary least squares, with the usual inference for normal errors.
import { studentT } from '../distributions/student-t';
import { MathError } from '../errors';
import { type Bounds, tTest } from './inference';
import { fitLine, residualsOf } from './line';

export interface Coefficient {
  value: number;
  error: number;
  t: number;
  pValue: number;
  interval: Bounds;
}

export interface Prediction {
  value: number;
  /** For the mean of y at this x. */
  meanInterval: Bounds;
  /** For one new y at this x. */
  interval: Bounds;
}

export interface Regression {
  count: number;
  slope: Coefficient;
  intercept: Coefficient;
  r2: number;
  /** 1 − r². */
  unexplained: number;
  residualError: number;
  /** The square of the slope's t, with the same p-value. */
  f: number;
  predict(x: number): Prediction;
  /** Each y less the line. */
  residuals(): number[];
}

export function regress(xs: ArrayLike<number>, ys: ArrayLike<number>, alpha: number): Regression {
  const { count, x, y, r, unexplained, residualSquares, slope: scaledSlope } = fitLine(xs, ys);
  const degrees = count - 2;
  const critical = studentT(degrees).isf(alpha / 2);
  const residualError = Math.sqrt(residualSquares / degrees) * y.unit;
  const around = (value: number, error: number): Bounds => [
    value - critical * error,
    value + critical * error,
  ];

  /** The line and its standard error, measured from the mean of x: slope · x + intercept would cancel. */
  const lineAt = (at: number) => {
    const offset = (at - x.mean - x.meanRest) / x.unit;
    const rise = scaledSlope * offset * y.unit;
    const value = y.mean + rise + y.meanRest;
    const isRounding = residualSquares === 0 && Math.abs(value) <= 4 * Number.EPSILON * Math.abs(rise);
    const error = residualError * Math.hypot(1 / Math.sqrt(count), offset / Math.sqrt(x.squares));
    return insistFinite(isRounding ? 0 : value, error);
  };
  const coefficient = ({ value, error }: { value: number; error: number }): Coefficient => {
    const t = value === 0 ? 0 : value / error;
    return { value, error, t, pValue: tTest(t, degrees), interval: around(value, error) };
  };

  const slope = coefficient(
    insistFinite((scaledSlope * y.unit) / x.unit, residualError / Math.sqrt(x.squares) / x.unit),
  );
  return {
    count,
    slope,
    intercept: coefficient(lineAt(0)),
    r2: unexplained < 0.5 ? 1 - unexplained : r * r,
    unexplained,
    residualError,
    f: slope.t ** 2,
    predict(at) {
      const { value, error } = lineAt(at);
      const interval = around(value, Math.hypot(error, residualError));
      return { value, meanInterval: around(value, error), interval };
    },
    residuals: () =>
      Array.from(residualsOf({ x, y, slope: scaledSlope }), (miss) =>
        residualSquares === 0 ? 0 : miss * y.unit,
      ),
  };
}

function insistFinite(value: number, error: number): { value: number; error: number } {
  if (Number.isFinite(value) && Number.isFinite(error)) return { value, error };
  throw new MathError('undefined-result', 'The line is too large for a number to hold. Rescale x or y.');
}
