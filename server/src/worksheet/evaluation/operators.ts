// Applies an operator: by a value's own operations where it has any, and otherwise by the usual rules.
import { item, member } from '../../library/arithmetic/members';
import { noteMatrixReading } from '../../library/arithmetic/nested';
import type { Operator } from '../../library/arithmetic/numbers';
import { arithmetic, compare, connect, not } from '../../library/arithmetic/operators';
import type { Context } from '../../library/core/context';
import type { Operations } from '../../library/core/operations';
import { inWords, misspelling, Problem } from '../../library/core/problems';
import { isKind, nounOf, operand, type Value } from '../../library/core/values';
import type { ComparisonOperator, Expression } from '../../syntax/tree';
import { withoutConditions } from './conditionals';
import { contextAt } from './context';
import type { Frame } from './frame';

export class Operators {
  constructor(
    private readonly frame: Frame,
    private readonly node: Expression,
  ) {}

  arithmetic(operator: Operator, first: Value, second: Value): Value {
    if (typeof first === 'number' && typeof second === 'number') return arithmetic(operator, first, second);
    const [left, right] = this.sides(first, second);
    const own = this.own([left, right], (of, context) =>
      of.arithmetic?.(operator, operand(left), operand(right), context),
    );
    if (own === undefined) noteMatrixReading(operator, left, right, () => this.context());
    return this.accounted(own ?? arithmetic(operator, left, right), left, right);
  }

  compare(operator: ComparisonOperator, first: Value, second: Value): Value {
    if (typeof first === 'number' && typeof second === 'number') return compare(operator, first, second);
    const [left, right] = this.sides(first, second);
    const own = this.own([left, right], (of, context) =>
      of.compare?.(operator, operand(left), operand(right), context),
    );
    return this.accounted(own ?? compare(operator, left, right), left, right);
  }

  connect(kind: 'and' | 'or', values: readonly Value[]): Value {
    return (
      this.own(values, (of, context) => of.connect?.(kind, values.map(operand), context)) ??
      connect(kind, values)
    );
  }

  not(value: Value): Value {
    return this.own([value], (of, context) => of.not?.(context)) ?? not(value);
  }

  membership(value: Value, among: Value): Value {
    const choices = operand(among);
    if (!isKind(choices, 'list'))
      throw new Problem(
        'wrong-type',
        `After in comes a list, such as [7, 11] or 1..3, not ${nounOf(choices)}.`,
      );
    if (choices.items.length === 0) return false;
    const tests = choices.items.map((choice) => this.compare('==', value, choice));
    return tests.length === 1 ? tests[0] : this.connect('or', tests);
  }

  item(whole: Value, index: Value): Value {
    return (
      this.own([whole], (of, context) => of.item?.(index, context)) ?? item(whole, index, this.context())
    );
  }

  member(whole: Value, name: string): Value {
    const own = this.own([whole], (of, context) => of.member?.(name, context));
    if (own !== undefined) return own;
    const members = operationsOf(whole)?.members ?? [];
    const candidates = [
      ...new Set([...(isKind(whole, 'record') ? Object.keys(whole.fields) : []), ...members]),
    ];
    if (members.length === 0 || candidates.includes(name) || isKind(whole, 'table'))
      return member(whole, name, this.context());
    const otherwise = `It has ${inWords(candidates)}.`;
    throw misspelling('unknown-field', `This result has no field ${name}.`, {
      word: name,
      candidates,
      otherwise,
    });
  }

  private sides(...values: Value[]): Value[] {
    return values.map((value) => withoutConditions(value, () => this.context()));
  }

  private own(
    values: readonly Value[],
    operate: (operations: Operations, context: Context) => Value | undefined,
  ): Value | undefined {
    for (const value of values) {
      const operations = operationsOf(value) ?? operationsOf(operand(value));
      const result = operations && operate(operations, this.context());
      if (result !== undefined) return result;
    }
    return undefined;
  }

  /** Numbers carry their own errors through an operator. In any other result, the error would be lost unnoticed. */
  private accounted(result: Value, left: Value, right: Value): Value {
    const { run } = this.frame;
    run.countItems(result);
    if (!isKind(result, 'quantity') && !isKind(result, 'list'))
      [left, right].forEach((side) => run.absorb(side));
    return result;
  }

  private context(): Context {
    return contextAt(this.frame, this.node);
  }
}

function operationsOf(value: Value): Operations | undefined {
  return typeof value === 'object' ? value.operations : undefined;
}
