import assert from 'node:assert/strict';
import fc from 'fast-check';
import { type Fraction, fractionToNumber, toFraction } from '../../../server/src/math/rational';
import { regress } from '../../../server/src/math/inference/simple-regression';
import { assertClose } from './close';

/** The textbook sums, which cannot cancel in rationals. */
function exactFit(xs: number[], ys: number[]) {
  const total = (terms: Fraction[]) => terms.reduce((left, right) => left.add(right));
  const [x, y] = [xs.map(toFraction), ys.map(toFraction)];
  const products = (left: Fraction[], right: Fraction[]) =>
    total(left.map((value, index) => value.mul(right[index]))).sub(
      total(left).mul(total(right)).div(xs.length),
    );
  const [xx, xy, yy] = [products(x, x), products(x, y), products(y, y)];
  const slope = xy.div(xx);
  const residualVariance = yy.sub(slope.mul(xy)).div(xs.length - 2);
  return {
    slope: fractionToNumber(slope),
    slopeError: Math.sqrt(fractionToNumber(residualVariance.div(xx))),
  };
}

describe('regression', () => {
  it('agrees with exact arithmetic, wherever the data lie', () => {
    const rows = fc.array(fc.tuple(fc.nat(50), fc.nat(50)), { maxLength: 20 });
    const offsets = fc.constantFrom(0, 1e6, 1e12, -1e15);
    const property = fc.property(rows, offsets, offsets, (extra, xOffset, yOffset) => {
      const points = [[0, 0], [0, 7], [900, 1000], ...extra];
      const [xs, ys] = [points.map(([x]) => x + xOffset), points.map(([, y]) => y + yOffset)];
      const [{ slope }, exact] = [regress(xs, ys, 0.05), exactFit(xs, ys)];
      assertClose(slope.value, exact.slope);
      assertClose(slope.error, exact.slopeError);
    });
    fc.assert(property, { seed: 1 });
  });

  it('predicts as well near 1e12 as near 0', () => {
    const [xs, ys] = [
      [1, 2, 4],
      [2, 5, 6],
    ];
    const near = regress(xs, ys, 0.05).predict(3);
    const far = regress(
      xs.map((x) => x + 1e12),
      ys,
      0.05,
    ).predict(1e12 + 3);
    assertClose(far.value, 36 / 7);
    assertClose(far.interval[1], near.interval[1]);
  });

  it('neither overflows nor underflows on extreme scales', () => {
    for (const scale of [1e200, 1e-200]) {
      const [xs, ys] = [
        [1, 2, 3, 4, 5],
        [2, 4, 5, 4, 5],
      ].map((values) => values.map((value) => value * scale));
      const model = regress(xs, ys, 0.05);
      assertClose(model.slope.value, 0.6);
      assertClose(model.residualError, Math.sqrt(0.8) * scale);
    }
  });

  it('takes no rounding error for a finding in a perfect fit', () => {
    const { slope, intercept, r2, residualError } = regress([1, 2, 3, 4], [0.1, 0.2, 0.3, 0.4], 0.05);
    assert.deepEqual([r2, residualError, slope.t, slope.pValue], [1, 0, Infinity, 0]);
    assert.deepEqual(intercept, { value: 0, error: 0, t: 0, pValue: 1, interval: [0, 0] });
  });
});
