// Trial division, then Pollard's rho method in Brent's form (1980), which finds a factor p in about √p steps.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { bitLength, greatestCommonDivisor, integerRoot } from './modular';
import { CERTAIN_BELOW, isPrime } from './primality';
import { smallPrimes } from './sieve';

export interface PrimePower {
  prime: bigint;
  exponent: number;
}

const TRIAL_BITS = 16;
/** For a part of up to 128 bits, which finds factors of 13 digits. It shrinks with the cost of a step. */
const MOST_RHO_STEPS = 2 ** 24;
const STEPS_PER_GCD = 256;

let trialPrimes: bigint[] | undefined;

/** The factors of a positive number, in ascending order. */
export function factorize(n: bigint): PrimePower[] {
  const factors: PrimePower[] = [];
  let rest = n;
  const divideOut = (prime: bigint) => {
    let exponent = 0;
    for (; rest % prime === 0n; rest /= prime) if (++exponent % 64 === 0) checkpoint();
    if (exponent > 0) factors.push({ prime, exponent });
  };

  trialPrimes ??= smallPrimes(2 ** TRIAL_BITS).map(BigInt);
  for (const prime of trialPrimes) {
    if (prime * prime > rest) break;
    divideOut(prime);
  }
  while (rest > 1n) {
    let part = rest;
    while (!isPrime(part)) {
      const divisor = perfectRoot(part) ?? rhoDivisor(part);
      if (divisor === undefined) throw tooHard(part, factors);
      part = divisor * divisor < part ? divisor : part / divisor;
    }
    divideOut(part);
  }
  return factors.sort((a, b) => (a.prime < b.prime ? -1 : 1));
}

/** Such as `2^3 × 3^2 × 5`, which a worksheet can read back. */
export function productText(factors: readonly PrimePower[]): string {
  return factors.map(({ prime, exponent }) => (exponent > 1 ? `${prime}^${exponent}` : prime)).join(' × ');
}

/** Rho would need √p steps for p², however plain that is. Trial division has bounded the exponent. */
function perfectRoot(n: bigint): bigint | undefined {
  for (const exponent of smallPrimes(Math.floor(bitLength(n) / TRIAL_BITS))) {
    checkpoint();
    const root = integerRoot(n, exponent);
    if (root ** BigInt(exponent) === n) return root;
  }
  return undefined;
}

/** A proper divisor of a composite, or nothing once the steps run out. Below 2^64 they never do. */
function rhoDivisor(n: bigint): bigint | undefined {
  const steps = n < CERTAIN_BELOW ? Infinity : MOST_RHO_STEPS * Math.min(1, (128 / bitLength(n)) ** 2.5);
  for (let increment = 1n; ; increment++) {
    const divisor = rhoWalk(n, increment, Math.max(steps, 4096));
    if (divisor !== n) return divisor;
  }
}

/** Follows x → x² + increment. Gives n itself where all factors close their cycles at the same step. */
function rhoWalk(n: bigint, increment: bigint, mostSteps: number): bigint | undefined {
  const advance = (x: bigint) => (x * x + increment) % n;
  let walker = 2n;
  for (let lap = STEPS_PER_GCD, steps = 0; steps < mostSteps; lap *= 2) {
    const anchor = walker;
    for (let done = 0; done < lap && steps < mostSteps; done += STEPS_PER_GCD, steps += STEPS_PER_GCD) {
      checkpoint(steps / mostSteps, 'Factoring');
      let replay = walker;
      let product = 1n;
      // A cycle that the first half of a lap would close is closed by the second half too.
      const compares = 2 * done >= lap - STEPS_PER_GCD;
      for (let step = 0; step < STEPS_PER_GCD; step++) {
        walker = advance(walker);
        if (compares) product = (product * (anchor - walker)) % n;
      }
      let divisor = greatestCommonDivisor(n, product);
      if (divisor === 1n) continue;
      do divisor = greatestCommonDivisor(n, anchor - (replay = advance(replay)));
      while (divisor === 1n);
      return divisor;
    }
  }
  return undefined;
}

function tooHard(part: bigint, found: PrimePower[]): MathError {
  const digits = String(part).length;
  const subject =
    found.length > 0
      ? `After ${productText(found.slice(0, 10))}${found.length > 10 ? ' × …' : ''}, a part`
      : 'This number';
  return new MathError(
    'limit',
    `${subject} of ${digits} digits is not prime, but its factors are too large to find within the limit. ` +
      'Any number below 2^64 can be factored, and a larger one if all its factors but one are small.',
  );
}
