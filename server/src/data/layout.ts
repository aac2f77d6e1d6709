// Which rows of a grid are the table, and what its columns are called.
import { findFooter } from './footer';
import { cellsOf, type Grid, isBlank, quoted } from './grid';
import { findTop, type Top } from './header';
import { type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { ALIGNED, WHITESPACE } from './split';
import { DataError, type Note } from './table';

export interface Layout {
  /** One for each column of the grid, empty where it has none. */
  names: string[];
  hasHeader: boolean;
  /** The rows of the grid that hold data. */
  rows: number[];
  /** Where a row of the grid stands in the file, if not simply in order. */
  rowNumber?(row: number): number;
  notes: Note[];
}

/** Without a delimiter the grid is a sheet, whose rows end wherever their last cell happens to be. */
export function findLayout(grid: Grid, reading: Reading, delimiter?: string): Layout {
  const filled = filledRows(grid, reading);
  if (filled.length === 0) throw emptyFile(reading);
  const top = findTop(delimiter === undefined ? squared(grid, filled) : grid, filled[0], reading.header);
  const below = filled.filter((row) => row >= top.firstData);
  const footer = findFooter(grid, below, reading);
  const rows = below.slice(0, footer.count);

  const header = top.header === undefined ? [] : cellsOf(grid, top.header).map(String);
  const width = delimiter === undefined ? widest(grid, filled) : header.length || top.width;
  if (delimiter !== undefined) checkWidths(grid, rows, width, delimiter, reading);
  return {
    names: Array.from({ length: width }, (_, column) => header[column] ?? ''),
    hasHeader: top.header !== undefined,
    rows,
    notes: [...topNotes(grid, filled[0], top, reading), ...footer.notes],
  };
}

export function emptyFile({ file, skip }: Reading): DataError {
  return new DataError(
    'unreadable-file',
    skip ? `${file} has nothing below row ${skip}.` : `${file} is empty.`,
  );
}

function filledRows(grid: Grid, reading: Reading): number[] {
  const rows: number[] = [];
  for (let row = reading.skip ?? 0; row < grid.rowCount; row++) {
    if (row % (8 * ROWS_PER_REPORT) === 0) reading.progress();
    if (!isBlank(grid, row)) rows.push(row);
  }
  return rows;
}

function widest(grid: Grid, rows: number[]): number {
  return rows.reduce((most, row) => Math.max(most, grid.width(row)), 0);
}

function squared(grid: Grid, rows: number[]): Grid {
  const width = widest(grid, rows);
  return { ...grid, width: () => width };
}

/** A short row lacks its last cells, except between spaces, where nobody can tell which it lacks. */
function checkWidths(grid: Grid, rows: number[], width: number, delimiter: string, { file }: Reading): void {
  const isSpaced = delimiter === WHITESPACE || delimiter === ALIGNED;
  const row = rows.find((at) => !isBlank(grid, at, width) || (isSpaced && grid.width(at) < width));
  if (row === undefined) return;

  const text = quoted(cellsOf(grid, row).join(delimiter));
  const fault = `${file}, row ${row + 1}: ${text} has ${grid.width(row)} cells, but the table has ${width} columns.`;
  const mend =
    grid.width(row) < width
      ? 'Write NA for a missing value.'
      : `Put double quotes around a cell that holds ${isSpaced ? 'a space' : `"${delimiter}"`}, or name the ` +
        `right delimiter, such as ${spellOption('delimiter', '";"', 'semicolon')}.`;
  throw new DataError('unreadable-file', `${fault} ${mend}`);
}

function topNotes(grid: Grid, firstFilled: number, top: Top, { file }: Reading): Note[] {
  const textOf = (row: number) => quoted(cellsOf(grid, row).join(' ').trim());
  const start = top.header ?? top.firstData;
  const messages = [];
  if (firstFilled < start) {
    messages.push(
      `The table in ${file} starts at row ${start + 1}. What stands above it (${textOf(firstFilled)}) was taken as a title.`,
    );
  }
  if (top.units !== undefined) {
    messages.push(`Left out row ${top.units + 1} of ${file} (${textOf(top.units)}), which gives units.`);
  }
  return messages.map((message) => ({ severity: 'info', message }));
}
