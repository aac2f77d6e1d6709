// Gradients are checked against central differences, and the quick forms of densities against the families' own.
import assert from 'node:assert/strict';
import { BERNOULLI, BINOMIAL } from '../../../server/src/math/distributions/binomial';
import { GAMMA } from '../../../server/src/math/distributions/gamma';
import { LOG_NORMAL } from '../../../server/src/math/distributions/log-normal';
import { NORMAL } from '../../../server/src/math/distributions/normal';
import { POISSON } from '../../../server/src/math/distributions/poisson';
import { STUDENT_T } from '../../../server/src/math/distributions/student-t';
import { withMonitor } from '../../../server/src/math/job';
import { logDensityAt, logLikelihood } from '../../../server/src/math/learning/formulas/densities';
import {
  literal,
  evaluateFormula,
  type NumericFormula,
  linear,
  unknown,
} from '../../../server/src/math/learning/formulas/formula';
import {
  apply,
  BINARY,
  CHOICE,
  COMPARISONS,
  EXP,
  LOG,
  LOG_SUM,
  INVERSE_LOGIT,
  PROBIT,
  SQRT,
  unaryOperation,
} from '../../../server/src/math/learning/formulas/operations';
import { totalOfRows } from '../../../server/src/math/learning/formulas/rows';
import { placesOf, Tape } from '../../../server/src/math/learning/formulas/tape';
import { shared } from '../../../server/src/math/learning/sampler/task';

const [x, y] = [unknown(), unknown()];
const POINT = [0.7, 1.9];
const COUNTS = [0, 1, 1, 0, 1, 0];
const line = (row: number) =>
  linear([
    [1, x],
    [row - 3, y],
  ]);
const valueAt = (formula: NumericFormula, [first, second] = POINT) =>
  evaluateFormula(
    formula,
    new Map([
      [x, first],
      [y, second],
    ]),
  );

function assertClose(actual: number, expected: number, tolerance: number): void {
  assert.ok(
    Math.abs(actual - expected) <= tolerance * (1 + Math.abs(expected)),
    `${actual} is not ${expected}`,
  );
}

function assertGradient(formula: NumericFormula): void {
  const gradient = new Float64Array(2);
  assertClose(new Tape([formula], placesOf([x, y])).evaluate(POINT, gradient), valueAt(formula), 1e-14);
  POINT.forEach((value, axis) => {
    const [above, below] = [1e-6, -1e-6].map((step) => valueAt(formula, POINT.with(axis, value + step)));
    assertClose(gradient[axis], (above - below) / 2e-6, 1e-7);
  });
}

describe('formulas', () => {
  it('differentiates every operation', () => {
    for (const operation of [...Object.values(BINARY), LOG_SUM])
      assertGradient(apply(operation, y, apply(SQRT, x)));
    for (const name of ['exp', 'ln', 'abs', 'sin', 'erf', 'log10', 'floor'] as const)
      assertGradient(apply(unaryOperation(name), line(4)));
  });

  it('keeps an undefined branch that is not taken out of the gradient', () => {
    assertGradient(apply(CHOICE, apply(COMPARISONS['>'], x, y), apply(SQRT, apply(LOG, x)), apply(EXP, y)));
  });

  it('totals the rows of regressions as the families do', () => {
    const laws = [
      (row) => ({ family: NORMAL, parameters: [line(row), y] }),
      (row) => ({ family: BERNOULLI, parameters: [apply(INVERSE_LOGIT, line(row))] }),
      (row) => ({ family: BINOMIAL, parameters: [literal(3), apply(INVERSE_LOGIT, line(row))] }),
      (row) => ({ family: BINOMIAL, parameters: [literal(2), apply(PROBIT, line(row / 2 + 1))] }),
      (row) => ({ family: STUDENT_T, parameters: [apply(EXP, line(row >> 1))] }),
      (row) => ({ family: POISSON, parameters: [apply(EXP, line(row))] }),
    ];
    for (const lawOf of laws) {
      const formula = totalOfRows(COUNTS.map((count, row) => logDensityAt(lawOf(row), literal(count))));
      const plain = COUNTS.map((count, row) =>
        lawOf(row).family.logDensity(
          count,
          lawOf(row).parameters.map((part) => valueAt(part)),
        ),
      );
      assertClose(
        valueAt(formula),
        plain.reduce((total, part) => total + part),
        1e-12,
      );
      assertGradient(formula);
    }
  });

  it('loses nothing by summarizing data', () => {
    const data = Float64Array.of(0.4, 2, 2, 3.5, 9);
    for (const family of [NORMAL, LOG_NORMAL, GAMMA]) {
      const formula = logLikelihood({ family, parameters: [x, y] }, data);
      assertClose(
        valueAt(formula),
        data.reduce((total, value) => total + family.logDensity(value, POINT), 0),
        1e-13,
      );
      assertGradient(formula);
    }
  });
});

describe('a shared task', () => {
  it('does each step once, though it is abandoned and then asked for from its own checkpoint', () => {
    let steps = 0;
    const result = shared(
      (function* () {
        while (++steps < 10) yield { fraction: steps / 10 };
        return 'done';
      })(),
    );
    assert.throws(() => withMonitor(() => assert.ok(steps < 3), result));
    assert.equal(steps, 3);
    assert.equal(
      withMonitor(
        () =>
          assert.equal(
            withMonitor(() => undefined, result),
            'done',
          ),
        result,
      ),
      'done',
    );
    assert.equal(steps, 10);
  });
});
