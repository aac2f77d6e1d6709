import assert from 'node:assert/strict';
import {
  collatzSequence,
  collatzSteps,
  stepsFrom,
  surveyCollatz,
} from '../../../server/src/math/integers/collatz';

function countSteps(start: number | bigint): number {
  let steps = 0;
  for (let n = BigInt(start); n !== 1n; steps++) n = n % 2n === 0n ? n / 2n : 3n * n + 1n;
  return steps;
}

describe('Collatz', () => {
  it('counts the steps of each start, however few are remembered', () => {
    const expected = new Float64Array(1024);
    for (let start = 1; start <= 3000; start++) expected[countSteps(start)]++;
    assert.deepEqual(surveyCollatz(3000).histogram, expected);
    assert.deepEqual(surveyCollatz(3000, undefined, 16).histogram, expected);
  });

  it('names the least of the longest starts', () => {
    assert.equal(surveyCollatz(1).longest, 1);
    assert.equal(surveyCollatz(19).longest, 18);
    assert.equal(surveyCollatz(1e6).longest, 837_799);
  });

  it('stays exact where a sequence climbs past 2^31 and 2^53', () => {
    for (const start of [113_383, 159_487, 319_804_831, 670_617_279, 715_827_881, 715_827_883, 999_999_999]) {
      assert.equal(stepsFrom(start, 2, new Uint16Array(2)), countSteps(start));
    }
    assert.equal(collatzSteps(2n ** 100n - 1n), countSteps(2n ** 100n - 1n));
    assert.equal(collatzSequence(2n ** 53n + 1n)[1], 3n * 2n ** 53n + 4n);
  });

  it('reports at each interval and at the end', () => {
    const heard: number[] = [];
    surveyCollatz(100_001, { interval: 40_000, hear: (checked) => heard.push(checked) });
    assert.deepEqual(heard, [40_000, 80_000, 100_001]);
  });

  it('refuses what would take too long or too much room', () => {
    assert.throws(() => surveyCollatz(1e12), { code: 'limit' });
    assert.throws(() => collatzSequence(10n ** 5000n + 1n), { code: 'limit' });
  });
});
