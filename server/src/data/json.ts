// The shapes in which JSON holds a table. A row's number is its place in the list, or its line in JSON lines.
import { assembleTable } from './assemble';
import { type Cell, checkSize, type Grid, gridOf } from './grid';
import { type Json, type JsonItems, parseJson } from './json-syntax';
import { findLayout } from './layout';
import { type Reading, ROWS_PER_REPORT } from './options';
import { DataError, type DataTable } from './table';

type JsonObject = Record<string, Json>;

/** How far objects within records become columns such as `size.height`, and wrappers are looked into. */
const DEEPEST_NESTING = 4;

export function readJson(text: string, reading: Reading): DataTable {
  const parsed = parseJson(text, reading);
  if ('document' in parsed) return fromDocument(parsed.document, reading, 0);
  const { lines, first } = parsed;
  // Each record is let go once its cells are stored, which spares the garbage collector.
  if (isObject(first)) return fromRecords(lines, reading);
  const items = Array.from({ length: lines.length }, (_, line) => {
    if (line % ROWS_PER_REPORT === 0) reading.progress(line / lines.length);
    return lines.at(line);
  });
  return fromList(items, reading);
}

function fromDocument(document: Json, reading: Reading, depth: number): DataTable {
  if (Array.isArray(document)) return fromList(document, reading);
  if (!isObject(document) || depth > DEEPEST_NESTING) throw noTable(reading);

  const { columns, data } = document;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    const names = columns.map((name) => String(toCell(name)));
    checkSize(reading.file, data.length * names.length, names.length);
    if (data.some((row) => row.length > names.length)) throw noTable(reading);
    return named(names, gridOf(data.map((row) => row.map(toCell))), reading);
  }
  const entries = Object.entries(document);
  if (entries.every(([, value]) => isScalar(value))) {
    return named(['key', 'value'], gridOf(entries.map((entry) => entry.map(toCell))), reading);
  }
  if (entries.length > 1 && entries.every(([, value]) => isFlatObject(value)))
    return fromKeyedColumns(document, reading);
  return fromParts(entries, reading, depth);
}

/** An object whose table is one list of records, some lists of values, or a further object. */
function fromParts(entries: [string, Json][], reading: Reading, depth: number): DataTable {
  const lists = entries.filter(
    (entry): entry is [string, Json[]] => Array.isArray(entry[1]) && entry[1].length > 0,
  );
  const tables = lists.filter(([, items]) => !items.some(isScalar));
  const objects = entries.filter(([, value]) => isObject(value));
  const wrappers = objects.length > 1 ? objects.filter(([, value]) => !isFlatObject(value)) : objects;
  const inner = lists.length > 0 ? tables : wrappers;
  if (inner.length > 1) {
    const names = inner.slice(0, 10).map(([name]) => name);
    const message = `${reading.file} holds several tables (${names.join(', ')}). Save each in a file of its own.`;
    throw new DataError('ambiguous-file', message);
  }
  if (inner.length + lists.length === 0) throw noTable(reading);

  const table =
    inner.length > 0 ? fromDocument(inner[0][1], reading, depth + 1) : fromColumns(lists, reading);
  const used = new Set((inner.length > 0 ? inner : lists).map(([name]) => name));
  const unused = entries.map(([name]) => name).filter((name) => !used.has(name));
  if (unused.length === 0) return table;
  const message = `Left out of ${reading.file}, as no part of its table: ${unused.slice(0, 10).join(', ')}.`;
  return { ...table, notes: [...table.notes, { severity: 'info', message }] };
}

function fromColumns(lists: [string, Json[]][], reading: Reading): DataTable {
  const [firstName, { length: rowCount }] = lists[0];
  const odd = lists.find(([, items]) => items.length !== rowCount);
  if (odd) {
    throw new DataError(
      'unreadable-file',
      `The lists in ${reading.file} differ in length: "${firstName}" has ${rowCount} values and "${odd[0]}" has ` +
        `${odd[1].length}. Write null for a missing value.`,
    );
  }
  checkSize(reading.file, rowCount * lists.length, lists.length);
  const grid: Grid = {
    rowCount,
    width: () => lists.length,
    cell: (row, column) => toCell(lists[column][1][row]),
  };
  return named(
    lists.map(([name]) => name),
    grid,
    reading,
  );
}

/** `{"height": {"0": 150, "1": 160}, …}`, as pandas writes by default. */
function fromKeyedColumns(document: JsonObject, reading: Reading): DataTable {
  const columns = Object.entries(document) as [string, JsonObject][];
  const keys = [...new Set(columns.flatMap(([, cells]) => Object.keys(cells)))];
  checkSize(reading.file, keys.length * columns.length, columns.length);
  const lists = columns.map(([name, cells]): [string, Json[]] => [
    name,
    keys.map((key) => (Object.hasOwn(cells, key) ? cells[key] : null)),
  ]);
  const keysOnlyCount = keys.every((key, index) => key === String(index));
  return fromColumns(keysOnlyCount ? lists : [['key', keys], ...lists], reading);
}

function fromList(items: (Json | undefined)[], reading: Reading): DataTable {
  if (items.some(isObject)) return fromRecords(items, reading);
  const rows = items.map((_, row) => row).filter((row) => items[row] !== undefined);
  if (rows.length === 0) throw noTable(reading);
  if (!items.some(Array.isArray)) {
    checkSize(reading.file, items.length, 1);
    const grid: Grid = { rowCount: items.length, width: () => 1, cell: (row) => toCell(items[row]) };
    return assembleTable(grid, { names: [''], hasHeader: false, rows, notes: [] }, reading);
  }
  const cells = items.map((item) => (Array.isArray(item) ? item : [item]).map(toCell));
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  checkSize(reading.file, cells.length * width, width);
  const grid = gridOf(cells);
  return assembleTable(grid, findLayout(grid, reading), reading);
}

function fromRecords(items: JsonItems, reading: Reading): DataTable {
  const columns = new Map<string, (Json | undefined)[]>();
  const store = (record: JsonObject, row: number, prefix: string, depth: number) => {
    for (const key in record) {
      const [name, value] = [prefix + key, record[key]];
      if (isObject(value) && depth < DEEPEST_NESTING) {
        store(value, row, `${name}.`, depth + 1);
        continue;
      }
      let column = columns.get(name);
      if (!column) {
        checkSize(reading.file, items.length * (columns.size + 1), columns.size + 1);
        columns.set(name, (column = new Array<Json | undefined>(items.length)));
      }
      column[row] = value;
    }
  };
  const rows: number[] = [];
  for (let row = 0; row < items.length; row++) {
    if (row % ROWS_PER_REPORT === 0) reading.progress(row / items.length);
    const item = items.at(row);
    if (item === undefined) continue;
    rows.push(row);
    if (isObject(item)) store(item, row, '', 1);
    else if (item !== null) {
      throw new DataError(
        'unreadable-file',
        `${reading.file}, row ${row + 1}, is not a record {…} as the others are.`,
      );
    }
  }
  const lists = [...columns.values()];
  const grid: Grid = {
    rowCount: items.length,
    width: () => lists.length,
    cell: (row, at) => toCell(lists[at][row]),
  };
  return named([...columns.keys()], grid, reading, rows);
}

function named(names: string[], grid: Grid, reading: Reading, rows?: number[]): DataTable {
  if (names.length === 0 || grid.rowCount === 0) throw noTable(reading);
  rows ??= Array.from({ length: grid.rowCount }, (_, row) => row);
  return assembleTable(
    grid,
    { names: names.map((name) => name.trim()), hasHeader: true, rows, notes: [] },
    reading,
  );
}

function toCell(value: Json | undefined): Cell {
  if (typeof value === 'number') return value;
  if (value === null || value === undefined) return '';
  if (typeof value === 'object') return Array.isArray(value) ? '[…]' : '{…}';
  return String(value).trim();
}

function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isScalar(value: Json): boolean {
  return typeof value !== 'object' || value === null;
}

function isFlatObject(value: Json): boolean {
  return isObject(value) && Object.values(value).every(isScalar);
}

function noTable({ file }: Reading): DataError {
  return new DataError(
    'unreadable-file',
    `${file} holds no table. Write a list of records, [{"x": 1, "y": 2}, …], or an object of lists, {"x": […], "y": […]}.`,
  );
}
