import { MathError } from '../errors';
import { checkpoint } from '../job';
import { sum } from '../summation';
import { type BirthdayPool, uniformPool } from './birthday';
import { CERTAIN, type Chance, fromLogComplement, NO_CHANCE, reachesTarget } from './chance';
import { sorted } from './descriptive';

/** The most weights times group size. */
const MOST_STEPS = 4e9;
/** Smaller chances are dropped, since arithmetic on subnormal numbers is very slow. */
const NEGLIGIBLE = 1e-307;

/** Outcomes with unequal chances, in proportion to the weights. */
export function weightedPool(allWeights: readonly number[]): BirthdayPool {
  const weights = usableWeights(allWeights);
  const count = weights.length;
  if (weights[count - 1] === 1) return uniformPool(count);
  // Equal weights make a match least likely, and past this group even their chance of none underflows.
  const largestGroup = Math.min(count, Math.ceil(Math.sqrt(1500 * count)) + 1);
  return {
    pairChance: sum(weights.map((weight) => weight * weight)) / sum(weights) ** 2,
    matchChances(groups) {
      const needed = groups.reduce((most, group) => (group > largestGroup ? most : Math.max(most, group)), 1);
      const chances = chancesUpTo(needed, weights);
      return groups.map(
        (group) => chances[group] ?? (group > count ? CERTAIN : fromLogComplement(-Infinity)),
      );
    },
    leastGroup(target) {
      if (target === 1) return count + 1;
      const enough = Number(uniformPool(count).leastGroup(target));
      const reaches = reachesTarget(target);
      const group = chancesUpTo(Math.min(enough, count), weights).findIndex(
        (chance, size) => size > 0 && reaches(chance),
      );
      return group < 0 ? enough : group;
    },
  };
}

/** The weights above 0, descending from 1. */
function usableWeights(weights: readonly number[]): Float64Array {
  const bad = weights.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (bad >= 0) {
    const message = `Weights must be finite and not negative, and weight ${bad + 1} is ${weights[bad]}.`;
    throw new MathError('invalid-argument', message, 'weights');
  }
  const descending = sorted(weights.filter((weight) => weight > 0)).reverse();
  if (descending.length === 0) {
    throw new MathError('invalid-argument', 'At least one weight must be above 0.', 'weights');
  }
  return descending.map((weight) => weight / descending[0]);
}

/**
 * The chance of a match in every group from 0 to `largest`. The chance of none is n! eₙ(p), for the elementary
 * symmetric polynomial eₙ, but those two factors overflow and underflow, and Newton's identities for eₙ cancel.
 * So outcomes join the pool one at a time: of n draws, the newcomer takes none, one, or more, which is a match.
 * Each step is an average of chances, with no subtraction.
 */
function chancesUpTo(largest: number, weights: Float64Array): Chance[] {
  if (largest * weights.length > MOST_STEPS) {
    const message = `${weights.length} weights with a group of ${largest} is past the limit of ${MOST_STEPS.toExponential()} for their product. Use fewer weights or a smaller group.`;
    throw new MathError('limit', message, 'weights');
  }
  const match = new Float64Array(largest + 1).fill(1, 2);
  const differ = new Float64Array(largest + 1).fill(1, 0, 2);
  let total = weights[0];
  for (let index = 1; index < weights.length; index++) {
    total += weights[index];
    addOutcome(weights[index] / total, match, differ);
    if (index % 64 === 0) checkpoint(index / weights.length);
  }
  return Array.from(match, (value, group) => {
    if (group < 2) return NO_CHANCE;
    const complement = differ[group];
    return value < 0.5
      ? { value, complement: 1 - value, uncertain: true }
      : { value: 1 - complement, complement, uncertain: true };
  });
}

/** Updates the chances, by group size, for a new outcome with this share of the pool so far. */
function addOutcome(share: number, match: Float64Array, differ: Float64Array): void {
  let [none, one, more] = [1 - share, share, 0];
  let [lastMatch, lastDiffer] = [0, 1];
  for (let group = 2; group < match.length; group++) {
    more += share * one;
    one += share * (none - one);
    none -= share * none;
    const oldMatch = match[group];
    const oldDiffer = differ[group];
    const newDiffer = none * oldDiffer + one * lastDiffer;
    match[group] = none * oldMatch + one * lastMatch + more;
    differ[group] = newDiffer;
    // In all larger groups a match was, and stays, as good as certain.
    if (newDiffer < NEGLIGIBLE && oldDiffer === 0) {
      differ[group] = 0;
      return;
    }
    lastMatch = oldMatch;
    lastDiffer = oldDiffer;
  }
}
