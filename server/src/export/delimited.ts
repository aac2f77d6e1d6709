import { unparse } from 'papaparse';
import type { Cell } from '../library/display/plain-data';
import type { Chart, Series, XYChart } from '../protocol';

/** What a spreadsheet would take for a formula, also after the spaces that some of them trim. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;
/** A number that has been formatted already. It cannot be a formula. */
const NEGATIVE_NUMBER = /^-(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%?$/i;

/** CSV or tab-separated text, without a final line break, in which text stays text in a spreadsheet. */
export function toDelimited(rows: readonly (readonly Cell[])[], delimiter: ',' | '\t'): string {
  return unparse(
    rows.map((row) => row.map(writeCell)),
    // Spreadsheets in many countries split at semicolons, which must not start a new cell either.
    { delimiter, newline: '\n', quotes: (cell: string) => /[;\t]/.test(cell) },
  );
}

/** A chart's data under a header row. Series share a row where they share an x. */
export function chartRows(chart: Chart): Cell[][] {
  if (chart.kind === 'xy') return seriesRows(chart);
  if (chart.kind !== 'venn') return [];
  const asCell = (label: string) => (label !== '' && Number.isFinite(Number(label)) ? Number(label) : label);
  return [['region', 'probability'], ...chart.regions.map(({ name, label }) => [name, asCell(label)])];
}

function writeCell(cell: Cell): string {
  if (cell === null || Number.isNaN(cell)) return '';
  const text = String(cell);
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

function seriesRows({ x: axis, y, series }: XYChart): Cell[][] {
  const columns = series.flatMap((one) => columnsOf(one, one.label || y.label));
  // A scatter may have several points at one x, and each needs a row.
  const rowsAt = new Map<number, Cell[][]>();
  columns.forEach(({ xs, values }, column) => {
    const used = new Map<number, number>();
    xs.forEach((x, index) => {
      const rows = rowsAt.get(x) ?? [];
      const place = used.get(x) ?? 0;
      rows[place] ??= new Array<Cell>(columns.length).fill(null);
      rows[place][column] = values[index];
      rowsAt.set(x, rows);
      used.set(x, place + 1);
    });
  });
  const body = [...rowsAt]
    .sort(([a], [b]) => a - b)
    .flatMap(([x, rows]) => rows.map((row) => [axis.labels?.[x] ?? x, ...row]));
  return [[axis.label || 'x', ...columns.map(({ name }) => name)], ...body];
}

function columnsOf({ x: xs, y, upper }: Series, name: string) {
  if (!upper) return [{ name, xs, values: y }];
  return [
    { name: `${name} (lower)`, xs, values: y },
    { name: `${name} (upper)`, xs, values: upper },
  ];
}
