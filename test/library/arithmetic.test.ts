// Values that are not evident come from mpmath at 60 digits, or from exact whole numbers.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arithmetic } from '../../server/src/library/arithmetic/operators';
import { list, type ListValue } from '../../server/src/library/core/values';
import { source } from '../../server/src/library/distributions/source';
import { normal } from '../../server/src/math/distributions/normal';
import { expectCases, last } from '../worksheet';

const OPTIONS = { seed: 31, numRuns: 200 };

describe('arithmetic', () => {
  it('refuses what has no value, and never gives NaN', () => {
    expectCases(`
      0 / 0  #=> error zero
      5 mod 0  #=> error zero
      0^-1  #=> error zero
      inf - inf  #=> error no value
      inf * 0  #=> error no value
      (-8)^(1/3)  #=> error negative
      sqrt(-1)  #=> error negative
      ln(-1)  #=> error negative
      tan(pi / 2)  #=> error right angle
      2.5!  #=> error whole
      exp(710)  #=> error too large
      1.5^2000  #=> error too large
      10^400 * N(0, 1)  #=> error too large
      P(N(0, 1) < 10^400)  #=> 1
      0^0  #=> 1
      1 / inf  #=> 0
      ln(0)  #=> "-Infinity"
      0 * -1  #=> shows 0`);
  });

  it('works on the decimals that were meant', () => {
    expectCases(`
      floor(0.29 * 100)  #=> 29
      floor(0.3 / 0.1)  #=> 3
      ceil(0.07 * 100)  #=> 7
      1 - 0.9 - 0.1  #=> 0
      0.3 mod 0.1  #=> 0
      -7.5 mod 2  #=> 0.5
      round(2.675, 2)  #=> 2.68
      round(-2.5)  #=> -3
      round(0.49999999999999994)  #=> 0
      count(1..0.29 * 100)  #=> 29`);
  });

  it('gives the double nearest to each exact sum and product of decimals', () => {
    const digits = fc.integer({ min: -999_999, max: 999_999 });
    const property = fc.property(digits, digits, (a, b) => {
      const [x, y] = [`(${a}e-4)`, `(${b}e-2)`];
      const expected = [`${a + 100 * b}e-4`, `${a - 100 * b}e-4`, `${a * b}e-6`].map(Number);
      assert.deepEqual(last(`[${x} + ${y}, ${x} - ${y}, ${x} * ${y}]`).value, expected);
    });
    fc.assert(property, OPTIONS);
  });

  it('takes a result that misses a whole number only by rounding as that number', () => {
    expectCases(`
      floor(1000^(1/3))  #=> 10
      floor(ln(1000) / ln(10))  #=> 3
      sqrt(2)^2 - 2  #=> 0
      1 - 1/3 - 2/3  #=> 0
      [sin(pi), cos(pi / 2), sin(-3 * pi / 2)]  #=> [0, 0, 1]
      sin(1e-20)  #=> 1e-20
      floor(3 - 1e-15)  #=> 2
      floor(9007199254740991 / 4503599627370496)  #=> 1`);
  });

  it('keeps whole numbers and their quotients exact', () => {
    expectCases(`
      2^53 + 1  #=> "9007199254740993"
      2^53 + 1 == 2^53  #=> false
      1e18 + 9  #=> "1000000000000000009"
      floor(2^64 / 3)  #=> "6148914691236517205"
      round(10^30 / 7)  #=> "142857142857142857142857142857"
      floor((10^30 - 1) / 10^30)  #=> 0
      2^60 + 0.5 - 2^60  #=> 0.5
      (1e20 + 0.5) mod 3  #=> 1.5
      sqrt(2) * 1e20 mod 3  #=> error rounded
      sqrt(10^400) == 10^200  #=> true
      ln(1000!)  #=> 5912.1281784881633
      170! / 168!  #=> 28730
      choose(5, 7)  #=> 0
      ranks([2^70 + 1, 2^70, 3, 2^70])  #=> [4, 2.5, 1, 2.5]`);
  });

  it('divides large whole numbers as exact arithmetic does', () => {
    const size = 10n ** 40n;
    const divisor = fc.bigInt({ min: -size, max: size }).filter((b) => b !== 0n);
    const property = fc.property(fc.bigInt({ min: -size, max: size }), divisor, (a, b) => {
      const [floor, ceil, remainder] = last(
        `a = ${a}\nb = ${b}\n[floor(a / b), ceil(a / b), a mod b]`,
      ).value.map(BigInt);
      assert.equal(floor * b + remainder, a);
      assert.ok(b > 0n ? remainder >= 0n && remainder < b : remainder <= 0n && remainder > b);
      assert.equal(ceil - floor, remainder === 0n ? 0n : 1n);
    });
    fc.assert(property, OPTIONS);
  });

  it('keeps the digits of a number next to 1', () => {
    expectCases(`
      # tolerance 1e-12
      1 - (1 - 1e-9)^1000  #=> 9.9999950050016617e-7
      1 - 0.999999999^1000  #=> 9.9999950050016617e-7
      1 - (1 - 1/292201338)^52  #=> 1.7795947074695927e-7
      1 - 0.5^1e-9  #=> 6.931471803197188e-10
      1 - exp(-1e-20)  #=> 1e-20
      ln(1 + 1e-20)  #=> 1e-20
      (1 + 1e-12)^1e12  #=> 2.7182818284576861
      1 - 0.9999999999999999999999  #=> 1e-22
      Z ~ N(0, 1)
      p = P(Z < 9)
      1 - p^1000  #=> 1.1285884059538406e-16
      1 - sqrt(p)  #=> 5.6429420297692032e-20
      ln(p)  #=> -1.1285884059538406e-19
      p - P(Z < 8.5)  #=> 9.3666759816079343e-18
      [p > P(Z < 8.5), p < 1, p == 1]  #=> [true, true, false]
      floor(p)  #=> 0
      p * p  #=> shows 1 - 2.257176812e-19
      p + P(Z > 9)  #=> shows 1
      p / p  #=> shows 1
      P(Z < 40)^2  #=> shows > 1 - 1e-307
      1 - permutations(365, 200) / 365^200  #=> shows 1 - 1.610125518e-30`);
  });

  it('makes no distance from 1 out of rounding', () => {
    const totals = [20, 50, 300].flatMap((n) =>
      [0.3, 0.01, 1e-6].map((p) => `sum(pmf(B(${n}, ${p}), 0..${n}))`),
    );
    expectCases(
      [...totals, 'sum(choose(1200, 0..1200) * 0.5^1200)'].map((total) => `${total}  #=> shows 1`).join('\n'),
    );
  });

  it('goes on below the range of a double', () => {
    expectCases(`
      # tolerance 1e-12
      choose(2000, 1000) * 0.5^2000  #=> 0.017839011145854321
      0.3^615 * 10^320  #=> 0.026888814347766448
      exp(-740) * exp(700)  #=> 4.248354255291589e-18
      (0.5^2000 + 0.5^2000) * 2^2000  #=> 2
      ln(0.5^2000)  #=> -1386.2943611198906
      sqrt(1e-400)  #=> 1e-200
      0.5^2000  #=> shows 8.709809816e-603
      -exp(-800) * 1e10  #=> shows -3.667874584e-338
      [0.5^2000 > 0, -(0.5^2000) < 0, 0.5^2000 < 0.5^1999]  #=> [true, true, true]
      0.5^2000 - 0.5^2000  #=> shows 0
      0.5^1e15 / 0.5^(1e15 - 1)  #=> error too small
      quantile(N(0, 1), 1e-400)  #=> error too small`);
  });

  it('claims no more than a bound for a probability that has underflowed', () => {
    expectCases(`
      p = P(N(0, 1) > 40)
      p + p  #=> shows < 1e-307
      -p  #=> shows > -1e-307
      [p > 0, p < 1e-300]  #=> [true, true]
      p * 1e300  #=> error too small
      1 / p  #=> error too small
      ln(p)  #=> error too small`);
  });

  it('takes a Bernoulli variable for the event that it is 1', () => {
    expectCases(`
      rain ~ Bernoulli(0.3)
      wet ~ Bernoulli(0.5)
      E(if(rain, 10, 0))  #=> 3
      P(rain and not wet)  #=> 0.15
      if(B(3, 0.5), 1, 0)  #=> error Expected a comparison`);
  });

  it('keeps a missing item missing beside a random variable', () => {
    const slope = source(normal(0, 1));
    const { items } = arithmetic('*', slope, list([2, NaN])) as ListValue;
    assert.deepEqual(items.map(Number.isNaN), [false, true]);
    assert.throws(() => arithmetic('*', slope, NaN), /missing value/);
  });

  it('maps over lists, and takes their parts', () => {
    expectCases(`
      [1, [2, 3]] * 2  #=> [2, [4, 6]]
      [1, 2] + [1, 2, 3]  #=> error differ in length
      (0..3)!  #=> [1, 1, 2, 6]
      if([1, 5] > 2, 1, 0)  #=> [0, 1]
      xs = [10, 20, 30]
      xs[2..3]  #=> [20, 30]
      xs[xs > 10]  #=> [20, 30]
      xs[0]  #=> error first item is number 1
      xs[[true, 1, false]]  #=> error not both
      1..0  #=> []
      5..1  #=> error upwards
      2^53..2^53 + 1  #=> ["9007199254740992", "9007199254740993"]`);
  });
});
