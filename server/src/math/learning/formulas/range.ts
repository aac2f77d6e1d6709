// What values a formula can take, as far as is plain from its form.
import type { Distribution, SupportEnd } from '../../distributions/distribution';
import { HALF_LINE, WHOLE_LINE } from '../../distributions/family';
import {
  literal,
  constantsOf,
  fold,
  type NumericFormula,
  type Law,
  dependenciesOf,
  valueOf,
} from './formula';
import {
  ABS,
  BINARY,
  CHOICE,
  COMPARISONS,
  EXP,
  INVERSE_LOGIT,
  PROBIT,
  PRODUCT,
  QUOTIENT,
  SQRT,
} from './operations';

export type ValueRange = Distribution['support'];

/** Bounds on formulas, which need not be reached. It remembers those that it has found. */
export class Ranges {
  private readonly known = new Map<NumericFormula, ValueRange>();

  of(formula: NumericFormula): ValueRange {
    return formula.kind === 'constant'
      ? combine(formula, [])
      : fold(formula, this.known, combine, dependenciesOf);
  }

  ofLaw(law: Law): ValueRange {
    const [low, high] = endsOf(law);
    return { min: this.of(low).min, max: this.of(high).max };
  }

  /** Every value that a discrete law can take, unless there may be more than `most`. */
  outcomesOf(law: Law, most: number): number[] | undefined {
    if (!law.family.discrete) return undefined;
    const listed = law.fixed?.outcomes;
    if (listed) return listed.length <= most ? Array.from(listed) : undefined;
    const { min, max } = this.ofLaw(law);
    const [first, last] = [Math.ceil(min), Math.floor(max)];
    return last - first < most
      ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
      : undefined;
  }
}

/** The ends of a law's support. */
export function endsOf({ family, parameters, fixed }: Law): [low: NumericFormula, high: NumericFormula] {
  const { min, max } = fixed?.support ?? family.support;
  const formulaOf = (end: SupportEnd) => {
    if (typeof end === 'number') return literal(end);
    const value = valueOf(parameters[end.parameter]);
    return value === undefined ? parameters[end.parameter] : literal(opened(value));
  };
  return [formulaOf(min), formulaOf(max)];
}

/** Parameters are finite, so a truncation writes an open end as the largest number. */
export function opened(end: number): number {
  return Math.abs(end) === Number.MAX_VALUE ? end * Infinity : end;
}

/** The distribution, if no parameter is random. */
export function distributionOf({ family, parameters, fixed }: Law): Distribution | undefined {
  const values = constantsOf(parameters);
  return fixed ?? (values && family.create(values));
}

function combine(formula: NumericFormula, parts: ValueRange[]): ValueRange {
  if (formula.kind === 'constant') return { min: formula.value, max: formula.value };
  if (formula.kind === 'unknown') {
    if (!formula.prior) return WHOLE_LINE;
    const { min, max } = formula.prior.fixed?.support ?? formula.prior.family.support;
    return {
      min: typeof min === 'number' ? min : opened(parts[min.parameter].min),
      max: typeof max === 'number' ? max : opened(parts[max.parameter].max),
    };
  }
  if (formula.kind === 'linear') {
    let [min, max] = [formula.constant, formula.constant];
    formula.coefficients.forEach((coefficient, index) => {
      min += coefficient * parts[index][coefficient > 0 ? 'min' : 'max'];
      max += coefficient * parts[index][coefficient > 0 ? 'max' : 'min'];
    });
    return { min, max };
  }
  const [first, second, third] = parts;
  switch (formula.operation) {
    case EXP:
      return { min: Math.exp(first.min), max: Math.exp(first.max) };
    case SQRT:
    case ABS:
      return HALF_LINE;
    case PRODUCT:
      return productOf(first, second);
    case QUOTIENT:
      return second.min >= 0
        ? productOf(first, { min: 1 / second.max, max: 1 / Math.abs(second.min) })
        : WHOLE_LINE;
    case BINARY['^']:
      return first.min >= 0 || (second.min === second.max && second.min % 2 === 0) ? HALF_LINE : WHOLE_LINE;
    case BINARY.min:
      return { min: Math.min(first.min, second.min), max: Math.min(first.max, second.max) };
    case BINARY.max:
      return { min: Math.max(first.min, second.min), max: Math.max(first.max, second.max) };
    case CHOICE:
      return { min: Math.min(second.min, third.min), max: Math.max(second.max, third.max) };
    default:
      return formula.operation === INVERSE_LOGIT ||
        formula.operation === PROBIT ||
        formula.operation.name in COMPARISONS
        ? { min: 0, max: 1 }
        : WHOLE_LINE;
  }
}

function productOf(first: ValueRange, second: ValueRange): ValueRange {
  const corners = [first.min, first.max].flatMap((x) => [x * second.min || 0, x * second.max || 0]);
  return { min: Math.min(...corners), max: Math.max(...corners) };
}
