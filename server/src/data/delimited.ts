// CSV, TSV and columns between spaces.
import { assembleTable } from './assemble';
import { detectDialect, type Dialect } from './dialect';
import type { Grid } from './grid';
import { findLayout } from './layout';
import { DECIMAL_COMMA_OPTION, type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { GridPacker } from './packed-grid';
import { splitRows, WHITESPACE } from './split';
import { DataError, type DataTable, type Note } from './table';

/** The first line by which a file tells Excel its delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,; \t]*(?=\n|$)/i;

export function readDelimited(text: string, reading: Reading): DataTable {
  const declared = SEPARATOR_LINE.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const given = reading.delimiter ?? declared?.[1];
  const { delimiter, mayBeOneColumn }: Dialect = given ? { delimiter: given } : detectDialect(body, reading);

  const grid = splitIntoGrid(delimiter === WHITESPACE ? withAlignedHeader(body) : body, delimiter, reading);
  const table = assembleTable(grid, findLayout(grid, reading, delimiter), reading, delimiter);
  if (!mayBeOneColumn) return table;
  return { ...table, mayBeOneColumn, notes: [...table.notes, twoColumnsNote(reading.file)] };
}

/** NumPy writes a `#` before the names, and R writes none for its column of row names. */
function withAlignedHeader(text: string): string {
  const top = /^((?:#.*\n){0,100}?)(#.*|".*)\n([^#\n].*)/.exec(text);
  if (!top) return text;
  const [, comments, header, firstRow] = top;
  const widths: number[] = [];
  splitRows(`${header.replace(/^#/, '')}\n${firstRow}`, WHITESPACE, (row) => widths.push(row.length));
  const rest = text.slice(comments.length);
  if (header.startsWith('#'))
    return widths[0] === widths[1] && /\d/.test(firstRow) ? comments + rest.slice(1) : text;
  return widths[0] + 1 === widths[1] && /^"\w*" [^"]/.test(firstRow) ? `${comments}"" ${rest}` : text;
}

function splitIntoGrid(text: string, delimiter: string, reading: Reading): Grid {
  const packer = new GridPacker(reading.file);
  splitRows(text, delimiter, (row, end, hasBrokenQuote) => {
    if (hasBrokenQuote) {
      throw new DataError(
        'unreadable-file',
        `${reading.file}, row ${packer.rowCount + 1}: a cell opens with a double quote, but does not end with one. ` +
          'Close the quote, and write a quote within a cell twice.',
      );
    }
    packer.add(row);
    if (packer.rowCount % ROWS_PER_REPORT === 0) reading.progress(end / text.length);
  });
  return packer.finish();
}

function twoColumnsNote(file: string): Note {
  const message =
    `${file} was read as two columns, but its commas could be decimal commas. ` +
    `Say which with ${DECIMAL_COMMA_OPTION} or ${spellOption('delimiter', '","', 'comma')}.`;
  return { severity: 'info', message };
}
