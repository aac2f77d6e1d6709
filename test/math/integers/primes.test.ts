// Large counts are from primecount 7.6, and the primes near 2^53 and 2^64 from GNU factor.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { factorize, productText } from '../../../server/src/math/integers/factorization';
import { isPrime } from '../../../server/src/math/integers/primality';
import { countPrimes, nthPrime } from '../../../server/src/math/integers/prime-count';
import { primesBetween } from '../../../server/src/math/integers/prime-range';

const SEEDED = { seed: 17, numRuns: 100 };
const LIMIT = { code: 'limit' };

function byTrialDivision(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return n >= 2;
}

function listByTrialDivision(low: number, high: number): number[] {
  return Array.from({ length: high - low + 1 }, (_, offset) => low + offset).filter(byTrialDivision);
}

describe('isPrime', () => {
  it('agrees with trial division, below and above where the probabilistic tests take over', () => {
    for (const low of [-5, 990_000, 2 ** 32 - 10_000]) {
      for (let n = low; n < low + 20_000; n++) assert.equal(isPrime(BigInt(n)), byTrialDivision(n), `${n}`);
    }
  });

  it('sees through strong pseudoprimes to many bases, and squares of Wieferich primes', () => {
    const composites = [
      1093n ** 2n,
      3511n ** 2n,
      2251n * 11251n,
      6763n * 10627n * 29947n,
      149491n * 747451n * 34233211n,
      399165290221n * 798330580441n,
      1287836182261n * 2575672364521n,
      2n ** 67n - 1n,
      2n ** 128n + 1n,
    ];
    for (const n of composites) assert.equal(isPrime(n), false, `${n}`);
  });

  it('finds the Mersenne primes', () => {
    const exponents = listByTrialDivision(2, 700).filter((p) => isPrime(2n ** BigInt(p) - 1n));
    assert.deepEqual(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
  });

  it('refuses a huge number only where no small factor settles it', () => {
    assert.equal(isPrime(10n ** 6000n), false);
    assert.throws(() => isPrime(2n ** 19937n - 1n), LIMIT);
  });
});

describe('primesBetween', () => {
  it('agrees with trial division', () => {
    const low = fc.oneof(fc.integer({ min: -5, max: 30 }), fc.integer({ min: 0, max: 2e9 }));
    fc.assert(
      fc.property(low, fc.nat(600), (start, span) => {
        assert.deepEqual(
          primesBetween(BigInt(start), BigInt(start + span)),
          listByTrialDivision(start, start + span),
        );
      }),
      SEEDED,
    );
  });

  it('carries on across segments', () => {
    assert.equal(primesBetween(10n ** 12n, 10n ** 12n + 10n ** 6n).length, 36_249);
  });

  it('is exact across 2^53 and 2^64', () => {
    assert.deepEqual(primesBetween(2n ** 53n - 120n, 2n ** 53n + 10n), [9007199254740881, 9007199254740997n]);
    assert.deepEqual(primesBetween(2n ** 64n - 60n, 2n ** 64n + 20n), [2n ** 64n - 59n, 2n ** 64n + 13n]);
  });

  it('refuses a range that is too wide', () => {
    assert.throws(() => primesBetween(1n, 10n ** 12n), LIMIT);
    assert.throws(() => primesBetween(10n ** 400n, 10n ** 401n), LIMIT);
  });
});

describe('countPrimes and nthPrime', () => {
  it('agree with a list made by trial division', () => {
    const primes = listByTrialDivision(0, 300_000);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: primes.length }), (n) => {
        assert.equal(nthPrime(n), primes[n - 1]);
        assert.equal(countPrimes(primes[n - 1]), n);
        assert.equal(countPrimes(primes[n - 1] - 1), n - 1);
      }),
      { ...SEEDED, numRuns: 400 },
    );
  });

  it('agree with primecount', () => {
    assert.equal(countPrimes(2 ** 32), 203_280_221);
    assert.equal(countPrimes(1e12), 37_607_912_018);
    assert.equal(nthPrime(1e9), 22_801_763_489);
  });

  it('do not count the square or cube of a prime', () => {
    for (const x of [10_007 ** 2, 2153 ** 3, 101 ** 4]) assert.equal(countPrimes(x), countPrimes(x - 1));
  });

  it('refuse what would take too long', () => {
    assert.throws(() => countPrimes(1e18), LIMIT);
    assert.throws(() => nthPrime(1e15), LIMIT);
  });
});

describe('factorize', () => {
  it('gives ascending primes whose product is the number, for any 64 bits', () => {
    fc.assert(
      fc.property(fc.bigInt({ min: 1n, max: 2n ** 64n }), (n) => {
        const factors = factorize(n);
        assert.equal(
          factors.reduce((product, { prime, exponent }) => product * prime ** BigInt(exponent), 1n),
          n,
        );
        factors.forEach(({ prime }, index) =>
          assert.ok(isPrime(prime) && prime > (factors[index - 1]?.prime ?? 1n)),
        );
      }),
      SEEDED,
    );
  });

  it('splits the hardest 64-bit numbers, close factors and powers of large primes', () => {
    assert.equal(productText(factorize(4294967279n * 4294967291n)), '4294967279 × 4294967291');
    for (const prime of listByTrialDivision(65_538, 67_000)) {
      assert.equal(productText(factorize(65537n * BigInt(prime))), `65537 × ${prime}`);
    }
    assert.equal(productText(factorize(12n * (2n ** 61n - 1n) ** 3n)), '2^2 × 3 × 2305843009213693951^3');
  });

  it('finds factors of 13 and 15 digits in larger numbers, and high powers', () => {
    assert.equal(productText(factorize(2n ** 101n - 1n)), '7432339208719 × 341117531003194129');
    assert.equal(productText(factorize(2n ** 97n + 1n)), '3 × 971 × 1553 × 31817 × 1100876018364883721');
    assert.equal(factorize((10n ** 14n + 31n) * (10n ** 15n + 37n))[0].prime, 10n ** 14n + 31n);
    assert.equal(productText(factorize(2n ** 100_001n * 3n ** 254n)), '2^100001 × 3^254');
  });

  it('refuses a hard number, and says what it found', () => {
    const hard = 6n * (2n ** 521n - 1n) * (2n ** 607n - 1n);
    assert.throws(() => factorize(hard), { code: 'limit', message: /After 2 × 3, a part of 340 digits/ });
  });
});
