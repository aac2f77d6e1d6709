// Fixed values are from mpmath, at 40 digits or more.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { uniformPool } from '../../../server/src/math/statistics/birthday';
import { weightedPool } from '../../../server/src/math/statistics/weighted-birthday';
import { assertClose } from './close';

describe('the birthday problem', () => {
  const cases = [
    [23, 365.25, 0.5070533483948588, 0.4929466516051412],
    [65, 300, 0.9994423018163621, 0.0005576981836379357],
    [300, 365, 1, 6.245332447062415e-82],
    [1180, 1e7, 0.06719932062476267, 0.9328006793752374],
    [1e9, 2 ** 64, 0.026741008874431357, 0.9732589911255687],
    [2, 2 ** 128, 2.938735877055719e-39, 1],
    [1e6, 2 ** 128, 1.4693664691599209e-27, 1],
    [2 ** 64, 2 ** 128, 0.3934693402873666, 0.6065306597126334],
    [2 ** 68, 2 ** 128, 1, 2.572209372642415e-56],
  ];
  for (const [group, pool, value, complement] of cases) {
    it(`keeps both sides for ${group} from ${pool}`, () => {
      const [chance] = uniformPool(pool).matchChances([group]);
      assertClose(chance.value, value);
      assertClose(chance.complement, complement);
    });
  }

  it('is certain only once the pool is used up', () => {
    const [full, over] = uniformPool(5000).matchChances([5000, 5001]);
    assert.deepEqual([full.uncertain, over.uncertain], [true, false]);
    assert.equal(Number(uniformPool(365.25).leastGroup(1)), 367);
  });

  it('finds a group to the unit, also past 2^53', () => {
    assert.equal(uniformPool(2n ** 100n).leastGroup(0.999999), 5918317370885551n);
    assert.equal(uniformPool(2n ** 128n).leastGroup(1e-9), 824963474453361n);
    assert.equal(uniformPool(2n ** 128n).leastGroup(0.5), 21719381355163562492n);
  });

  it('counts an exact tie as reached', () => {
    assert.equal(uniformPool(10).leastGroup(0.28), 3);
    assert.equal(uniformPool(10).leastGroup(0.6976), 5);
    assert.equal(weightedPool([2, 1, 1]).leastGroup(0.375), 2);
  });

  it('stays accurate for thousands of weights', () => {
    const pool = weightedPool(Array.from({ length: 3000 }, (_, index) => 1 / (index + 1)));
    const [pair, sixty, crowd] = pool.matchChances([2, 60, 400]);
    assertClose(pair.value, 0.02232062672199904);
    assertClose(sixty.complement, 6.575007132282343e-8);
    assertClose(crowd.complement, 2.722566372178313e-119);
  });

  it('agrees with listing every draw from a weighted pool', () => {
    const allDiffer = (shares: number[], group: number): number =>
      group === 0
        ? 1
        : shares.reduce(
            (total, share, index) => total + share * allDiffer(shares.toSpliced(index, 1), group - 1),
            0,
          );
    const weightLists = fc.array(fc.nat(9), { maxLength: 5 }).map((weights) => [...weights, 3]);
    const property = fc.property(weightLists, fc.nat(7), (weights, group) => {
      const total = weights.reduce((left, right) => left + right);
      const expected = allDiffer(
        weights.map((weight) => weight / total),
        group,
      );
      assertClose(weightedPool(weights).matchChances([group])[0].complement, expected);
    });
    fc.assert(property, { seed: 1 });
  });
});
