// The rows that a forecast is made from, with their regressors, and split into groups where `by` asks for it.
import { turnedTable } from '../../data/across';
import { groupStarts, inGroupOrder } from '../../data/groups';
import { selectRows } from '../../data/selection';
import { type DataColumn, unlessBadData } from '../../data/table';
import type { Regressor } from '../../math/forecast/automatic';
import { titleOf } from '../columns/typed';
import { tableOfData } from '../columns/values';
import type { Context } from '../core/context';
import { inWords, Problem } from '../core/problems';
import type { NumberList } from '../core/types';
import { isKind, list, type TableValue } from '../core/values';
import { columnOf, resolveSeries, resolveTable, type SeriesSource } from '../files/tables';
import { groupsBy, type KeyColumn, keyColumns } from '../tables/arguments';
import type { Options } from './parameters';
import { regressorsOf } from './regressors';

/** In the order of the file. */
export interface SeriesRows {
  values: readonly number[];
  /** A table with one row for each value, and the column that the values came from. */
  origin: NumberList['origin'];
  name: string;
  /** One that was given as a list may go on past the last row. */
  regressors: Regressor[];
}

export interface SeriesGroups {
  keys: DataColumn[];
  groups: { labels: string[]; rows: SeriesRows }[];
}

export const MOST_GROUPS = 2000;

export function readRows(options: Options, context: Context): SeriesRows {
  const data = withoutKeys(downwards(options, context), options, context);
  const series = resolveSeries(data, options.column, context, options);
  const origin = originOf(series);
  const table = origin && tableOfData(origin.table);
  return {
    values: series.values,
    origin,
    name: series.origin?.table.hasHeader ? series.origin.column.name : 'Value',
    regressors: regressorsOf(separated(options.regressors, table), series.values.length, origin, context),
  };
}

export function splitSeriesRows(rows: SeriesRows, by: readonly KeyColumn[], context: Context): SeriesGroups {
  const { values, origin } = rows;
  const data = list(Float64Array.from(values), origin);
  const keys = keyColumns(separated(by, origin && tableOfData(origin.table)), data, context);
  const { codes, firstRows } = groupsBy(keys, data, context);
  if (firstRows.length > MOST_GROUPS) {
    const message =
      `${context.spell('by')} makes ${firstRows.length.toLocaleString('en')} groups, past the limit of ` +
      `${MOST_GROUPS.toLocaleString('en')}. Choose a column with fewer different values.`;
    throw new Problem('limit', message, { parameter: 'by' });
  }
  const [starts, ordered] = [groupStarts(codes, firstRows.length), inGroupOrder(codes, firstRows.length)];
  const groups = Array.from(firstRows, (first, group) => {
    const own = ordered.subarray(starts[group], starts[group + 1]);
    const regressors = rows.regressors.map(({ name, values: all }) => ({
      name,
      values: Float64Array.from(own, (row) => all[row]),
    }));
    const picked = { values: Array.from(own, (row) => values[row]), origin: origin && rowsAt(origin, own) };
    return { labels: keys.map((key) => key.text(first)), rows: { ...rows, ...picked, regressors } };
  });
  return { keys, groups };
}

/** So that `t.units / 1000` keeps the dates of `t.units`. */
function originOf({ origin, rowsOf }: NumberList): NumberList['origin'] {
  return rowsOf?.indexes ? rowsAt(rowsOf, Int32Array.from(rowsOf.indexes)) : (origin ?? rowsOf);
}

function rowsAt(all: NonNullable<NumberList['origin']>, rows: Int32Array): NumberList['origin'] {
  const table = selectRows(all.table, rows);
  return { table, column: table.columns[all.table.columns.indexOf(all.column)] };
}

/** `price,promo` names two columns, unless one has that very name. So does a list of names. */
function separated(keys: readonly KeyColumn[] = [], table?: TableValue): KeyColumn[] {
  return keys.flatMap((key): readonly KeyColumn[] => {
    if (typeof key === 'string')
      return table?.columns.has(key) ? [key] : key.split(',').map((name) => name.trim());
    const isWritten = table && !key.origin && !key.rowsOf && !key.numbers && !key.truths;
    const names = isWritten && key.items.length < table.rowCount ? key.items : [];
    return names.length > 0 && names.every((name) => typeof name === 'string') ? names : [key];
  });
}

/** A column that groups or explains the series is not the series, so it need not be ruled out by `column`. */
function withoutKeys(data: SeriesSource, { column, by = [], regressors = [] }: Options, context: Context) {
  if (column !== undefined || typeof data === 'string' || 'values' in data || !isKind(data, 'table'))
    return data;
  const named = (keys: readonly KeyColumn[], parameter: string) =>
    separated(keys, data).map((key) =>
      typeof key === 'string' ? columnOf(data, key, context, parameter) : key,
    );
  const taken = [...named(by, 'by'), ...named(regressors, 'regressors')].map(
    ({ origin, rowsOf }) => (origin ?? rowsOf)?.column.name,
  );
  if (taken.length === 0) return data;
  return { ...data, columns: new Map([...data.columns].filter(([name]) => !taken.includes(name))) };
}

/** The data, turned if its dates run across the columns. Then `column` names a row. */
function downwards(options: Options, context: Context): SeriesSource {
  const { data, column } = options;
  if (typeof data === 'object' && 'values' in data) return data;
  const table = resolveTable(data, context, options);
  const isChosen =
    options.date_column !== undefined ||
    (column !== undefined && (table.columns.has(column) || /^\d+$/.test(column)));
  const turned =
    table.source && !isChosen ? unlessBadData(() => table.source && turnedTable(table.source)) : undefined;
  if (!turned) return table;
  const names = turned.columns.slice(1).map(({ name }) => `"${name}"`);
  const finding = `The dates of ${titleOf(table)} run across its columns, so each row is a series.`;
  if (column === undefined && names.length > 1) {
    const message = `${finding} Choose one with ${context.spell('column')}: ${inWords(names, 'or')}.`;
    throw new Problem('ambiguous-file', message, { parameter: 'data' });
  }
  context.inform('ambiguous-file', finding, { parameter: 'data' });
  return tableOfData(turned);
}
