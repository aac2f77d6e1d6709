// The lists that functions of pools and hands take.
import { bare, described, labelsOf, type Variable } from '../../math/variables/model/expression';
import { toVariable } from '../arithmetic/operators';
import { inCommonCodes } from '../arithmetic/text-outcomes';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import { isKind, isPacked, lengthOf, type ListValue, operand, type Value, variable } from '../core/values';
import { isRandom } from '../variables/arguments';
import { isDie } from '../variables/dice';
import { poolBehind } from './statistics';

export const POOL_ADVICE = 'To look at the single dice, name them as a pool, as in roll = pool(5, d6).';

export const items: ParameterType<ListValue> = {
  expected: 'a pool, a hand or another list',
  takesColumn: true,
  convert(value, _, parameter) {
    const inner = operand(value);
    const refuse = (message: string) => new Problem('wrong-type', message, { parameter });
    if (isRandom(inner))
      throw refuse(`This is about one number, such as the total of some dice. ${POOL_ADVICE}`);
    if (!isKind(inner, 'list')) return undefined;
    if (lengthOf(inner) === 0) throw refuse('The list is empty.');
    const first = mayBeRandom(inner) && operand(inner.items[0]);
    if (isKind(first, 'record'))
      throw refuse(`Say what to look at, as in .${Object.keys(first.fields).join(' or .')}.`);
    return inner;
  },
};

export function holdsRandom(value: Value): boolean {
  const inner = operand(value);
  return isKind(inner, 'list') && mayBeRandom(inner) && inner.items.some(isRandom);
}

/** Whether it is a list that was made from the dice of a pool or the cards of a hand. */
export function isPooled(value: Value): boolean {
  const inner = operand(value);
  if (!isKind(inner, 'list') || !mayBeRandom(inner) || lengthOf(inner) === 0 || !inner.items.every(isRandom))
    return false;
  const [first] = inner.items;
  return poolBehind(isKind(first, 'variable') ? first.variable : toVariable(first)) !== undefined;
}

/** Texts become codes, which are good only for telling items apart. */
export function codesOf({ items }: ListValue): Variable[] {
  const isText = (item: Value) =>
    typeof item === 'string' || (isKind(item, 'variable') && labelsOf(item.variable) !== undefined);
  return items.some(isText) ? inCommonCodes(items).variables : items.map(toVariable);
}

/** A result under the words of the call that made it. */
export function written(
  result: Variable,
  name: string,
  parameter: string,
  context: Context,
  ending = ')',
): Value {
  return variable(described(result, { notation: `${name}(${context.sourceOf(parameter) ?? '…'}${ending}` }));
}

/** Whether it is the total of several dice, perhaps with a bonus. */
export function isDiceTotal(total: Variable): boolean {
  const node = bare(total);
  if (node.kind === 'binary')
    return (
      (node.operator === '+' || node.operator === '-') &&
      node.right.kind === 'constant' &&
      isDiceTotal(node.left)
    );
  if ((node.kind === 'aggregate' || node.kind === 'compound') && node.of.kind === 'source')
    return node.operator === 'sum' && isDie(node.of.distribution);
  for (let shown = total; shown.kind === 'named' || shown.kind === 'described'; shown = shown.of)
    if (shown.kind === 'described' && /^(?!1d)(\d+|\(.*\))d[\dF]/.test(shown.description.notation ?? ''))
      return true;
  return false;
}

function mayBeRandom(data: ListValue): boolean {
  return !isPacked(data) && !data.origin;
}
