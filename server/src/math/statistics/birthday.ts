// The birthday problem: the chance that a group, drawn from a pool with replacement, holds a match.
import { type Fraction, toFraction } from '../rational';
import { asWritten, CERTAIN, type Chance, fromLogComplement, NO_CHANCE, reachesTarget } from './chance';

export interface BirthdayPool {
  /** The chance that two given members of the group match. */
  readonly pairChance: number;
  /** The chance of at least one match, for each of the group sizes. */
  matchChances(groups: readonly number[]): Chance[];
  /** The least group whose chance of a match reaches the target. */
  leastGroup(target: number): number | bigint;
}

/** Up to here the product is taken factor by factor. */
const MOST_FACTORS = 64;
/** Past this, one more member changes the chance by too little for doubles to place a target safely. */
const LARGEST_PLAIN_GROUP = 2 ** 26;

/** Equally likely outcomes. Their number need not be whole: the chance of no match is Π (1 − i/size). */
export function uniformPool(size: number | bigint): BirthdayPool {
  const outcomes = Number(size);
  return {
    pairChance: 1 / outcomes,
    matchChances: (groups) => groups.map((group) => matchChance(group, outcomes)),
    leastGroup(target) {
      const exactSize = typeof size === 'bigint' ? toFraction(1).mul(size) : toFraction(size);
      if (target === 1) return exactSize.ceil().n + 1n;
      // Since ln(1 − x) ≤ −x, the target is reached once n(n − 1)/2 is −ln(1 − target) times the pool.
      const enough = Math.ceil(1.01 * Math.sqrt(-2 * Math.log1p(-target)) * Math.sqrt(outcomes)) + 2;
      const reaches = reachesTarget(target);
      const group = leastWhere(BigInt(enough), (n) => reaches(matchChance(Number(n), outcomes)));
      if (group < LARGEST_PLAIN_GROUP) return Number(group);
      return leastWhere(BigInt(enough), reachesExactly(exactSize, asWritten(target)));
    },
  };
}

export function expectedPairs(group: number, pool: BirthdayPool): number {
  return group < 2 ? 0 : group * pool.pairChance * ((group - 1) / 2);
}

function matchChance(group: number, outcomes: number): Chance {
  if (group < 2) return NO_CHANCE;
  return group - 1 >= outcomes ? CERTAIN : fromLogComplement(logAllDiffer(group, outcomes));
}

/**
 * ln Π (1 − i/d) over i < n. A difference of log-gammas would cancel to nothing for a large pool, so Stirling's
 * series is subtracted on paper. With x = n/d that leaves −d Σ xᵏ/(k(k − 1)) over k ≥ 2, then −½ ln(1 − x), and
 * the difference of the two remainders.
 */
function logAllDiffer(group: number, outcomes: number): number {
  const share = group / outcomes;
  if (group <= MOST_FACTORS || share > 0.25) {
    // The loop is short: with so full a pool, the product underflows within some thousands of factors.
    if (share * (group - 1) > 1500) return -Infinity;
    let total = 0;
    for (let taken = 1; taken < group; taken++) total += Math.log1p(-taken / outcomes);
    return total;
  }
  let series = 0;
  for (let order = 30; order >= 2; order--) series = series * share + 1 / (order * (order - 1));
  const remainder = (size: number) => (1 / 12 - (1 / 360 - 1 / (1260 * size * size)) / (size * size)) / size;
  return -group * share * series - Math.log1p(-share) / 2 + remainder(outcomes) - remainder(outcomes - group);
}

/**
 * The same test in fixed point, for huge groups. −ln Π (1 − i/d) is Σ Sₖ/(k dᵏ), where Sₖ sums iᵏ over i < n.
 * Short of certainty n/d is below 1e-6 here, so three terms settle n to the unit.
 */
function reachesExactly(size: Fraction, target: Fraction): (group: bigint) => boolean {
  const one = size.ceil().n << 128n;
  return (group) => {
    const pairs = (group * (group - 1n)) / 2n;
    const powerSums = [pairs, (pairs * (2n * group - 1n)) / 3n, pairs * pairs];
    const exponent = powerSums.reduce((total, powerSum, index) => {
      const order = BigInt(index + 1);
      return total + (one * powerSum * size.d ** order) / (order * size.n ** order);
    }, 0n);
    let exponential = 0n;
    for (let term = one, order = 1n; term > 0n; term = (term * exponent) / (one * order++))
      exponential += term;
    return exponential * (target.d - target.n) >= one * target.d;
  };
}

/** The least group from 1 to `most` that passes a test, which every larger group passes too. */
function leastWhere(most: bigint, passes: (group: bigint) => boolean): bigint {
  let [failing, passing] = [0n, most];
  while (passing - failing > 1n) {
    const middle = (failing + passing) / 2n;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
