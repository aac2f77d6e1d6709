// A random number of dice, such as (1d4)d6. It is no list, since it has no one length.
import { independentCopy } from '../../math/variables/model/copy';
import { comparison, constant, type Variable } from '../../math/variables/model/expression';
import { traitsOfVariable } from '../../math/variables/terms/normal-form';
import { arithmetic, compare, connect, not, toVariable } from '../arithmetic/operators';
import { Problem } from '../core/problems';
import { isKind, list, type ListValue, operand, type Value, variable } from '../core/values';
import { inPairs } from './statistics';

const MOST_DICE = 200;

/** As many dice as there may be, of which only the first `count` are rolled. */
export class OpenPool {
  constructor(
    readonly count: Variable,
    readonly dice: ListValue,
  ) {}

  combined(operator: '+' | 'min' | 'max'): Variable {
    if (operator !== '+' && rangeOfCount(this.count).min < 1)
      throw new Problem(
        'invalid-argument',
        `There may be no dice here, and none have no ${operator}. Rule that out with max(…, 1).`,
      );
    const dice = this.dice.items.map(toVariable);
    const whenFalse = operator === '+' ? constant(0) : dice[0];
    return inPairs(
      operator,
      dice.map((whenTrue, place) => ({
        kind: 'choice',
        condition: comparison(this.count, '>', place),
        whenTrue,
        whenFalse,
      })),
    );
  }
}

export function openPool(count: Variable, one: Variable): Value {
  const dice = Array.from({ length: Math.max(1, rangeOfCount(count).max) }, () =>
    variable(independentCopy(one)),
  );
  return openPoolValue(new OpenPool(count, list(dice)));
}

export function openPoolIn(value: Value): OpenPool | undefined {
  const inner = operand(value);
  return isKind(inner, 'object') && inner.content instanceof OpenPool ? inner.content : undefined;
}

export function rangeOfCount(count: Variable): { min: number; max: number } {
  const { values, support } = traitsOfVariable(count);
  if (values !== 'whole' || support.min < 0)
    throw new Problem(
      'invalid-argument',
      'The number of dice must be a whole number of 0 or more, and this one need not be.',
    );
  if (support.max > MOST_DICE)
    throw new Problem(
      'limit',
      `To look at a random number of single dice, there must be ${MOST_DICE} at most. Bound it with min(…, ${MOST_DICE}), or use sum_of.`,
    );
  return support;
}

function openPoolValue(content: OpenPool): Value {
  const eachDie = (sides: readonly Value[], operate: (sides: Value[]) => Value) => {
    if (sides.some((side) => isKind(side, 'list') || (openPoolIn(side) ?? content).count !== content.count))
      return undefined;
    const dice = operate(sides.map((side) => openPoolIn(side)?.dice ?? side));
    return isKind(dice, 'list') ? openPoolValue(new OpenPool(content.count, dice)) : undefined;
  };
  return {
    kind: 'object',
    noun: 'a random number of dice, which only sum, count, max and min can take',
    content,
    view: { text: () => `a pool of up to ${content.dice.items.length}` },
    operations: {
      arithmetic: (operator, left, right) => eachDie([left, right], ([a, b]) => arithmetic(operator, a, b)),
      compare: (operator, left, right) => eachDie([left, right], ([a, b]) => compare(operator, a, b)),
      connect: (kind, operands) => eachDie(operands, (sides) => connect(kind, sides)),
      not: () => openPoolValue(new OpenPool(content.count, not(content.dice) as ListValue)),
    },
  };
}
