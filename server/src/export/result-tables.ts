// The tables behind a result's report and charts, for the panel to page through and save.
import { chartRows, chartsInFull, chartTable } from './chart-data';
import { toCsvFile } from './delimited';
import { Formatter } from '../library/core/formatter';
import type { Chart, ChartView, TableBlock, TableParams } from '../protocol';
import type { Outcome } from '../worksheet/entry';
import { reportOf } from '../worksheet/presentation';
import type { Line } from '../worksheet/worksheet';

/** The table last asked for of each result. A million rows are not gathered again for every page. */
const kept = new WeakMap<Outcome, { key: string; table?: TableBlock }>();

export function resultTableOf(line: Line, { source, index, view }: TableParams): TableBlock | undefined {
  const { outcome } = line.entry;
  const key = [source, index, view, line.figures].join();
  if (kept.get(outcome)?.key !== key)
    kept.set(outcome, {
      key,
      table: source === 'chart' ? tableOfChart(line, index, view) : tableOfReport(line, index),
    });
  return kept.get(outcome)?.table;
}

export function csvOf(line: Line, index: number, view?: ChartView): string | null {
  const chart = fullChart(line, index, view);
  return chart ? toCsvFile(chartRows(chart)) : null;
}

function tableOfChart(line: Line, index: number, view?: ChartView): TableBlock | undefined {
  const chart = fullChart(line, index, view);
  return chart && chartTable(chart, new Formatter(line.figures).significantFigures);
}

function tableOfReport({ entry: { outcome }, figures }: Line, index: number): TableBlock | undefined {
  const block = outcome.status === 'done' ? reportOf(outcome.value, figures).at(index) : undefined;
  return block?.kind === 'table' ? block : undefined;
}

function fullChart(
  { entry: { outcome }, figures }: Line,
  index: number,
  view?: ChartView,
): Chart | undefined {
  return outcome.status === 'done' ? chartsInFull(outcome.value, figures, view).at(index) : undefined;
}
