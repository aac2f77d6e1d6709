import assert from 'node:assert/strict';

/** Each number is within the tolerance of its expected one: relatively, or absolutely where that is 0. */
export function assertAllNear(
  actual: ArrayLike<number> | undefined,
  expected: ArrayLike<number>,
  tolerance: number,
): void {
  assert.equal(actual?.length, expected.length);
  Array.from(expected).forEach((value, index) => {
    const miss = Math.abs(actual[index] - value);
    assert.ok(miss <= tolerance * (Math.abs(value) || 1), `${actual[index]} is not ${value}, at ${index}`);
  });
}
