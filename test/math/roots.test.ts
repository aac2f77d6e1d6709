import assert from 'node:assert/strict';
import { findCrossing, findRoot, firstWhole } from '../../server/src/math/roots';

function assertClose(actual: number, expected: number): void {
  assert.ok(Math.abs(actual - expected) <= 1e-15 * Math.abs(expected), `${actual} is not ${expected}`);
}

describe('findRoot', () => {
  it('reaches the last bits in few steps', () => {
    let calls = 0;
    assertClose(
      findRoot((x) => (calls++, x * x - 2), 0, 2),
      Math.SQRT2,
    );
    assert.ok(calls < 15);
  });

  it('finds a jump of any size between infinite bounds', () => {
    for (const at of [1e-200, -3, 7e250])
      assertClose(
        findRoot((x) => (x < at ? 1 : -1), -Infinity, Infinity),
        at,
      );
  });

  it('refuses bounds that hold no change of sign', () => {
    assert.throws(() => findRoot((x) => x * x + 1, -1, 1), /no solution/);
  });
});

describe('findCrossing', () => {
  const search = { min: 0, max: Infinity, guess: 1, step: 1 };

  it('brackets a root far from the guess', () => {
    for (const at of [1e-250, 1e250])
      assertClose(
        findCrossing((x) => Math.log(x / at), search),
        at,
      );
  });

  it('gives the end of the range where there is no root', () => {
    assert.equal(
      findCrossing(() => -1, search),
      Infinity,
    );
    assert.equal(
      findCrossing(() => 1, search),
      0,
    );
  });
});

describe('firstWhole', () => {
  it('finds the threshold from any guess', () => {
    for (let threshold = -3; threshold <= 12; threshold++) {
      for (const guess of [-50, 0, 4.5, 50])
        assert.equal(
          firstWhole((k) => k >= threshold, -3, 12, guess),
          threshold,
        );
    }
  });

  it('ends where whole numbers are no longer all doubles, and where nothing passes', () => {
    assert.equal(
      firstWhole((k) => k >= 1e30, 0, Infinity),
      1e30,
    );
    assert.equal(
      firstWhole(() => false, 0, Infinity),
      Infinity,
    );
  });
});
