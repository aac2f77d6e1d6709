// The sieve of Eratosthenes over odd numbers, a segment at a time, so that memory does not grow with the span.
import { checkpoint } from '../job';

/** Odd numbers in a segment: small enough for the processor's cache. */
const SEGMENT_LENGTH = 1 << 17;
const LONGEST_SEGMENT = 1 << 23;

/** The primes up to `limit`. */
export function smallPrimes(limit: number): number[] {
  if (limit < 2) return [];
  return [2].concat(survivors(3n, limit - 3, Math.floor(Math.sqrt(limit))).map((offset) => offset + 3));
}

/**
 * The offsets from `low`, up to `span`, of the odd numbers that have no prime factor up to `bound` other
 * than themselves. `low` is odd, and 3 or more.
 */
export function survivors(low: bigint, span: number, bound: number): number[] {
  const primes = smallPrimes(bound).slice(1);
  const next = Float64Array.from(primes, (prime) => firstMultiple(low, prime));
  const count = Math.floor(span / 2) + 1;
  // A segment must be long beside the number of primes, or visiting them would cost more than the sieving.
  const length = Math.max(0, Math.min(count, LONGEST_SEGMENT, Math.max(SEGMENT_LENGTH, 4 * primes.length)));
  const struck = new Uint8Array(length);

  const offsets: number[] = [];
  for (let start = 0; start < count; start += length) {
    const size = Math.min(length, count - start);
    struck.fill(0);
    for (let which = 0; which < primes.length; which++) {
      if (which % 16_384 === 0 && count > SEGMENT_LENGTH) checkpoint(start / count, 'Sieving');
      const prime = primes[which];
      if (next[which] >= start + size) continue;
      let index = (next[which] - start) | 0;
      for (; index < size; index += prime) struck[index] = 1;
      next[which] = start + index;
    }
    for (let index = 0; index < size; index++) if (struck[index] === 0) offsets.push(2 * (start + index));
  }
  return offsets;
}

/** Counted in odd numbers from `low`, where striking starts: at the prime's square or its next odd multiple. */
function firstMultiple(low: bigint, prime: number): number {
  const near = Number(low);
  if (prime * prime >= near) return (prime * prime - near) / 2;
  const remainder = Number.isSafeInteger(near) ? near % prime : Number(low % BigInt(prime));
  const distance = (prime - remainder) % prime;
  return (distance % 2 === 0 ? distance : distance + prime) / 2;
}
