// The different values of a column, in order: the groups of `by`, and the keys of a sort or a join.
import { codesAt, encodeValues, firstRows, lazily } from './coding';
import { exactWholes } from './long-wholes';
import { isMissing } from './numbers';
import { type DataColumn, isDated, isText, type Rows } from './table';

export interface Levels {
  /** Those that occur, ascending, each as its first cell spells it, but true and false in lower case. */
  names: readonly string[];
  /** Each row's place among them, or -1 for a missing cell. */
  codes: Int32Array;
  /** The first row of each. */
  firstRows: Rows;
}

/** Past this many different numbers, sorting them all is quicker than a hash table. */
const MOST_HASHED = 4096;

const known = new WeakMap<DataColumn, Levels>();

/** Numbers and dates go by size, false comes before true, and text is in the order of a dictionary. */
export function levelsOf(column: DataColumn): Levels {
  let levels = known.get(column);
  if (!levels) known.set(column, (levels = findLevels(column)));
  return levels;
}

function findLevels(column: DataColumn): Levels {
  const { ranks, count } = isText(column) ? rankTexts(column) : rankSizes(column);
  const rows = firstRows(ranks, count);
  const isTruth = !column.isNumeric && column.type === 'truth';
  const names = lazily(() =>
    Array.from(rows, (row) => (isTruth ? column.text(row).toLowerCase() : column.text(row))),
  );
  return {
    get names() {
      return names();
    },
    codes: ranks,
    firstRows: rows,
  };
}

function rankTexts(column: DataColumn) {
  const { texts, codes } = column.dictionary();
  const rows = firstRows(codes, texts.length);
  const { levelOrder } = column;
  const compare = levelOrder
    ? (left: string, right: string) => levelOrder.indexOf(left) - levelOrder.indexOf(right)
    : new Intl.Collator('en').compare;
  const present = [...texts.keys()].filter((code) => rows[code] >= 0 && !isMissing(texts[code]));
  present.sort((left, right) => compare(texts[left], texts[right]));
  return ranked(present, texts.length, codes);
}

function rankSizes(column: DataColumn) {
  const exact = exactWholes(column);
  return exact ? rankByHash(exact) : rankNumbers(isDated(column) ? column.days() : column.floats());
}

/** Each number's place among the different ones, ascending, or -1 for NaN. */
export function rankNumbers(values: Float64Array): { ranks: Int32Array; count: number } {
  if (new Set(values.subarray(0, 2 * MOST_HASHED)).size <= MOST_HASHED) return rankByHash(values);
  const ascending = values.slice().sort();
  const distinct = ascending.filter((value, place) => !Number.isNaN(value) && value !== ascending[place - 1]);
  const ranks = new Int32Array(values.length);
  for (let row = 0; row < ranks.length; row++) {
    let place = 0;
    for (let size = distinct.length; size > 1; size -= size >> 1)
      place += (size >> 1) * Number(distinct[place + (size >> 1)] <= values[row]);
    ranks[row] = Number.isNaN(values[row]) ? -1 : place;
  }
  return { ranks, count: distinct.length };
}

function rankByHash(sizes: ArrayLike<number | bigint>) {
  const { distinct, codes } = encodeValues(sizes.length, (row) => sizes[row]);
  const present = [...distinct.keys()].filter((code) => !Number.isNaN(distinct[code]));
  present.sort((left, right) => (distinct[left] < distinct[right] ? -1 : 1));
  return ranked(present, distinct.length, codes);
}

function ranked(ascending: number[], codeCount: number, codes: Int32Array) {
  const rankOfCode = new Int32Array(codeCount).fill(-1);
  ascending.forEach((code, rank) => (rankOfCode[code] = rank));
  return { ranks: codesAt(rankOfCode, codes), count: ascending.length };
}
