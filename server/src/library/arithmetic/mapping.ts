import { checkpoint } from '../../math/job';
import { Problem } from '../core/problems';
import { isKind, list, operand, type Value } from '../core/values';

export const MOST_LIST_ITEMS = 10_000_000;
const MOST_LIST_NESTING = 100;

export function requireListSize(count: number): void {
  if (count <= MOST_LIST_ITEMS) return;
  throw new Problem('limit', `This list would have ${count} items, and the limit is ${MOST_LIST_ITEMS}.`);
}

const sizes = new WeakMap<object, { items: number; depth: number }>();

/** Lists may share their items, so a few lines could otherwise describe more items than any step could visit. */
export function nestedList(items: Value[]): Value {
  const made = list(items);
  const size = { items: 0, depth: 1 };
  for (const item of items) {
    const inner = operand(item);
    const part = isKind(inner, 'list')
      ? (sizes.get(inner) ?? { items: inner.items.length, depth: 1 })
      : undefined;
    size.items += Math.max(1, part?.items ?? 1);
    size.depth = Math.max(size.depth, (part?.depth ?? 0) + 1);
  }
  requireListSize(size.items);
  if (size.depth > MOST_LIST_NESTING) throw new Problem('limit', `Lists may nest ${MOST_LIST_NESTING} deep.`);
  if (size.depth > 1) sizes.set(made, size);
  return made;
}

/** Applies a function item by item where any of the values is a list. The others are repeated. */
export function mapOverLists(values: readonly Value[], apply: (values: Value[]) => Value): Value {
  const operands = values.map(operand);
  const columns = operands.map((value) => (isKind(value, 'list') ? value.items : undefined));
  const lengths = columns.flatMap((items) => items?.length ?? []);
  if (lengths.length === 0) return apply(operands);

  const other = lengths.find((length) => length !== lengths[0]);
  if (other !== undefined) {
    throw new Problem('invalid-argument', `These lists differ in length: ${lengths[0]} and ${other} items.`);
  }
  const results: Value[] = [];
  for (let index = 0; index < lengths[0]; index++) {
    if (index % 64 === 63) checkpoint();
    const row = columns.map((items, place) => (items ? items[index] : operands[place]));
    results.push(row.some((item) => typeof item === 'object') ? mapOverLists(row, apply) : apply(row));
  }
  const rowsOf = operands
    .map((value) => (isKind(value, 'list') ? (value.origin ?? value.rowsOf) : undefined))
    .find(Boolean);
  return Object.assign(nestedList(results), rowsOf && { rowsOf });
}
