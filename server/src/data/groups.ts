// Rows in groups and in order, by the levels of some columns.
import { allRows, firstRows } from './coding';
import { levelsOf, rankNumbers } from './levels';
import type { DataColumn, Rows } from './table';

export interface Groups {
  /** Each row's group, or -1 where one of its keys is missing. */
  codes: Int32Array;
  /** The first row of each group. They ascend by the first key, then by the second, and so on. */
  firstRows: Rows;
}

export function groupsOf(keys: readonly DataColumn[]): Groups {
  return keys.map((key): Groups => levelsOf(key)).reduce(crossed);
}

/** The pairs of groups that occur. */
export function crossed(outer: Groups, inner: Groups): Groups {
  const width = inner.firstRows.length;
  const pairs = new Float64Array(outer.codes.length);
  for (let row = 0; row < pairs.length; row++)
    pairs[row] =
      (outer.codes[row] | inner.codes[row]) < 0 ? NaN : outer.codes[row] * width + inner.codes[row];
  const { ranks, count } = rankNumbers(pairs);
  return { codes: ranks, firstRows: firstRows(ranks, count) };
}

/** Where each group starts once the rows are in the order of their groups, and where the last one ends. */
export function groupStarts(codes: Int32Array, groupCount: number): Int32Array {
  const starts = new Int32Array(groupCount + 1);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) starts[codes[row] + 1]++;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  return starts;
}

/** Each group's values, without the missing ones. */
export function splitValues(values: Float64Array, groups: Groups): (group: number) => Float64Array {
  const { codes } = groups;
  const starts = groupStarts(codes, groups.firstRows.length);
  const ends = starts.slice();
  const arranged = new Float64Array(values.length);
  for (let row = 0; row < codes.length; row++)
    if (codes[row] >= 0 && !Number.isNaN(values[row])) arranged[ends[codes[row]]++] = values[row];
  return (group) => arranged.subarray(starts[group], ends[group]);
}

/** A counting sort, which keeps ties in their order. Rows without a group come last. */
export function inGroupOrder(codes: Int32Array, groupCount: number, rows = allRows(codes.length)): Rows {
  const next = groupStarts(codes, groupCount);
  const ordered = new Int32Array(rows.length);
  for (let place = 0; place < rows.length; place++) {
    const code = codes[rows[place]];
    ordered[next[code < 0 ? groupCount : code]++] = rows[place];
  }
  return ordered;
}

/** By the first key, with ties settled by the next. Missing cells come last in either direction. */
export function sortedRows(keys: readonly DataColumn[], descending: (key: number) => boolean): Rows {
  return keys.reduceRight((rows, key, place) => {
    const {
      codes,
      firstRows: { length },
    } = levelsOf(key);
    const ranks = descending(place) ? codes.map((code) => (code < 0 ? code : length - 1 - code)) : codes;
    return inGroupOrder(ranks, length, rows);
  }, allRows(keys[0].length));
}
