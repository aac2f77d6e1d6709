// Finds what separates the cells of a text file, by trying each candidate on its first lines.
import { commonest } from './grid';
import { isMissing, isNumber, parseNumber } from './numbers';
import type { Reading } from './options';
import { ALIGNED, isSpaced, ONE_COLUMN, splitRows, WHITESPACE } from './split';

export interface Dialect {
  delimiter: string;
  /** Whether lines such as `1,5` might also be numbers with decimal commas. */
  mayBeOneColumn?: boolean;
  /** A line such as `Week 1,5`, where all lines might as well be cut at their commas as at their spaces. */
  eitherWay?: string;
  /** What a single column shows that a second would be set off by, in that it quotes the cells that hold one. */
  implied?: string;
}

const SAMPLE_LENGTH = 65_536;
const SAMPLE_LINES = 200;

/** Of equal scores, the first wins. */
const CANDIDATES = ['\t', ';', '|', ',', '，', WHITESPACE, ALIGNED];

/** Spaces also occur within cells, so they must do clearly better than a proper delimiter. */
const SPACE_HANDICAP = { csv: 0.6, other: 0.2 };

/** Enough of a date to show that a cell has been cut in the right places. */
const DATE = /^\d{1,4}([-/.])\d\d?\1\d{1,4}(?:[ T]\d\d?:\d\d[\d:.Z+-]*)?$/;

interface Trial {
  delimiter: string;
  width: number;
  /** The share of rows that have that width. */
  regularity: number;
  score: number;
}

export function detectDialect(text: string, reading: Reading): Dialect {
  const { lines, mayHaveTitle } = sampleLines(text, reading.skip ?? 0);
  // The commas and spaces of a title such as "Sales, March" say nothing about the table.
  const body = mayHaveTitle ? lines.slice(1) : lines;
  const single = judgeSingleColumn(lines[0]?.includes(', ') ? body : lines, reading);
  if (single === 'certain') return { delimiter: ONE_COLUMN, implied: quotesCommas(lines) ? ',' : undefined };

  const trials = CANDIDATES.flatMap((delimiter) => tryDelimiter(body, delimiter, reading) ?? []);
  if (trials.length === 0) return { delimiter: ONE_COLUMN };
  const best = trials.reduce((leader, trial) => (trial.score > leader.score ? trial : leader));
  const spaces = trials.find(({ delimiter }) => delimiter === WHITESPACE);
  const mixesTabsAndSpaces =
    best.delimiter === '\t' && spaces?.width === best.width && spaces.regularity > best.regularity;
  if (mixesTabsAndSpaces) return { delimiter: WHITESPACE };
  if (best.delimiter === WHITESPACE && body.every(isLabelAndNumbers)) {
    const fitsSpaces = body.every((line) => isNumber(line.trim().replace(/^.* /, '')));
    return fitsSpaces ? { delimiter: WHITESPACE, eitherWay: body[0] } : { delimiter: ',' };
  }
  return { delimiter: best.delimiter, mayBeOneColumn: single === 'possible' && best.delimiter === ',' };
}

/** The first line may be a title if it is words with an empty line below. */
function sampleLines(text: string, skip: number): { lines: string[]; mayHaveTitle: boolean } {
  const end = text.indexOf('\n', SAMPLE_LENGTH);
  const lines = (end < 0 ? text : text.slice(0, end)).split('\n').slice(skip);
  const isSetOff = lines.length > 3 && lines[1].trim() === '' && lines[3].trim() !== '';
  const filled = lines
    .filter((line) => line.trim() !== '' && !line.startsWith('# '))
    .slice(0, SAMPLE_LINES)
    .map((line) => line.slice(0, SAMPLE_LENGTH));
  return {
    lines: filled,
    mayHaveTitle: isSetOff && /^\p{L}[^\t;|]*$/u.test(lines[0]) && lines[0].includes(' '),
  };
}

/** Whether each line is one number, whose commas or spaces only look like delimiters. */
function judgeSingleColumn(lines: string[], reading: Reading): 'certain' | 'possible' | 'no' {
  if (lines.some((line) => line.includes('\t'))) return 'no';
  const cells = lines.map((line) => line.trim().replace(/^"([^"]*)"$/, '$1'));
  const isValue = (cell: string) =>
    reading.decimal ? parseNumber(cell, reading.decimal) !== undefined : isNumber(cell);
  const start = cells.findIndex(isValue);
  if (start < 0) return 'no';
  const body = cells.slice(start).filter((cell) => !isMissing(cell));
  const values = body.filter(isValue);
  if (values.length < 0.6 * body.length || cells.slice(0, start).some(isRowOfNumbers)) return 'no';

  const heading: string | undefined = lines[start - 1];
  const splitAt = [',', '，', ' '].find((mark) => values.some((value) => value.includes(mark)));
  if (splitAt === undefined) return 'certain';
  if (heading !== undefined && /^"[^"]*"$/.test(heading.trim())) return 'certain';
  if (heading !== undefined && /[;|]/.test(heading)) return 'no';
  if (heading !== undefined && !heading.trim().includes(splitAt)) return 'certain';
  const hasLoneNumber = cells
    .slice(start)
    .some((cell) => (isValue(cell) || isMissing(cell)) && !cell.includes(splitAt));
  if (splitAt === ' ')
    return hasLoneNumber || values.every((value) => /[^\d\s.+-]/.test(value)) ? 'certain' : 'no';
  // A header such as `x,y` names two columns, where `Weight, kg` may well name one.
  if (heading !== undefined && !heading.includes(', ')) return 'no';
  if (reading.decimal === ',') return 'certain';
  if (heading === undefined && (hasLoneNumber || values.some((value) => /,0\d/.test(value))))
    return 'certain';
  return values.length === body.length ? 'possible' : 'no';
}

function quotesCommas(lines: string[]): boolean {
  const bare = lines.filter((line) => !line.trimStart().startsWith('"'));
  const quoted = lines.filter((line) => /^\s*".*\d,\d/.test(line));
  return bare.length > 0 && quoted.length > 0 && !bare.some((line) => /\d,\d/.test(line));
}

/** As `Jan 2024,120` is, once cut at its commas. A run of spaces would show that it is not to be. */
function isLabelAndNumbers(line: string): boolean {
  const [label, ...cells] = line.split(',').map((cell) => cell.trim());
  const isLabel = /\p{L}/u.test(label) && !/ {2}|\t/.test(label);
  return isLabel && cells.length > 0 && cells.every((cell) => isNumber(cell) || isMissing(cell));
}

function isRowOfNumbers(line: string): boolean {
  const cells = line.split(/[\s,;|]+/);
  return cells.length > 1 && cells.every(isNumber);
}

/** A good delimiter gives rows of one width, a header of that width, and cells that are numbers or dates. */
function tryDelimiter(lines: string[], delimiter: string, { file }: Reading): Trial | undefined {
  const rows: string[][] = [];
  splitRows(lines.join('\n'), delimiter, (row, _end, hasBrokenQuote, source) => {
    // A stray quote swallows the lines below it, which must not count against the delimiter.
    const split = hasBrokenQuote
      ? source()
          .trimEnd()
          .split('\n')
          .map((line) => line.replaceAll('"', '').split(delimiter))
      : [row];
    for (const cells of split) rows.push(cells.map((cell) => cell.trim()));
  });
  const width = commonest(
    rows
      .map((row) => row.length)
      .filter((length) => length > 1)
      .reverse(),
  );
  if (width === undefined) return undefined;

  const titleRows = rows.findIndex((row) => row.length > 1 || /^\d/.test(row[0]));
  const regularity = rows.filter((row) => row.length === width).length / (rows.length - titleRows);
  const bottom = rows.slice(rows.length >> 1);
  if (bottom.filter((row) => row.length > 1).length < bottom.length / 3) return undefined;

  const start = rows.findIndex((row) => row.length === width && row.some(isNumber));
  const headerFits = start <= 0 || rows[start - 1].length === width;
  const size = (cells: string[]) => cells.reduce((sum, cell) => sum + cell.length + 1, 0);
  const cells = rows.flat();
  const numeric = size(cells.filter((cell) => isNumber(cell) || DATE.test(cell))) / size(cells);
  if (isSpaced(delimiter) && numeric === 0 && rows[0].length !== width) return undefined;
  const handicap = isSpaced(delimiter) ? SPACE_HANDICAP[/\.[ct]sv$/i.test(file) ? 'csv' : 'other'] : 0;
  return { delimiter, width, regularity, score: regularity + numeric + (headerFits ? 0.5 : 0) - handicap };
}
