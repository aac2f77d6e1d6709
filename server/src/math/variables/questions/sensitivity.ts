// How much of a variable's variance each of its inputs explains alone: Var(E(output | input)) / Var(output), the
// first-order index of Sobol' (1993).
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import { checkpoint } from '../../job';
import type { Random } from '../../random';
import { mean, variance } from '../../statistics/descriptive';
import { independentCopies } from '../model/copy';
import { ALWAYS, type Condition, type Expression, type Variable } from '../model/expression';
import { isDraw, partsOf, postOrder } from '../model/walk';
import { over } from '../numeric/estimates';
import { sampleMean } from '../sampling/sample-estimates';
import { simulate } from '../sampling/simulation';
import { computedCovariance } from './moments';
import { prepare } from './prepare';
import { deviations } from './simulated-moments';

const TRIALS = 200_000;
/** Numbers that the simulation may hold. */
const MOST_HELD = 1e7;

type Named = Variable & { kind: 'named' };

/** The named variables below the output that bring chance of their own, and are not just made of other names. */
export function inputsOf(output: Variable): Named[] {
  const isNamed = (node: Expression): node is Named => node.kind === 'named';
  const inputs = postOrder<Expression>([output], partsOf)
    .filter(isNamed)
    .filter(({ of }) =>
      postOrder<Expression>([of], (node) => (isNamed(node) ? [] : partsOf(node))).some(isDraw),
    );
  // The output may have chance of its own, but explains nothing.
  return inputs.filter((input) => input !== output);
}

export function varianceShares(
  output: Variable,
  inputs: readonly Variable[],
  given: Condition,
  random: () => Random,
): Estimate[] {
  const whole = given === ALWAYS ? computedCovariance(output, output) : undefined;
  if (whole) requireSpread(whole.value);
  const shares = inputs.map((input) => {
    // Two runs that have only the input in common have the input's part of the variance as their covariance.
    const part =
      whole && isSeparate(input, output)
        ? computedCovariance(output, independentCopies([output], [input])[0])
        : undefined;
    return whole && part && over({ ...part, value: Math.max(0, part.value) }, whole);
  });
  const open = inputs.filter((_, index) => !shares[index]);
  const simulated = open.length > 0 ? simulatedShares(output, open, given, random()) : [];
  return shares.map((share, index) => share ?? simulated[open.indexOf(inputs[index])]);
}

/** Nothing below the input reaches the output but through it. */
function isSeparate(input: Variable, output: Variable): boolean {
  const drawsOf = (nodes: Expression[]) =>
    nodes.filter(isDraw).map((node) => (node.kind === 'component' ? node.draw : node));
  const own = new Set(drawsOf(postOrder<Expression>([input], partsOf)));
  const others = postOrder<Expression>([output], (node) => (node === input ? [] : partsOf(node)));
  return !drawsOf(others.filter((node) => node !== input)).some((draw) => own.has(draw));
}

/**
 * Trials that are neighbours in the order of an input have nearly that input, and nothing else, in common
 * (Gamboa, Gremaud, Klein and Lagnoux, 2022). It holds for inputs that depend on each other too.
 */
function simulatedShares(
  output: Variable,
  inputs: readonly Variable[],
  condition: Condition,
  random: Random,
): Estimate[] {
  const { terms, given } = prepare([output, ...inputs], condition);
  const sample = simulate(terms, given, random, Math.min(TRIALS, Math.floor(MOST_HELD / terms.length)));
  // A stored draw that is read twice would be its own neighbour.
  const places = sample.reused?.places;
  const repeat = places?.findIndex((place, trial) => trial > 0 && place <= places[trial - 1]) ?? -1;
  const [outputs, ...columns] = sample.columns.map((column) =>
    repeat > 0 ? column.subarray(0, repeat) : column,
  );
  const ys = deviations(outputs);
  const plain = { columns: [] };
  const spread = sampleMean(
    ys.map((y) => y * y),
    plain,
  ).value;
  requireSpread(spread);
  return columns.map((xs) => {
    checkpoint();
    const order = Uint32Array.from(xs.keys()).sort((a, b) => xs[a] - xs[b] || a - b);
    const products = ys.map((_, rank) => (ys[order[rank]] * ys[order[(rank + 1) % order.length]]) / spread);
    const share = mean(products);
    const influence = products.map((product, rank) => product - (share * ys[order[rank]] ** 2) / spread);
    // Neighbouring products have a trial in common, so they are summed in runs.
    const runs = Float64Array.from({ length: influence.length >> 4 }, (_, run) =>
      mean(influence.subarray(16 * run, 16 * run + 16)),
    );
    return {
      value: Math.max(0, Math.min(1, share)),
      method: 'simulated',
      error: Math.sqrt(variance(runs) / runs.length),
    };
  });
}

function requireSpread(spread: number): void {
  if (spread > 0 && spread < Infinity) return;
  const reason = spread > 0 ? 'has an infinite variance' : 'does not vary';
  throw new MathError('undefined-result', `This variable ${reason}, so there is no variance to share out.`);
}
