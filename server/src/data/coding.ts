// Columns as small whole numbers that stand for their texts, which is what makes grouping and joining quick.
import type { Coding, Rows } from './table';

export function encodeTexts(length: number, text: (index: number) => string): Coding {
  const { distinct, codes } = encodeValues(length, text);
  return { texts: distinct, codes };
}

/** Each different value once, in the order of first appearance, and each row's place among them. */
export function encodeValues<T>(
  length: number,
  value: (index: number) => T,
): { distinct: T[]; codes: Int32Array } {
  const known = new Map<T, number>();
  const codes = new Int32Array(length);
  for (let index = 0; index < length; index++) {
    const key = value(index);
    let code = known.get(key);
    if (code === undefined) known.set(key, (code = known.size));
    codes[index] = code;
  }
  return { distinct: [...known.keys()], codes };
}

export function floatsAt(values: ArrayLike<number>, rows: Rows): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) picked[index] = values[rows[index]];
  return picked;
}

export function codesAt(codes: Int32Array, rows: Rows): Int32Array {
  const picked = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) picked[index] = codes[rows[index]];
  return picked;
}

/** The first row that holds each code, or -1. */
export function firstRows(codes: Int32Array, codeCount: number): Rows {
  const rows = new Int32Array(codeCount).fill(-1);
  for (let row = codes.length - 1; row >= 0; row--) if (codes[row] >= 0) rows[codes[row]] = row;
  return rows;
}

export function allRows(count: number): Rows {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** Puts off a computation until it is needed, and keeps its result. */
export function lazily<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}
