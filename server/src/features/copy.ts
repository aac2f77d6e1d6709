import { chartRows, chartsInFull } from '../export/chart-data';
import { toDelimited } from '../export/delimited';
import { rowsOf } from '../export/tables';
import { printable } from '../export/text';
import { asPlainNumbers, inChosenFormat } from '../export/values';
import { Formatter } from '../library/core/formatter';
import { isKind, type Value } from '../library/core/values';
import { type PlainCell, tablesOf, toRows } from '../library/display/plain-data';
import { viewOf } from '../library/display/views';
import type { CopyForm } from '../protocol';
import type { LineResult } from '../worksheet/results';
import type { Line } from '../worksheet/worksheet';

/** As many figures as a spreadsheet keeps. */
const CELL_FIGURES = 15;

/** What goes on the clipboard, or nothing for a line without a result. */
export function copyOf(
  { entry: { outcome }, figures }: Line,
  { source, text }: LineResult,
  form: CopyForm,
): string | null {
  if (outcome.status !== 'done') return null;
  const { value } = outcome;
  // As a comment, so that the line still runs where it is pasted.
  if (form === 'line') return `${source}  # ${printable(text)}`;
  if (form === 'value') return inChosenFormat(value) ?? asPlainNumbers(value) ?? text;
  const tables = tablesToCopy(value, figures).map((rows) => toDelimited(rows, '\t'));
  return tables.length > 0 ? tables.join('\n\n') : null;
}

/** A result's one table of its own, or else the tables that it shows, or else its plain data or its chart's. */
function tablesToCopy(value: Value, figures: number | undefined): PlainCell[][][] {
  const isPlainList = isKind(value, 'list') && !value.view?.report && !value.mappedFrom;
  if (isPlainList || tablesOf(value).length === 1) return [toRows(value)];
  const report = viewOf(value).report?.(new Formatter(CELL_FIGURES)) ?? [];
  const shown = report.flatMap((block) =>
    block.kind === 'table' ? [[block.columns, ...rowsOf(block, 0, Infinity)]] : [],
  );
  if (shown.length > 0) return shown;
  const isData = typeof value !== 'object' || ['quantity', 'record', 'list'].includes(value.kind);
  return isData ? [toRows(value)] : chartsInFull(value, figures).slice(0, 1).map(chartRows);
}
