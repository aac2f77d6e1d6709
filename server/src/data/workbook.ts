// One sheet of an xlsx workbook. Formulas give the result that was saved with them.
import { assembleTable } from './assemble';
import { readDelimited } from './delimited';
import { type Cell, gridOf } from './grid';
import { findLayout } from './layout';
import { isNumber } from './numbers';
import { type Reading, spellOption } from './options';
import { DataError, type DataTable, unlessBadData } from './table';
import { openWorkbook, type Sheet } from './xlsx/book';
import { damagedWorkbook } from './xlsx/zip';

export function readWorkbook(bytes: Uint8Array, reading: Reading): DataTable {
  const sheets = openWorkbook(bytes, reading);
  const { sheet, rows } = chooseSheet(sheets, reading);
  const table = tableOf(rows, reading);
  const other = reading.sheet === undefined && sheets.find((next) => next !== sheet && !next.isEmpty());
  if (!other) return table;

  const option = spellOption('sheet', JSON.stringify(other.name));
  const message = `Read the sheet "${sheet.name}" of ${reading.file}. For another, say ${option}.`;
  return { ...table, notes: [{ severity: 'info', message }, ...table.notes] };
}

/** Those of the visible sheets, without reading any. None for a file that is no workbook. */
export function sheetNames(bytes: Uint8Array): string[] {
  const sheets = unlessBadData(() => openWorkbook(bytes, { file: '', progress: () => undefined })) ?? [];
  return sheets.filter(({ isHidden }) => !isHidden).map(({ name }) => name);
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

/** Unless one is named, the first visible sheet with numbers, which passes over a cover page. */
function chooseSheet(sheets: Sheet[], reading: Reading): { sheet: Sheet; rows: Cell[][] } {
  const load = (sheet: Sheet) => ({ sheet, rows: sheet.rows() });
  if (reading.sheet !== undefined) return load(findSheet(sheets, reading.sheet, reading.file));

  let fallback: ReturnType<typeof load> | undefined;
  for (const sheet of sheets.filter(({ isHidden }) => !isHidden)) {
    const loaded = load(sheet);
    if (loaded.rows.filter((row) => row.some(isNumber)).length > 1) return loaded;
    if (loaded.rows.length > (fallback?.rows.length ?? -1)) fallback = loaded;
  }
  if (!fallback) throw damagedWorkbook(reading);
  return fallback;
}

function findSheet(sheets: Sheet[], wanted: string | number, file: string): Sheet {
  const key = String(wanted).trim().toLowerCase();
  const found = sheets.find(({ name }) => name.trim().toLowerCase() === key) ?? sheets[Number(wanted) - 1];
  if (found !== undefined) return found;
  const names = sheets.map(({ name }) => name).join(', ');
  throw new DataError('unreadable-file', `${file} has no sheet "${wanted}". Its sheets are ${names}.`);
}
