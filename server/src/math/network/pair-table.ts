// A number for each pair of edges, such as its weight. Edges that have the same numbers form a class, and only
// the classes' numbers are stored, so a city with a few kinds of street needs a few numbers.

/** Plain data, so that it can be sent to a thread. A pair of classes that is not listed has the number 0. */
export interface PairTable {
  /** Each edge's class as the edge of event 1, and as the edge of event 2. */
  firstClasses: Int32Array;
  secondClasses: Int32Array;
  secondClassCount: number;
  /** The entries of first class c are those from `starts[c]` up to `starts[c + 1]`. */
  starts: Int32Array;
  seconds: Int32Array;
  values: Float64Array;
}

export interface PairEntry {
  first: number;
  second: number;
  value: number;
}

/** Entries for the same pair of classes are added up. */
export function pairTable(
  firstClasses: Int32Array,
  secondClasses: Int32Array,
  entries: readonly PairEntry[],
): PairTable {
  const sorted = entries.filter(({ value }) => value !== 0).sort((a, b) => a.first - b.first);
  const starts = new Int32Array(classCount(firstClasses) + 1);
  for (const { first } of sorted) starts[first + 1]++;
  for (let index = 1; index < starts.length; index++) starts[index] += starts[index - 1];
  return {
    firstClasses,
    secondClasses,
    secondClassCount: classCount(secondClasses),
    starts,
    seconds: Int32Array.from(sorted, ({ second }) => second),
    values: Float64Array.from(sorted, ({ value }) => value),
  };
}

/** The numbers of one first edge, for each class of second edge. */
export function rowOfTable(table: PairTable, firstEdge: number): Float64Array {
  const { starts, seconds, values } = table;
  const first = table.firstClasses[firstEdge];
  const row = new Float64Array(table.secondClassCount);
  for (let entry = starts[first]; entry < starts[first + 1]; entry++) row[seconds[entry]] += values[entry];
  return row;
}

/** The numbers of one first edge, for each second edge. */
export function valuesByEdge(table: PairTable, firstEdge: number): Float64Array {
  const row = rowOfTable(table, firstEdge);
  return Float64Array.from(table.secondClasses, (second) => row[second]);
}

/** For each first edge, the sum over the second edges of the pair's number times the second's chance. */
export function weightedRowSums(table: PairTable, chances: Float64Array): Float64Array {
  const { starts, seconds, values } = table;
  const ofClass = new Float64Array(table.secondClassCount);
  table.secondClasses.forEach((second, edge) => (ofClass[second] += chances[edge]));
  const sums = new Float64Array(starts.length - 1);
  for (let first = 0; first < sums.length; first++) {
    for (let entry = starts[first]; entry < starts[first + 1]; entry++)
      sums[first] += values[entry] * ofClass[seconds[entry]];
  }
  return Float64Array.from(table.firstClasses, (first) => sums[first]);
}

export function transposedTable(table: PairTable): PairTable {
  const { starts, seconds, values } = table;
  const entries: PairEntry[] = [];
  for (let first = 0; first + 1 < starts.length; first++) {
    for (let entry = starts[first]; entry < starts[first + 1]; entry++)
      entries.push({ first: seconds[entry], second: first, value: values[entry] });
  }
  return pairTable(table.secondClasses, table.firstClasses, entries);
}

function classCount(classes: Int32Array): number {
  return classes.reduce((most, each) => Math.max(most, each), 0) + 1;
}
