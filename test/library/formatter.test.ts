import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Formatter } from '../../server/src/library/core/formatter';

describe('the formatter', () => {
  it('shows ten figures without trailing zeros, and whole numbers in full', () => {
    const shown = [2 / 3, 0.5, -1.2e-20, 123456789012345, 2n ** 64n, -Infinity].map((x) =>
      new Formatter().number(x),
    );
    assert.deepEqual(shown, [
      '0.6666666667',
      '0.5',
      '-1.2e-20',
      '123456789012345',
      '18446744073709551616',
      '-inf',
    ]);
  });

  it('shows no decimals that a double lacks', () => {
    assert.equal(new Formatter(10, 6).number(-599999999997.8), '-599999999997.800');
  });

  it('keeps to decimals that were asked for, and only roughly to a command’s usual ones', () => {
    assert.equal(new Formatter(10, 6).number(1.54e-6), '0.000002');
    assert.equal(new Formatter(10, 6).number(0.25), '0.250000');
    assert.equal(new Formatter(10, 6, true).number(1.54e-6), '1.54e-6');
    assert.equal(new Formatter(10, 6, true).number(0.25), '0.25');
  });

  it('never shows a probability as 0 or 1 when it is not', () => {
    const small = fc.double({ min: 5e-324, max: 0.5, noNaN: true });
    const decimals = fc.option(fc.integer({ min: 0, max: 17 }), { nil: undefined });
    const property = fc.property(small, fc.integer({ min: 1, max: 17 }), decimals, (p, figures, places) => {
      const format = new Formatter(figures, places);
      for (const text of [format.probability(p), format.probability(1 - p, p)]) {
        assert.ok(Number(text) !== 0 && Number(text) !== 1, text);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });

  it('shows only the digits that a method has earned', () => {
    const format = new Formatter();
    assert.equal(format.estimate({ value: 0.123456789, method: 'numeric', error: 1e-5 }), '0.1235');
    assert.equal(
      format.estimate({ value: 0.123456789, method: 'simulated', error: 0.00031 }),
      '≈ 0.1235 ± 0.0004',
    );
  });
});
