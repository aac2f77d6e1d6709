// Which rows of a grid are the table, and what its columns are called.
import { findFooter } from './footer';
import { type Cell, cellsOf, type Grid, isBlank, quoted } from './grid';
import { COMMENT, findTop, type Top, YEAR_HEADER } from './header';
import { isNumber } from './numbers';
import { splitNumberNotes } from './odd-rows';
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

/** A line that a database's console draws across its table. */
const RULE = /^[-=+]{4,}$/;

/** Without a delimiter the grid is a sheet, whose rows end wherever their last cell happens to be. */
export function findLayout(grid: Grid, reading: Reading, delimiter?: string): Layout {
  const filled = filledRows(grid, reading);
  if (filled.length === 0) throw emptyFile(reading);
  const shaped = delimiter === undefined ? squared(grid, filled) : grid;
  const top = findTop(shaped, filled[0], reading.header, isSpaced(delimiter));
  const isRule = (row: number) => shaped.width(row) === 1 && RULE.test(String(grid.cell(row, 0)));
  const isComment = (row: number) =>
    (isSpaced(delimiter) || shaped.width(row) === 1) && COMMENT.test(String(grid.cell(row, 0)));
  const header = top.header === undefined ? [] : cellsOf(grid, top.header).map(String);
  const { below, repeats } = withoutHeader(
    grid,
    filled.filter((row) => row >= top.firstData && !isComment(row) && !isRule(row)),
    header,
  );
  const footer = findFooter(grid, below, reading);
  const rows = below.slice(0, footer.count);

  if (lacksRowLabelName(grid, rows, header, delimiter)) header.unshift('');
  const width = delimiter === undefined ? widest(grid, filled) : header.length || top.width;
  if (delimiter !== undefined) checkWidths(grid, rows, width, delimiter, reading);
  const shortRows = delimiter === undefined ? [] : shortRowNotes(grid, rows, width, reading);
  const splitNumbers = delimiter === ',' ? splitNumberNotes(grid, rows, width, reading) : [];
  return {
    names: Array.from({ length: width }, (_, column) => header[column] ?? ''),
    hasHeader: top.header !== undefined,
    rows,
    notes: [
      ...topNotes(grid, filled[0], top, reading),
      ...repeatNotes(repeats, reading),
      ...splitNumbers,
      ...shortRows,
      ...footer.notes,
    ],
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

/** Files that were put end to end, and printed pages, repeat the header. In one column of text, its word may be data. */
function withoutHeader(grid: Grid, rows: number[], header: string[]): { below: number[]; repeats: number[] } {
  const named = [...header.keys()].filter((column) => header[column] !== '');
  const isTelling =
    named.length > 1 || (named.length === 1 && rows.length > 0 && isNumber(grid.cell(rows[0], named[0])));
  if (!isTelling || header.every(isNumber)) return { below: rows, repeats: [] };
  const isHeader = (row: number) =>
    named.every((column) => String(grid.cell(row, column)) === header[column]);
  const repeats = rows.filter(isHeader);
  return { below: repeats.length === 0 ? rows : rows.filter((row) => !isHeader(row)), repeats };
}

function repeatNotes(repeats: number[], { file }: Reading): Note[] {
  if (repeats.length === 0) return [];
  const others = repeats.length > 1 ? `, and ${repeats.length - 1} more like it` : '';
  return [
    {
      severity: 'info',
      message: `Left out row ${repeats[0] + 1} of ${file}, which repeats the header${others}.`,
    },
  ];
}

function widest(grid: Grid, rows: number[]): number {
  return rows.reduce((most, row) => Math.max(most, grid.width(row)), 0);
}

function squared(grid: Grid, rows: number[]): Grid {
  const width = widest(grid, rows);
  return { ...grid, width: () => width };
}

/** R and pandas print no name above their row numbers. Between commas, the extra cell may be half of a number. */
function lacksRowLabelName(
  grid: Grid,
  rows: number[],
  header: string[],
  delimiter: string | undefined,
): boolean {
  if (header.length === 0 || rows.length < 3 || delimiter === undefined || delimiter === ',') return false;
  const first = grid.cell(rows[0], 0) === '0' ? 0 : 1;
  return rows.every(
    (row, place) =>
      grid.width(row) === header.length + 1 &&
      grid.cell(row, header.length) !== '' &&
      grid.cell(row, 0) === String(first + place),
  );
}

/** Programs do leave off an empty remark. A row that lacks a number may have been cut, or have its cells shifted. */
function shortRowNotes(grid: Grid, rows: number[], width: number, { file }: Reading): Note[] {
  const full = rows.find((row) => grid.width(row) >= width);
  const needed = full === undefined ? 0 : cellsOf(grid, full).findLastIndex(isNumber) + 1;
  const row = rows.find((at) => grid.width(at) < needed);
  if (row === undefined) return [];
  const message =
    `Row ${row + 1} of ${file} has ${cellCount(grid.width(row))}, where the table has ${width} columns. ` +
    'The last were taken as missing. Write out the empty cells, so that it is plain which they are.';
  return [{ severity: 'warning', message }];
}

function cellCount(count: number): string {
  return `${count} ${count === 1 ? 'cell' : 'cells'}`;
}

/** A short row lacks its last cells, except between spaces, where nobody can tell which it lacks. */
function checkWidths(grid: Grid, rows: number[], width: number, delimiter: string, { file }: Reading): void {
  const spaced = isSpaced(delimiter);
  const row = rows.find((at) => !isBlank(grid, at, width) || (spaced && grid.width(at) < width));
  if (row === undefined) return;

  const text = quoted(cellsOf(grid, row).join(delimiter));
  const fault = `${file}, row ${row + 1}: ${text} has ${cellCount(grid.width(row))}, but the table has ${width} ${width === 1 ? 'column' : 'columns'}.`;
  const shortRowMend =
    row > rows[0]
      ? 'Write NA for a missing value.'
      : `Write NA for a missing value, put double quotes around a name that holds a space, or pass over rows at the top with ${spellOption('skip', String(row + 1))}.`;
  const mend =
    grid.width(row) < width
      ? shortRowMend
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
  if (top.mayBeHeader) {
    const message =
      `Row ${start + 1} of ${file} (${textOf(start)}) was taken as data, though it could name the columns by ` +
      `year. Settle it with ${spellOption('header', 'true')}, or false.`;
    notes.push({ severity: 'warning', message });
  }
  // Years are common names of columns. Any other number may mean a row of data with a typo.
  const isOddName = (cell: Cell) => isNumber(cell) && String(cell) !== '0' && !YEAR_HEADER.test(String(cell));
  if (header === undefined && top.header !== undefined && cellsOf(grid, start).some(isOddName)) {
    const message =
      `Row ${start + 1} of ${file} (${textOf(start)}) was taken as the names of the columns, though it holds a ` +
      `number. Settle it with ${spellOption('header', 'true')}, or false.`;
    notes.push({ severity: 'warning', message });
  }
  return notes;
}
