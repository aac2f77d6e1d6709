// Numbers that may carry an error. Dropping it would turn a guarded number into a confident one.
import { type Method, weakerMethod } from '../../math/estimate';
import { Problem } from '../core/problems';
import { isKind, quantity, type Quantity, type Value } from '../core/values';
import type { Numeric } from './numbers';

export type Scalar = Numeric | Quantity;

export function isScalar(value: Value): value is Scalar {
  return typeof value === 'number' || typeof value === 'bigint' || isKind(value, 'quantity');
}

export function plain(scalar: Scalar): Numeric {
  return typeof scalar === 'object' ? scalar.value : scalar;
}

export function methodOfScalar(scalar: Scalar): Method {
  return typeof scalar === 'object' ? scalar.method : 'exact';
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

function change(shifted: () => Numeric, result: Numeric): number {
  try {
    return Math.abs(Number(shifted()) - Number(result));
  } catch (error) {
    // The shift has left the function's domain, so only the shift in the other direction counts.
    if (error instanceof Problem) return 0;
    throw error;
  }
}
