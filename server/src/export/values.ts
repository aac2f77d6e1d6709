// A value in the forms that are copied or printed.
import { Formatter } from '../library/core/formatter';
import { isKind, operand, type Value } from '../library/core/values';
import { type PlainCell, toCell, toJson, toRows } from '../library/display/plain-data';
import { toDelimited } from './delimited';

/** The value in the form that its command's `--format` asks for, where that is JSON or CSV. */
export function inChosenFormat(value: Value): string | undefined {
  const { format, decimals } = (typeof value === 'object' ? value.view?.output : undefined) ?? {};
  if (format === 'json') return writeJson(toJson(value), '');
  if (format !== 'csv') return undefined;
  return toDelimited(
    toRows(value).map((row) => row.map((cell) => rounded(cell, decimals))),
    ',',
  );
}

/** A number or a list of them with all its digits, to paste into another program. */
export function asPlainNumbers(value: Value): string | undefined {
  const inner = operand(value);
  const items = isKind(inner, 'list') ? inner.items : [inner];
  const cells = items.map(toCell);
  return cells.some((cell) => typeof cell === 'string') ? undefined : cells.join(', ');
}

/** A field to a line, but a list of plain items on one. */
function writeJson(data: unknown, indent: string): string {
  if (typeof data !== 'object' || data === null) return JSON.stringify(data);
  const inner = `${indent}  `;
  if (!Array.isArray(data)) {
    const fields = Object.entries(data).map(
      ([name, field]) => `${inner}${JSON.stringify(name)}: ${writeJson(field, inner)}`,
    );
    return `{\n${fields.join(',\n')}\n${indent}}`;
  }
  return `[${data.map((item) => writeJson(item, indent)).join(', ')}]`;
}

/** To the decimals of a `--precision` that was typed, unless a probability would then read as 1. */
function rounded(cell: PlainCell, decimals: number | undefined): PlainCell {
  if (decimals === undefined || typeof cell !== 'number' || !Number.isFinite(cell)) return cell;
  const text = new Formatter(undefined, decimals).number(cell);
  return cell < 1 && Number(text) === 1 ? cell : text;
}
