import { logOfSize } from '../../math/integers/whole-numbers';
import { checkpoint } from '../../math/job';
import { Problem } from '../core/problems';
import { isKind, itemAt, lengthOf, list, type ListValue, operand, type Value } from '../core/values';

const MOST_LIST_ITEMS = 10_000_000;
const MOST_LIST_NESTING = 100;

/** A random variable, a comparison or an empty list takes the room of this many numbers. */
const COMPOSITE_WEIGHT = 20;

export function requireListSize(count: number): void {
  if (count <= MOST_LIST_ITEMS) return;
  const size = count < 1e15 ? `${count} items` : 'far too many items';
  throw new Problem('limit', `This list would have ${size}, and the limit is ${MOST_LIST_ITEMS}.`);
}

/** `weight` counts each item by the room that it takes, with 1 for a number. */
export function requireListWeight(weight: number): void {
  if (weight <= MOST_LIST_ITEMS) return;
  throw new Problem(
    'limit',
    `This list is too large. The limit is ${MOST_LIST_ITEMS} items in all, and fewer where they are lists, random variables or long whole numbers.`,
  );
}

/** One for every five digits, which also bounds the time that making them takes. */
export function weightOfWhole(whole: bigint): number {
  return Math.ceil(logOfSize(whole) / (5 * Math.LN10));
}

export function requireSameLength(lengths: readonly number[]): number {
  const other = lengths.find((length) => length !== lengths[0]);
  if (other === undefined) return lengths[0];
  throw new Problem('invalid-argument', `These lists differ in length: ${lengths[0]} and ${other} items.`);
}

/** The rows of a table that a result shares with the lists that it was computed from. */
export function rowsOfAny(lists: readonly ListValue[]): ListValue['rowsOf'] {
  return lists.map(({ origin, rowsOf }) => origin ?? rowsOf).find(Boolean);
}

/** A shorter list gains nothing by being packed. */
export const LONG_LIST = 256;

const sizes = new WeakMap<object, { weight: number; depth: number }>();

/**
 * Refuses a list as soon as it has grown too large. Lists may share their items, so a few lines could otherwise
 * describe more items than any step could visit.
 */
class ListBuilder {
  private readonly items: Value[] = [];
  private weight = 0;
  private depth = 1;

  add(item: Value): void {
    this.items.push(item);
    this.weight += typeof item === 'number' ? 1 : this.weigh(operand(item));
    requireListWeight(this.weight);
  }

  finish(rowsOf?: ListValue['rowsOf']): ListValue {
    const { items, weight, depth } = this;
    if (depth > MOST_LIST_NESTING) throw new Problem('limit', `Lists may nest ${MOST_LIST_NESTING} deep.`);
    if (items.length >= LONG_LIST && items.every((item) => typeof item === 'number'))
      return list(new Float64Array(items), rowsOf);
    const made = list(items, rowsOf);
    if (weight > items.length || depth > 1) sizes.set(made, { weight, depth });
    return made;
  }

  private weigh(item: Value): number {
    if (typeof item === 'bigint') return weightOfWhole(item);
    if (isKind(item, 'variable') || isKind(item, 'condition')) return COMPOSITE_WEIGHT;
    if (isKind(item, 'conditional')) return this.weigh(item.subject) + this.weigh(item.given);
    if (!isKind(item, 'list')) return 1;
    const { weight, depth } = sizes.get(item) ?? { weight: lengthOf(item), depth: 1 };
    this.depth = Math.max(this.depth, depth + 1);
    return weight + COMPOSITE_WEIGHT;
  }
}

export function nestedList(items: readonly Value[], rowsOf?: ListValue['rowsOf']): ListValue {
  const builder = new ListBuilder();
  for (const item of items) builder.add(item);
  return builder.finish(rowsOf);
}

/** Applies a function item by item where any of the values is a list. The others are repeated. `label` names the items of a single list. */
export function mapOverLists(
  values: readonly Value[],
  apply: (values: Value[]) => Value,
  label = 'x',
): Value {
  const operands = values.map(operand);
  const lists = operands.filter((value) => isKind(value, 'list'));
  if (lists.length === 0) return apply(operands);
  const columns = operands.map((value) => (isKind(value, 'list') ? value : undefined));
  const length = requireSameLength(lists.map(lengthOf));
  const results = new ListBuilder();
  for (let index = 0; index < length; index++) {
    if (index % 64 === 63) checkpoint();
    const row = new Array<Value>(columns.length);
    let isNested = false;
    for (let place = 0; place < row.length; place++) {
      const column = columns[place];
      const item = (row[place] = column ? itemAt(column, index) : operands[place]);
      isNested ||= typeof item === 'object' && (item.kind === 'list' || item.kind === 'record');
    }
    results.add(isNested ? mapOverLists(row, apply) : apply(row));
  }
  const made = results.finish(rowsOfAny(lists));
  // Only a list of answers is labelled by the list that it came from.
  // For plain numbers that link would only hold memory.
  const areAnswers = length > 0 && typeof itemAt(made, 0) === 'object';
  const isAboutNumbers = lists.length === 1 && areAnswers && typeof itemAt(lists[0], 0) === 'number';
  return labelled(made, labelsOfAny(lists) ?? (isAboutNumbers ? { label, list: lists[0] } : undefined));
}

/** Nothing where two of the lists are labelled differently. */
export function labelsOfAny(lists: readonly ListValue[]): ListValue['mappedFrom'] {
  const all = lists.flatMap(({ mappedFrom }) => mappedFrom ?? []);
  return all.every(({ list }) => list === all[0].list) ? all[0] : undefined;
}

/** Attaches the labels in place, so the list must be one that nothing else holds yet. */
export function labelled(made: ListValue, mappedFrom: ListValue['mappedFrom']): ListValue {
  return Object.assign(made, mappedFrom && { mappedFrom });
}
