// The cells of a file as they stand, before anything is known of headers or numbers.
import { DataError } from './table';

export const MOST_CELLS = 25_000_000;
export const MOST_COLUMNS = 20_000;

/** Trimmed text, or a number where the format has numbers of its own. */
export type Cell = string | number;

export interface Grid {
  readonly rowCount: number;
  /** How many cells the row has, empty ones included. */
  width: (row: number) => number;
  /** Empty text past the end of a row. */
  cell: (row: number, column: number) => Cell;
}

export function gridOf(rows: readonly (readonly (Cell | undefined)[] | undefined)[]): Grid {
  return {
    rowCount: rows.length,
    width: (row) => rows[row]?.length ?? 0,
    cell: (row, column) => rows[row]?.[column] ?? '',
  };
}

export function cellsOf(grid: Grid, row: number): Cell[] {
  return Array.from({ length: grid.width(row) }, (_, column) => grid.cell(row, column));
}

/** Whether the row holds nothing from the given column on. */
export function isBlank(grid: Grid, row: number, fromColumn = 0): boolean {
  for (let column = fromColumn; column < grid.width(row); column++) {
    if (grid.cell(row, column) !== '') return false;
  }
  return true;
}

export function checkSize(file: string, cells: number, columns: number): void {
  const excess =
    cells > MOST_CELLS ? `${MOST_CELLS} cells` : columns > MOST_COLUMNS && `${MOST_COLUMNS} columns`;
  if (!excess) return;
  throw new DataError(
    'limit',
    `${file} has more than ${excess}, which is the limit. Save only the rows and columns that you need.`,
  );
}

/** A cell or a row as a message quotes it. */
export function quoted(text: Cell): string {
  const line = String(text).replace(/\s/g, ' ');
  return `"${line.length > 50 ? `${line.slice(0, 49)}…` : line}"`;
}

/** The value that occurs most often, and of several such, the first to get there. */
export function commonest(values: readonly number[]): number | undefined {
  const counts = new Map<number | undefined, number>();
  let best: number | undefined;
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    if (count > (counts.get(best) ?? 0)) best = value;
    counts.set(value, count);
  }
  return best;
}
