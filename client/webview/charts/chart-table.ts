// A chart's data as a table, which is also how a screen reader reads the chart.
import type { ChartRows } from '../../messages';
import type { TableBlock } from '../report';
import { formatValue } from './numbers';

const MOST_ROWS = 2000;

export function chartTable([header, ...rows]: ChartRows, significantFigures: number): TableBlock {
  const written = (row: ChartRows[number]) =>
    row.map((cell) => (typeof cell === 'number' ? formatValue(cell, significantFigures) : (cell ?? '')));
  return {
    kind: 'table',
    columns: written(header),
    rows: rows.slice(0, MOST_ROWS).map(written),
    rowCount: rows.length,
  };
}
