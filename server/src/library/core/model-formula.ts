// The `y ~ a + b*c` that a test or a regression takes.
import type { ParameterType } from './declaration';
import { isKind, type ObjectValue, type TableValue, type Value } from './values';

export interface ModelFormula {
  text: string;
  response: Factor;
  /** Each term is the interaction of its factors, so `a*b` gives [a], [b] and [a, b]. Lower orders come first. */
  terms: readonly (readonly Factor[])[];
  /** False after `- 1` or `+ 0`. */
  hasIntercept: boolean;
  /** True for `y ~ .`, which adds every column that the formula does not name. */
  takesOtherColumns: boolean;
  /** What `- x` takes out, so that `.` does not put it back. */
  leftOut: readonly string[];
}

/** A column, or a calculation on columns such as `ln(x)`. One text is one object throughout its formula. */
export interface Factor {
  text: string;
  /** The names in it, which may be columns or names of the worksheet. */
  names: readonly string[];
  /** A column of the table wins over a name of the worksheet. A later statement may call this, to predict. */
  valuesIn(table?: TableValue): Value;
}

const NOUN = 'a formula';

export function formulaValue(formula: ModelFormula): ObjectValue {
  return { kind: 'object', noun: NOUN, content: formula, view: { text: () => formula.text } };
}

export function asModelFormula(value: Value | undefined): ModelFormula | undefined {
  const isFormula = value !== undefined && isKind(value, 'object') && value.noun === NOUN;
  return isFormula ? (value.content as ModelFormula) : undefined;
}

export const modelFormula: ParameterType<ModelFormula> = {
  expected: 'a formula, such as y ~ x',
  convert: asModelFormula,
};
