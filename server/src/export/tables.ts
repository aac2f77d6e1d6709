// The tables of a report in other lengths and orders than the one that they were made in.
import { isKind, type Value } from '../library/core/values';
import { sourceOf } from '../library/core/view';
import { rowsByKey } from '../library/display/data-tables';
import { formatterFor } from '../library/display/views';
import { checkpoint } from '../math/job';
import { type Block, PAGE_ROWS, type RowOrder, type TableBlock } from '../protocol';
import { chartsOf, reportOf } from '../worksheet/presentation';
import { chartTable } from './chart-data';

/** Unless more are asked for, a report shows a table whole up to `whole` rows, and otherwise its `first`. */
const REPORT_ROWS = { whole: 25, first: 10 };
const ROWS_PER_CHECKPOINT = 4096;

/** The last order of each table, since its pages are asked for one by one. */
const orders = new WeakMap<TableBlock, RowOrder & { rows: Int32Array }>();

/** With at most `most` rows of each table, or without that number, with a few. */
export function abridged(report: readonly Block[], most?: number): Block[] {
  return report.map((block) => {
    if (block.kind !== 'table') return block;
    const count = most ?? (block.rowCount > REPORT_ROWS.whole ? REPORT_ROWS.first : block.rowCount);
    return { ...block, rows: rowsOf(block, 0, count) };
  });
}

/** A terminal draws no chart, so a result that has nothing else, such as `pmf(2d6)`, shows the chart's numbers. */
export function printedReport(value: Value, figures: number | undefined, most?: number): Block[] {
  const report = reportOf(value, figures);
  const charts = report.length === 0 && isKind(value, 'object') ? chartsOf(value, figures).slice(0, 1) : [];
  const { significantFigures } = formatterFor(value, figures);
  const tables = charts.map((chart) => chartTable(chart, significantFigures));
  return [
    ...abridged(report, most),
    ...(most === undefined ? tables.flatMap(sampled) : abridged(tables, most)),
  ];
}

/** The first rows of a curve lie in its tail and say little, so these come from all along it. */
function sampled(table: TableBlock): Block[] {
  const { row, rowCount } = sourceOf(table);
  const length = REPORT_ROWS.first + 1;
  if (rowCount <= REPORT_ROWS.whole) return [table];
  const rows = Array.from({ length }, (_, place) => row(Math.round((place * (rowCount - 1)) / (length - 1))));
  return [
    { ...table, rows, rowCount: length },
    { kind: 'text', text: `These are ${length} of the chart's ${rowCount} points.` },
  ];
}

export function pageOf(table: TableBlock, start: number, order?: RowOrder): TableBlock {
  return { ...table, rows: rowsOf(table, start, PAGE_ROWS, order && orderOf(table, order)) };
}

export function rowsOf(table: TableBlock, start: number, count: number, order?: Int32Array): string[][] {
  const { row, rowCount } = sourceOf(table);
  return Array.from({ length: Math.min(count, rowCount - start) }, (_, place) => {
    if (place % ROWS_PER_CHECKPOINT === ROWS_PER_CHECKPOINT - 1) checkpoint();
    const index = order?.[start + place] ?? start + place;
    return table.rows[index] ?? row(index);
  });
}

function orderOf(table: TableBlock, { column, descending }: RowOrder): Int32Array {
  const known = orders.get(table);
  if (known?.column === column && known.descending === descending) return known.rows;
  const keys = sourceOf(table).sortKeys?.(column) ?? keysOfText(table, column);
  const rows = rowsByKey(keys, descending);
  orders.set(table, { column, descending, rows });
  return rows;
}

/** Cells that start with a number go by it, if all do. Others go as in a dictionary. */
function keysOfText(table: TableBlock, column: number): number[] {
  const cells = rowsOf(table, 0, Infinity).map((row) => row[column] ?? '');
  const isMissing = (cell: string) => /^(|—|NA|missing)$/.test(cell);
  const numbers = cells.map(numberIn);
  if (cells.every((cell, row) => isMissing(cell) || !Number.isNaN(numbers[row]))) return numbers;
  const ascending = [...new Set(cells)].sort(new Intl.Collator('en', { numeric: true }).compare);
  const ranks = new Map(ascending.map((cell, rank) => [cell, isMissing(cell) ? NaN : rank]));
  return cells.map((cell) => ranks.get(cell) ?? NaN);
}

/** Reads the ways in which a report writes a number: `≈ 0.3 ± 0.01`, `< 1e-300`, `1 - 2e-20`, `3/8` and `5%`. */
function numberIn(cell: string): number {
  const written = /^[≈<> ]*(-?(?:inf|[\d.]+(?:e[-+]?\d+)?))(?:\/(\d+))?(%?)(?: [-±] .*)?$/;
  const [, number = '', denominator = 1, percent] = written.exec(cell) ?? [];
  return parseFloat(number.replace('inf', 'Infinity')) / Number(denominator) / (percent ? 100 : 1);
}
