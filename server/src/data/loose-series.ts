// Numbers as they are typed or piped to a command: any number of them on a line.
import { assembleTable } from './assemble';
import { type Grid, quoted } from './grid';
import { isMissing, isNumber } from './numbers';
import { DECIMAL_COMMA_OPTION, DECIMAL_POINT_OPTION, type Reading, ROWS_PER_REPORT } from './options';
import { GridPacker } from './packed-grid';
import { DataError, type DataTable, type Note } from './table';

const SAMPLE_LENGTH = 4096;

/** False for what is better read as a table: a header or labels, or lines like `1,5` that need its judgement. */
export function isLooseSeries(text: string, reading: Reading): boolean {
  if (reading.delimiter !== undefined || reading.header || reading.skip) return false;
  const lines = text.trim().slice(0, SAMPLE_LENGTH).split('\n');
  if (lines.length === 1) return true;
  const [first, second] = [lines[0], lines[1]].map((line) =>
    splitLine(line, reading).map((word) => isNumber(word) || isMissing(word)),
  );
  const startsWithNumbers = first.every(Boolean) || (first[0] && second.every(Boolean));
  return (
    startsWithNumbers &&
    lines.some((line) => /\S[\s;]+\S/.test(line) || (/,.*,/.test(line) && !isNumber(line)))
  );
}

export function readLooseSeries(text: string, reading: Reading): DataTable {
  const packer = new GridPacker(reading.file);
  const lineNumbers: number[] = [];
  text.split('\n').forEach((line, index) => {
    checkCommas(line, index + 1, reading);
    for (const word of splitLine(line, reading)) {
      packer.add([word]);
      if (lineNumbers.push(index + 1) % ROWS_PER_REPORT === 0) reading.progress();
    }
  });
  const grid: Grid = packer.finish();
  const layout = {
    names: ['value'],
    hasHeader: false,
    rows: lineNumbers.map((_, row) => row),
    notes: tableNotes(text, reading),
  };
  return assembleTable(grid, { ...layout, rowNumber: (row) => lineNumbers[row] }, reading);
}

/** Cells copied from a spreadsheet, or numbers after an index, are more likely columns than one series. */
function tableNotes(text: string, reading: Reading): Note[] {
  const lines = text.trim().slice(0, SAMPLE_LENGTH).split('\n').slice(0, 20);
  const rows = lines.map((line) => splitLine(line, reading));
  if (rows.length < 3 || rows.some((row) => row.length < 2 || row.length !== rows[0].length)) return [];
  const isIndexed = rows.every((row, place) => Number(row[0]) === Number(rows[0][0]) + place);
  if (!isIndexed && !/[\t;]/.test(lines[0])) return [];
  const message =
    `All numbers of ${reading.file} were taken as one series, though they stand in ${rows[0].length} columns. ` +
    `To take only one, say --column column${rows[0].length}.`;
  return [{ severity: 'warning', message }];
}

/** Two commas in a row leave a missing value between them. */
function splitLine(line: string, { decimal }: Reading): string[] {
  const commasAreMarks = decimal === ',' || line.includes(';');
  const words = line.trim().split(commasAreMarks ? / *; *|,?[ \t]+/ : /[ \t]*,[ \t]*|[ \t]+/);
  return words.at(-1) === '' ? words.slice(0, -1) : words;
}

/** In `1,5 2,5` the commas could be decimal marks or could separate, as the spaces do. */
function checkCommas(line: string, lineNumber: number, { decimal, file }: Reading): void {
  if (decimal !== undefined || line.includes(';') || !/\d,\d/.test(line) || !/\d,?[ \t]+[-\d]/.test(line))
    return;
  throw new DataError(
    'ambiguous-file',
    `${file}, row ${lineNumber}: ${quoted(line)} is ambiguous. If its commas are decimal commas, say ` +
      `${DECIMAL_COMMA_OPTION}. If they separate numbers, say ${DECIMAL_POINT_OPTION}.`,
  );
}
