// A worksheet's function of two edges' rows, worked out once for each two classes of edges. Edges are in one class if
// they agree in every field that the function reads, which is found out by watching it.
import { checkpoint } from '../../math/job';
import { type PairEntry, type PairTable, pairTable } from '../../math/network/pair-table';
import { inWords, misspelling, Problem } from '../core/problems';
import { asNumber, type FunctionValue, itemAt, record, type Value } from '../core/values';
import { type NamedNetwork, vertexValues } from './named-network';

export interface RowFunction {
  f: FunctionValue;
  parameter: string;
  /** How many pairs of classes it may be worked out for. */
  mostPairs: number;
  /** Its number for two rows. `pair` names their edges, for messages. */
  numberFor(first: Value, second: Value, pair: () => string): number;
}

export function tabulate(named: NamedNetwork, rowFunction: RowFunction): PairTable {
  const { edges } = named.network;
  const fields = fieldsOf(named);
  const read = [new Set<string>(), new Set<string>()];
  const countRead = () => read[0].size + read[1].size;
  const refuseUnknown = (name: string) => {
    if (fields.has(name)) return undefined;
    const otherwise = `It has ${inWords([...fields.keys()])}.`;
    throw misspelling('unknown-field', `An edge has no field ${name}.`, {
      word: name,
      candidates: fields.keys(),
      otherwise,
    });
  };
  const rowOf = (edge: number, side: number) => {
    // The fields are not enumerable, so that the evaluator, which looks through a record, does not count as a reader.
    const row = { ...record({}), operations: { member: refuseUnknown } };
    for (const [name, at] of fields)
      Object.defineProperty(row.fields, name, {
        get: () => (read[side].add(name), at(edge)),
      });
    return row;
  };
  // Whenever the function reads a further field, the classes may have been too coarse, and are made again.
  for (;;) {
    const known = countRead();
    const [first, second] = read.map((names) =>
      classesOf(
        edges.length,
        [...fields].filter(([name]) => names.has(name)).map(([, at]) => at),
      ),
    );
    const pairCount = first.members.length * second.members.length;
    if (pairCount > rowFunction.mostPairs) throw tooManyClasses(rowFunction, read, pairCount);
    const secondRows = second.members.map((edge) => rowOf(edge, 1));
    const entries: PairEntry[] = [];
    for (let one = 0; one < first.members.length && countRead() === known; one++) {
      const row = rowOf(first.members[one], 0);
      for (let other = 0; other < secondRows.length && countRead() === known; other++) {
        if (entries.length % 256 === 0) checkpoint(entries.length / pairCount, 'Classes of edges');
        const pair = () =>
          [first.members[one], second.members[other]]
            .map((edge) => `${edges[edge].i}–${edges[edge].j}`)
            .join(' and ');
        entries.push({
          first: one,
          second: other,
          value: rowFunction.numberFor(row, secondRows[other], pair),
        });
      }
    }
    if (countRead() === known) return pairTable(first.classes, second.classes, entries);
  }
}

const MOST_KEYED_ENTRIES = 50_000;
let largeTables = 0;

/** Equal only for equal tables, so that lines can share their results. A large table matches no other. */
export function keyOfTable({ firstClasses, secondClasses, starts, seconds, values }: PairTable): string {
  if (values.length > MOST_KEYED_ENTRIES) return `table ${++largeTables}`;
  return [firstClasses, secondClasses, starts, seconds, values].join(';');
}

/** The table's columns, and the edge's i, j, length and oneway where the table has none of that name. */
function fieldsOf({ network, table }: NamedNetwork): Map<string, (edge: number) => Value> {
  const { edges } = network;
  const vertex = vertexValues(network);
  const fields = new Map<string, (edge: number) => Value>([
    ['i', (edge) => vertex(edges[edge].i)],
    ['j', (edge) => vertex(edges[edge].j)],
    ['length', (edge) => edges[edge].length],
    ['oneway', (edge) => edges[edge].isOneWay ?? false],
  ]);
  for (const [name, column] of table.columns) fields.set(name, (edge) => itemAt(column, edges[edge].row));
  return fields;
}

/** Each edge's class, and one member of each class. */
function classesOf(edgeCount: number, fields: ((edge: number) => Value)[]) {
  const numbers = new Map<string, number>();
  const members: number[] = [];
  const classes = Int32Array.from({ length: edgeCount }, (_, edge) => {
    const values = fields.map((at) => at(edge));
    // Nothing is known of a value that is no plain number or text, so it is like no other.
    const key = JSON.stringify(
      values.map((value) => String(typeof value === 'object' ? (asNumber(value) ?? `edge ${edge}`) : value)),
    );
    if (!numbers.has(key)) numbers.set(key, members.push(edge) - 1);
    return numbers.get(key) ?? 0;
  });
  return { classes, members };
}

function tooManyClasses(
  { f, parameter, mostPairs }: RowFunction,
  read: Set<string>[],
  pairCount: number,
): Problem {
  const names = inWords([...new Set(read.flatMap((side) => [...side]))]);
  return new Problem(
    'limit',
    `${f.name} tells ${pairCount} kinds of pair apart, by ${names}, and the limit is ${mostPairs}. Give the table a column with a few classes, such as zones, and let ${f.name} read that.`,
    { parameter },
  );
}
