// Simple linear regression by ordinary least squares, with the usual inference for normal errors.
import { studentT } from '../distributions/student-t';
import { MathError } from '../errors';
import type { Bounds } from '../statistics/inference';
import { type Coefficient, lineModel, type TestedCoefficient, testEstimate } from './linear-model';
import { around } from './sides';

interface Prediction {
  value: number;
  /** For the mean of y at this x. */
  meanInterval: Bounds;
  /** For one new y at this x. */
  interval: Bounds;
}

export interface Regression {
  count: number;
  slope: TestedCoefficient;
  intercept: TestedCoefficient;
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
  const model = lineModel(xs, ys);
  const { count, residualError, r2, unexplained, residuals } = model;
  const law = studentT(model.residualDf);
  const critical = law.isf(alpha / 2);
  const [intercept, slope] = model.coefficients.map((estimate) =>
    testEstimate(insistFinite(estimate), law, alpha),
  );
  return {
    ...{ count, slope, intercept, r2, unexplained, residualError, residuals },
    f: slope.t ** 2,
    predict(at) {
      const { value, error } = insistFinite(model.at([1, at]));
      const interval = around(value, critical * Math.hypot(error, residualError));
      return { value, meanInterval: around(value, critical * error), interval };
    },
  };
}

function insistFinite(estimate: Coefficient): Coefficient {
  if (Number.isFinite(estimate.value) && Number.isFinite(estimate.error)) return estimate;
  throw new MathError('undefined-result', 'The line is too large for a number to hold. Rescale x or y.');
}
