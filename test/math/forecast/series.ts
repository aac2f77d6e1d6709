import assert from 'node:assert/strict';
import { drawNormal } from '../../../server/src/math/distributions/continuous-samplers';
import type { Forecast } from '../../../server/src/math/forecast/forecast';
import { Random } from '../../../server/src/math/random';

/** A seeded source of standard normal errors. */
export function noise(seed: string): () => number {
  const random = new Random(seed);
  return () => drawNormal(random);
}

export function series(length: number, at: (time: number) => number): number[] {
  return Array.from({ length }, (_, time) => at(time));
}

export function assertWithin(
  actual: readonly number[],
  expected: readonly number[],
  tolerance: number,
): void {
  assert.equal(actual.length, expected.length);
  const fits = actual.every((value, index) => Math.abs(value - expected[index]) <= tolerance);
  assert.ok(fits, `${actual.join(', ')} is not within ${tolerance} of ${expected.join(', ')}`);
}

/** For each step ahead, the share of made-up series whose later value falls inside the interval. */
export function coverage(
  trials: number,
  horizon: number,
  make: () => number[],
  forecast: (past: number[]) => Forecast<unknown>,
): number[] {
  const shares = series(horizon, () => 0);
  for (let trial = 0; trial < trials; trial++) {
    const values = make();
    const { lower, upper } = forecast(values.slice(0, -horizon));
    values.slice(-horizon).forEach((value, step) => {
      if (lower[step] <= value && value <= upper[step]) shares[step] += 1 / trials;
    });
  }
  return shares;
}
