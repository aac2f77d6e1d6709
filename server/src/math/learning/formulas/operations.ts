// The functions that formulas are made of, each with its derivatives.
import { ELEMENTARY, type ElementaryFunction } from '../../elementary';
import { MathError } from '../../errors';
import { derivative } from '../../optimize/differences';
import { ROOT_TWO_PI } from '../../special/gamma';
import { normalAbove, normalDensity } from '../../special/normal';
import type { BinaryOperator, Comparison } from '../../variables/model/expression';
import { applyBinary, applyUnary, holds } from '../../variables/terms/term';
import {
  application,
  literal,
  type NumericFormula,
  isApplicationOf,
  linear,
  type Operation,
  scaled,
  valueOf,
} from './formula';

function ofOne(name: string, f: (x: number) => number, slope: (x: number, y: number) => number): Operation {
  return {
    name,
    cost: 10,
    compute(values, slopes) {
      const result = f(values[0]);
      if (slopes) slopes[0] = slope(values[0], result);
      return result;
    },
  };
}

/** For a function whose value only ever jumps, so that its derivatives are 0. */
function stepwise(name: string, arity: number, f: (values: Float64Array) => number): Operation {
  return {
    name,
    cost: 2 + arity,
    compute(values, slopes) {
      for (let index = 0; slopes && index < arity; index++) slopes[index] = 0;
      return f(values);
    },
  };
}

/** For a function that is known only by its values. */
export function byDifferences(
  name: string,
  arity: number,
  refusing: (values: number[]) => number,
): Operation {
  const f = (values: number[]) => (values.some(Number.isNaN) ? NaN : orUndefined(() => refusing(values)));
  return {
    name,
    cost: 150 * arity,
    compute(values, slopes) {
      const point = Array.from({ length: arity }, (_, index) => values[index]);
      for (let index = 0; slopes && index < arity; index++) {
        const x = point[index];
        const slope = derivative((moved) => f(point.with(index, moved)), x, Math.max(1e-3, Math.abs(x)));
        slopes[index] = Number.isFinite(slope) ? slope : 0;
      }
      return f(point);
    },
  };
}

/** Searches try values that a function refuses, and must only learn that it has no value there. */
export function orUndefined(compute: () => number): number {
  try {
    return compute();
  } catch (error) {
    if (error instanceof MathError) return NaN;
    throw error;
  }
}

export const EXP = ofOne('exp', Math.exp, (_, y) => y);
export const LOG = ofOne('ln', Math.log, (x) => 1 / x);
export const SQRT = ofOne('sqrt', Math.sqrt, (_, y) => 0.5 / y);
export const ABS = ofOne('abs', Math.abs, Math.sign);
export const INVERSE_LOGIT = ofOne('logistic', logistic, (x, y) => y * logistic(-x));

export function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

/** ln(1 + eˣ), which is −ln logistic(−x), and stays accurate where the logistic rounds to 0 or 1. */
export const SOFTPLUS: Operation = {
  name: 'softplus',
  cost: 14,
  compute(values, slopes) {
    const x = values[0];
    const small = Math.exp(-Math.abs(x));
    if (slopes) slopes[0] = (x > 0 ? 1 : small) / (1 + small);
    return Math.max(x, 0) + Math.log1p(small);
  },
};

/** The standard normal CDF. */
export const PROBIT = ofOne(
  'probit',
  (x) => normalAbove(-x),
  (x) => normalDensity(x),
);

/** Its logarithm. Where the CDF underflows, the first terms of Mills' ratio take over. */
export const LOG_PROBIT: Operation = {
  name: 'log probit',
  cost: 30,
  compute(values, slopes) {
    const x = values[0];
    if (x < -35) {
      const slope = -x - 1 / x + 2 / x ** 3 - 10 / x ** 5;
      if (slopes) slopes[0] = slope;
      return -0.5 * x * x - Math.log(slope * ROOT_TWO_PI);
    }
    const chance = normalAbove(-x);
    if (slopes) slopes[0] = Math.exp(-0.5 * x * x) / ROOT_TWO_PI / chance;
    return Math.log(chance);
  },
};

const UNARY = new Map<string, Operation>(
  [EXP, LOG, SQRT, ABS, INVERSE_LOGIT].map((operation) => [operation.name, operation]),
);

export function unaryOperation(name: ElementaryFunction): Operation {
  let operation = UNARY.get(name);
  if (operation) return operation;
  const f = ELEMENTARY[name];
  operation = ['floor', 'ceil', 'round'].includes(name)
    ? stepwise(name, 1, (values) => applyUnary(name, values[0]))
    : ofOne(name, f, (x) => derivative(f, x, Math.max(1e-3, Math.abs(x))));
  UNARY.set(name, operation);
  return operation;
}

function ofTwo(
  name: Exclude<BinaryOperator, '+' | '-'>,
  cost: number,
  inLeft: (left: number, right: number, result: number) => number,
  inRight: typeof inLeft,
): Operation {
  return {
    name,
    cost,
    compute(values, slopes) {
      const result = applyBinary(name, values[0], values[1]);
      if (slopes) {
        slopes[0] = inLeft(values[0], values[1], result);
        slopes[1] = inRight(values[0], values[1], result);
      }
      return result;
    },
  };
}

const takesLeft = (left: number, _: number, result: number) => Number(result === left);
const takesRight = (left: number, _: number, result: number) => Number(result !== left);

export const BINARY = {
  '*': ofTwo(
    '*',
    2,
    (_, right) => right,
    (left) => left,
  ),
  '/': ofTwo(
    '/',
    8,
    (_, right) => 1 / right,
    (_, right, result) => -result / right,
  ),
  '^': ofTwo(
    '^',
    25,
    (base, power, result) => (base === 0 ? Number(power === 1) : (power * result) / base),
    (base, _, result) => (base > 0 ? result * Math.log(base) : 0),
  ),
  mod: ofTwo(
    'mod',
    15,
    () => 1,
    (left, right) => -Math.floor(left / right),
  ),
  min: ofTwo('min', 8, takesLeft, takesRight),
  max: ofTwo('max', 8, takesLeft, takesRight),
};
export const PRODUCT = BINARY['*'];
export const QUOTIENT = BINARY['/'];

/** Its operands are a statement, which is 1 or 0, and the two branches. */
export const CHOICE: Operation = {
  name: 'if',
  cost: 5,
  compute(values, slopes) {
    if (slopes) {
      slopes[0] = 0;
      slopes[1] = values[0];
      slopes[2] = 1 - values[0];
    }
    return values[values[0] === 1 ? 1 : 2];
  },
};

const comparing = (operator: Comparison) =>
  stepwise(operator, 2, (values) =>
    Number(!Number.isNaN(values[0] + values[1]) && holds(operator, values[0], values[1])),
  );

export const COMPARISONS: Record<Comparison, Operation> = {
  '<': comparing('<'),
  '<=': comparing('<='),
  '>': comparing('>'),
  '>=': comparing('>='),
  '==': comparing('=='),
  '!=': comparing('!='),
};
export const BOTH = stepwise('and', 2, (values) => values[0] * values[1]);
export const EITHER = stepwise('or', 2, (values) => Math.max(values[0], values[1]));
/** The logarithm of a statement: 0 where it holds, and −∞ elsewhere. */
export const REQUIRE = stepwise('require', 1, (values) => (values[0] === 1 ? 0 : -Infinity));

/** ln(eˣ + eʸ). */
export const LOG_SUM: Operation = {
  name: 'log-sum',
  cost: 16,
  compute(values, slopes) {
    const larger = Math.max(values[0], values[1]);
    const ratio = larger === -Infinity ? 0 : Math.exp(-Math.abs(values[0] - values[1]));
    if (slopes) {
      slopes[0] = (values[0] === larger ? 1 : ratio) / (1 + ratio);
      slopes[1] = (values[0] === larger ? ratio : 1) / (1 + ratio);
    }
    return larger + Math.log1p(ratio);
  },
};

/** The operation on these operands, in its simplest form. */
export function apply(operation: Operation, ...operands: NumericFormula[]): NumericFormula {
  return simplified(operation, operands) ?? application(operation, operands);
}

function simplified(operation: Operation, operands: NumericFormula[]): NumericFormula | undefined {
  const [left, right] = operands;
  const first = valueOf(left);
  const second = operands.length > 1 ? valueOf(right) : undefined;
  switch (operation) {
    case PRODUCT:
      if (first !== undefined) return scaled(first, right);
      return second === undefined ? undefined : scaled(second, left);
    case QUOTIENT:
      if (first !== undefined && second !== undefined) return undefined;
      return second ? scaled(1 / second, left) : asLogistic(left, right);
    case CHOICE:
      return first === undefined ? undefined : operands[first === 1 ? 1 : 2];
    case LOG:
      return isApplicationOf(EXP, left) ? left.operands[0] : undefined;
    case LOG_SUM:
      return first === -Infinity ? right : second === -Infinity ? left : undefined;
    default:
      return undefined;
  }
}

/** Knows c/(1 + exp(−x)) and exp(x)/(1 + exp(x)), whose logarithms would otherwise be lost to rounding. */
function asLogistic(top: NumericFormula, bottom: NumericFormula): NumericFormula | undefined {
  if (bottom.kind !== 'linear' || bottom.constant !== 1 || bottom.coefficients[0] !== 1) return undefined;
  const [power] = bottom.operands;
  if (bottom.operands.length > 1 || !isApplicationOf(EXP, power)) return undefined;
  const [exponent] = power.operands;
  if (top.kind === 'constant') return scaled(top.value, apply(INVERSE_LOGIT, scaled(-1, exponent)));
  return areAlike(top, power, 4) ? apply(INVERSE_LOGIT, exponent) : undefined;
}

function areAlike(first: NumericFormula, second: NumericFormula, depth: number): boolean {
  if (first === second) return true;
  if (first.kind === 'constant') return first.value === valueOf(second);
  const isSameStep =
    first.kind === 'linear'
      ? second.kind === 'linear' &&
        first.constant === second.constant &&
        first.coefficients.every((coefficient, index) => coefficient === second.coefficients[index])
      : first.kind === 'application' && isApplicationOf(first.operation, second);
  if (!isSameStep || depth === 0 || first.operands.length !== second.operands.length) return false;
  return first.operands.every((operand, index) => areAlike(operand, second.operands[index], depth - 1));
}

/** The same step on other operands. */
export function rebuild(formula: NumericFormula, operands: NumericFormula[]): NumericFormula {
  if (operands.every((operand, index) => operand === formula.operands[index])) return formula;
  if (formula.kind === 'application') return apply(formula.operation, ...operands);
  if (formula.kind !== 'linear') return formula;
  return linear(
    operands.map((operand, index) => [formula.coefficients[index], operand]),
    formula.constant,
  );
}

export function logOfAbs(formula: NumericFormula): NumericFormula {
  return apply(LOG, apply(ABS, formula));
}

export const NOUGHT = literal(0);
export const IMPOSSIBLE = literal(-Infinity);
