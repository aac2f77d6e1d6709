// Which rows of an edge list are one-way, and which pairs of rows are the two directions of one street.
import { type Path, readWkt, reversedPath } from '../../data/maps/geometry';
import { ONE_WAY_SPELLINGS, type Travel, travelReader } from '../../data/maps/one-way';
import type { DataColumn, DataTable, Note } from '../../data/table';
import { checkpoint } from '../../math/job';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { placeOfRow } from './cells';

/** The two directions of a street are often measured apart, and differ by rounding. */
export const LENGTH_TOLERANCE = 1e-6;
/** A row is compared with at most this many of the rows that run the other way between its ends. */
const MOST_RIVALS = 50;

export function travelsOf(table: DataTable, column: DataColumn, notes: Note[]): Travel[] {
  const { texts, codes } = column.dictionary();
  const read = travelReader(texts);
  const travels = Array.from(codes, (code, row) => {
    const travel = read(texts[code]);
    if (travel) return travel;
    const message = `${column.name} in ${placeOfRow(table, row)} is "${texts[code].slice(0, 40)}". It must be ${ONE_WAY_SPELLINGS}.`;
    throw new Problem('invalid-data', message);
  });
  const blanks = travels.filter((travel) => travel === 'blank').length;
  // OpenStreetMap leaves a two-way street blank. A column that spells out "false" would have said so.
  const isFalseSpelt = texts.some((text) => /^false$/i.test(text));
  if (blanks > 0) {
    notes.push({
      severity: isFalseSpelt ? 'warning' : 'info',
      message: `${column.name} is empty in ${counted(blanks, 'row')}, first in ${placeOfRow(table, travels.indexOf('blank'))}. Such a street is taken as ${isFalseSpelt ? 'one-way' : 'two-way'}.`,
    });
  }
  return travels.map((travel) => (travel !== 'blank' ? travel : isFalseSpelt ? 'forward' : 'both'));
}

export interface RowEnds {
  i: readonly string[];
  j: readonly string[];
  lengths: Float64Array;
  geometry?: DataColumn;
}

/** For each row that is mirrored by a later one, that later row. They have the same length, and the same line. */
export function findMirrors({ i, j, lengths, geometry }: RowEnds): Map<number, number> {
  const mirrors = new Map<number, number>();
  const waiting = new Map<string, number[]>();
  const isMirror = (row: number, other: number) => {
    if (Math.abs(lengths[row] - lengths[other]) > LENGTH_TOLERANCE * lengths[row]) return false;
    const [path, otherPath] = [row, other].map((each) => geometry && readWkt(geometry.text(each))?.flat());
    return !path || !otherPath || isSameLine(path, reversedPath(otherPath)) || isSameLine(path, otherPath);
  };
  for (let row = 0; row < i.length; row++) {
    if (row % 1024 === 0) checkpoint();
    const rivals = waiting.get(`${j[row]}\n${i[row]}`) ?? [];
    const skipped = Math.max(0, rivals.length - MOST_RIVALS);
    const found = rivals.slice(skipped).findIndex((other) => isMirror(row, other));
    const key = `${i[row]}\n${j[row]}`;
    if (found >= 0) mirrors.set(rivals.splice(skipped + found, 1)[0], row);
    else if (!waiting.get(key)?.push(row)) waiting.set(key, [row]);
  }
  // Two equal loops are one street only in a file that lists its streets in both directions.
  return [...mirrors.keys()].some((row) => i[row] !== j[row]) ? mirrors : new Map();
}

/** Whether every row has one that runs the other way, of whatever length, as in a list of travel times. */
export function isListedBothWays({ i, j }: RowEnds): boolean {
  const rows = new Set(i.map((start, row) => `${start}\n${j[row]}`));
  return rows.size >= 4 && i.every((start, row) => rows.has(`${j[row]}\n${start}`));
}

function isSameLine(first: Path, second: Path): boolean {
  return first.length === second.length && first.every((value, at) => Math.abs(value - second[at]) <= 1e-7);
}
