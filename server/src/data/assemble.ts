// A grid and its layout to a table.
import { Column, type ColumnSetting } from './column';
import { type Cell, type Grid, isBlank } from './grid';
import type { Layout } from './layout';
import { parseNumber } from './numbers';
import type { DecimalMark, Reading } from './options';
import type { DataTable, Note } from './table';

export function assembleTable(grid: Grid, layout: Layout, reading: Reading, delimiter?: string): DataTable {
  const places = layout.names
    .map((_, place) => place)
    .filter((place) => layout.names[place] !== '' || layout.rows.some((row) => grid.cell(row, place) !== ''));
  const rows = places.length === 1 ? withGaps(grid, layout.rows) : layout.rows;
  const { names, notes } = distinctNames(
    places.map((place) => layout.names[place]),
    reading.file,
  );

  let marks: Set<DecimalMark> | undefined;
  const setting: ColumnSetting = {
    reading,
    delimiter,
    hasHeader: layout.hasHeader,
    rowCount: rows.length,
    rowNumber: (index) => layout.rowNumber?.(rows[index]) ?? rows[index] + 1,
    markElsewhere() {
      marks ??= new Set(columns.flatMap((column) => column.evidentMark() ?? []));
      return marks.size === 1 ? [...marks][0] : undefined;
    },
  };
  const { cell } = reading.missing ? withMissing(grid, reading.missing, reading.decimal) : grid;
  const columns: Column[] = places.map(
    (place, order) => new Column(names[order], (index) => cell(rows[index], place), setting),
  );
  const { rowCount, rowNumber, hasHeader } = setting;
  return {
    file: reading.file,
    columns,
    rowCount,
    rowNumber,
    hasHeader,
    dateOrder: reading.date_order,
    notes: [...layout.notes, ...notes],
  };
}

/** The form in which two spellings of a column's name are the same. */
export function nameKey(name: string): string {
  return name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
}

/** In a single column, an empty line is how a missing value is saved, unless all lines are double spaced. */
function withGaps(grid: Grid, rows: number[]): number[] {
  const isDoubleSpaced = rows.length > 3 && rows.every((row, index) => row === rows[0] + 2 * index);
  const span = rows[rows.length - 1] - rows[0] + 1;
  if (rows.length === 0 || span === rows.length || isDoubleSpaced) return rows;
  let next = 0;
  return Array.from({ length: span }, (_, index) => rows[0] + index).filter((row) =>
    row === rows[next] ? ++next : isBlank(grid, row),
  );
}

/** Empties the cells that the user calls missing. A number matches however it is written: -999 or -999.00. */
function withMissing(grid: Grid, markers: readonly Cell[], decimal: DecimalMark | undefined): Grid {
  const texts = new Set(markers.map((marker) => String(marker).trim().toLowerCase()));
  const numbers = new Set(markers.flatMap((marker) => parseNumber(marker, '.') ?? []));
  // Unless the user has named the mark, 1.000 could be a thousand, and so must not match 1.
  const valueOf = (cell: Cell) => {
    if (decimal) return parseNumber(cell, decimal);
    const [withPoint, withComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
    return withPoint === withComma || withComma === undefined
      ? withPoint
      : withPoint === undefined
        ? withComma
        : NaN;
  };
  const isMarker = (cell: Cell) =>
    texts.has(String(cell).toLowerCase()) || (numbers.size > 0 && numbers.has(valueOf(cell) ?? NaN));
  return {
    ...grid,
    cell(row, column) {
      const cell = grid.cell(row, column);
      return isMarker(cell) ? '' : cell;
    },
  };
}

function distinctNames(written: string[], file: string): { names: string[]; notes: Note[] } {
  const reserved = new Set(written);
  const copies = new Map<string, number>();
  const renamed: string[] = [];
  const names = written.map((text, place) => {
    const visible = text.replace(/[\u200b\u200e\u200f\ufeff]/g, '');
    const base = visible.normalize('NFC').replace(/\s+/g, ' ') || `column${place + 1}`;
    let copy = (copies.get(base) ?? 0) + 1;
    while (copy > 1 && reserved.has(`${base}_${copy}`)) copy++;
    copies.set(base, copy);
    if (copy === 1) return base;
    renamed.push(`${base}_${copy}`);
    return `${base}_${copy}`;
  });
  if (renamed.length === 0) return { names, notes: [] };
  const message = `${file} has columns of the same name. The later ones are called ${renamed.slice(0, 10).join(', ')}.`;
  return { names, notes: [{ severity: 'warning', message }] };
}
