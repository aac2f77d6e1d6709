// The different values of a column, in order: the groups of `by`, and the keys of a sort or a join.
import { codesAt, encodeValues, firstRows } from './coding';
import { exactWholes } from './long-wholes';
import { isMissing } from './numbers';
import type { DataColumn, Rows } from './table';

export interface Levels {
  /** Those that occur, ascending, each as its first cell spells it. */
  names: readonly string[];
  /** Each row's place among them, or -1 for a missing cell. */
  codes: Int32Array;
  /** The first row of each. */
  firstRows: Rows;
}

const known = new WeakMap<DataColumn, Levels>();

/** Numbers and dates go by size, false comes before true, and text is in the order of a dictionary. */
export function levelsOf(column: DataColumn): Levels {
  let levels = known.get(column);
  if (!levels) known.set(column, (levels = findLevels(column)));
  return levels;
}

function findLevels(column: DataColumn): Levels {
  const { ranks, count } =
    !column.isNumeric && column.type === 'text' ? rankTexts(column) : rankSizes(column);
  const rows = firstRows(ranks, count);
  return { names: Array.from(rows, (row) => column.text(row)), codes: ranks, firstRows: rows };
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
  const sizes: ArrayLike<number | bigint> =
    !column.isNumeric && column.type === 'date' ? column.days() : (exactWholes(column) ?? column.floats());
  const { distinct, codes } = encodeValues(column.length, (row) => sizes[row]);
  const present = [...distinct.keys()].filter((code) => !Number.isNaN(distinct[code]));
  present.sort((left, right) => (distinct[left] < distinct[right] ? -1 : 1));
  return ranked(present, distinct.length, codes);
}

function ranked(ascending: number[], codeCount: number, codes: Int32Array) {
  const rankOfCode = new Int32Array(codeCount).fill(-1);
  ascending.forEach((code, rank) => (rankOfCode[code] = rank));
  return { ranks: codesAt(rankOfCode, codes), count: ascending.length };
}
