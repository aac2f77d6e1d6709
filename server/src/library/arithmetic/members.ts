// Takes a part of a value: a record's field, a table's column or a list's item.
import type { Context } from '../core/context';
import { inWords, misspelling, Problem } from '../core/problems';
import { wholeNumber } from '../core/types';
import { isKind, nounOf, operand, type Value } from '../core/values';
import { columnOf } from '../files/tables';
import { nestedList } from './mapping';
import { isMissing } from './operators';

/** A record whose `value` is a table has that table's columns too. */
export function memberNames(value: Value): string[] {
  if (isKind(value, 'table')) return [...value.columns.keys()];
  if (!isKind(value, 'record')) return [];
  return [...Object.keys(value.fields), ...('value' in value.fields ? memberNames(value.fields.value) : [])];
}

export function member(value: Value, name: string, context: Context, quoted = false): Value {
  if (isKind(value, 'record') && Object.hasOwn(value.fields, name)) return value.fields[name];
  const inner = operand(value);
  if (isKind(inner, 'table')) return columnOf(inner, name, context);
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

/** `xs[2]`, `xs[2..4]`, `xs[xs > 0]` or `t["Unit price"]`. */
export function item(value: Value, indexValue: Value, context: Context): Value {
  const [inner, index] = [operand(value), operand(indexValue)];
  if (typeof index === 'string') return member(value, index, context, true);
  if (!isKind(inner, 'list')) {
    const hint = isKind(inner, 'table') ? ' Take a column by its name, as in t["price"].' : '';
    throw new Problem('wrong-type', `Only a list has numbered items, and this is ${nounOf(inner)}.${hint}`);
  }
  const { items } = inner;
  if (!isKind(index, 'list')) {
    const found = items[placeOf(index, items.length, context)];
    if (isMissing(found))
      throw new Problem('missing-values', 'This item is missing: its cell is empty or NA.');
    return found;
  }
  const places = placesOf(index.items, items.length, context);
  const from = inner.origin ?? inner.rowsOf;
  const indexes = from && places.map((place) => inner.rowsOf?.indexes?.[place] ?? place);
  return Object.assign(
    nestedList(places.map((place) => items[place])),
    from && { rowsOf: { ...from, indexes } },
  );
}

function placesOf(picks: readonly Value[], length: number, context: Context): number[] {
  if (!picks.some((pick) => typeof pick === 'boolean'))
    return picks.map((pick) => placeOf(pick, length, context));
  if (!picks.every((pick) => typeof pick === 'boolean' || isMissing(pick))) {
    throw new Problem('wrong-type', 'An index holds either places, or true and false, but not both.');
  }
  if (picks.length !== length) {
    throw new Problem(
      'invalid-argument',
      `These lists differ in length: ${length} and ${picks.length} items.`,
    );
  }
  if (picks.some(isMissing))
    context.warn('missing-values', 'Left out the rows where the condition has a missing value.');
  return [...picks.keys()].filter((place) => picks[place] === true);
}

function placeOf(index: Value, length: number, context: Context): number {
  const place = wholeNumber(1, length).convert(index, context, 'index');
  if (place !== undefined) return place - 1;
  const message =
    length === 0
      ? 'This list is empty.'
      : `An index into this list must be a whole number from 1 to ${length}.${index === 0 ? ' The first item is number 1.' : ''}`;
  throw new Problem('invalid-argument', message);
}
