import { memberNames } from '../library/arithmetic/members';
import { Formatter } from '../library/core/formatter';
import { isKind, operand, type Value } from '../library/core/values';
import { textOf } from '../library/display/views';
import type { Worksheet } from '../worksheet/worksheet';
import { evaluateText } from './selection';

const MOST_MEMBERS = 500;
const PREVIEW_FIGURES = 4;
const PREVIEW_CELLS = 3;

/** Any fields, only a table's columns, the values of a text column, or the sheets of a workbook. */
export type Wanted = 'fields' | 'columns' | 'values' | 'sheets';

/** A record's field or a table's column. */
export interface Member {
  name: string;
  /** A glimpse of its value. */
  preview: string;
}

/** The members of the first of these expressions that has any, as they would evaluate on a line. */
export function membersOf(
  worksheet: Worksheet,
  line: number,
  sources: readonly string[],
  _wanted?: Wanted,
): Member[] {
  for (const source of sources) {
    const { outcome } = evaluateText(worksheet, line, source).entry;
    if (outcome.status !== 'done') continue;
    const names = memberNames(outcome.value).slice(0, MOST_MEMBERS);
    if (names.length > 0) return names.map((name) => ({ name, preview: previewOf(outcome.value, name) }));
  }
  return [];
}

function previewOf(value: Value, name: string): string {
  const format = new Formatter(PREVIEW_FIGURES);
  if (isKind(value, 'record') && Object.hasOwn(value.fields, name)) return textOf(value.fields[name], format);
  const table = operand(value);
  const column = isKind(table, 'table') ? table.columns.get(name) : undefined;
  if (!column || !isKind(table, 'table')) return '';
  const cell = (_: unknown, row: number) =>
    column.origin?.column.text(row) ?? textOf(column.items[row], format);
  const cells = Array.from({ length: Math.min(PREVIEW_CELLS, table.rowCount) }, cell);
  return [...cells, ...(table.rowCount > cells.length ? ['…'] : [])].join(', ');
}
