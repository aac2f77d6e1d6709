// A worksheet's lists and tables as typed columns, whether they were read from a file or computed.
import { dateColumn, madeTable, numberColumn, textColumn, truthColumn } from '../../data/made-columns';
import { selectCells } from '../../data/selection';
import type { DataColumn, DataTable } from '../../data/table';
import {
  asNumber,
  isKind,
  list as listOf,
  type ListValue,
  MISSING_TRUTH,
  refinedList,
  nounOf,
  operand,
  type TableValue,
  type Value,
} from '../core/values';

/** What a single date holds: a column of one cell, which knows both its text and its day. */
export class DateContent {
  constructor(readonly column: DataColumn) {}
}

export function singleDate(value: Value): DataColumn | undefined {
  return isKind(value, 'object') && value.content instanceof DateContent ? value.content.column : undefined;
}

/** A table's columns that keep the items that they were made from, such as numbers with errors. */
const keptColumns = new WeakMap<ListValue, DataColumn>();

export function keepingItems(from: ListValue, table: DataTable, column: DataColumn): ListValue {
  const { numbers, refinement } = from;
  const rowsOf = { table, column };
  const kept =
    numbers && refinement ? refinedList(numbers, refinement, rowsOf) : listOf(numbers ?? from.items, rowsOf);
  keptColumns.set(kept, column);
  return kept;
}

/** The name of a table's column. A list that was computed from one has none. */
export function nameOf(list: ListValue): string | undefined {
  return (list.origin?.column ?? keptColumns.get(list))?.name;
}

/** Items that are not plain data, such as random variables, make a column of text that says what they are. */
export function typedColumn(list: ListValue, name = nameOf(list) ?? 'value'): DataColumn {
  const known = list.origin?.column ?? keptColumns.get(list);
  if (known) return name === known.name ? known : selectCells(known, undefined, name);
  if (list.numbers) return numberColumn(name, list.numbers);
  if (list.truths)
    return truthColumn(
      name,
      Float64Array.from(list.truths, (truth) => (truth === MISSING_TRUTH ? NaN : truth)),
    );
  const { items } = list;
  const isAll = (test: (item: Value) => boolean) => items.every((item) => Number.isNaN(item) || test(item));
  const floats = (convert: (item: Value) => number | undefined) => {
    const values = new Float64Array(items.length);
    for (let index = 0; index < items.length; index++) values[index] = convert(items[index]) ?? NaN;
    return values;
  };
  if (isAll((item) => asNumber(item) !== undefined)) {
    const hasLong = items.some((item) => typeof item === 'bigint');
    return numberColumn(name, floats(asNumber), hasLong ? (index) => itemText(items[index]) : undefined);
  }
  if (isAll((item) => typeof item === 'boolean')) return truthColumn(name, floats(Number));
  if (isAll((item) => singleDate(item) !== undefined))
    return dateColumn(
      name,
      floats((item) => singleDate(item)?.days()[0]),
    );
  return textColumn(name, items.length, (index) => itemText(items[index]));
}

const madeData = new WeakMap<TableValue, DataTable>();

/** Its columns are in the order of the table's. */
export function dataOf(table: TableValue): DataTable {
  let data = table.source ?? madeData.get(table);
  if (!data) {
    const columns = [...table.columns].map(([name, list]) => typedColumn(list, name));
    madeData.set(table, (data = madeTable(columns, table.rowCount)));
  }
  return data;
}

/** For the start of a sentence. */
export function titleOf(table: TableValue): string {
  return table.source?.file ?? 'The table';
}

function itemText(item: Value): string {
  const inner = operand(item);
  if (typeof inner !== 'object') return Number.isNaN(inner) ? '' : String(inner);
  return singleDate(inner)?.text(0) ?? String(asNumber(inner) ?? nounOf(inner));
}
