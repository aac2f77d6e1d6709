// Takes a part of a value: a record's field, a table's column or a list's item.
import { filterRows, pickItems } from '../columns/select';
import type { Context } from '../core/context';
import { inWords, misspelling, Problem } from '../core/problems';
import { wholeNumber } from '../core/types';
import {
  isKind,
  isPacked,
  itemAt,
  lengthOf,
  list,
  type ListValue,
  MISSING_TRUTH,
  nounOf,
  operand,
  plainArray,
  truthsOf,
  type Value,
} from '../core/values';
import { columnOf } from '../columns/choice';
import { nestedList, requireSameLength } from './mapping';
import { isMissingItem, packedColumn } from './operators';

/** A record whose `value` is a table has that table's columns too. */
export function memberNames(value: Value): string[] {
  if (isKind(value, 'table')) return [...value.columns.keys()];
  if (isKind(value, 'list')) return isListOfRecords(value) ? memberNames(value.items[0]) : [];
  if (!isKind(value, 'record')) return [];
  return [...Object.keys(value.fields), ...('value' in value.fields ? memberNames(value.fields.value) : [])];
}

export function member(value: Value, name: string, context: Context, quoted = false): Value {
  if (isKind(value, 'record') && Object.hasOwn(value.fields, name)) return value.fields[name];
  const inner = operand(value);
  if (isKind(inner, 'table')) return columnOf(inner, name, context);
  if (isKind(value, 'list') && isListOfRecords(value))
    return nestedList(value.items.map((one) => member(one, name, context, quoted)));
  if (!isKind(value, 'record')) {
    if (name === 'value' && (typeof value !== 'object' || value.kind === 'quantity')) return value;
    const hint =
      isKind(value, 'variable') || isKind(value, 'list') ? ` Functions come first, as in ${name}(…).` : '';
    throw new Problem('wrong-type', `This is ${nounOf(value)}, which has no fields.${hint}`);
  }
  const candidates = memberNames(value);
  throw misspelling('unknown-field', `This result has no field ${name}.`, {
    word: name,
    candidates,
    otherwise: `It has ${inWords(candidates)}.`,
    quoted,
  });
}

/** Such as a hand of cards, whose `.suit` is the list of their suits. */
function isListOfRecords(from: ListValue): boolean {
  if (isPacked(from) || from.origin) return false;
  return from.items.length > 0 && from.items.every((one) => isKind(one, 'record'));
}

/** `xs[2]`, `xs[2..4]`, `xs[xs > 0]` or `t["Unit price"]`. */
export function item(value: Value, indexValue: Value, context: Context): Value {
  const [inner, index] = [operand(value), operand(indexValue)];
  if (typeof index === 'string') return member(value, index, context, true);
  if (isKind(inner, 'table')) return filterRows(inner, index, context);
  if (!isKind(inner, 'list'))
    throw new Problem('wrong-type', `Only a list has numbered items, and this is ${nounOf(inner)}.`);
  const length = lengthOf(inner);
  if (!isKind(index, 'list')) {
    const found = itemAt(inner, placeOf(index, length, context));
    if (isMissingItem(found))
      throw new Problem('missing-values', 'This item is missing: its cell is empty or NA.');
    return found;
  }
  const places = placesOf(index, length, context);
  if (inner.origin && !inner.origin.column.isNumeric) return pickItems(inner, places);
  const from = inner.origin ?? inner.rowsOf;
  const rowsOf = from && { ...from, indexes: places.map((place) => inner.rowsOf?.indexes?.[place] ?? place) };
  const { numbers, refinement } = packedColumn(inner) as ListValue;
  if (!numbers || refinement)
    return nestedList(
      places.map((place) => itemAt(inner, place)),
      rowsOf,
    );
  const picked = new Float64Array(places.length);
  for (let at = 0; at < picked.length; at++) picked[at] = numbers[places[at]];
  return list(picked, rowsOf);
}

function placesOf(index: ListValue, length: number, context: Context): number[] {
  const { numbers } = index;
  if (numbers?.every((place) => Number.isInteger(place) && place >= 1 && place <= length))
    return plainArray(numbers).map((place) => place - 1);
  if (!index.truths && !index.items.some((pick) => typeof pick === 'boolean'))
    return index.items.map((pick) => placeOf(pick, length, context));
  const truths = truthsOf(index);
  if (!truths)
    throw new Problem('wrong-type', 'An index holds either places, or true and false, but not both.');
  requireSameLength([length, truths.length]);
  if (truths.includes(MISSING_TRUTH))
    context.warn('missing-values', 'Left out the rows where the condition has a missing value.');
  const places: number[] = [];
  for (let place = 0; place < length; place++) if (truths[place] === 1) places.push(place);
  return places;
}

function placeOf(index: Value, length: number, context: Context): number {
  if (isKind(index, 'condition'))
    throw new Problem(
      'wrong-type',
      'A random condition cannot pick items, since their number would vary. Use count(condition), or sum(if(condition, items, 0)).',
    );
  const place = wholeNumber(1, length).convert(index, context, 'index');
  if (place !== undefined) return place - 1;
  const message =
    length === 0
      ? 'This list is empty.'
      : `An index into this list must be a whole number from 1 to ${length}.${index === 0 ? ' The first item is number 1.' : ''}`;
  throw new Problem('invalid-argument', message);
}
