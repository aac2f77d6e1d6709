import { MathError } from '../errors';
import { Fraction, fractionToNumber, simpleFraction } from '../rational';
import { firstWhole } from '../roots';
import { fromLower, fromUpper, type Tails } from '../special/tails';
import { Sum, sum } from '../summation';
import { sameNumber } from '../rounding';
import { information } from './counting';
import { indexSampler, type Sampler } from './discrete-samplers';
import type { Distribution } from './distribution';
import type { Identity } from './family';
import { guardedMoments, weightedPower } from './moments';
import { checkChance } from './parameters';
import { differenceOfTails } from './stretch';
import { leavesAtMost, reaches } from './ties';

/** The name of a law whose outcomes the user has listed. It has no parameters, and so no descriptor. */
export const LISTED_FAMILY = 'Discrete';

/** How far from 1 the probabilities may sum: room for ten-digit decimals, and none for a slip. */
const SUM_TOLERANCE = 1e-9;
const MOST_EXACT_TERMS = 100;

/** The law with these outcomes, in any order. Outcomes that differ only by rounding are merged, and impossible ones dropped. */
export function finite(outcomes: ArrayLike<number>, probs: ArrayLike<number>): Distribution {
  if (outcomes.length !== probs.length) {
    const message = `Each outcome needs one probability, but the lists have ${outcomes.length} and ${probs.length} items.`;
    throw new MathError('invalid-argument', message, 'probs');
  }
  checkItems('outcomes', outcomes, Number.isFinite, 'finite numbers');
  checkItems('probs', probs, (p) => p >= 0 && p <= 1 + SUM_TOLERANCE, 'probabilities between 0 and 1');
  const total = sum(probs);
  if (Math.abs(total - 1) > SUM_TOLERANCE) {
    const message = `The probabilities sum to ${Number(total.toPrecision(12))}, not 1. If they are weights, divide them by their sum.`;
    throw new MathError('invalid-argument', message, 'probs');
  }
  const identity = { family: LISTED_FAMILY, title: 'Discrete', parameters: {} };
  return weighted(identity, merge(outcomes, probs), Math.abs(total - 1) <= 2 * Number.EPSILON ? 1 : total);
}

/** The law of one item picked at random from the data. */
export function empirical(data: ArrayLike<number>): Distribution {
  checkItems('data', data, Number.isFinite, 'finite numbers');
  const table = merge(Float64Array.from(data).sort(), new Float64Array(data.length).fill(1));
  return weighted({ family: 'Empirical', title: 'Empirical', parameters: {} }, table, data.length);
}

/** What a family becomes at a degenerate parameter, such as `B(5, 0)`. */
export function pointMass(identity: Identity, value: number): Distribution {
  return weighted(identity, merge([value], [1]), 1);
}

interface WeightTable {
  /** Strictly ascending. */
  outcomes: Float64Array;
  /** Positive. */
  weights: Float64Array;
}

function checkItems(
  name: string,
  items: ArrayLike<number>,
  isValid: (x: number) => boolean,
  expected: string,
) {
  if (items.length === 0) throw new MathError('invalid-argument', `${name} needs at least one number.`, name);
  for (let index = 0; index < items.length; index++) {
    if (isValid(items[index])) continue;
    const found = Number.isNaN(items[index]) ? 'missing' : String(items[index]).replace('Infinity', 'inf');
    throw new MathError(
      'invalid-argument',
      `${name} must be ${expected}, but item ${index + 1} is ${found}.`,
      name,
    );
  }
}

function merge(values: ArrayLike<number>, shares: ArrayLike<number>): WeightTable {
  const order = Array.from(values, (_, index) => index).sort((i, j) => values[i] - values[j]);
  const [outcomes, weights] = [new Float64Array(values.length), new Float64Array(values.length)];
  let size = 0;
  for (const index of order) {
    if (shares[index] === 0) continue;
    if (size === 0 || !sameNumber(outcomes[size - 1], values[index])) outcomes[size++] = values[index] + 0;
    weights[size - 1] += shares[index];
  }
  return { outcomes: outcomes.slice(0, size), weights: weights.slice(0, size) };
}

function weighted(identity: Identity, table: WeightTable, total: number): Distribution {
  const { outcomes, weights } = table;
  const size = outcomes.length;
  const support = { min: outcomes[0], max: outcomes[size - 1] };
  const countUpTo = (x: number) =>
    firstWhole((index) => index === size || outcomes[index] > x, 0, size, size / 2);
  const tailsAfter = runningTails(weights, total);
  const search = (passes: (at: Tails) => boolean) =>
    outcomes[firstWhole((index) => passes(tailsAfter(index + 1)), 0, size - 1)];
  let sampler: Sampler | undefined;
  return {
    ...identity,
    discrete: true,
    support,
    outcomes,
    density(x) {
      const index = countUpTo(x) - 1;
      return outcomes[index] === x ? weights[index] / total : 0;
    },
    cdf: (x) => tailsAfter(countUpTo(x)).lower,
    sf: (x) => tailsAfter(countUpTo(x)).upper,
    between(low, high) {
      const [start, end] = [countUpTo(low), countUpTo(high)];
      if (start >= end) return 0;
      const difference =
        end - start > 100 ? differenceOfTails(tailsAfter(start), tailsAfter(end)) : undefined;
      return difference ?? Math.min(1, sum(weights.subarray(start, end)) / total);
    },
    quantile(p) {
      checkChance('p', p);
      return p === 1 ? support.max : search(({ lower }) => reaches(lower, p));
    },
    isf(p) {
      checkChance('p', p);
      return search(({ upper }) => leavesAtMost(upper, p));
    },
    ...guardedMoments({ title: identity.title, support, ...tableMoments(table, total, tailsAfter) }),
    draw: (random) => outcomes[(sampler ??= indexSampler(weights))(random)],
  };
}

/** The tails after the first `count` outcomes. Each is summed from its own end, which keeps a small one exact. */
export function runningTails(weights: Float64Array, total: number): (count: number) => Tails {
  const size = weights.length;
  const [below, above] = [new Float64Array(size + 1), new Float64Array(size + 1)];
  const [rising, falling] = [new Sum(), new Sum()];
  for (let count = 1; count <= size; count++) {
    rising.add(weights[count - 1]);
    falling.add(weights[size - count]);
    below[count] = rising.value / total;
    above[size - count] = falling.value / total;
  }
  return (count) => (below[count] < above[count] ? fromLower(below[count]) : fromUpper(above[count]));
}

function tableMoments(
  { outcomes, weights }: WeightTable,
  total: number,
  tailsAfter: (count: number) => Tails,
) {
  const average = (term: (weight: number, x: number) => number) =>
    sum(weights.map((weight, index) => term(weight, outcomes[index]))) / total;
  const mean = () => {
    if (outcomes.length === 1) return outcomes[0];
    const signed = average((weight, x) => weight * x);
    const isRounding = Math.abs(signed) <= Number.EPSILON * average((weight, x) => weight * Math.abs(x));
    if (!isRounding || (weights.every(Number.isInteger) && outcomes.every(Number.isInteger))) return signed;
    // In a fair game, all that is left is the rounding of the probabilities.
    return (sumAsWritten({ outcomes, weights }) ?? 0) / total;
  };
  const rest = (index: number) => tailsAfter(index).lower + tailsAfter(index + 1).upper;
  return {
    finiteOrders: outcomes.includes(0) ? { above: 0 } : undefined,
    mean,
    variance() {
      // The second term takes off what the rounding of the mean adds.
      const centre = mean();
      const offset = average((weight, x) => weight * (x - centre));
      return Math.max(0, average((weight, x) => weight * (x - centre) ** 2) - offset ** 2);
    },
    moment: (order: number) => average((weight, x) => weightedPower(weight, x, order)),
    entropy: () => sum(weights.map((weight, index) => information(weight / total, () => rest(index)))),
    mgf: (t: number) => average((weight, x) => weight * Math.exp((t * x) / 2) * Math.exp((t * x) / 2)),
  };
}

/** Σ weight × outcome without rounding, where these are few, and all are short decimals or simple ratios. */
function sumAsWritten({ outcomes, weights }: WeightTable): number | undefined {
  if (outcomes.length > MOST_EXACT_TERMS) return undefined;
  let total = new Fraction(0);
  for (const [index, x] of outcomes.entries()) {
    const [outcome, weight] = [x, weights[index]].map(simpleFraction);
    if (!outcome || !weight) return undefined;
    total = total.add(outcome.mul(weight));
  }
  return fractionToNumber(total);
}
