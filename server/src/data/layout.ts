// Which rows of a grid are the table, and what its columns are called.
import { findFooter } from './footer';
import { type Cell, cellsOf, type Grid, isBlank, quoted } from './grid';
import { COMMENT, findTop, type Top } from './header';
import { isNumber } from './numbers';
import { type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { isSpaced } from './split';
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
  const shaped = delimiter === undefined ? squared(grid, filled) : grid;
  const top = findTop(shaped, filled[0], reading.header, isSpaced(delimiter));
  const isComment = (row: number) =>
    top.width > 1 &&
    (isSpaced(delimiter) || shaped.width(row) === 1) &&
    COMMENT.test(String(grid.cell(row, 0)));
  const below = filled.filter((row) => row >= top.firstData && !isComment(row));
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
  const spaced = isSpaced(delimiter);
  const row = rows.find((at) => !isBlank(grid, at, width) || (spaced && grid.width(at) < width));
  if (row === undefined) return;

  const text = quoted(cellsOf(grid, row).join(delimiter));
  const fault = `${file}, row ${row + 1}: ${text} has ${grid.width(row)} cells, but the table has ${width} columns.`;
  const mend =
    grid.width(row) < width
      ? 'Write NA for a missing value.'
      : `Put double quotes around a cell that holds ${spaced ? 'a space' : `"${delimiter}"`}, or name the ` +
        `right delimiter, such as ${spellOption('delimiter', '";"', 'semicolon')}.`;
  throw new DataError('unreadable-file', `${fault} ${mend}`);
}

function topNotes(grid: Grid, firstFilled: number, top: Top, { file, header }: Reading): Note[] {
  const textOf = (row: number) => quoted(cellsOf(grid, row).join(' ').trim());
  const start = top.header ?? top.firstData;
  const notes: Note[] = [];
  if (firstFilled < start) {
    const message = `The table in ${file} starts at row ${start + 1}. What stands above it (${textOf(firstFilled)}) was taken as a title.`;
    notes.push({ severity: 'info', message });
  }
  if (top.units !== undefined) {
    const message = `Left out row ${top.units + 1} of ${file} (${textOf(top.units)}), as part of the header.`;
    notes.push({ severity: 'info', message });
  }
  // Years are common names of columns. Any other number may mean a row of data with a typo.
  const isOddName = (cell: Cell) => isNumber(cell) && !/^(?:0|(?:19|20)\d\d)$/.test(String(cell));
  if (header === undefined && top.header !== undefined && cellsOf(grid, start).some(isOddName)) {
    const message =
      `Row ${start + 1} of ${file} (${textOf(start)}) was taken as the names of the columns, though it holds a ` +
      `number. Settle it with ${spellOption('header', 'true')}, or false.`;
    notes.push({ severity: 'warning', message });
  }
  return notes;
}
