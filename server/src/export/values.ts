// A value in the forms that are copied or printed.
import { isKind, operand, type Value } from '../library/core/values';
import { toCell, toJson, toRows } from '../library/display/plain-data';
import { toDelimited } from './delimited';

/** The value in the form that its command's `--format` asks for, where that is JSON or CSV. */
export function inChosenFormat(value: Value): string | undefined {
  const format = typeof value === 'object' ? value.view?.output?.format : undefined;
  if (format === 'json') return JSON.stringify(toJson(value), undefined, 2);
  return format === 'csv' ? toDelimited(toRows(value), ',').trimEnd() : undefined;
}

/** A number or a list of them with all its digits, to paste into another program. */
export function asPlainNumbers(value: Value): string | undefined {
  const inner = operand(value);
  const items = isKind(inner, 'list') ? inner.items : [inner];
  const cells = items.map(toCell);
  return cells.some((cell) => typeof cell === 'string') ? undefined : cells.join(', ');
}
