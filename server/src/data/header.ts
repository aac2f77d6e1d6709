// Finds where a table starts: below any title, and with or without a row of names.
import { type Cell, cellsOf, commonest, type Grid, isBlank } from './grid';
import { isMissing, isNumber } from './numbers';

/** Rows of the grid, from 0. */
export interface Top {
  header?: number;
  /** A row such as `kg, cm`, or a rule of dashes, below the header. */
  units?: number;
  firstData: number;
  /** The usual number of cells in a row of data. */
  width: number;
  /** Whether the first row of data could also be names. */
  mayBeHeader?: boolean;
}

/** The first cell of a line that is a comment. */
export const COMMENT = /^(?:[#%](?: |$)|\/\/)/;

export const YEAR_HEADER = /^(?:19|20)\d\d$/;

const SAMPLE_ROWS = 100;

const UNIT =
  /^(?:[([].*[)\]]|:?[-=]+:?|[%‰\p{Sc}]|°[CF]?|[kcmµn]?[mgsl](?:[23²³]|\/[hsl])?|k?Wh?|[hk]?Pa|h|min|sec|days|years|in|ft|lbs?|mph|pcs|USD|EUR|GBP|mmHg|bpm|rpm|ppm|k?cal|[kMG]?Hz|[kMGT]B|dB|yrs?|hours|units|count)$/u;

/** Names that show which of two rows of words names the columns, and which only groups them. */
const USUAL_NAME = /^(?:date|time|year|quarter|month|week|day|period|id|name|x|y)$/i;

interface Row {
  index: number;
  cells: Cell[];
  filled: number;
  afterBlank: boolean;
}

/** What the rows of data are like. */
interface Shape {
  width: number;
  filled: number;
  /** The columns that mostly hold numbers or dates. */
  valued: number[];
}

/** `hasHeader` is what the user said, if anything. The grid must hold something from row `from` on. */
export function findTop(grid: Grid, from: number, hasHeader: boolean | undefined, isSpaced: boolean): Top {
  const rows = sampleRows(grid, from);
  const shape = shapeOf(rows);
  const { width } = shape;
  const start = shape.valued.length > 0 ? startOfData(rows, shape) : -1;
  const firstFull = rows.find((row) => row.filled >= shape.filled) ?? rows[0];
  if (hasHeader === false)
    return { firstData: firstFull === rows[0] ? rows[0].index : belowTitle(rows, shape), width };

  const found =
    start < 0
      ? firstFull
      : (chooseHeader(rows.slice(0, start), rows[start], shape, isSpaced) ??
        numericHeader(rows.slice(start), shape));
  const header = found ?? (hasHeader ? rows[start] : undefined);
  if (!header) {
    const isSetOff =
      start > 0 && rows[start].afterBlank && rows.slice(0, start).every((row) => row.cells.length !== width);
    if (isSetOff) return { firstData: rows[start].index, width };
    const mayBeHeader = yearsAbove(rows.slice(start), shape) !== undefined;
    return { firstData: belowTitle(rows, shape), width, mayBeHeader };
  }
  const next = rows[rows.indexOf(header) + 1] as Row | undefined;
  const units = start >= 0 && next && isUnits(next) ? next.index : undefined;
  return { header: header.index, units, firstData: (units ?? header.index) + 1, width };
}

function sampleRows(grid: Grid, from: number): Row[] {
  const rows: Row[] = [];
  for (let index = from; index < grid.rowCount && rows.length < SAMPLE_ROWS; index++) {
    if (isBlank(grid, index)) continue;
    const cells = cellsOf(grid, index);
    const afterBlank = index - 1 > (rows.at(-1)?.index ?? index);
    rows.push({ index, cells, filled: cells.filter((cell) => cell !== '').length, afterBlank });
  }
  return rows;
}

/** Judged from the lower half of the rows that hold a value, which no title reaches. */
function shapeOf(rows: Row[]): Shape {
  const withValues = rows.filter((row) => row.cells.some(isValue));
  const pool = withValues.length > 0 ? withValues : rows;
  const body = pool.slice((pool.length - 1) >> 1);
  const width = commonest(body.map((row) => row.cells.length).reverse()) ?? 0;
  const valued = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const present = body.map((row) => row.cells[column] ?? '').filter((cell) => !isMissing(cell));
    const mostly = (test: (cell: Cell) => boolean) => 2 * present.filter(test).length >= present.length;
    return present.length > 0 && (mostly(isNumber) || (mostly(isValue) && !holdsLabels(pool, column)));
  });
  return { width, valued, filled: commonest(body.map((row) => row.filled).reverse()) ?? 0 };
}

/** Codes such as 4b look like dates or typos, but are labels where words stand among them. */
function holdsLabels(rows: Row[], column: number): boolean {
  const cells = rows.map((row) => row.cells[column] ?? '');
  return cells.slice(cells.findIndex(isValue), -1).some(isWord);
}

/** Export details above a table (`Rows, 250`) can look like data, until a gap and the real header follow. */
function startOfData(rows: Row[], shape: Shape): number {
  const isData = (row: Row) => holdsValues(row, shape) && !namesColumns(row, shape) && !isTitle(row, shape);
  const first = rows.findIndex(isData);
  const later = rows.findIndex(
    (row, place) => place > first && row.afterBlank && row.filled >= shape.filled && namesColumns(row, shape),
  );
  if (first < 0 || later < 0 || shape.width === 1) return first;
  const isTable = rows.slice(0, later).filter((row) => isData(row) && row.filled >= shape.filled).length > 1;
  const second = rows.findIndex((row, place) => place > later && isData(row));
  return isTable || second < 0 ? first : second;
}

/** The row above the data that fits it best. */
function chooseHeader(above: Row[], data: Row, shape: Shape, isSpaced: boolean): Row | undefined {
  const named = above.filter((row) => namesColumns(row, shape) && !isTitle(row, shape) && !isSetting(row));
  const fitting = named.filter((row) => row.cells.length === shape.width);
  // A header of the wrong width is a fault to report, unless it is set apart as a title is.
  if (fitting.length === 0) return data.afterBlank ? undefined : named.findLast((row) => !isComment(row));

  const words = (row: Row) => row.cells.filter(isWord).length;
  return fitting.reduce((upper, lower) => {
    if (isComment(upper) !== isComment(lower)) return isComment(upper) ? lower : upper;
    if (lower.afterBlank && words(lower) >= shape.valued.length) return lower;
    if (isUnits(lower) && lower.index === upper.index + 1) return upper;
    if (words(upper) !== words(lower)) return words(upper) > words(lower) ? upper : lower;
    if (hasUsualName(upper) !== hasUsualName(lower)) return hasUsualName(upper) ? upper : lower;
    // Of two rows of words, the lower may be data with typos, which must not pass for a header.
    const readsAsProse = isSpaced || upper.cells.some((cell) => /[\s:]/.test(String(cell)));
    return readsAsProse || new Set(upper.cells).size < upper.filled ? lower : upper;
  });
}

/** Names that start with a digit: `region, 2023, 2024`, `id, 3m, 6m`, or the `, 0, 1` of a data frame. */
function numericHeader(rows: Row[], shape: Shape): Row | undefined {
  const [first, ...below] = rows;
  if (below.length === 0) return undefined;
  const countsColumns = ({ cells: [corner, ...names] }: Row) =>
    corner === '' && names.length > 0 && names.every((name, place) => String(name) === String(place));
  if (countsColumns(first) && !countsColumns(below[0])) return first;

  const numeric = shape.valued.filter((column) => isNumber(below[0].cells[column] ?? ''));
  const isName = (cell: Cell) => !isMissing(cell) && !isNumber(cell);
  if (numeric.length > 1 && numeric.every((column) => isName(first.cells[column] ?? ''))) return first;

  const stepsEvenly = (years: number[] | undefined) => {
    const step = years && years[1] - years[0];
    return step && Math.abs(step) <= 10 && years.every((year, place) => year === years[0] + step * place);
  };
  const counted = (row: Row) => stepsEvenly(yearsIn(row, shape));
  const isLabelled = isWord(first.cells[0]) && !below.some(counted);
  return counted(first) && (isLabelled || yearsAbove(rows, shape)) ? first : undefined;
}

/** The first row's years, where nothing below is near one. */
function yearsAbove([first, ...below]: Row[], shape: Shape): number[] | undefined {
  const isNearYear = (cell: Cell) => /^[1-4][,. ']?\d{3}(?!\d)/.test(String(cell));
  const standsOut = below.length > 1 && !below.some((row) => row.cells.some(isNearYear));
  return standsOut ? yearsIn(first, shape) : undefined;
}

/** The row's values, if each is a year. */
function yearsIn({ cells }: Row, shape: Shape): number[] | undefined {
  const values = shape.valued.map((column) => cells[column] ?? '').filter((cell) => cell !== '');
  const areYears = values.length > 0 && values.every((cell) => YEAR_HEADER.test(String(cell)));
  return areYears ? values.map(Number) : undefined;
}

function belowTitle(rows: Row[], shape: Shape): number {
  return (rows.find((row) => !isTitle(row, shape) && !isComment(row)) ?? rows[0]).index;
}

/** One cell of text at the left of a wider table, or a label with its colon. */
function isTitle({ cells, filled }: Row, shape: Shape): boolean {
  const first = cells.findIndex((cell) => cell !== '');
  if (shape.filled < 2 || isValue(cells[first])) return false;
  const isUnderIndex = first === 1 && shape.width === 2;
  return (filled === 1 && !isUnderIndex) || String(cells[first]).endsWith(':');
}

function holdsValues(row: Row, shape: Shape): boolean {
  return shape.valued.some((column) => isValue(row.cells[column] ?? ''));
}

function namesColumns(row: Row, shape: Shape): boolean {
  return shape.valued.some((column) => isWord(row.cells[column] ?? ''));
}

function isUnits({ cells }: Row): boolean {
  const present = cells.filter((cell) => cell !== '');
  return (
    (cells.length > 1 || cells[0] !== '-') &&
    present.every((cell) => UNIT.test(String(cell)) && !isNumber(cell))
  );
}

function hasUsualName({ cells }: Row): boolean {
  return cells.some((cell) => USUAL_NAME.test(String(cell)));
}

/** A comment such as `# Rows: 250`. */
function isSetting(row: Row): boolean {
  return isComment(row) && row.cells.some((cell) => /[:=]$/.test(String(cell)));
}

function isComment({ cells }: Row): boolean {
  return COMMENT.test(String(cells[0]));
}

/** A number, or what starts like one: a date, a time, or a number with a typo. */
function isValue(cell: Cell): boolean {
  return isNumber(cell) || (/^\d/.test(String(cell)) && !/\p{L}{2}/u.test(String(cell)));
}

function isWord(cell: Cell): boolean {
  return !isMissing(cell) && !isValue(cell) && !/^#[A-Z/0]+[!?]$/.test(String(cell));
}
