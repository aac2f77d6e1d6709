import assert from 'node:assert/strict';
import { cholesky, choleskyInverse } from '../../../server/src/math/linear/cholesky';
import { symmetricEigen } from '../../../server/src/math/linear/eigen';
import { leastSquares, unscaledCovariance } from '../../../server/src/math/linear/least-squares';
import { determinant, inverse, solveLinear } from '../../../server/src/math/linear/lu';
import {
  fromRows,
  matrixProduct,
  rowOf,
  timesVector,
  toRows,
  transpose,
} from '../../../server/src/math/linear/matrix';
import { assertAllNear } from './near';

const parse = (text: string) => fromRows(text.split(';').map((row) => row.trim().split(' ').map(Number)));

// Expected values are worked by hand in exact arithmetic, unless a test says otherwise.
describe('square matrices', () => {
  const matrix = parse('0 2 1; 1 1 0; 3 0 1');

  it('multiplies, solves and inverts, also with 0 in the first pivot', () => {
    assert.deepEqual(matrixProduct(matrix, transpose(matrix)), parse('5 2 1; 2 2 3; 1 3 10'));
    assertAllNear(solveLinear(matrix, [7, 3, 6]), [1, 2, 3], 1e-15);
    assertAllNear(inverse(matrix)?.entries, [-0.2, 0.4, 0.2, 0.2, 0.6, -0.2, 0.6, -1.2, 0.4], 1e-15);
    assertAllNear([determinant(matrix)], [-5], 1e-15);
  });

  it('tells a singular matrix from a badly scaled one', () => {
    assert.equal(determinant(parse('1 2 3; 4 5 6; 7 8 9')), 0);
    assert.equal(inverse(parse('0.1 0.2 0.3; 0.4 0.5 0.6; 0.7 0.8 0.9')), undefined);
    assertAllNear([determinant(parse('1e200 0 0; 0 1e200 0; 0 0 1e-300'))], [1e100], 1e-12);
  });

  it('factors a positive definite matrix, and no other', () => {
    const lower = parse('2 0 0; 6 1 0; -8 5 3');
    const square = matrixProduct(lower, transpose(lower));
    assert.deepEqual(cholesky(square), lower);
    assertAllNear(matrixProduct(choleskyInverse(lower), square).entries, [1, 0, 0, 0, 1, 0, 0, 0, 1], 1e-12);
    assert.equal(cholesky(parse('1 1; 1 1')), undefined);
  });

  it('finds the eigenvalues and vectors of a symmetric matrix', () => {
    const differences = parse('2 -1 0; -1 2 -1; 0 -1 2');
    const { values, vectors } = symmetricEigen(differences);
    assertAllNear(values, [2 + Math.SQRT2, 2, 2 - Math.SQRT2], 1e-14);
    const first = rowOf(vectors, 0);
    assertAllNear(
      timesVector(differences, first),
      first.map((x) => x * values[0]),
      1e-14,
    );
  });
});

describe('leastSquares', () => {
  it("has 10 digits on Longley's (1967) data, by mpmath with 60", () => {
    const [employed, ...predictors] = toRows(
      transpose(
        parse(`
      60323 83.0 234289 2356 1590 107608 1947; 61122 88.5 259426 2325 1456 108632 1948;
      60171 88.2 258054 3682 1616 109773 1949; 61187 89.5 284599 3351 1650 110929 1950;
      63221 96.2 328975 2099 3099 112075 1951; 63639 98.1 346999 1932 3594 113270 1952;
      64989 99.0 365385 1870 3547 115094 1953; 63761 100.0 363112 3578 3350 116219 1954;
      66019 101.2 397469 2904 3048 117388 1955; 67857 104.6 419180 2822 2857 118734 1956;
      68169 108.4 442769 2936 2798 120445 1957; 66513 110.8 444546 4681 2637 121950 1958;
      68655 112.6 482704 3813 2552 123366 1959; 69564 114.2 502601 3931 2514 125368 1960;
      69331 115.7 518173 4806 2572 127852 1961; 70551 116.9 554894 4007 2827 130081 1962`),
      ),
    );
    const fit = leastSquares([employed.map(() => 1), ...predictors], employed);
    const expected = [
      -3482258.634595818, 15.06187227137329, -0.03581917929259102, -2.020229803816825, -1.033226867173592,
      -0.05110410565358071, 1829.151464613552,
    ];
    assertAllNear(fit.coefficients, expected, 1e-10);
    const lastError = Math.sqrt((unscaledCovariance(fit).entries[48] * fit.residualSumOfSquares) / 9);
    assertAllNear([fit.residualSumOfSquares, lastError], [836424.0555059146, 455.478499142212], 1e-10);
  });

  it('leaves out the later of dependent columns, over many blocks of rows', () => {
    const xs = Array.from({ length: 1001 }, (_, row) => row - 500);
    const columns = [xs.map(() => 1), xs, xs.map((x) => 3 - 0.1 * x), xs.map(() => 0), xs.map((x) => x * x)];
    const fit = leastSquares(
      columns,
      xs.map((x) => 2 + 3 * x + 0.5 * x * x),
    );
    assert.deepEqual(fit.kept, [0, 1, 4]);
    assertAllNear(
      fit.kept.map((column) => fit.coefficients[column]),
      [2, 3, 0.5],
      1e-10,
    );
    assert.ok(Number.isNaN(fit.coefficients[2]));
  });

  it('weighs rows, at any scale', () => {
    const fit = leastSquares([[1e-200, 1e-200]], [1, 5], { weights: [3, 1] });
    assertAllNear([...fit.coefficients, fit.residualSumOfSquares, ...fit.effects], [2e200, 12, 4], 1e-14);
  });
});
