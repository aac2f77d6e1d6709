// The names within a value or a file, each with a glimpse of what it holds.
import { levelsOf } from '../data/levels';
import type { DataColumn } from '../data/table';
import { memberNames } from './arithmetic/members';
import { dataOf, typedColumn } from './columns/typed';
import { Formatter } from './core/formatter';
import { isKind, operand, type Value } from './core/values';
import { textOf } from './display/views';
import { loadWorkbookReader } from './lazy';

const MOST_MEMBERS = 500;
const PREVIEW_FIGURES = 4;
const PREVIEW_CELLS = 3;

/** Any fields, only a table's columns, the values of a text column, or the sheets of a workbook. */
export type Wanted = 'fields' | 'columns' | 'values' | 'sheets';

export interface Member {
  name: string;
  /** A glimpse of its value. */
  preview: string;
  /** Of a column of numbers: whether they are measurements, and not labels such as the number of the row. */
  isMeasure?: boolean;
}

export function membersIn(value: Value, wanted: Exclude<Wanted, 'sheets'>): Member[] {
  const inner = operand(value);
  if (wanted === 'values') return isKind(inner, 'list') ? valuesOf(typedColumn(inner)) : [];
  const columns = isKind(inner, 'table')
    ? dataOf(inner).columns.slice(0, MOST_MEMBERS).map(columnMember)
    : [];
  if (wanted === 'columns' || isKind(value, 'table')) return columns;

  const own = [value, inner].flatMap((one) => (typeof one === 'object' && one.operations?.members) || []);
  const format = new Formatter(PREVIEW_FIGURES);
  return [...new Set([...memberNames(value), ...own])].slice(0, MOST_MEMBERS).map((name) => {
    if (isKind(value, 'record') && Object.hasOwn(value.fields, name))
      return { name, preview: textOf(value.fields[name], format) };
    return columns.find((column) => column.name === name) ?? { name, preview: '' };
  });
}

function columnMember(column: DataColumn): Member {
  const { name, length } = column;
  const cells = Array.from({ length: Math.min(PREVIEW_CELLS, length) }, (_, row) => column.text(row));
  const countsRows = cells.length > 1 && cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
  const isLabel = countsRows || /^(id|index|year|zip)$|[_ ]id$/i.test(name);
  return {
    name,
    preview: [...cells, ...(length > cells.length ? ['…'] : [])].join(', '),
    isMeasure: column.isNumeric ? !isLabel : undefined,
  };
}

function valuesOf(column: DataColumn): Member[] {
  if (column.isNumeric || column.type === 'truth') return [];
  const { names, codes } = levelsOf(column);
  const counts = new Int32Array(names.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  return names
    .slice(0, MOST_MEMBERS)
    .map((name, code) => ({ name, preview: `${counts[code]} ${counts[code] === 1 ? 'row' : 'rows'}` }));
}

export function sheetsIn(bytes: Uint8Array): Member[] {
  return loadWorkbookReader()
    .sheetNames(bytes)
    .map((name) => ({ name, preview: '' }));
}
