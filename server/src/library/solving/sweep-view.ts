// How the results of `with` are shown.
import type { Block, Chart, HeatMapChart, Series, XYChart } from '../../protocol';
import type { Formatter } from '../core/formatter';
import {
  asNumber,
  isKind,
  itemAt,
  lengthOf,
  list,
  type ListValue,
  operand,
  type Value,
} from '../core/values';
import { tableBlock, type View } from '../core/view';
import { textOf, viewOf } from '../display/views';
import { bareText } from './search';

type Axis = readonly [name: string, values: readonly Value[]];

const MOST_LISTED_LINES = 12;
const MOST_CURVES = 8;

/** Puts what was changed, and which lines were redone, before a result's own working. */
export function whatIfView(
  result: Value,
  changes: readonly { name: string; value: Value; was?: Value }[],
  redone: readonly string[],
): Value {
  if (typeof result === 'number' && !Number.isNaN(result))
    return whatIfView({ kind: 'quantity', method: 'exact', value: result }, changes, redone);
  if (!isKind(result, 'quantity') && !isKind(result, 'record')) return result;
  const report = (format: Formatter): Block[] => {
    const rows = changes.map(({ name, value, was }): [string, string] => [
      name,
      was === undefined
        ? textOf(value, format)
        : `${textOf(value, format)}, in place of ${textOf(was, format)}`,
    ]);
    const lines =
      redone.length > MOST_LISTED_LINES
        ? [...redone.slice(0, MOST_LISTED_LINES - 1), `${redone.length - MOST_LISTED_LINES + 1} more lines`]
        : redone;
    if (lines.length > 0)
      rows.push(['Redone', lines.map((line) => line.replace(/\s*#.*|\n\s*/g, ' ').slice(0, 80)).join('; ')]);
    return [{ kind: 'facts', rows }, ...(viewOf(result).report?.(format) ?? [])];
  };
  return { ...result, view: { ...result.view, report } };
}

export function sweepView(label: string, axes: readonly Axis[], results: ListValue): View {
  const [first, second] = axes;
  const rows = results.items.map(operand);
  if (axes.length === 1) {
    return {
      text: (format) => textOf(list(rows.map(withoutView)), format),
      report: (format) => [
        tableBlock([first[0], label], rows.length, (row) => [
          cell(first[1][row], format),
          cell(rows[row], format),
        ]),
      ],
      charts: ({ format }) => curveOf(label, first, rows, format),
    };
  }
  const grid = rows.filter((row) => isKind(row, 'list'));
  if (axes.length > 2 || !grid.every((row) => lengthOf(row) === second[1].length)) return {};
  return {
    text: (format) =>
      textOf(list(grid.map(({ items }) => list(items.map(operand).map(withoutView)))), format),
    report(format) {
      const columns = [first[0], ...second[1].map((value) => `${second[0]} = ${cell(value, format)}`)];
      return [
        tableBlock(columns, grid.length, (row) =>
          [first[1][row], ...grid[row].items].map((value) => cell(operand(value), format)),
        ),
      ];
    },
    charts: ({ format }) => heatMapOf(label, first, second, grid, format),
  };
}

function curveOf(label: string, [name, values]: Axis, results: readonly Value[], format: Formatter): Chart[] {
  // A result that is a list, such as an interval, gives a curve for each of its items.
  const width = isKind(results[0], 'list') ? Math.min(MOST_CURVES, lengthOf(results[0])) : 0;
  const itemOf = (result: Value, index: number) =>
    isKind(result, 'list') && index < lengthOf(result) ? itemAt(result, index) : NaN;
  const curves =
    width > 0
      ? Array.from({ length: width }, (_, index) => results.map((result) => itemOf(result, index)))
      : [results];
  if (!curves.some((curve) => curve.some((result) => finite(result) !== null))) return [];

  const numbers = values.map(finite);
  const isNumeric = !numbers.includes(null);
  const order = [...values.keys()].sort((first, second) =>
    isNumeric ? Number(numbers[first]) - Number(numbers[second]) : 0,
  );
  const x = order.map((index) => (isNumeric ? Number(numbers[index]) : index));
  const series = curves.map((curve, index): Series => ({
    label: width > 0 ? `${label}[${index + 1}]` : label,
    style: !isNumeric ? 'bars' : x.length > 1 ? 'line' : 'points',
    x,
    y: order.map((place) => finite(curve[place])),
  }));
  const labels = isNumeric ? undefined : values.map((value) => cell(value, format));
  const chart: XYChart = {
    kind: 'xy',
    title: `${label} against ${name}`,
    x: { label: name, integer: x.every(Number.isInteger), labels },
    y: { label },
    series,
  };
  return [
    results.some((result) => isKind(result, 'quantity') && result.method === 'simulated')
      ? { ...chart, isSimulated: true }
      : chart,
  ];
}

function heatMapOf(
  label: string,
  rows: Axis,
  columns: Axis,
  grid: readonly ListValue[],
  format: Formatter,
): HeatMapChart[] {
  const axis = ([name, values]: Axis) => ({
    label: name,
    values: values.map((value) => finite(value) ?? cell(value, format)),
  });
  const cells = grid.map(({ items }) => items.map(finite));
  if (cells.every((row) => row.every((value) => value === null))) return [];
  return [
    {
      kind: 'heatmap',
      title: `${label} against ${rows[0]} and ${columns[0]}`,
      x: axis(columns),
      y: axis(rows),
      label,
      cells,
    },
  ];
}

function finite(value: Value): number | null {
  const number = typeof value === 'boolean' ? Number(value) : (asNumber(value) ?? NaN);
  return Number.isFinite(number) ? number : null;
}

function withoutView(value: Value): Value {
  return isKind(value, 'quantity') ? { ...value, view: undefined } : value;
}

function cell(value: Value, format: Formatter): string {
  return typeof value === 'string' ? value : bareText(value, format);
}
