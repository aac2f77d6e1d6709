import type { PlainCell } from '../library/display/plain-data';
import { csvWriter } from './lazy';
import { printable } from './text';

/** What a spreadsheet would take for a formula, also after the spaces that some of them trim. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;
/** A number that has been formatted already. It cannot be a formula. */
const NEGATIVE_NUMBER = /^-(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%?$/i;

/** CSV or tab-separated text, without a final line break, in which text stays text in a spreadsheet. */
export function toDelimited(rows: readonly (readonly PlainCell[])[], delimiter: ',' | '\t'): string {
  return csvWriter().unparse(
    rows.map((row) => row.map(writeCell)),
    // Spreadsheets in many countries split at semicolons, which must not start a new cell either.
    { delimiter, newline: '\n', quotes: (cell: string) => /[;\t]/.test(cell) },
  );
}

/** The content of a CSV file. Without a byte-order mark, Excel reads all but ASCII as another encoding. */
export function toCsvFile(rows: readonly (readonly PlainCell[])[]): string {
  const text = toDelimited(rows, ',');
  return `${/[^\0-\x7f]/.test(text) ? '\ufeff' : ''}${text}\n`;
}

function writeCell(cell: PlainCell): string {
  if (cell === null || Number.isNaN(cell)) return '';
  if (typeof cell !== 'string') return String(cell);
  // Tabs and line breaks are safe between quotes. Other control characters could act on a terminal.
  const text = cell.replace(/\r\n?/g, '\n').replace(/[^\t\n]+/g, printable);
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}
