// A distribution's parameter is a number, a random variable, or a list of those, which gives a list of variables.
import type { Domain, Family } from '../../math/distributions/distribution';
import { isInDomain, NOT_NEGATIVE, POSITIVE, REAL } from '../../math/distributions/family';
import { ELEMENTARY, type ElementaryFunction } from '../../math/elementary';
import { binary, constant, type Variable } from '../../math/variables/model/expression';
import { toVariable } from '../arithmetic/operators';
import {
  optional,
  type Parameter,
  type ParameterOptions,
  type ParameterType,
  required,
} from '../core/declaration';
import { numberWhere } from '../core/types';
import { isKind, operand, variable, type VariableValue } from '../core/values';
import { requireInDomain } from './domains';
import { source } from './source';

export type Amount = number | Variable;

/** `numbers` converts what is not random, where the domain alone would not say enough. */
export function amountIn(
  domain: Domain,
  numbers: ParameterType<number> = numberWhere(domain.expected, (x) => isInDomain(domain, x)),
): ParameterType<Amount> {
  return {
    ...numbers,
    convert(value, context, parameter) {
      const inner = operand(value);
      if (!isKind(inner, 'variable') && !isKind(inner, 'condition'))
        return numbers.convert(value, context, parameter);
      const random = toVariable(inner);
      requireInDomain(random, domain, context, parameter);
      return random;
    },
  };
}

export const real = amountIn(REAL);
export const positive = amountIn(POSITIVE);
export const notNegative = amountIn(NOT_NEGATIVE);

export function needed(
  type: ParameterType<Amount>,
  help: string,
  options?: ParameterOptions,
): Parameter<Amount> {
  return required(type, help, { maps: true, ...options });
}

/** A parameter that can stand in for another, as a rate does for a scale, which the declaration lists in `oneOf`. */
export function alternative(
  type: ParameterType<Amount>,
  help: string,
  options?: ParameterOptions,
): Parameter<Amount | undefined> {
  return optional(type, help, { maps: true, ...options });
}

/** A new random variable. The amounts are in the order of the family's parameters. */
export function drawFrom(family: Family, ...amounts: Amount[]): VariableValue {
  if (amounts.every((amount) => typeof amount === 'number')) return source(family.create(amounts));
  return variable({ kind: 'dependent', family, parameters: amounts.map(asVariable) });
}

export function asVariable(amount: Amount): Variable {
  return typeof amount === 'number' ? constant(amount) : amount;
}

const IN_DOUBLES = {
  '+': (x: number, y: number) => x + y,
  '-': (x: number, y: number) => x - y,
  '*': (x: number, y: number) => x * y,
  '/': (x: number, y: number) => x / y,
};

/** Arithmetic that turns one way to give the parameters into another. */
export function combine(left: Amount, operator: keyof typeof IN_DOUBLES, right: Amount): Amount {
  if (typeof left === 'number' && typeof right === 'number') return IN_DOUBLES[operator](left, right);
  return binary(operator, asVariable(left), asVariable(right));
}

export function applyTo(operator: ElementaryFunction, amount: Amount): Amount {
  return typeof amount === 'number'
    ? ELEMENTARY[operator](amount)
    : { kind: 'unary', operator, operand: amount };
}
