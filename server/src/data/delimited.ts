// CSV, TSV and columns between spaces.
import { assembleTable } from './assemble';
import { detectDialect, type Dialect } from './dialect';
import type { Grid } from './grid';
import { findLayout } from './layout';
import { DECIMAL_COMMA_OPTION, type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { GridPacker } from './packed-grid';
import { splitRows } from './split';
import { DataError, type DataTable, type Note } from './table';

/** The first line by which a file tells Excel its delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,; \t]*(?=\n|$)/i;

export function readDelimited(text: string, reading: Reading): DataTable {
  const declared = SEPARATOR_LINE.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const given = reading.delimiter ?? declared?.[1];
  const { delimiter, mayBeOneColumn }: Dialect = given ? { delimiter: given } : detectDialect(body, reading);

  const grid = splitIntoGrid(body, delimiter, reading);
  const table = assembleTable(grid, findLayout(grid, reading, delimiter), reading, delimiter);
  if (!mayBeOneColumn) return table;
  return { ...table, mayBeOneColumn, notes: [...table.notes, twoColumnsNote(reading.file)] };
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
