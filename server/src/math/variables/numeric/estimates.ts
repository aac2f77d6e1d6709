// Arithmetic that keeps track of method and error.
import { type Estimate, weakerMethod } from '../../estimate';
import { Sum } from '../../summation';
import { noSuchMean } from './average';

export function exact(value: number): Estimate {
  return { value, method: 'exact' };
}

export function sumOfEstimates(parts: readonly Estimate[]): Estimate {
  const sum = new Sum();
  const result: Estimate = exact(0);
  let size = 0;
  for (const { value, method, error } of parts) {
    sum.add(value);
    size += Math.abs(value);
    result.method = weakerMethod(result.method, method);
    if (error) result.error = (result.error ?? 0) + error;
  }
  if (Number.isNaN(sum.value)) throw noSuchMean();
  // A fair game's mean is 0, and not the rounding that is left of its gains and losses.
  const isRounding = Math.abs(sum.value) < 2 * Number.EPSILON * size && !Number.isInteger(sum.value);
  return { ...result, value: isRounding ? 0 : sum.value };
}

export function times(first: Estimate, second: Estimate): Estimate {
  const error = Math.abs(first.value) * (second.error ?? 0) + Math.abs(second.value) * (first.error ?? 0);
  const value = first.value === 0 || second.value === 0 ? 0 : first.value * second.value;
  return {
    value,
    method: weakerMethod(first.method, second.method),
    error: error > 0 && error < Infinity ? error : undefined,
  };
}

export function over(dividend: Estimate, divisor: Estimate): Estimate {
  const reciprocal = {
    ...divisor,
    value: 1 / divisor.value,
    error: (divisor.error ?? 0) / divisor.value / divisor.value,
  };
  return { ...times(dividend, reciprocal), value: dividend.value / divisor.value };
}

export function squareRoot({ value, method, error }: Estimate): Estimate {
  const root = Math.sqrt(Math.max(0, value));
  return { value: root, method, error: error && Math.min(Math.sqrt(error), error / (2 * root)) };
}
