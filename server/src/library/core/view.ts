import type { Block, Chart, ChartView, TableBlock } from '../../protocol';
import type { Formatter } from './formatter';

/**
 * How a result is presented. Only `text` is asked for as one types; the rest waits for a hover, the panel or
 * an export, so it may do further work, with checkpoints.
 */
export interface View {
  /** One short line for the lens, the number first. */
  text?(format: Formatter): string;
  /**
   * A fuller line that is too slow to make as one types, such as one with a simulated mean. It uses checkpoints.
   * The editor shows `text` until it is ready; the terminal and the exports wait for it.
   */
  slowText?(format: Formatter): string;
  /** The working, or the full report. It need not repeat `text`. */
  report?(format: Formatter): Block[];
  /** The main chart first. Keep a series to a few thousand points. */
  charts?(request: ChartRequest): Chart[];
  /** Whether `charts` heeds `ChartRequest.view`. */
  hasViews?: boolean;
  /** What `--format json` prints for a value that is not plain data. */
  json?(): unknown;
  /** Files that the result can be saved as, beside its tables and charts. */
  attachments?: { name: string; content(): string }[];
  /** From a command's `--precision` and `--format`, which the evaluator fills in. */
  output?: { decimals?: number; usualDecimals?: number; format?: string };
}

export interface ChartRequest {
  format: Formatter;
  view?: ChartView;
  /** The x range to cover, where several series share a chart. */
  range?: { min: number; max: number };
  /** The data is wanted for a table or a CSV file, so a long series must keep every point. */
  keepsEveryPoint?: boolean;
}

const MOST_REPORT_ROWS = 2000;

/** What stands behind a table, so that the panel can page through all of it and sort it. */
interface TableSource {
  row(index: number): string[];
  /** Numbers that put the rows in a column's order, with NaN for a missing cell. Without them, its text does. */
  sortKeys?(column: number): ArrayLike<number> | undefined;
}

/** Kept apart from the blocks, which must stay plain JSON. */
const sources = new WeakMap<TableBlock, TableSource>();

/** A table for a report. Only the rows that can be shown are formatted. */
export function tableBlock(
  columns: string[],
  rowCount: number,
  row: TableSource['row'],
  { types, sortKeys }: Pick<TableBlock, 'types'> & Pick<TableSource, 'sortKeys'> = {},
): TableBlock {
  const rows = Array.from({ length: Math.min(rowCount, MOST_REPORT_ROWS) }, (_, index) => row(index));
  const block: TableBlock = { kind: 'table', columns, rows, rowCount, ...(types && { types }) };
  sources.set(block, { row, sortKeys });
  return block;
}

/** A block that `tableBlock` did not make has only the rows that it holds. */
export function sourceOf(block: TableBlock): TableSource & { rowCount: number } {
  const source = sources.get(block);
  return source
    ? { ...source, rowCount: block.rowCount }
    : { row: (index) => block.rows[index], rowCount: block.rows.length };
}
