// CSV, TSV and columns between spaces.
import { assembleTable } from './assemble';
import { detectDialect, type Dialect } from './dialect';
import { type Grid, quoted } from './grid';
import { findLayout } from './layout';
import { isNumber } from './numbers';
import { DECIMAL_COMMA_OPTION, type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { GridPacker } from './packed-grid';
import { swallowedRows, withInnerQuotesEscaped } from './quotes';
import { ALIGNED, ONE_COLUMN, splitRows, unquoted, WHITESPACE } from './split';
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

  const aligned = withRowNamesHeading(delimiter === WHITESPACE ? withAlignedHeader(body) : body, delimiter);
  const { grid, notes } = splitIntoGrid(aligned, delimiter, reading);
  const layout = findLayout(grid, reading, delimiter);
  const table = assembleTable(
    grid,
    { ...layout, notes: [...notes, ...layout.notes] },
    reading,
    implied ?? delimiter,
  );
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

function splitIntoGrid(text: string, delimiter: string, reading: Reading): { grid: Grid; notes: Note[] } {
  try {
    return packRows(text, delimiter, reading);
  } catch (error) {
    const mended = error instanceof BrokenQuote ? withInnerQuotesEscaped(text, delimiter) : text;
    if (mended === text) throw error;
    return packRows(mended, delimiter, reading);
  }
}

class BrokenQuote extends DataError {
  constructor(file: string, row: number, line: string) {
    super(
      'unreadable-file',
      `${file}, row ${row}: in ${quoted(line)}, a cell that opens with a double quote does not end with just one. ` +
        'Close the quote or remove the extra one, and write a quote within a cell twice.',
    );
  }
}

function packRows(text: string, delimiter: string, reading: Reading): { grid: Grid; notes: Note[] } {
  const packer = new GridPacker(reading.file);
  const notes: Note[] = [];
  const hasWrappedCells = /(?:^|[,;\t|\n]) *(?:="|')/.test(text.slice(0, 65_536));
  const hasQuotes = text.includes('"');
  let start = 0;
  splitRows(text, delimiter, (row, end, hasBrokenQuote, source) => {
    if (hasBrokenQuote) throw new BrokenQuote(reading.file, packer.rowCount + 1, source().split('\n', 1)[0]);
    // Unlike an empty line, "" is surely a row.
    const isQuotedGap = delimiter === ONE_COLUMN && row[0] === '' && text[start] === '"';
    start = end;
    const swallowed =
      hasQuotes && row.some((cell) => cell.includes('\n')) ? swallowedRows(source(), delimiter) : undefined;
    if (swallowed && notes.length === 0)
      notes.push(strayQuotesNote(reading.file, packer.rowCount + 1, swallowed.length));
    if (swallowed) for (const line of swallowed) packer.add(line);
    else packer.add(isQuotedGap ? ['NA'] : hasWrappedCells ? row.map(unwrapped) : row);
    if (packer.rowCount % ROWS_PER_REPORT === 0) reading.progress(end / text.length);
  });
  return { grid: packer.finish(), notes };
}

function strayQuotesNote(file: string, first: number, count: number): Note {
  const message =
    `A double quote opens in row ${first} of ${file}, and closes only in row ${first + count - 1}. Both were taken as stray ` +
    'quotes, and the lines between as rows. Remove them from the file.';
  return { severity: 'warning', message };
}

/** R's `write.table` quotes its names and its row names, and writes no name above the row names. */
function withRowNamesHeading(text: string, delimiter: string): string {
  if (!text.startsWith('"') || delimiter === ONE_COLUMN || delimiter === ALIGNED) return text;
  const [header, ...lines] = text
    .slice(0, 65_536)
    .split('\n')
    .slice(0, text.length > 65_536 ? -1 : undefined)
    .filter(Boolean);
  if (lines.length === 0 || !header.trimEnd().endsWith('"') || !lines.every((line) => line.startsWith('"')))
    return text;
  const rows: string[][] = [];
  splitRows([header, ...lines].join('\n'), delimiter, (row) => rows.push(row));
  const [names, ...data] = rows;
  const areLabels = new Set(data.map(([label]) => label)).size === data.length;
  const isWider =
    data.every((row) => row.length === names.length + 1) && data.some((row) => row.at(-1) !== '');
  const mayBeThousands =
    delimiter === ',' && data.every((row) => !isNumber(row[0]) && /,\d{1,3},\d{3}(?!\d)/.test(row.join()));
  return areLabels && isWider && !mayBeThousands ? `""${delimiter}${text}` : text;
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
