// Arithmetic on numbers that carry an error, a complement or an underflow. Dropping any of those would turn
// a guarded number into a confident one.
import { type Method, weakerMethod } from '../../math/estimate';
import type { Comparison } from '../../math/variables/expression';
import { Problem } from '../core/problems';
import { isKind, quantity, type Quantity, type Value } from '../core/values';
import { calculate, holds, type Numeric, type Operator } from './numbers';

export type Scalar = Numeric | Quantity;

export function isScalar(value: Value): value is Scalar {
  return typeof value === 'number' || typeof value === 'bigint' || isKind(value, 'quantity');
}

export function plain(scalar: Scalar): Numeric {
  return typeof scalar === 'object' ? scalar.value : scalar;
}

export function calculateScalars(operator: Operator, left: Scalar, right: Scalar): Scalar {
  if (operator === '-' && left === 1 && typeof right === 'object' && right.complement !== undefined) {
    return quantity({ ...right, value: right.complement, complement: right.value });
  }
  const [x, y] = [plain(left), plain(right)];
  const scales = operator === '*' || operator === '/' || operator === '^';
  if (scales && (hasUnderflowed(left) || hasUnderflowed(right))) requireStillTiny(operator, left, right);

  const isPlain = typeof left !== 'object' && typeof right !== 'object';
  const result = isPlain
    ? calculate(operator, x, y)
    : propagate([left, right], ([a, b]) => calculate(operator, a, b));
  if (plain(result) !== 0 || !scales) return result;
  const isTrueZero = [left, right].some(
    (side) => (plain(side) === 0 && !hasUnderflowed(side)) || isInfinite(side),
  );
  return isTrueZero ? result : UNDERFLOW;
}

export function compareScalars(operator: Comparison, left: Scalar, right: Scalar): boolean {
  // Next to 0 and 1, a probability knows on which side it lies better than its value does.
  const offset = (side: Scalar, other: Scalar) => {
    if (other === 0) return hasUnderflowed(side) ? Number.MIN_VALUE : undefined;
    if (other !== 1 || typeof side !== 'object' || side.complement === undefined) return undefined;
    return -(side.complement || (side.uncertain ? Number.MIN_VALUE : 0));
  };
  const [leftOffset, rightOffset] = [offset(left, right), offset(right, left)];
  if (leftOffset === undefined && rightOffset === undefined)
    return holds(operator, plain(left), plain(right));
  return holds(operator, leftOffset ?? 0, rightOffset ?? 0);
}

/** Applies a function and carries the errors through it. They are added, since they may be correlated. */
export function propagate(operands: Scalar[], apply: (operands: Numeric[]) => Numeric): Scalar {
  const values = operands.map(plain);
  const result = apply(values);
  let method: Method = 'exact';
  let error = 0;
  for (const [index, operand] of operands.entries()) {
    if (typeof operand !== 'object') continue;
    method = weakerMethod(method, operand.method);
    const step = operand.unseenBelow ?? operand.error;
    if (!step) continue;
    const shifts = [step, -step].map((shift) =>
      change(() => apply(values.with(index, operand.value + shift)), result),
    );
    error += Math.max(...shifts);
  }
  return method === 'exact' ? result : quantity({ value: Number(result), method, error: error || undefined });
}

export const UNDERFLOW = quantity({ value: 0, method: 'exact', uncertain: true });

export function hasUnderflowed(scalar: Scalar): boolean {
  return typeof scalar === 'object' && scalar.value === 0 && scalar.uncertain === true;
}

export function tooSmall(): Problem {
  return new Problem(
    'limit',
    'A number here is below 1e-307, too small to go on with. Work with logarithms instead.',
  );
}

/** Something too small to hold may be made smaller still, but nothing is known of its multiples or roots. */
function requireStillTiny(operator: Operator, left: Scalar, right: Scalar): void {
  const other = Number(plain(hasUnderflowed(left) ? right : left));
  if (operator === '^' && !hasUnderflowed(left)) return;
  const staysTiny =
    operator === '*'
      ? Math.abs(other) <= 1e15
      : !hasUnderflowed(right) && Math.abs(other) >= (operator === '/' ? 1e-15 : 1);
  if (!staysTiny) throw tooSmall();
}

function isInfinite(scalar: Scalar): boolean {
  return plain(scalar) === Infinity || plain(scalar) === -Infinity;
}

function change(shifted: () => Numeric, result: Numeric): number {
  try {
    return Math.abs(Number(shifted()) - Number(result));
  } catch (error) {
    // The shift has left the function's domain, so the other direction must speak for both.
    if (error instanceof Problem) return 0;
    throw error;
  }
}
