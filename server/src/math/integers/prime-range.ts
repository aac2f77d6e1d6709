// The primes between two numbers of any size. Sieving settles them all where the square root is within reach.
// Higher up it only thins out the candidates, and each that is left is tested.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { bitLength } from './modular';
import { isPrime } from './primality';
import { survivors } from './sieve';

const WIDEST_SIEVED_RANGE = 100_000_000;
/** The widest range that is searched among numbers of up to 64 bits. Longer numbers take longer to test, so get less. */
const WIDEST_TESTED_RANGE = 10_000_000;
const LARGEST_SIEVING_PRIME = 90_000_000;
/** For each number of the range, about this many can be sieved in the time that testing would take. */
const SIEVING_ADVANTAGE = 100;

/** Both ends included. The primes are numbers below 2^53, and big integers above. */
export function primesBetween(low: bigint, high: bigint): (number | bigint)[] {
  const two = low <= 2n && high >= 2n ? [2] : [];
  const first = low < 3n ? 3n : low | 1n;
  if (high < first) return two;

  const span = Number(high - first);
  const root = Math.floor(Math.sqrt(Number(high)));
  const isSieved = root <= Math.min(LARGEST_SIEVING_PRIME, 1000 + SIEVING_ADVANTAGE * span);
  const widest = isSieved ? WIDEST_SIEVED_RANGE : widestTested(high);
  if (span > widest) {
    const message = `A range of numbers this large can span ${widest}, which is the limit. Narrow it, or count the primes instead.`;
    throw new MathError('limit', message);
  }
  if (!isSieved) return [...two, ...testedPrimes(first, span)];
  const start = Number(first);
  return two.concat(survivors(first, span, root).map((offset) => start + offset));
}

function widestTested(high: bigint): number {
  const width = WIDEST_TESTED_RANGE * Math.min(1, (64 / bitLength(high - 1n)) ** 2);
  return Number(width.toPrecision(1));
}

function testedPrimes(first: bigint, span: number): (number | bigint)[] {
  const primes: (number | bigint)[] = [];
  for (const offset of survivors(first, span, Math.min(1e6, 1000 + span))) {
    checkpoint(offset / (span + 1), 'Testing candidates');
    const candidate = first + BigInt(offset);
    if (isPrime(candidate)) primes.push(candidate > Number.MAX_SAFE_INTEGER ? candidate : Number(candidate));
  }
  return primes;
}
