// Values as JSON and as rows of cells. Nothing here is rounded.
import { DataError } from '../../data/table';
import { Formatter } from '../core/formatter';
import { isKind, type ListValue, operand, type TableValue, type Value } from '../core/values';
import { textOf, viewOf } from './views';

export type PlainCell = string | number | bigint | boolean | null;

/** A whole number past 2^53 and an infinity become text, and a missing cell null. */
export function toJson(value: Value): unknown {
  if (typeof value === 'number')
    return Number.isNaN(value) ? null : Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object') return value;
  const entries = (pairs: Iterable<[string, Value]>) =>
    Object.fromEntries([...pairs].map(([name, item]) => [name, toJson(item)]));
  switch (value.kind) {
    case 'quantity':
      return toJson(value.value);
    case 'list':
      return itemsOf(value).map(toJson);
    case 'record':
      return entries(Object.entries(value.fields));
    case 'table':
      return entries(value.columns);
    default:
      return viewOf(value).json?.() ?? textOf(value, new Formatter());
  }
}

/** The tables that a value is or holds, by the name of their field. */
export function tablesOf(value: Value): [name: string, table: TableValue][] {
  if (isKind(value, 'table')) return [['table', value]];
  if (!isKind(value, 'record')) return [];
  return Object.entries(value.fields).flatMap(([name, field]) =>
    tablesOf(field).map(([inner, table]): [string, TableValue] => [
      isKind(field, 'table') ? name : `${name}-${inner}`,
      table,
    ]),
  );
}

/** What to paste into a spreadsheet: a result's table, a list as a column, or a record as names and values. */
export function toRows(value: Value): PlainCell[][] {
  const tables = tablesOf(value);
  const table = (tables.find(([name]) => name === 'table') ?? tables.at(0))?.[1];
  if (table) {
    const columns = [...table.columns.values()].map(cellsOf);
    const rows = Array.from({ length: table.rowCount }, (_, row) => columns.map((cells) => cells[row]));
    return [[...table.columns.keys()], ...rows];
  }
  const cells = (item: Value) => (isKind(item, 'list') ? cellsOf(item) : [toCell(item)]);
  if (isKind(value, 'record'))
    return Object.entries(value.fields).map(([name, field]) => [name, ...cells(field)]);
  if (!isKind(value, 'list')) return [cells(value)];
  return value.origin ? cellsOf(value).map((cell) => [cell]) : value.items.map(cells);
}

export function toCell(value: Value): PlainCell {
  const inner = operand(value);
  if (typeof inner !== 'object') return Number.isNaN(inner) ? null : inner;
  return inner.kind === 'quantity' ? inner.value : textOf(inner, new Formatter(17));
}

/** A file's cell such as 00501 or 1/2024 can be read as a number, but is a code or a date, and stays as written. */
function cellsOf(list: ListValue): PlainCell[] {
  const column = list.origin?.column;
  return itemsOf(list).map((item, row) => {
    const text = column?.text(row);
    return text !== undefined && /^0\d+$|\d\/\d/.test(text) ? text : toCell(item);
  });
}

/** A table is shown whole even where a column of numbers has a bad cell: that column is then its text. */
function itemsOf(list: ListValue): readonly Value[] {
  try {
    return list.items;
  } catch (error) {
    const { origin } = list;
    if (!origin || !(error instanceof DataError)) throw error;
    return Array.from({ length: origin.table.rowCount }, (_, row) => origin.column.text(row));
  }
}
