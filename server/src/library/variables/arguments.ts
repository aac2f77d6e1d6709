// The types of parameter that take random variables.
import { ALWAYS, type Condition, type Variable } from '../../math/variables/model/expression';
import { toVariable } from '../arithmetic/operators';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import { completeRows, numberList, type NumberList } from '../core/types';
import { asNumber, isKind, list, nounOf, operand, type Value } from '../core/values';

/** A variable under a condition, which may be `ALWAYS`. */
export interface Conditioned {
  variable: Variable;
  given: Condition;
}

/** A number is a variable that never varies, and a comparison one that is 1 or 0. */
export const randomVariable: ParameterType<Variable> = {
  expected: 'a random variable, such as B(20, 0.5)',
  convert(value) {
    const inner = operand(value);
    const number = asNumber(inner);
    return isRandom(inner) || (number !== undefined && Math.abs(number) !== Infinity)
      ? toVariable(inner)
      : undefined;
  },
};

export const conditioned: ParameterType<Conditioned> = {
  expected: randomVariable.expected,
  convert(value, context, parameter) {
    const { subject, conditions } = splitConditional(value);
    const variable = randomVariable.convert(subject, context, parameter);
    return variable && { variable, given: allOf(conditions) };
  },
};

export const conditionedOrList: ParameterType<Conditioned | NumberList> = {
  expected: 'a random variable or a list of numbers',
  convert(value, context, parameter) {
    const inner = operand(value);
    if (!isKind(inner, 'list')) return conditioned.convert(inner, context, parameter);
    if (!inner.origin && inner.items.some(isRandom)) {
      const message =
        'This takes one random variable, not a list of them. Combine them first, as in sum([X, Y]) / 2.';
      throw new Problem('wrong-type', message, { parameter });
    }
    const hasTruths = !inner.origin && inner.items.some((item) => typeof item === 'boolean');
    return numberList.convert(hasTruths ? list(inner.items.map(asCount)) : inner, context, parameter);
  },
};

/** True is 1 and false is 0, so that a sum counts and a mean is a share. */
export function asCount(item: Value): Value {
  return typeof item === 'boolean' ? Number(item) : item;
}

export function isRandom(value: Value): boolean {
  return isKind(value, 'variable') || isKind(value, 'condition');
}

/** `a | b | c` is a, given both. */
export function splitConditional(value: Value): { subject: Value; conditions: Value[] } {
  const conditions: Value[] = [];
  let subject = operand(value);
  for (; isKind(subject, 'conditional'); subject = operand(subject.subject))
    conditions.unshift(operand(subject.given));
  return { subject, conditions };
}

export function allOf(conditions: readonly Value[]): Condition {
  const operands = conditions.map(toCondition);
  return operands.length > 1 ? { kind: 'and', operands } : (operands[0] ?? ALWAYS);
}

export function toCondition(value: Value): Condition {
  if (typeof value === 'boolean') return { kind: 'truth', value };
  if (isKind(value, 'condition')) return value.condition;
  if (isKind(value, 'event')) {
    const message =
      'Nothing links named events to random variables, so one question cannot use both. Write the event as a comparison.';
    throw new Problem('wrong-type', message);
  }
  const mend = isKind(value, 'variable')
    ? 'Compare it with something, as in X > 6.'
    : 'Write one like X > 6.';
  throw new Problem('wrong-type', `Expected an event or a comparison here, not ${nounOf(value)}. ${mend}`);
}

/** The numbers that are not missing, of which there must be `least`. */
export function presentNumbers(numbers: NumberList, least: number, context: Context): readonly number[] {
  const [values] = completeRows([numbers], context);
  requireCount(values.length, least);
  return values;
}

export function requireCount(count: number, least: number): void {
  if (count === 0)
    throw new Problem(
      'invalid-data',
      `The list is empty, and this needs ${least === 1 ? 'a number' : `${least} numbers`}.`,
    );
  if (count < least)
    throw new Problem(
      'invalid-data',
      `This needs at least ${least} numbers, and the list has only ${count}.`,
    );
}
