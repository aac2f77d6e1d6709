// A grid and its layout to a table.
import { Column, type ColumnSetting } from './column';
import type { Grid } from './grid';
import type { Layout } from './layout';
import type { DecimalMark, Reading } from './options';
import type { DataTable, Note } from './table';

export function assembleTable(grid: Grid, layout: Layout, reading: Reading, delimiter?: string): DataTable {
  const places = layout.names
    .map((_, place) => place)
    .filter((place) => layout.names[place] !== '' || layout.rows.some((row) => grid.cell(row, place) !== ''));
  const rows = places.length === 1 ? withGaps(layout.rows) : layout.rows;
  const { names, notes } = distinctNames(
    places.map((place) => layout.names[place]),
    reading.file,
  );

  let marks: Set<DecimalMark> | undefined;
  const setting: ColumnSetting = {
    reading,
    delimiter,
    rowCount: rows.length,
    rowNumber: (index) => layout.rowNumber?.(rows[index]) ?? rows[index] + 1,
    markElsewhere() {
      marks ??= new Set(columns.flatMap((column) => column.evidentMark() ?? []));
      return marks.size === 1 ? [...marks][0] : undefined;
    },
  };
  const columns: Column[] = places.map(
    (place, order) => new Column(names[order], (index) => grid.cell(rows[index], place), setting),
  );
  const { rowCount, rowNumber } = setting;
  const { hasHeader } = layout;
  return { file: reading.file, columns, rowCount, rowNumber, hasHeader, notes: [...layout.notes, ...notes] };
}

/** The form in which two spellings of a column's name are the same. */
export function nameKey(name: string): string {
  return name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
}

/** In a single column, an empty line is how a missing value is saved, unless all lines are double spaced. */
function withGaps(rows: number[]): number[] {
  const isDoubleSpaced = rows.length > 3 && rows.every((row, index) => row === rows[0] + 2 * index);
  const span = rows[rows.length - 1] - rows[0] + 1;
  if (rows.length === 0 || span === rows.length || isDoubleSpaced) return rows;
  return Array.from({ length: span }, (_, index) => rows[0] + index);
}

function distinctNames(written: string[], file: string): { names: string[]; notes: Note[] } {
  const reserved = new Set(written);
  const copies = new Map<string, number>();
  const renamed: string[] = [];
  const names = written.map((text, place) => {
    const base = text.normalize('NFC').replace(/\s+/g, ' ') || `column${place + 1}`;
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
