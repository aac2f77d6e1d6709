// π(x) in about x^(2/3) steps, by the method of Lagarias, Miller and Odlyzko (1985), where a sieve would take x.
//
// Take y between the cube root and the square root of x, and a = π(y). Let φ(t, b) count the numbers up to t
// that none of the first b primes divides. Then π(x) = φ(x, a) + a − 1 − P, where P counts the products of two
// primes above y. Unfolding φ(t, b) = φ(t, b − 1) − φ(t / p_b, b − 1) until the divisor passes y leaves only
// values of t below x / y, which one sieve of that length answers as it goes.
//
// All sums stay below 2^53, and floor(x / n) is exact in doubles for such x.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { CountingSieve } from './counting-sieve';
import { primesBetween } from './prime-range';
import { smallPrimes } from './sieve';

const LARGEST_COUNTED = 1e15;
/** The prime with this index is still below `LARGEST_COUNTED`. */
const LARGEST_PRIME_INDEX = 1e13;

const SIEVED_BELOW = 10_000;
const LABEL = 'Counting primes';
/** Roughly the share of the time that the sieve takes, for the progress bar. */
const SIEVE_SHARE = 0.7;

/** How many primes there are up to and including x. */
export function countPrimes(x: number): number {
  if (x > LARGEST_COUNTED) {
    throw new MathError(
      'limit',
      'Primes are counted up to 1e15, which is the limit. Beyond it, x / (ln(x) - 1) is within 0.1%.',
    );
  }
  if (x < SIEVED_BELOW) return smallPrimes(x).length;

  // A larger y shortens the sieve and adds leaves. This balance was found by timing.
  const y = Math.floor(Math.cbrt(x) * Math.max(1.1, Math.log10(x) - 6));
  const primesToRoot = smallPrimes(Math.floor(Math.sqrt(x)));
  const primes = primesToRoot.filter((prime) => prime <= y);
  const divisors = signedSquarefree(y, primes);

  let phi = Math.ceil(x / 2);
  for (const divisor of divisors)
    phi += Math.sign(divisor) * Math.ceil(Math.floor(x / Math.abs(divisor)) / 2);
  const { leaves, sieved, pi } = sieveLeaves(x, y, primes, divisors);
  phi += leaves + tableLeaves(x, primes, sieved, pi);

  let products = 0;
  for (let b = primes.length; b < primesToRoot.length; b++)
    products += pi(Math.floor(x / primesToRoot[b])) - b;
  return phi + primes.length - 1 - products;
}

/** The n-th prime, from 1: count up to a close estimate, then sieve the short rest of the way. */
export function nthPrime(n: number): number {
  if (n > LARGEST_PRIME_INDEX) {
    throw new MathError('limit', 'The nth prime is found for n up to 1e13, which is the limit.');
  }
  let edge = n < 1000 ? 0 : estimateNthPrime(n);
  let count = countPrimes(edge);
  const stride = Math.max(10_000, Math.ceil(Math.sqrt(edge)));
  const primesAbove = (low: number) => primesBetween(BigInt(low + 1), BigInt(low + stride));
  while (count >= n) {
    edge -= stride;
    count -= primesAbove(edge).length;
  }
  for (; ; edge += stride) {
    const primes = primesAbove(edge);
    if (count + primes.length >= n) return Number(primes[n - count - 1]);
    count += primes.length;
  }
}

/** The odd squarefree numbers from 3 to y in order, each with the sign of its Möbius function. */
function signedSquarefree(y: number, primes: number[]): Int32Array {
  const mobius = new Int8Array(y + 1).fill(1);
  for (const prime of primes.slice(1)) {
    for (let multiple = prime; multiple <= y; multiple += 2 * prime) mobius[multiple] *= -1;
    for (let multiple = prime * prime; multiple <= y; multiple += prime * prime) mobius[multiple] = 0;
  }
  const signed: number[] = [];
  for (let m = 3; m <= y; m += 2) if (mobius[m] !== 0) signed.push(mobius[m] * m);
  return Int32Array.from(signed);
}

/**
 * The sum of −μ(m) φ(x / (p m), b) for each prime p that the sieve needs, with b primes below it, over the m
 * in (y / p, y] whose factors all exceed p. The finished sieve then gives π(t), for t above those primes.
 */
function sieveLeaves(x: number, y: number, primes: number[], divisors: Int32Array) {
  const limit = Math.floor(x / y);
  const sieve = new CountingSieve(limit);
  const root = Math.sqrt(limit);
  let leaves = 0;
  let b = 1;
  for (; b < primes.length && primes[b] <= root; b++) {
    const prime = primes[b];
    checkpoint((SIEVE_SHARE * Math.log(prime)) / Math.log(root), LABEL);
    // Past √y only primes are left, and this one is the first of them.
    divisors = prime * prime <= y ? divisors.filter((m) => m % prime !== 0) : divisors.subarray(1);
    leaves -= sumOverDivisors(Math.floor(x / prime), divisors, y / prime, sieve.ascendingCounter());
    sieve.strike(prime);
  }
  const left = sieve.counter();
  const sieved = b;
  return { leaves, sieved, pi: (t: number) => left(t) - 1 + sieved };
}

function sumOverDivisors(
  dividend: number,
  divisors: Int32Array,
  above: number,
  phi: (t: number) => number,
): number {
  let sum = 0;
  for (let index = divisors.length - 1; index >= 0; index--) {
    const m = Math.abs(divisors[index]);
    if (m <= above) break;
    const count = phi(Math.floor(dividend / m));
    sum += divisors[index] < 0 ? -count : count;
  }
  return sum;
}

/** For the larger p, m is a prime and t is below p², so φ(t, b) counts 1 and the primes from p to t. */
function tableLeaves(x: number, primes: number[], from: number, pi: (t: number) => number): number {
  let sum = 0;
  for (let b = from; b < primes.length; b++) {
    const prime = primes[b];
    const dividend = Math.floor(x / prime);
    sum += primes.length - 1 - b;
    for (let index = b + 1; index < primes.length; index++) {
      const t = Math.floor(dividend / primes[index]);
      if (t < prime) break;
      sum += pi(t) - b;
    }
    if (b % 8 === 0) checkpoint(SIEVE_SHARE + (1 - SIEVE_SHARE) * Math.min(1, prime / Math.cbrt(x)), LABEL);
  }
  return sum;
}

/** Solves li(x) − li(√x) / 2 = n by Newton's method. It misses by about √x, where n ln n misses by a tenth. */
function estimateNthPrime(n: number): number {
  let x = n * Math.log(n);
  for (let round = 0; round < 8; round++) {
    x -= (logarithmicIntegral(x) - logarithmicIntegral(Math.sqrt(x)) / 2 - n) * Math.log(x);
  }
  return Math.round(x);
}

/** By its power series in ln x, whose terms are all positive. */
function logarithmicIntegral(x: number): number {
  const EULER_GAMMA = 0.5772156649015329;
  const log = Math.log(x);
  let sum = EULER_GAMMA + Math.log(log);
  for (let k = 1, term = log; k < 150; term *= log / ++k) sum += term / k;
  return sum;
}
