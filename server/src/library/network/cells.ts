// Vertices and amounts from a table's cells. Every fault is reported with its row.
import type { DataColumn, DataTable } from '../../data/table';
import { vertexName } from '../../math/network/network';
import { Problem } from '../core/problems';

/** "row 3 of roads.csv". */
export function placeOfRow(table: DataTable, row: number): string {
  return `row ${table.rowNumber(row)} of ${table.file}`;
}

export function vertexNames(table: DataTable, column: DataColumn): string[] {
  return Array.from({ length: table.rowCount }, (_, row) => {
    const name = vertexName(column.text(row));
    if (name === '') throw new Problem('invalid-data', `A vertex is missing in ${placeOfRow(table, row)}.`);
    return name;
  });
}

/** Finite numbers of 0 or more. `noun` is what messages call one. */
export function amounts(table: DataTable, column: DataColumn, noun: string): Float64Array {
  const values = column.floats();
  const row = values.findIndex((value) => !(value >= 0 && value < Infinity));
  if (row < 0) return values;
  const found = Number.isNaN(values[row]) ? 'missing' : values[row];
  throw new Problem(
    'invalid-data',
    `The ${noun} in ${placeOfRow(table, row)} is ${found}. It must be 0 or more, never negative.`,
  );
}
