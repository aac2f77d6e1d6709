// A chart's data as a table, which is also how a screen reader reads the chart.
import type { Chart, Series, XYChart } from '../../../server/src/protocol';
import type { TableBlock } from '../report';
import { formatPosition, formatValue } from './numbers';

const MOST_ROWS = 2000;

interface Column {
  name: string;
  x: number[];
  values: (number | null)[];
}

export function chartTable(chart: Chart, significantFigures: number): TableBlock {
  if (chart.kind === 'xy') return seriesTable(chart, significantFigures);
  const rows = chart.regions.map(({ name, label }) => [name, label]);
  return { kind: 'table', columns: ['Region', 'Probability'], rows, rowCount: rows.length };
}

/** Series share a row where they share an x. A series with several values at one x gets a row for each. */
function seriesTable(chart: XYChart, figures: number): TableBlock {
  const columns = chart.series.flatMap(columnsOf);
  const valuesAt = new Map<number, number[][]>();
  columns.forEach(({ x, values }, column) => {
    values.forEach((value, index) => {
      if (value === null) return;
      const cells = valuesAt.get(x[index]) ?? columns.map((): number[] => []);
      cells[column].push(value);
      valuesAt.set(x[index], cells);
    });
  });

  const rows = [...valuesAt]
    .sort(([a], [b]) => a - b)
    .flatMap(([x, cells]) =>
      Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, repeat) => [
        formatPosition(chart.x, x, figures),
        ...cells.map((values) => (repeat < values.length ? formatValue(values[repeat], figures) : '')),
      ]),
    );
  return {
    kind: 'table',
    columns: [chart.x.label, ...columns.map(({ name }) => name || chart.y.label)],
    rows: rows.slice(0, MOST_ROWS),
    rowCount: rows.length,
  };
}

function columnsOf({ label, x, y, upper }: Series): Column[] {
  if (!upper) return [{ name: label, x, values: y }];
  return [
    { name: `${label}, lower`, x, values: y },
    { name: `${label}, upper`, x, values: upper },
  ];
}
