// From a table to edges. Every fault is reported with its row.
import { type Edge, vertexName } from '../../math/network/network';
import type { Context } from '../core/context';
import { inWords, Problem } from '../core/problems';
import { asNumber, type ListValue, type TableValue } from '../core/values';

export interface EdgeList {
  /** The file, or "The table". */
  title: string;
  edges: Edge[];
  /** The columns of chances that the table has. Where it lacks one, the edges carry their length instead. */
  chanceColumns: ('x' | 'y')[];
  /** What the user should hear about how the numbers were read. */
  notes: string[];
}

/** Each list is in order of preference. */
const END_HEADERS = [
  ['i', 'j'],
  ['source', 'target'],
  ['from', 'to'],
  ['u', 'v'],
  ['start', 'end'],
  ['src', 'dst'],
  ['node1', 'node2'],
  ['origin', 'destination'],
];
const LENGTH_HEADERS = ['l', 'length', 'len', 'distance', 'dist', 'weight', 'cost', 'time'];

/** Past these, squares of lengths overflow, or a short edge is lost in the rounding of a long path. */
const LENGTH_LIMITS = { least: 1e-100, most: 1e100, ratio: 1e15 };

export function readEdgeList(table: TableValue, context: Context): EdgeList {
  const title = table.source?.file ?? 'The table';
  if (table.rowCount === 0) throw new Problem('invalid-data', `${title} has no edges.`);
  const columns = findColumns(table, title, context);
  const rowOf = (index: number) =>
    `row ${table.source?.rowNumber(index) ?? index + 1} of ${table.source?.file ?? 'the table'}`;

  const [i, j] = [columns.i, columns.j].map((column) => vertexNames(column, table.rowCount, rowOf));
  const lengths = numbers(columns.length, 'length', 'a positive number', (length) => length > 0, rowOf);
  requireComparable(lengths, rowOf);
  const chanceColumns = (['x', 'y'] as const).filter((name) => columns[name]);
  const [x, y] = (['x', 'y'] as const).map((name) => {
    const column = columns[name];
    return column
      ? numbers(column, `chance ${name}`, '0 or more, never negative', (chance) => chance >= 0, rowOf)
      : lengths;
  });
  const edges = lengths.map((length, row) => ({ i: i[row], j: j[row], length, x: x[row], y: y[row] }));
  const notes = [columns.length, columns.x, columns.y].flatMap(
    (column) => column?.origin?.column.assumption() ?? [],
  );
  return { title, edges, chanceColumns, notes };
}

interface EdgeColumns {
  i: ListValue;
  j: ListValue;
  length: ListValue;
  x?: ListValue;
  y?: ListValue;
}

function findColumns(table: TableValue, title: string, context: Context): EdgeColumns {
  const all = [...table.columns.values()];
  if (table.source?.hasHeader === false) {
    const [i, j, length, x, y] = all;
    if (all.length === 3 || all.length === 5) return { i, j, length, x, y };
    throw new Problem(
      'invalid-data',
      `${title} has ${all.length} columns and no header. A network has the columns i j l, or i j l x y: two vertices, the length, and the chances of the two events.`,
    );
  }
  // "From node" and "length (m)" count as "from" and "length".
  const plain = (header: string) =>
    header
      .toLowerCase()
      .replace(/\s*[([].*$|[ _](node|id|vertex|m|km|mi)$/, '')
      .trim();
  const byName = new Map([...table.columns].reverse().map(([header, column]) => [plain(header), column]));
  const [i, j] = (END_HEADERS.find((names) => names.every((name) => byName.has(name))) ?? []).map((name) =>
    byName.get(name),
  );
  const length = byName.get(LENGTH_HEADERS.find((name) => byName.has(name)) ?? 'l');
  if (i && j && length) return { i, j, length, x: byName.get('x'), y: byName.get('y') };

  const lacking = i ? 'a column of lengths' : 'columns for the two ends of each edge';
  throw new Problem(
    'invalid-data',
    `${title} lacks ${lacking}: its columns are ${inWords([...table.columns.keys()])}. Name them i j l, source target length, from to weight or u v length, or if the first row is an edge, set ${context.spell('header')} to false.`,
  );
}

function vertexNames(column: ListValue, rowCount: number, rowOf: (index: number) => string): string[] {
  const source = column.origin?.column;
  return Array.from({ length: rowCount }, (_, row) => {
    const name = vertexName(
      source ? source.text(row) : String(asNumber(column.items[row]) ?? column.items[row]),
    );
    if (name === '') throw new Problem('invalid-data', `A vertex is missing in ${rowOf(row)}.`);
    return name;
  });
}

function numbers(
  column: ListValue,
  noun: string,
  expected: string,
  accepts: (value: number) => boolean,
  rowOf: (index: number) => string,
): readonly number[] {
  const values = column.origin?.column.numbers() ?? column.items.map((item) => asNumber(item) ?? NaN);
  const row = values.findIndex((value) => !accepts(value) || value === Infinity);
  if (row < 0) return values;
  const found = Number.isNaN(values[row]) ? 'missing' : values[row];
  throw new Problem('invalid-data', `The ${noun} in ${rowOf(row)} is ${found}. It must be ${expected}.`);
}

function requireComparable(lengths: readonly number[], rowOf: (index: number) => string): void {
  const { least, most, ratio } = LENGTH_LIMITS;
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  const row = lengths.findIndex((length) => length < least || length > most || length * ratio < longest);
  if (row < 0) return;
  throw new Problem(
    'limit',
    `The length in ${rowOf(row)} is ${lengths[row]}. Lengths are limited to between ${least} and ${most}, and to within a factor of ${ratio.toExponential()} of the longest.`,
  );
}
