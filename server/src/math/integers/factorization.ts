// Trial division, then Pollard's rho method in Brent's form (1980), which finds a factor p in about √p steps.
// Above 2^64, elliptic curves take over from it, for a fixed effort, so that the answer is the same everywhere.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { curveDivisor } from './elliptic-curves';
import { bitLength, greatestCommonDivisor, integerRoot } from './modular';
import { CERTAIN_BELOW, isPrime } from './primality';
import { smallPrimes } from './sieve';

export interface PrimePower {
  prime: bigint;
  exponent: number;
}

const TRIAL_BITS = 16;
/** The effort allowed for a factor of up to 128 bits. Longer ones get less, since each multiplication costs more. */
const MOST_MULTIPLICATIONS = 8e6;
/** About 1000 digits. Above, even testing what each factor leaves would take seconds. */
const MOST_SEARCHED_BITS = 3322;
const FIRST_RHO_STEPS = 4096;
const STEPS_PER_GCD = 256;

/** The share of the allowed effort that is left. All the factors of one number draw on it. */
interface Effort {
  share: number;
}

let trialPrimes: bigint[] | undefined;

/** The factors of a positive number, in ascending order. */
export function factorize(n: bigint): PrimePower[] {
  const factors: PrimePower[] = [];
  let rest = n;
  const divideOut = (prime: bigint) => {
    const { quotient, exponent } = withoutFactor(rest, prime);
    if (exponent > 0) factors.push({ prime, exponent });
    rest = quotient;
  };

  trialPrimes ??= smallPrimes(2 ** TRIAL_BITS).map(BigInt);
  for (const prime of trialPrimes) {
    if (prime * prime > rest) break;
    if (prime % 16n === 1n) checkpoint();
    divideOut(prime);
  }
  const effort = { share: 1 };
  while (rest > 1n) {
    let part = rest;
    while (!isPrime(part)) {
      const divisor = perfectRoot(part) ?? findDivisor(part, effort);
      if (divisor === undefined) throw tooHard(part, factors);
      part = divisor * divisor < part ? divisor : part / divisor;
    }
    divideOut(part);
  }
  return factors.sort((a, b) => (a.prime < b.prime ? -1 : 1));
}

/** Such as `2^3 × 3^2 × 5`, which a worksheet can read back. */
export function productText(
  factors: readonly PrimePower[],
  spell: (prime: bigint) => string = String,
): string {
  return factors
    .map(({ prime, exponent }) => spell(prime) + (exponent > 1 ? `^${exponent}` : ''))
    .join(' × ');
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

/** Divides by the factor's square first, and so on, so that 2^300000 takes 18 rounds. */
function withoutFactor(n: bigint, factor: bigint): { quotient: bigint; exponent: number } {
  if (n % factor !== 0n) return { quotient: n, exponent: 0 };
  checkpoint();
  const { quotient, exponent } = withoutFactor(n / factor, factor * factor);
  return quotient % factor === 0n
    ? { quotient: quotient / factor, exponent: 2 * exponent + 2 }
    : { quotient, exponent: 2 * exponent + 1 };
}

/** A proper divisor of a composite, or nothing once the effort is spent. Below 2^64 it never is. */
function findDivisor(n: bigint, effort: Effort): bigint | undefined {
  if (n < CERTAIN_BELOW) return rhoDivisor(n, Infinity);
  const bits = bitLength(n);
  if (bits > MOST_SEARCHED_BITS) return undefined;
  const total = MOST_MULTIPLICATIONS * Math.min(1, (128 / bits) ** 1.9);
  const budget = { left: total * effort.share, total };
  const divisor = rhoDivisor(n, FIRST_RHO_STEPS) ?? curveDivisor(n, budget);
  effort.share = budget.left / total;
  return divisor;
}

function rhoDivisor(n: bigint, mostSteps: number): bigint | undefined {
  for (let increment = 1n; ; increment++) {
    const divisor = rhoWalk(n, increment, mostSteps);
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
      checkpoint();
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
