// The types of parameter that take random variables.
import { type Condition, conjunction, successOf, type Variable } from '../../math/variables/model/expression';
import { toVariable } from '../arithmetic/operators';
import { truthsAsNumbers } from '../arithmetic/packed-totals';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import { completeFloats, numberList, type NumberList, packedNumbers } from '../core/types';
import { mapOverLists } from '../arithmetic/mapping';
import {
  asNumber,
  isKind,
  isPacked,
  list,
  nounOf,
  operand,
  type Value,
  variable,
  type VariableValue,
} from '../core/values';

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
  takesCondition: true,
  convert(value, context, parameter) {
    const { subject, conditions } = splitConditional(value);
    const variable = randomVariable.convert(subject, context, parameter);
    return variable && { variable, given: allConditions(conditions) };
  },
};

/** Also a variable whose outcomes are text. */
export const conditionedOutcome: ParameterType<Conditioned> = {
  ...conditioned,
  convert(value, context, parameter) {
    const { subject, conditions } = splitConditional(value);
    if (isKind(subject, 'variable')) return { variable: subject.variable, given: allConditions(conditions) };
    return conditioned.convert(value, context, parameter);
  },
};

/** A value of the type, or a random variable in its place. */
export function orRandom<T>(type: ParameterType<T>): ParameterType<T | VariableValue> {
  return {
    ...type,
    fromWord: undefined,
    convert(value, context, parameter) {
      const inner = operand(value);
      return isKind(inner, 'variable')
        ? variable(toVariable(inner))
        : type.convert(value, context, parameter);
    },
  };
}

export const conditionedOrList: ParameterType<Conditioned | NumberList> = {
  expected: 'a random variable or a list of numbers',
  takesCondition: true,
  takesColumn: true,
  convert(value, context, parameter) {
    const inner = operand(value);
    if (!isKind(inner, 'list')) return conditioned.convert(inner, context, parameter);
    if (inner.truths) return packedNumbers(truthsAsNumbers(inner.truths), { rowsOf: inner.rowsOf });
    if (inner.origin || inner.numbers) return numberList.convert(inner, context, parameter);
    if (inner.items.some(isRandom)) {
      const message =
        'This takes one random variable, not a list of them. Combine them first, as in sum([X, Y]) / 2, or ask E, SD or quantile for an answer about each.';
      throw new Problem('wrong-type', message, { parameter });
    }
    const hasTruths = inner.items.some((item) => typeof item === 'boolean');
    return numberList.convert(hasTruths ? list(inner.items.map(asCount)) : inner, context, parameter);
  },
};

/** A list of variables, which gets a list of answers. */
export interface Several {
  each(answer: (subject: Conditioned) => Value): Value;
}

export const eachConditioned: ParameterType<Conditioned | NumberList | Several> = {
  ...conditionedOrList,
  convert(value, context, parameter) {
    const { subject, conditions } = splitConditional(value);
    if (!isKind(subject, 'list') || subject.origin || isPacked(subject) || !subject.items.some(isRandom))
      return conditionedOrList.convert(value, context, parameter);
    // The mean or the median of a list of variables could as well be meant of their values, as a variable.
    const isAlsoForData = ['mean', 'median', 'variance', 'sd'].includes(context.calledAs);
    if (isAlsoForData && !subject.mappedFrom) return conditionedOrList.convert(subject, context, parameter);
    const each: Several['each'] = (answer) =>
      mapOverLists([subject, ...conditions], ([item, ...given]) =>
        answer({ variable: toVariable(item), given: allConditions(given) }),
      );
    return { each };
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

export function allConditions(conditions: readonly Value[]): Condition {
  return conjunction(conditions.map(toCondition));
}

/** Whether `toCondition` takes it. */
export function isCondition(value: Value): boolean {
  if (isKind(value, 'variable')) return successOf(value.variable) !== undefined;
  return typeof value === 'boolean' || isKind(value, 'condition');
}

export function toCondition(value: Value): Condition {
  if (typeof value === 'boolean') return { kind: 'truth', value };
  if (isKind(value, 'condition')) return value.condition;
  const success = isKind(value, 'variable') && successOf(value.variable);
  if (success) return success;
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
export function presentNumbers(numbers: NumberList, least: number, context: Context): Float64Array {
  const [values] = completeFloats([numbers], context);
  requireCount(values.length, least);
  return values;
}

export function defined(value: number): number {
  if (Number.isNaN(value))
    throw new Problem(
      'undefined-result',
      'This has no value, since the list holds inf or numbers that are too large.',
    );
  return value;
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
