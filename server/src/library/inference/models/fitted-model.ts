// What `lm` and `glm` keep behind their results, for `predict` and for the reports.
import type { Distribution } from '../../../math/distributions/distribution';
import type { RegressionSolution } from '../../../math/inference/linear-model';
import type { ModelFormula } from '../../core/model-formula';
import { isKind, list, record, type RecordValue, type Value } from '../../core/values';
import type { View } from '../../core/view';
import type { ModelLayout } from './design';

export interface FittedModel {
  formula: ModelFormula;
  layout: ModelLayout;
  solution: RegressionSolution;
  /** The columns of the table that the predictors use. */
  inputs: string[];
  alpha: number;
  /** Of an estimate over its standard error: t for `lm`, and normal for `glm`. */
  law: Distribution;
  /** From the linear predictor to the mean of the response. */
  mean(predictor: number): number;
  /** What that mean is: "units", or "chance of bought = true". */
  subject: string;
  /** For `lm` only. */
  residualError?: number;
  /** For `glm` only: what e to the power of a coefficient is. */
  ratio?: string;
  /** For `lm`, the residual sum of squares. */
  deviance: number;
  /** One for each complete row. */
  response: Float64Array;
  fitted(): Float64Array;
  residuals(): Float64Array;
}

/** By the record's fields, which outlive copies of the record itself. */
const models = new WeakMap<RecordValue['fields'], FittedModel>();

export function fittedModelOf(value: Value): FittedModel | undefined {
  return isKind(value, 'record') ? models.get(value.fields) : undefined;
}

/** `fitted` and `residuals` are as long as the data, so they are made on demand and are left out of the JSON. */
export function modelResult(model: FittedModel, fields: Parameters<typeof record>[0], view: View): Value {
  const made = record(fields, view);
  models.set(made.fields, model);
  const member = (name: string) =>
    name === 'fitted' || name === 'residuals' ? list(model[name]()) : undefined;
  return { ...made, operations: { members: ['fitted', 'residuals'], member } };
}
