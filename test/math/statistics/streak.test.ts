// Fixed values are from mpmath, at 400 digits or more.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expectedLongestRun, streakChance } from '../../../server/src/math/statistics/streak';
import { assertClose } from './close';

/** Carries the chance of each length of the current run through every trial. */
function stepByStep(trials: number, length: number, p: number) {
  let runs = [1, ...new Array<number>(length - 1).fill(0)];
  let value = 0;
  const total = () => runs.reduce((left, right) => left + right);
  for (let trial = 0; trial < trials; trial++) {
    value += p * runs[length - 1];
    runs = [(1 - p) * total(), ...runs.slice(0, -1).map((chance) => p * chance)];
  }
  return { value, complement: total() };
}

describe('streaks', () => {
  const cases = [
    [2000, 3, 0.6, 1, 8.263680217820058e-124],
    [1000, 60, 0.5, 4.08527378592538e-16, 0.9999999999999996],
    [600, 30, 0.96875, 0.999999997019449, 2.9805509750996317e-9],
    [50, 10, 0.999, 0.9999999999979469, 2.0531161324921725e-12],
    [1e15, 50, 0.5, 0.35859180165424276, 0.6414081983457572],
    [1e12, 2, 1e-6, 0.6321201909494844, 0.36787980905051565],
    [1e18, 3, 1e-9, 9.999999985000003e-10, 0.999999999],
    [1e10, 1e9, 1 - 2 ** -30, 0.9999536181088668, 4.638189113315674e-5],
    [1e11, 1e9, 1 - 2 ** -30, 1, 5.843252226192238e-47],
  ];
  for (const [trials, length, p, value, complement] of cases) {
    it(`keeps both sides for ${length} in ${trials} at ${p}`, () => {
      const chance = streakChance(trials, length, p);
      assertClose(chance.value, value);
      assertClose(chance.complement, complement);
    });
  }

  it('agrees with stepping through every trial', () => {
    const [trialCounts, lengths] = [fc.nat(1500), fc.integer({ min: 1, max: 12 })];
    const property = fc.property(trialCounts, lengths, fc.nat(100), (trials, length, percent) => {
      const expected = stepByStep(trials, length, percent / 100);
      const chance = streakChance(trials, length, percent / 100);
      assertClose(chance.value, expected.value);
      if (expected.complement > 1e-290) assertClose(chance.complement, expected.complement, 1e-11);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('gives the expected longest run', () => {
    assertClose(expectedLongestRun(1, 0.3), 0.3);
    assertClose(expectedLongestRun(100, 1e-9), 9.999999514900017e-8);
    assertClose(expectedLongestRun(600, 0.7), 15.682485604656502);
    assertClose(expectedLongestRun(300, 0.99), 167.83237535297974);
    assertClose(expectedLongestRun(100, 0.999999), 99.9974500559459);
    assert.deepEqual(
      [expectedLongestRun(0, 0.5), expectedLongestRun(9, 0), expectedLongestRun(9, 1)],
      [0, 0, 9],
    );
  });

  it('follows the known asymptote of the longest run', () => {
    const eulerGamma = 0.5772156649015329;
    assertClose(expectedLongestRun(1e18, 0.5), Math.log2(1e18) + eulerGamma / Math.LN2 - 1.5, 1e-7);
  });

  it('refuses a longest run with too many likely lengths', () => {
    assert.throws(() => expectedLongestRun(1e15, 1 - 1e-10), { code: 'limit' });
  });
});
