// The Baillie–PSW test (Baillie and Wagstaff, 1980): a strong test to base 2, then a strong Lucas test.
// Every base-2 pseudoprime below 2^64 has been listed and fails the second test, so there it is a proof.
// Above, no composite that passes is known, whereas composites can be built for any fixed Miller–Rabin bases.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { forEachBit, integerRoot, jacobi, splitTwos } from './modular';
import { smallPrimes } from './sieve';

export const CERTAIN_BELOW = 2n ** 64n;
const MOST_TESTED_DIGITS = 5000;

const TRIAL_BOUND = 1000;
let trialPrimes: bigint[] | undefined;

export function isPrime(n: bigint): boolean {
  if (n < 2n) return false;
  const divisor = smallDivisor(n);
  if (divisor !== undefined) return divisor === n;
  if (n < TRIAL_BOUND ** 2) return true;
  if (String(n).length > MOST_TESTED_DIGITS) {
    throw new MathError(
      'limit',
      `Primality is tested only up to ${MOST_TESTED_DIGITS} digits, which is the limit.`,
    );
  }
  return isStrongToBaseTwo(n) && integerRoot(n, 2) ** 2n !== n && isStrongLucas(n);
}

/** The least prime factor, if it is below 1000. */
export function smallDivisor(n: bigint): bigint | undefined {
  trialPrimes ??= smallPrimes(TRIAL_BOUND).map(BigInt);
  return trialPrimes.find((prime) => n % prime === 0n);
}

function isStrongToBaseTwo(n: bigint): boolean {
  const minusOne = n - 1n;
  const { odd, twos } = splitTwos(minusOne);
  let power = 1n;
  forEachBit(odd, (isSet) => (power = (isSet ? (power * power) << 1n : power * power) % n));
  if (power === 1n) return true;
  for (let round = 1; round < twos && power !== minusOne; round++) {
    if (round % 128 === 0) checkpoint();
    power = (power * power) % n;
  }
  return power === minusOne;
}

/** With Selfridge's parameters: P = 1, and D the first of 5, −7, 9, … that is no square modulo n. */
function isStrongLucas(n: bigint): boolean {
  let d = 5n;
  for (let symbol; (symbol = jacobi(d, n)) !== -1; d = d > 0n ? -d - 2n : -d + 2n) {
    if (symbol === 0) return false;
  }
  const q = (1n - d) / 4n;
  const half = (x: bigint) => ((x & 1n ? x + n : x) >> 1n) % n;
  const { odd, twos } = splitTwos(n + 1n);

  // U(k), V(k) and Q^k, from k = 0. Remainders may be negative, which changes no test against zero.
  let [u, v, qPower] = [0n, 2n, 1n];
  const double = () => {
    u = (u * v) % n;
    v = (v * v - 2n * qPower) % n;
    qPower = (qPower * qPower) % n;
  };
  forEachBit(odd, (isSet) => {
    double();
    if (isSet) [u, v, qPower] = [half(u + v), half(d * u + v), (qPower * q) % n];
  });
  if (u === 0n) return true;
  for (let round = 1; round < twos && v !== 0n; round++) {
    if (round % 128 === 0) checkpoint();
    double();
  }
  return v === 0n;
}
