// The last resort. Sources are drawn in the order of the question's structure, so the same question and the
// same stream always give the same numbers.
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import { checkpoint } from '../../job';
import type { Random } from '../../random';
import { mean, quantileOfSorted, sorted, variance } from '../../statistics/descriptive';
import { constantOf, evaluate, leavesOf, stepsOf, type Term } from '../terms/term';
import { undefinedVariable } from '../terms/undefined';

const USUAL_TRIALS = 400_000;
const FEWEST_TRIALS = 2000;
/** Draws and operations in one simulation, if the fewest trials allow it. */
const USUAL_STEPS = 3e7;
/** Draws and operations in one trial. */
const MOST_TRIAL_STEPS = 100_000;
const MOST_DRAWING_STEPS = 1e9;
/** With fewer trials that meet the condition, even the standard error is a guess. */
const FEWEST_KEPT = 30;

/** The values of each term, in the trials where `given` held. */
export function simulate(terms: readonly Term[], given: Term, random: Random): Float64Array[] {
  const cost = trialCost([...terms, given]);
  const trials = Math.max(FEWEST_TRIALS, Math.min(USUAL_TRIALS, Math.floor(USUAL_STEPS / cost)));
  const leaves = [...leavesOf([...terms, given])];
  const columns = terms.map(() => new Float64Array(trials));
  const pause = Math.ceil(20_000 / cost);
  let kept = 0;
  for (let trial = 0; trial < trials; trial++) {
    if (trial % pause === 0) checkpoint(trial / trials, 'Simulating');
    for (const leaf of leaves) leaf.value = drawLeaf(leaf, random);
    if (constantOf(given) !== 1 && evaluate(given) === 0) continue;
    for (let index = 0; index < terms.length; index++) {
      columns[index][kept] = evaluate(terms[index]);
      if (Number.isNaN(terms[index].value) || (Number.isNaN(given.value) && given.leaves.size > 0)) {
        throw undefinedVariable(...terms, given);
      }
    }
    kept++;
  }
  if (kept < FEWEST_KEPT) {
    const message = `The condition held in only ${kept} of ${trials} simulated trials, too few for an answer. Try a likelier condition.`;
    throw new MathError('not-converged', message);
  }
  return columns.map((column) => column.subarray(0, kept));
}

export function drawMany(term: Term, count: number, random: Random): Float64Array {
  const cost = trialCost([term]);
  if (cost * count > MOST_DRAWING_STEPS) {
    throw new MathError(
      'limit',
      `For this variable, the limit is ${Math.floor(MOST_DRAWING_STEPS / cost)} draws.`,
      'n',
    );
  }
  const pause = Math.ceil(20_000 / cost);
  return new Float64Array(count).map((_, index) => {
    if (index % pause === 0) checkpoint(index / count, 'Drawing');
    const value = drawTerm(term, random);
    if (Number.isNaN(value)) throw undefinedVariable(term);
    return value;
  });
}

/** NaN where the term is undefined. */
export function drawTerm(term: Term, random: Random): number {
  for (const leaf of term.leaves) leaf.value = drawLeaf(leaf, random);
  return evaluate(term);
}

/** Draws and operations in one trial. It refuses past the limit. */
function trialCost(terms: readonly Term[], known = new Map<Term, number>()): number {
  let cost = terms.reduce((total, term) => total + stepsOf(term).length + 1, 0);
  for (const leaf of leavesOf(terms)) {
    if (leaf.kind === 'aggregate' && !known.has(leaf.of)) known.set(leaf.of, trialCost([leaf.of], known));
    cost += leaf.kind === 'aggregate' ? leaf.count * (known.get(leaf.of) ?? 0) : 1;
  }
  if (cost <= MOST_TRIAL_STEPS) return cost;
  const message = `This is too large to compute exactly, and a simulated trial would take more than the limit of ${MOST_TRIAL_STEPS} steps. For a long sum, N(mean, sd) is close.`;
  throw new MathError('limit', message);
}

/** From trials that are 1 or 0. */
export function sampleChance(outcomes: Float64Array): Estimate {
  const trials = outcomes.length;
  const value = mean(outcomes);
  const estimate = { value, complement: 1 - value, method: 'simulated' } as const;
  if (value > 0 && value < 1) return { ...estimate, error: Math.sqrt((value * (1 - value)) / trials) };
  return { ...estimate, unseenBelow: -Math.expm1(Math.log(0.05) / trials) };
}

export function sampleMean(values: Float64Array): Estimate {
  if (tailIndex(values) < 1.5) {
    const message =
      'This can only be simulated, and its tails are so heavy that the mean may not exist. The median and other quantiles are safe.';
    throw new MathError('not-converged', message);
  }
  return { value: mean(values), method: 'simulated', error: Math.sqrt(variance(values) / values.length) };
}

/** The standard error is half the distance between the quantiles one binomial deviation to each side. */
export function sampleQuantile(ascending: Float64Array, p: number): Estimate {
  const { length } = ascending;
  if (Math.min(p, 1 - p) * length < 10) {
    const message = `This variable can only be simulated, and ${length} trials do not reach so far into its tail.`;
    throw new MathError('not-converged', message);
  }
  const deviation = Math.sqrt((p * (1 - p)) / length);
  const error = (quantileOfSorted(ascending, p + deviation) - quantileOfSorted(ascending, p - deviation)) / 2;
  return { value: ascending[Math.ceil(p * length) - 1], method: 'simulated', error };
}

/** Hill's (1975) estimate of α in P(|X| > x) ~ x^−α, from the largest values. A mean needs α > 1. */
function tailIndex(values: Float64Array): number {
  const sizes = sorted(values.map(Math.abs));
  if (sizes.at(-1) === Infinity) return 0;
  const count = Math.min(200, sizes.length >> 4);
  const threshold = sizes[sizes.length - 1 - count];
  if (count < 10 || threshold === 0) return Infinity;
  return 1 / mean(sizes.subarray(-count).map((size) => Math.log(size / threshold)));
}

function drawLeaf(leaf: Term, random: Random): number {
  if (leaf.kind === 'source') return leaf.law.draw(random);
  if (leaf.kind !== 'aggregate') return NaN;
  let result = drawTerm(leaf.of, random);
  for (let copy = 1; copy < leaf.count; copy++) {
    const value = drawTerm(leaf.of, random);
    result = leaf.operator === 'sum' ? result + value : Math[leaf.operator](result, value);
  }
  return result;
}
