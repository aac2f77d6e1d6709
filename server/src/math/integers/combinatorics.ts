// Exact counts, for whole numbers of 0 or more.
import { logFactorial } from '../special/gamma';
import { logOfSize, requireDigits } from './whole-numbers';

export function factorial(n: bigint): bigint {
  return permutations(n, n);
}

export function permutations(n: bigint, r: bigint): bigint {
  if (r > n) return 0n;
  requireDigits(logPermutations(n, r) / Math.LN10);
  return product(n - r + 1n, n);
}

export function choose(n: bigint, r: bigint): bigint {
  if (r > n) return 0n;
  const fewer = r < n - r ? r : n - r;
  requireDigits((logPermutations(n, fewer) - logFactorial(Number(fewer))) / Math.LN10);
  return product(n - fewer + 1n, n) / product(1n, fewer);
}

/** Only an estimate of size. For a huge n the difference of two log-gammas would cancel. */
function logPermutations(n: bigint, r: bigint): number {
  if (n > 1e12) return Number(r) * logOfSize(n);
  return logFactorial(Number(n)) - logFactorial(Number(n - r));
}

/** Halving keeps the factors of each multiplication alike in size, which is far faster than a running product. */
function product(first: bigint, last: bigint): bigint {
  if (first > last) return 1n;
  if (first === last) return first;
  const middle = (first + last) / 2n;
  return product(first, middle) * product(middle + 1n, last);
}
