// The values to come, as random variables that are drawn together.
import type { Distribution } from '../distributions/distribution';
import { sampleGamma, sampleNormal } from '../distributions/quick-samplers';
import { checkpoint } from '../job';
import type { Random } from '../random';
import { normalQuantile } from '../special/normal';
import { binary, constant, type Expression, type Variable } from '../variables/model/expression';
import { componentsOf, type JointDraw, type JointLaw } from '../variables/model/joint';
import { type Future, scoreLaw, Scores } from './future';
import { withOneSum } from './weighted-sums';

type Symmetric = Extract<Future, { kind: 'symmetric' }>;
type Listed = Extract<Future, { kind: 'listed' }>;

const TITLE = 'Forecast';
/** A floor that a value reaches less often than this is left out, so that its sums stay exact. */
const NEGLIGIBLE_BELOW_FLOOR = 0.001;

export function pathOf(future: Future): Variable[] {
  if (future.kind === 'listed') return componentsOf(listedLaw(future), future.laws.length);
  const { centres, scales, hasFloor } = future;
  const reach = scoreLaw(future.degreesOfFreedom).isf(NEGLIGIBLE_BELOW_FLOOR);
  return componentsOf(symmetricLaw(future), centres.length).map((score, step) => {
    const centre = constant(centres[step]);
    const value = scales[step] > 0 ? binary('+', centre, binary('*', constant(scales[step]), score)) : centre;
    return hasFloor && centres[step] < reach * scales[step] ? binary('max', value, constant(0)) : value;
  });
}

/** Its components are the scores. */
function symmetricLaw(future: Symmetric): JointLaw {
  const { dependence, degreesOfFreedom: freedom } = future;
  const law = scoreLaw(freedom);
  return {
    title: TITLE,
    traits: () => ({ values: 'continuous', support: law.support }),
    marginal: () => law,
    drawCost: future.centres.length,
    restate: (roots: readonly Expression[], draw: JointDraw) =>
      withOneSum(roots, draw, (weights) => {
        const spread = new Scores(dependence, weights.length).spreadOf(weights);
        return binary('*', constant(spread), { kind: 'source', distribution: law });
      }),
    draw(indexes, count, random) {
      const columns = drawScores(future, indexes, count, random);
      // The errors' size is unknown, and the same at all steps.
      for (let trial = 0; trial < count && freedom < Infinity; trial++) {
        const size = Math.sqrt(freedom / (2 * sampleGamma(freedom / 2, random)));
        for (const column of columns) column[trial] *= size;
      }
      return columns;
    },
  };
}

function listedLaw(future: Listed): JointLaw {
  const { laws } = future;
  const quantiles = new Map([...new Set(laws)].map((law) => [law, quantileByScore(law)]));
  const wholes = new Set([...quantiles.keys()].filter((law) => outcomesOf(law).every(Number.isInteger)));
  return {
    title: TITLE,
    traits: (step) => ({
      values: wholes.has(laws[step]) ? 'whole' : 'discrete',
      support: laws[step].support,
    }),
    marginal: (step) => laws[step],
    drawCost: laws.length,
    draw: (indexes, count, random) =>
      drawScores(future, indexes, count, random).map((scores, column) =>
        scores.map(quantiles.get(laws[indexes[column]]) ?? Number),
      ),
  };
}

function drawScores({ dependence }: Future, steps: readonly number[], count: number, random: Random) {
  const scores = new Scores(dependence, steps[steps.length - 1] + 1);
  const columns = steps.map(() => new Float64Array(count));
  const shocks = new Float64Array(scores.shockCount);
  for (let trial = 0; trial < count; trial++) {
    if (trial % 256 === 255) checkpoint();
    for (let step = 0; step < shocks.length; step++) shocks[step] = sampleNormal(random);
    const drawn = scores.from(shocks, sampleNormal(random));
    for (let column = 0; column < steps.length; column++) columns[column][trial] = drawn[steps[column]];
  }
  return columns;
}

function outcomesOf(law: Distribution): number[] {
  return Array.from(law.outcomes ?? []);
}

function quantileByScore(law: Distribution): (score: number) => number {
  const outcomes = outcomesOf(law);
  const highestScores = outcomes.slice(0, -1).map((outcome) => normalQuantile(law.cdf(outcome)));
  return (score) => {
    let [low, high] = [0, highestScores.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (score > highestScores[middle]) low = middle + 1;
      else high = middle;
    }
    return outcomes[low];
  };
}
