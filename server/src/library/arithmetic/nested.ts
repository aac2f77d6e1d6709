// Lists of lists work item by item, which someone who wrote a matrix does not expect.
import type { Context } from '../core/context';
import {
  asNumber,
  isKind,
  isPacked,
  itemAt,
  lengthOf,
  type ListValue,
  operand,
  type Value,
} from '../core/values';
import type { Operator } from './numbers';

/** Notes a power or a product that would differ if its nested lists were matrices. */
export function noteMatrixReading(
  operator: Operator,
  leftValue: Value,
  rightValue: Value,
  context: () => Context,
): void {
  if (operator !== '^' && operator !== '*') return;
  const [left, right] = [operand(leftValue), operand(rightValue)];
  const [first, second] = [shapeOf(left), shapeOf(right)];
  if (operator === '^') {
    const power = asNumber(right);
    if (
      !first ||
      first.rows !== first.columns ||
      power === undefined ||
      !Number.isInteger(power) ||
      power === 1
    )
      return;
    const message = `This raises each item on its own. For the power of a matrix, write matrix(…)^${power}.`;
    return context().inform('doubtful-result', message);
  }
  if (!isKind(left, 'list') || !isKind(right, 'list') || !(first || second)) return;
  if ((first?.columns ?? lengthOf(left)) !== lengthOf(right)) return;
  const message = 'This multiplies item by item. For a matrix product, put the list of rows in matrix(…).';
  context().inform('doubtful-result', message);
}

/** The numbers of rows and columns, where the value is a list of two or more lists of one length. */
function shapeOf(value: Value): { rows: number; columns: number } | undefined {
  if (!isKind(value, 'list') || isPacked(value) || value.origin || lengthOf(value) < 2) return undefined;
  const first = itemAt(value, 0);
  if (!isKind(first, 'list')) return undefined;
  const isRow = (item: Value): item is ListValue =>
    isKind(item, 'list') && lengthOf(item) === lengthOf(first);
  return value.items.every(isRow) ? { rows: lengthOf(value), columns: lengthOf(first) } : undefined;
}
