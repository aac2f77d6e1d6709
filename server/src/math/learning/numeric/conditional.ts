// Two unknowns together: the first by its own law, and the second by its law given the first.
import { drawNormal } from '../../distributions/continuous-samplers';
import type { Distribution, Family } from '../../distributions/distribution';
import { logDensityOf, parameterList, REAL } from '../../distributions/family';
import { checkpoint } from '../../job';
import type { Random } from '../../random';
import { normalQuantile, normalTails } from '../../special/normal';
import type { JointLaw } from '../../variables/model/expression';

/** Simulation reads the unknowns from a grid of their quantiles, at these normal scores. */
const SCORES = Array.from({ length: 161 }, (_, index) => (index - 80) / 16);
const MOST_KEPT_SLICES = 4000;

export interface PosteriorPair {
  /** The law of the second unknown, as a family whose parameter is the first. */
  conditional: Family;
  /** Both, for simulation alone. */
  joint: JointLaw;
}

/** `sliceAt` gives the second unknown's law at a value of the first, or nothing where that has no density. */
export function pairOf(
  marginals: readonly Distribution[],
  sliceAt: (x: number) => Distribution | undefined,
): PosteriorPair {
  const [first, second] = marginals;
  const known = new Map<number, Distribution>();
  const lawAt = (x: number): Distribution => {
    let law = known.get(x);
    if (law) return law;
    // Where the density is 0, any law will do.
    law = sliceAt(x) ?? second;
    if (known.size === MOST_KEPT_SLICES) known.clear();
    known.set(x, law);
    return law;
  };
  let grid: { firsts: number[]; seconds: number[][] } | undefined;
  const gridded = () => {
    const firsts = grid?.firsts ?? quantilesOf(first);
    return (grid ??= { firsts, seconds: firsts.map((x) => quantilesOf(lawAt(x))) });
  };
  const drawSecond = (firstScore: number, random: Random) => {
    const [{ seconds }, score] = [gridded(), drawNormal(random)];
    return between(firstScore, (row) => between(score, (column) => seconds[row][column]));
  };
  const conditional: Family = {
    name: 'posterior',
    title: 'Posterior',
    discrete: false,
    parameters: parameterList({ given: REAL }),
    support: second.support,
    create: (values) => lawAt(values[0]),
    logDensity: (x, values) => logDensityOf(lawAt(values[0]), x),
    gradient() {
      throw new Error('A posterior is never the prior of another model.');
    },
    sample: (values, random) => drawSecond(normalQuantile(first.cdf(values[0])), random),
  };
  const joint: JointLaw = {
    title: 'Posterior',
    traits: (index) => ({ values: 'continuous', support: marginals[index].support }),
    draw(indexes, count, random) {
      const { firsts } = gridded();
      const scores = new Float64Array(count).map(() => drawNormal(random));
      return indexes.map((index) =>
        scores.map((score) =>
          index === 0 ? between(score, (row) => firsts[row]) : drawSecond(score, random),
        ),
      );
    },
  };
  return { conditional, joint };
}

function quantilesOf(law: Distribution): number[] {
  checkpoint();
  return SCORES.map((score) => law[score < 0 ? 'quantile' : 'isf'](normalTails(-Math.abs(score)).lower));
}

/** Interpolates between the values at the two nearest of the `SCORES`. */
function between(score: number, valueAt: (index: number) => number): number {
  const place = Math.min(
    SCORES.length - 1.000001,
    Math.max(0, (score - SCORES[0]) / (SCORES[1] - SCORES[0])),
  );
  const index = Math.floor(place);
  return valueAt(index) + (place - index) * (valueAt(index + 1) - valueAt(index));
}
