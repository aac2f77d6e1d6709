// Text to rows of cells, for a known delimiter.
import { papaparse } from './libraries';

/** Any run of spaces and tabs. */
export const WHITESPACE = ' ';
/** Tabs, or two spaces and more, so that a cell may hold single spaces. */
export const ALIGNED = '  ';
/** Nothing: each line is one cell. Decoded text never holds this character. */
export const ONE_COLUMN = '\0';

export function isSpaced(delimiter: string | undefined): boolean {
  return delimiter === WHITESPACE || delimiter === ALIGNED;
}

/** `end` is where the row ends in the text, and `source` gives the row as it is written. */
type RowListener = (row: string[], end: number, hasBrokenQuote: boolean, source: () => string) => void;

export function splitRows(text: string, delimiter: string, onRow: RowListener): void {
  if (delimiter === WHITESPACE)
    return splitLines(text, /"[^"]*(?:""[^"]*){0,1000}"(?![^ \t])|[^ \t]+/g, onRow);
  if (delimiter === ALIGNED) return splitLines(text, /[^ \t]+(?: [^ \t]+)*/g, onRow);
  const tight = withTightQuotes(text, delimiter);
  let [start, end] = [0, 0];
  const source = () => tight.slice(start, end);
  papaparse().parse<string[]>(tight, {
    delimiter,
    newline: '\n',
    // The "fast" mode holds all lines at once, and is no faster for it.
    fastMode: false,
    step({ data, errors, meta }) {
      start = end;
      end = meta.cursor;
      onRow(data, end, errors.length > 0, source);
    },
  });
}

/** A quote opens a cell only as its first character, but people type a space after each delimiter. */
function withTightQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const mark = escapedMark(delimiter);
  return text.replace(new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*){0,1000}")`, 'gm'), '$1$2');
}

/** For use in a pattern. */
export function escapedMark(delimiter: string): string {
  return `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Drops a comment after a number, and lets a no-break space separate unless it is within a number. */
function withPlainSpaces(line: string): string {
  const data = line.includes('#') ? line.replace(/^([^#"]*\d)[ \t]+#(?: .*)?$/, '$1') : line;
  if (!data.includes('\u00a0')) return data;
  return data.replace(/(?<!\d|\p{Sc})\u00a0|\u00a0(?!\d{3}(?!\d)|[%\p{Sc}])(?<!\p{Sc}.)/gu, ' ');
}

/** What is within the double quotes around a text, if it has any. */
export function unquoted(text: string): string {
  return /^".*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text;
}

function splitLines(text: string, cellPattern: RegExp, onRow: RowListener): void {
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const line = withPlainSpaces(text.slice(start, end));
    const cells = line.match(cellPattern) ?? [];
    onRow(line.includes('"') ? cells.map(unquoted) : cells, end, false, () => line);
  }
}
