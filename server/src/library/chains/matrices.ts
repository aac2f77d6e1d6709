// Matrices, with their own product and power.
import { stochasticProduct } from '../../math/chains/evolution';
import { determinant, inverse } from '../../math/linear/lu';
import {
  fromRows,
  identity,
  type Matrix,
  matrixProduct,
  rowOf,
  timesVector,
  toRows,
  transpose,
} from '../../math/linear/matrix';
import { tidyAdd } from '../../math/rounding';
import { sum } from '../../math/summation';
import type { Chart } from '../../protocol';
import type { Context } from '../core/context';
import { declare, type ParameterType, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import type { Operations } from '../core/operations';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { floatsOf, numberList, wholeNumber } from '../core/types';
import { asNumber, isKind, list, nounOf, operand, type Value } from '../core/values';
import { tableBlock } from '../core/view';

const MOST_ENTRIES = 4e6;
const MOST_LENS_ENTRIES = 36;
const MOST_CHARTED_ENTRIES = 10_000;

class MatrixContent {
  constructor(readonly matrix: Matrix) {}
}

export const rowsOfNumbers: ParameterType<Matrix> = {
  expected: 'a list of rows, such as [[0.9, 0.1], [0.5, 0.5]]',
  convert(value, context, parameter) {
    const inner = operand(value);
    const numbers = (row: Value) =>
      floatsOf(numberList.convert(row, context, parameter) ?? { values: [NaN] });
    if (isKind(inner, 'table'))
      return transpose(checked([...inner.columns.values()].map(numbers), parameter));
    if (!isKind(inner, 'list')) return matrixIn(inner);
    return inner.items.every((row) => isKind(operand(row), 'list'))
      ? checked(inner.items.map(numbers), parameter)
      : undefined;
  },
};

const M = required(rowsOfNumbers, 'A matrix, or a list of its rows.');

export const matrices = [
  declare({
    name: 'matrix',
    summary: 'A matrix, for which * is the matrix product and ^ the matrix power.',
    details:
      'A list on the left of * is a row, and one on the right a column. M[2][1] is the entry in row 2 and column 1.',
    parameters: { rows: required(rowsOfNumbers, 'A list of rows, or a table of numbers.') },
    examples: [{ source: 'matrix([[1, 1], [1, 0]])^10', shows: '[[89, 55], [55, 34]]' }],
    run: ({ rows }) => matrixValue(rows),
  }),
  declare({
    name: 'transpose',
    summary: 'A matrix with its rows as columns.',
    parameters: { M },
    examples: [{ source: 'transpose([[1, 2], [3, 4]])', shows: '[[1, 3], [2, 4]]' }],
    run: ({ M }) => matrixValue(transpose(M)),
  }),
  declare({
    name: 'inverse',
    summary: 'The inverse of a square matrix.',
    parameters: { M },
    examples: [{ source: 'inverse([[2, 0], [0, 4]])', shows: '[[0.5, 0], [0, 0.25]]' }],
    run: ({ M }, context) => matrixValue(inverseOf(M, context)),
  }),
  declare({
    name: 'det',
    summary: 'The determinant of a square matrix.',
    parameters: { M },
    examples: [{ source: 'det([[1, 2], [3, 4]])', shows: '-2' }],
    run({ M }) {
      const value = determinant(square(M, 'a determinant'));
      if (!Number.isFinite(value)) throw tooLarge();
      return M.entries.every(Number.isInteger) ? Math.round(value) + 0 : value;
    },
  }),
];

function matrixValue(matrix: Matrix): Value {
  const { rows, columns, entries } = matrix;
  if (!entries.every(Number.isFinite)) throw tooLarge();
  const cells = (row: number, format: Formatter) =>
    Array.from(rowOf(matrix, row), (entry) => format.number(entry + 0));
  const headers = Array.from({ length: columns }, (_, column) => String(column + 1));
  return {
    kind: 'object',
    noun: 'a matrix',
    content: new MatrixContent(matrix),
    operations: { arithmetic, item: (index, context) => rowAt(matrix, index, context) },
    view: {
      text: (format) =>
        entries.length > MOST_LENS_ENTRIES
          ? `a ${shapeOf(matrix)} matrix`
          : `[${toRows(matrix)
              .map((_, row) => `[${cells(row, format).join(', ')}]`)
              .join(', ')}]`,
      report: (format) => [
        tableBlock(['row', ...headers], rows, (row) => [String(row + 1), ...cells(row, format)]),
      ],
      charts: () => heatMap(matrix),
      json: () => toRows(matrix),
    },
  };
}

function heatMap(matrix: Matrix): Chart[] {
  if (matrix.entries.length > MOST_CHARTED_ENTRIES) return [];
  const numbered = (length: number) => Array.from({ length }, (_, index) => String(index + 1));
  const [x, y] = [
    { label: 'column', values: numbered(matrix.columns) },
    { label: 'row', values: numbered(matrix.rows).reverse() },
  ];
  return [{ kind: 'heatmap', title: 'Matrix', x, y, label: 'entry', cells: toRows(matrix).reverse() }];
}

function matrixIn(value: Value): Matrix | undefined {
  return isKind(value, 'object') && value.content instanceof MatrixContent ? value.content.matrix : undefined;
}

function checked(rows: readonly Float64Array[], parameter: string): Matrix {
  const refuse = (message: string, item?: number) =>
    new Problem('invalid-argument', message, { parameter, item });
  if (!rows[0]?.length) throw refuse('A matrix needs at least one number.');
  requireSize(rows.length, rows[0].length);
  rows.forEach((row, index) => {
    if (row.length !== rows[0].length)
      throw refuse(
        `Row ${index + 1} has ${counted(row.length, 'number')}, but row 1 has ${rows[0].length}.`,
        index,
      );
    if (!row.every(Number.isFinite))
      throw refuse('A matrix holds only finite numbers, with none missing.', index);
  });
  return fromRows(rows);
}

function requireSize(rows: number, columns: number): void {
  if (rows * columns > MOST_ENTRIES)
    throw new Problem(
      'limit',
      `A matrix can have ${MOST_ENTRIES} entries. For a larger chain, give Markov a table with the columns from, to and p.`,
    );
}

function rowAt(matrix: Matrix, index: Value, context: Context): Value {
  const row = wholeNumber(1, matrix.rows).convert(index, context, 'index');
  if (row === undefined)
    throw new Problem('invalid-argument', `A row of this matrix is a whole number from 1 to ${matrix.rows}.`);
  return list(rowOf(matrix, row - 1));
}

const arithmetic: NonNullable<Operations['arithmetic']> = (operator, left, right, context) => {
  const [first, second] = [left, right].map(matrixIn);
  const [factor, number] = [left, right].map(asNumber);
  const each = (matrix: Matrix, change: (entry: number, index: number) => number) =>
    matrixValue({ ...matrix, entries: matrix.entries.map(change) });
  if (operator === '*') {
    if (first && number !== undefined) return each(first, (entry) => entry * number);
    if (second && factor !== undefined) return each(second, (entry) => factor * entry);
    return product(left, right, context);
  }
  if (operator === '^' && first) return matrixValue(power(first, right, context));
  if (operator === '/' && first && number !== undefined) {
    if (number === 0) throw new Problem('division-by-zero', 'A matrix cannot be divided by 0.');
    return each(first, (entry) => entry / number);
  }
  if ((operator === '+' || operator === '-') && first && second) {
    if (shapeOf(first) !== shapeOf(second))
      throw new Problem(
        'invalid-argument',
        `These matrices differ in shape: ${shapeOf(first)} and ${shapeOf(second)}.`,
      );
    return each(first, (entry, index) => tidyAdd(entry, (operator === '+' ? 1 : -1) * second.entries[index]));
  }
  const mend =
    operator === '/'
      ? 'Multiply by inverse(…).'
      : 'Write both as matrices of one shape. The identity is M^0.';
  throw new Problem('wrong-type', `There is no ${operator} of ${nounOf(left)} and ${nounOf(right)}. ${mend}`);
};

function product(left: Value, right: Value, context: Context): Value {
  const [first, second] = [left, right].map((side) => {
    const matrix = rowsOfNumbers.convert(side, context, 'matrix');
    const numbers = matrix ? undefined : numberList.convert(side, context, 'matrix');
    if (!matrix && !numbers)
      throw new Problem('wrong-type', `A matrix cannot be multiplied by ${nounOf(side)}.`);
    return { matrix: matrix ?? checked([floatsOf(numbers ?? { values: [] })], 'matrix'), isList: !matrix };
  });
  const [width, height] = [first.matrix.columns, second.isList ? second.matrix.columns : second.matrix.rows];
  if (width !== height)
    throw new Problem(
      'invalid-argument',
      `The left side has ${counted(width, 'column')} and the right side ${counted(height, 'row')}. For a product, they must be equal.`,
    );
  if (second.isList) return list(timesVector(first.matrix, second.matrix.entries));
  requireSize(first.matrix.rows, second.matrix.columns);
  const result = matrixProduct(first.matrix, second.matrix);
  return first.isList ? list(result.entries) : matrixValue(result);
}

function power(matrix: Matrix, exponent: Value, context: Context): Matrix {
  const times = wholeNumber(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER).convert(
    exponent,
    context,
    'power',
  );
  if (times === undefined)
    throw new Problem('invalid-argument', 'The power of a matrix must be a whole number, of 9e15 at most.');
  let base = times < 0 ? inverseOf(matrix, context) : square(matrix, 'a power');
  const isStochastic =
    base.entries.every((entry) => entry >= 0) &&
    toRows(base).every((row) => Math.abs(sum(row) - 1) <= 4 * Number.EPSILON);
  const multiply = isStochastic ? stochasticProduct : matrixProduct;
  let result = identity(base.rows);
  for (let left = Math.abs(times); left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = multiply(result, base);
    if (left > 1) base = multiply(base, base);
  }
  return result;
}

function inverseOf(matrix: Matrix, context: Context): Matrix {
  const result = inverse(square(matrix, 'an inverse'));
  if (!result)
    throw new Problem(
      'undefined-result',
      'This matrix has no inverse, since one of its rows is a combination of the others.',
    );
  // Skeel's condition number, which does not depend on the units of the rows.
  const [sizes, inverseSizes] = [matrix, result].map((one) => ({
    ...one,
    entries: one.entries.map(Math.abs),
  }));
  const condition = Math.max(...timesVector(inverseSizes, Float64Array.from(toRows(sizes), sum)));
  if (condition > 1e8)
    context.warn(
      'doubtful-result',
      `This matrix is nearly singular, so its inverse may have only about ${counted(Math.max(0, Math.floor(16 - Math.log10(condition))), 'right digit')}.`,
    );
  return result;
}

function square(matrix: Matrix, what: string): Matrix {
  if (matrix.rows === matrix.columns) return matrix;
  throw new Problem(
    'invalid-argument',
    `Only a square matrix has ${what}, and this one is ${shapeOf(matrix)}.`,
  );
}

function shapeOf({ rows, columns }: Matrix): string {
  return `${rows} × ${columns}`;
}

function tooLarge(): Problem {
  return new Problem('limit', 'This passes 1.8e308, the largest number that can be held.');
}
