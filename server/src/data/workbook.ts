// One sheet of an xlsx workbook. Formulas give the result that was saved with them.
import type { CellObject, WorkBook } from '@e965/xlsx';
import { assembleTable } from './assemble';
import { readDelimited } from './delimited';
import { type Cell, checkSize, gridOf } from './grid';
import { findLayout } from './layout';
import { sheetJs } from './libraries';
import { isNumber } from './numbers';
import { type Reading, ROWS_PER_REPORT, spellOption } from './options';
import { DataError, type DataTable } from './table';
import { damagedWorkbook, inspectZip } from './zip';

const MOST_SHEET_ROWS = 1_048_576;

export function readWorkbook(bytes: Buffer, reading: Reading): DataTable {
  if (!inspectZip(bytes, reading).some((name) => /^\/?xl[\\/]workbook/i.test(name))) {
    throw new DataError(
      'unreadable-file',
      `${reading.file} is an archive, but no xlsx workbook. Save it as xlsx or CSV.`,
    );
  }
  const book = open(bytes, reading);
  const { name, rows } = chooseSheet(book, reading);
  const table = tableOf(rows, reading);
  const others = book.SheetNames.filter((other) => other !== name && book.Sheets[other]?.['!ref']);
  if (reading.sheet !== undefined || others.length === 0) return table;

  const option = spellOption('sheet', JSON.stringify(others[0]));
  const message = `Read the sheet "${name}" of ${reading.file}. For another, say ${option}.`;
  return { ...table, notes: [{ severity: 'info', message }, ...table.notes] };
}

/** CSV that is pasted, or opened with the wrong delimiter, lands in the first column, a whole line in each cell. */
function tableOf(rows: Cell[][], reading: Reading): DataTable {
  const isLines =
    /^\p{L}[^\n]*[,;\t]\p{L}/u.test(String(rows[0]?.[0])) &&
    rows.every((row) => row.length === 1 && /^[^\n]*[,;\t][^\n]*$/.test(String(row[0])));
  if (isLines) return readDelimited(Array.from(rows, (row?: Cell[]) => row?.[0] ?? '').join('\n'), reading);
  const grid = gridOf(rows);
  return assembleTable(grid, findLayout(grid, reading), reading);
}

function open(bytes: Buffer, reading: Reading): WorkBook {
  const library = sheetJs();
  const wanted = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
  try {
    return library.read(bytes, { type: 'buffer', ...wanted, sheetRows: MOST_SHEET_ROWS });
  } catch {
    throw damagedWorkbook(reading);
  }
}

/** Unless one is named, the first visible sheet with numbers, which passes over a cover page. */
function chooseSheet(book: WorkBook, reading: Reading): { name: string; rows: Cell[][] } {
  const names = book.SheetNames;
  const load = (name: string) => ({ name, rows: rowsOf(book, name, reading) });
  if (reading.sheet !== undefined) return load(findSheet(names, reading.sheet, reading.file));

  let fallback: ReturnType<typeof load> | undefined;
  for (const name of names.filter((_, index) => !book.Workbook?.Sheets?.[index]?.Hidden)) {
    const sheet = load(name);
    if (sheet.rows.filter((row) => row.some(isNumber)).length > 1) return sheet;
    if (sheet.rows.length > (fallback?.rows.length ?? -1)) fallback = sheet;
  }
  if (!fallback) throw damagedWorkbook(reading);
  return fallback;
}

function findSheet(names: string[], wanted: string | number, file: string): string {
  const key = String(wanted).trim().toLowerCase();
  const found = names.find((name) => name.trim().toLowerCase() === key) ?? names[Number(wanted) - 1];
  if (found !== undefined) return found;
  throw new DataError(
    'unreadable-file',
    `${file} has no sheet "${wanted}". Its sheets are ${names.join(', ')}.`,
  );
}

/** The arrays have holes, so that one stray cell far away costs nothing. */
function rowsOf(book: WorkBook, name: string, reading: Reading): Cell[][] {
  const sheet = book.Sheets[name] as WorkBook['Sheets'][string] | undefined;
  if (!sheet) throw damagedWorkbook(reading);
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const rows: Cell[][] = [];
  let [rowCount, width] = [0, 0];
  (sheet['!data'] ?? []).forEach((cells: CellObject[], row: number) => {
    if (row % ROWS_PER_REPORT === 0) reading.progress();
    const values: Cell[] = [];
    cells.forEach((cell, column) => {
      const value = toCell(cell, from1904);
      if (value !== '') values[column] = value;
    });
    if (values.length === 0) return;
    rows[row] = values;
    width = Math.max(width, values.length);
    checkSize(reading.file, ++rowCount * width, width);
  });
  return rows;
}

function toCell(cell: CellObject, from1904: boolean): Cell {
  const { t: type, v: value, f: formula, z: format } = cell;
  if (type === 'z' || value === undefined) return formula && type !== 's' ? `=${formula}` : '';
  if (type === 'e') return sheetJs().utils.format_cell(cell);
  if (value instanceof Date) return value.toJSON() ?? '';
  if (typeof value !== 'number') return String(value).trim();
  if (typeof format !== 'string' || !sheetJs().SSF.is_date(format)) return value;
  const isDuration = /\[(?:h+|m+|s+)\]/i.test(format);
  return isDuration ? sheetJs().SSF.format('[hh]:mm:ss', value) : isoDate(value, from1904);
}

/** From the serial number itself, since a `Date` would bring in the machine's time zone. */
function isoDate(serial: number, from1904: boolean): Cell {
  type Parts = Record<'y' | 'm' | 'd' | 'H' | 'M' | 'S', number>;
  const toTheSecond = Math.round(serial * 86_400) / 86_400;
  const parts = sheetJs().SSF.parse_date_code(toTheSecond, { date1904: from1904 }) as Parts | null;
  if (!parts) return serial;
  const padded = (...fields: number[]) => fields.map((field) => String(field).padStart(2, '0'));
  const date = padded(parts.y, parts.m, parts.d).join('-');
  const time = padded(parts.H, parts.M, parts.S).join(':');
  if (serial < 1) return time;
  return time === '00:00:00' ? date : `${date}T${time}`;
}
