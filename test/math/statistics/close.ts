import assert from 'node:assert/strict';

/** Within a relative tolerance. */
export function assertClose(actual: number, expected: number, tolerance = 1e-12): void {
  const isClose = actual === expected || Math.abs(actual - expected) <= tolerance * Math.abs(expected);
  assert.ok(isClose, `${actual} is not within ${tolerance} of ${expected}`);
}
