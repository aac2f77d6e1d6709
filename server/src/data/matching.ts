// The pairs of rows, one from each of two tables, whose keys are equal.
import { firstRows } from './coding';
import { crossed, type Groups, groupStarts, inGroupOrder } from './groups';
import { levelsOf } from './levels';
import { exactWholes } from './long-wholes';
import { type DataColumn, isDated, isText, type Rows } from './table';

export interface Matching {
  pairCount: number;
  /** In the order of the left table, and for each of its rows, of the right. */
  pairs(): [left: Rows, right: Rows];
  unmatched: [left: number[], right: number[]];
  /** A left row whose key occurs more than once on the right, and one whose key does so on both sides. */
  repeated?: number;
  repeatedInBoth?: number;
}

/** A missing key matches nothing. */
export function matchRows(keys: readonly [left: DataColumn, right: DataColumn][]): Matching {
  const {
    codes,
    firstRows: { length: count },
  } = keys.map(commonLevels).reduce(crossed);
  const [left, right] = [codes.subarray(0, keys[0][0].length), codes.subarray(keys[0][0].length)];
  const [leftStarts, rightStarts] = [groupStarts(left, count), groupStarts(right, count)];
  const size = (starts: Int32Array, code: number) => (code < 0 ? 0 : starts[code + 1] - starts[code]);

  const matching: Matching = { pairCount: 0, pairs, unmatched: [[], []] };
  left.forEach((code, row) => {
    const partners = size(rightStarts, code);
    matching.pairCount += partners;
    if (partners === 0) matching.unmatched[0].push(row);
    if (partners > 1) matching.repeated ??= row;
    if (partners > 1 && size(leftStarts, code) > 1) matching.repeatedInBoth ??= row;
  });
  right.forEach((code, row) => size(leftStarts, code) === 0 && matching.unmatched[1].push(row));
  return matching;

  function pairs(): [Rows, Rows] {
    const ordered = inGroupOrder(right, count);
    const [leftRows, rightRows] = [new Int32Array(matching.pairCount), new Int32Array(matching.pairCount)];
    for (let row = 0, pair = 0; row < left.length; row++) {
      for (let partner = 0; partner < size(rightStarts, left[row]); partner++, pair++) {
        leftRows[pair] = row;
        rightRows[pair] = ordered[rightStarts[left[row]] + partner];
      }
    }
    return [leftRows, rightRows];
  }
}

/** The levels of the two columns, set end to end. Numbers and dates match by size, however they are spelled. */
function commonLevels(sides: [DataColumn, DataColumn]): Groups {
  const known = new Map<unknown, number>();
  const codes = new Int32Array(sides[0].length + sides[1].length);
  sides.forEach((column, side) => {
    const levels = levelsOf(column);
    const sizes = sides.some(isText)
      ? undefined
      : isDated(column)
        ? column.days()
        : (exactWholes(column) ?? column.floats());
    const common = levels.firstRows.map((row) => {
      const key = sizes ? sizes[row] : column.text(row);
      if (!known.has(key)) known.set(key, known.size);
      return known.get(key) ?? -1;
    });
    codes.set(
      levels.codes.map((code) => (code < 0 ? code : common[code])),
      side * sides[0].length,
    );
  });
  return { codes, firstRows: firstRows(codes, known.size) };
}
