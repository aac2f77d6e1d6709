// What the functions on tables take: tables, columns, and the keys that `by` names.
import { type Groups, groupsOf } from '../../data/groups';
import { missingRows } from '../../data/missing-cells';
import { type DataColumn, type DataTable, isText } from '../../data/table';
import { rowsBehind, warnOfMixedRows } from '../columns/alignment';
import { warnOfTwins } from '../columns/comparison';
import { nameRows } from '../columns/select';
import { nameOf, singleDate, typedColumn } from '../columns/typed';
import { tableOfData } from '../columns/values';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import {
  asNumber,
  isKind,
  isPacked,
  lengthOf,
  list,
  type ListValue,
  nounOf,
  operand,
  type TableValue,
  type Value,
} from '../core/values';
import { columnOf } from '../columns/choice';

export type Data = ListValue | TableValue;

/** A column itself, or its name. */
export type KeyColumn = ListValue | string;

export const aTable: ParameterType<TableValue> = {
  expected: 'a table, such as read("sales.csv")',
  convert(value) {
    const inner = operand(value);
    return isKind(inner, 'table') ? inner : undefined;
  },
};

export const aColumn: ParameterType<ListValue> = {
  expected: 'a column or a list',
  convert(value) {
    const inner = operand(value);
    return isKind(inner, 'list') ? inner : undefined;
  },
};

export const columnOrTable: ParameterType<Data> = {
  expected: 'a column, a list or a table',
  convert: (...given) => aTable.convert(...given) ?? aColumn.convert(...given),
};

export const keys: ParameterType<KeyColumn[]> = {
  expected: "a column, a column's name, or a list of columns",
  suggests: 'column',
  convert(value) {
    const inner = operand(value);
    if (!isKind(inner, 'list')) return typeof inner === 'string' ? [inner] : undefined;
    if (inner.origin || inner.rowsOf || isPacked(inner) || lengthOf(inner) === 0) return [inner];
    const items = inner.items.map(operand);
    return items.every((item) => isKind(item, 'list')) ? items : [inner];
  },
};

export function rowsInData(data: Data): number {
  return data.kind === 'table' ? data.rowCount : lengthOf(data);
}

export function tableBehind(data: Data): DataTable | undefined {
  return data.kind === 'table' ? data.source : rowsBehind(data);
}

/** The columns that `by` stands for, each as long as `data`, and under different names. */
export function keyColumns(by: readonly KeyColumn[], data: Data, context: Context): DataColumn[] {
  const taken = new Set(['value']);
  return spelledOut(by, data).map((key) => {
    const column = typeof key === 'string' ? siblingOf(data, key, context) : key;
    requireSameRows(data, column, 'by', context);
    return plainColumn(column, 'by', context, freeName(nameOf(column) ?? 'group', taken));
  });
}

/** `["shop", "promo"]` names two columns, where it could as well be the groups of two rows. */
function spelledOut(by: readonly KeyColumn[], data: Data): readonly KeyColumn[] {
  const [first] = by;
  if (by.length > 1 || typeof first === 'string' || first.origin || first.rowsOf || isPacked(first))
    return by;
  const { items } = first;
  const table = tableAround(data);
  const areNames =
    items.length !== rowsInData(data) || items.every((item) => table?.columns.has(String(item)));
  return table &&
    areNames &&
    items.length > 0 &&
    items.length <= table.columns.size &&
    items.every((item) => typeof item === 'string')
    ? items
    : by;
}

function tableAround(data: Data): TableValue | undefined {
  const rows = tableBehind(data);
  return data.kind === 'table' ? data : rows && tableOfData(rows);
}

function siblingOf(data: Data, name: string, context: Context): ListValue {
  const table = tableAround(data);
  if (table) return columnOf(table, name, context, 'by');
  const message = `"${name}" would name a column, but this list is from no table. Give a list with a group for each item.`;
  throw new Problem('wrong-type', message, { parameter: 'by' });
}

/** Adds it to `taken`. */
export function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted}_${copy}`;
  taken.add(name);
  return name;
}

export function requireSameRows(data: Data, column: ListValue, parameter: string, context: Context): void {
  if (lengthOf(column) === rowsInData(data))
    return warnOfMixedRows(tableBehind(data), rowsBehind(column), context, parameter);
  const message =
    `${context.sourceOf(parameter) ?? parameter} has ${counted(lengthOf(column), 'item')}, but there must be one for ` +
    `each of the ${rowsInData(data)} rows. Take all columns from the same table.`;
  throw new Problem('invalid-argument', message, { parameter });
}

/** Refuses what no cell could hold, such as a random variable. */
export function plainColumn(from: ListValue, parameter: string, context: Context, name?: string): DataColumn {
  const column = typedColumn(from, name);
  const isOdd = (item: Value) =>
    typeof item === 'object' && asNumber(item) === undefined && !singleDate(item);
  const odd = !from.origin && isText(column) ? from.items.find(isOdd) : undefined;
  if (odd === undefined) return column;
  const message = `${context.spell(parameter)} must hold numbers, text or dates, not ${nounOf(odd)}.`;
  throw new Problem('wrong-type', message, { parameter });
}

/** True is 1, and NaN a missing cell. A file's cell that is no number is an error that names its row. */
export function columnNumbersOf(from: ListValue, parameter: string, context: Context): Float64Array {
  const column = plainColumn(from, parameter, context);
  if (from.origin || !isText(column)) return column.floats();
  const place = from.items.findIndex((item) => asNumber(item) === undefined);
  const message = `Numbers are needed here, and item ${place + 1} is "${column.text(place)}".`;
  throw new Problem('wrong-type', message, { parameter });
}

/** Warns of the rows that have no group, and of groups that are probably one. */
export function groupsBy(columns: readonly DataColumn[], data: Data, context: Context): Groups {
  const groups = groupsOf(columns);
  for (const column of columns) warnOfTwins(column, context);
  if (groups.codes.includes(-1)) for (const column of columns) warnOfMissing(column, data, context);
  return groups;
}

export function warnOfMissing(column: DataColumn, data: Data, context: Context): void {
  const rows = missingRows(column);
  if (rows.length === 0) return;
  const what = column.name === 'value' ? 'a value' : column.name;
  context.warn('missing-values', `Left out ${nameRows(rows, tableBehind(data))}, where ${what} is missing.`);
}

/** For an axis or a heading. */
export function labelOf(column: ListValue, parameter: string, context: Context): string {
  const source = context.sourceOf(parameter);
  return nameOf(column) ?? (source && !source.startsWith('[') && source.length < 40 ? source : 'value');
}

export function listOf(value: Value): ListValue {
  return isKind(value, 'list') ? value : list([value]);
}
