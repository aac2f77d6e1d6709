// CSV, TSV and columns between spaces.
import { assembleTable } from './assemble';
import { detectDialect, type Dialect } from './dialect';
import { type Grid, quoted } from './grid';
import { findLayout } from './layout';
import { DECIMAL_COMMA_OPTION, type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { GridPacker } from './packed-grid';
import { ONE_COLUMN, splitRows, unquoted, WHITESPACE } from './split';
import { DataError, type DataTable, type Note } from './table';

/** The first line by which a file tells Excel its delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,; \t]*(?=\n|$)/i;

export function readDelimited(text: string, reading: Reading): DataTable {
  const declared = SEPARATOR_LINE.exec(text);
  const body = withoutQuotedLines(declared ? text.slice(declared[0].length) : text);
  const given = reading.delimiter ?? declared?.[1];
  const { delimiter, mayBeOneColumn, eitherWay, implied }: Dialect = given
    ? { delimiter: given }
    : detectDialect(body, reading);

  const grid = splitIntoGrid(delimiter === WHITESPACE ? withAlignedHeader(body) : body, delimiter, reading);
  const table = assembleTable(grid, findLayout(grid, reading, delimiter), reading, implied ?? delimiter);
  if (eitherWay) return { ...table, notes: [...table.notes, spacesNote(reading.file, eitherWay)] };
  if (!mayBeOneColumn) return table;
  return { ...table, mayBeOneColumn, notes: [...table.notes, twoColumnsNote(reading.file)] };
}

/** A spreadsheet that opens a file with the wrong delimiter saves each whole line as one quoted cell. */
function withoutQuotedLines(text: string): string {
  const top = /^"(.*)"\n"(.*)"(?:\n|$)/.exec(text.slice(0, 65_536));
  if (!top || [top[1], top[2]].some((line) => line.replaceAll('""', '').includes('"'))) return text;
  const [header, firstRow] = [top[1], top[2]].map((line) => line.split(/[,;\t]/));
  const namesColumns = header.length > 1 && header.every((name) => /^(?:"")?\p{L}/u.test(name));
  if (!namesColumns || firstRow.length < header.length) return text;
  return text.replace(/^".*"$/gm, unquoted);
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
    return widths[0] === widths[1] && /\d/.test(firstRow) && !/[:=] /.test(header)
      ? comments + rest.slice(1)
      : text;
  return widths[0] + 1 === widths[1] && /^"\w*" [^"]/.test(firstRow) ? `${comments}"" ${rest}` : text;
}

function splitIntoGrid(text: string, delimiter: string, reading: Reading): Grid {
  const packer = new GridPacker(reading.file);
  const hasWrappedCells = /(?:^|[,;\t|\n]) *(?:="|')/.test(text.slice(0, 65_536));
  let start = 0;
  splitRows(text, delimiter, (row, end, hasBrokenQuote) => {
    if (hasBrokenQuote) {
      throw new DataError(
        'unreadable-file',
        `${reading.file}, row ${packer.rowCount + 1}: a cell opens with a double quote, but does not end with one. ` +
          'Close the quote, and write a quote within a cell twice.',
      );
    }
    // Unlike an empty line, "" is surely a row.
    const isQuotedGap = delimiter === ONE_COLUMN && row[0] === '' && text[start] === '"';
    start = end;
    packer.add(isQuotedGap ? ['NA'] : hasWrappedCells ? row.map(unwrapped) : row);
    if (packer.rowCount % ROWS_PER_REPORT === 0) reading.progress(end / text.length);
  });
  return packer.finish();
}

/** Exports write ="007" to keep a spreadsheet from touching a cell, and Python prints 'a'. */
function unwrapped(cell: string): string {
  return cell.trim().replace(/^="(.*)"$|^'(.*)'$/, '$1$2');
}

function spacesNote(file: string, line: string): Note {
  const [space, comma] = ['space', 'comma'].map((name) => spellOption('delimiter', `"${name}"`, name));
  const message = `${file} was cut at its spaces, but ${quoted(line)} could as well be cut at its comma. Say which with ${space} or ${comma}.`;
  return { severity: 'warning', message };
}

function twoColumnsNote(file: string): Note {
  const message =
    `${file} was read as two columns, but its commas could be decimal commas. ` +
    `Say which with ${DECIMAL_COMMA_OPTION} or ${spellOption('delimiter', '","', 'comma')}.`;
  return { severity: 'info', message };
}
