// The joint law of the values to come. Each is a function of one standard score, and the scores are tied as the
// errors of a smoothing model are: a shock lives on in the level, the trend and the season.
import type { Distribution } from '../distributions/distribution';
import { normal } from '../distributions/normal';
import { studentT } from '../distributions/student-t';
import { sum } from '../summation';
import type { Smoother } from './smoothing';

export type Future = { dependence: Dependence } & (
  | {
      /** Multivariate Student's t, so that any weighted sum of the values is a t too. */
      kind: 'symmetric';
      centres: readonly number[];
      scales: readonly number[];
      /** Infinite for the normal law. */
      degreesOfFreedom: number;
      /** Values below 0 become 0. */
      hasFloor: boolean;
    }
  /** Each value has a law with listed outcomes, and is the quantile of it that a normal score picks. */
  | { kind: 'listed'; laws: readonly Distribution[] }
);

export interface Dependence {
  smoother: Omit<Smoother, 'seasonalType'>;
  period: number;
  /** How many steps without a value lie between the last known one and the first forecast. */
  lead: number;
  /** The share of each score's variance that comes from shocks. The rest is one doubt, which all have in common. */
  shockShares: readonly number[];
}

/** Of one value of a symmetric future, less its centre and over its scale. */
export function scoreLaw(degreesOfFreedom: number): Distribution {
  return degreesOfFreedom < Infinity ? studentT(degreesOfFreedom) : normal(0, 1);
}

/** Standard scores with a given dependence, up to some number of steps ahead. */
export class Scores {
  /** How many shocks they rest on. */
  readonly shockCount: number;
  /** Each score is `own` times the sum of the shocks' effects on it, plus `common` times the one doubt. */
  private readonly own: number[];
  private readonly common: number[];

  constructor(
    private readonly dependence: Dependence,
    count: number,
  ) {
    const { lead, shockShares } = dependence;
    this.shockCount = lead + count;
    let variance = 0;
    const impulse = new Float64Array(this.shockCount).fill(1, 0, 1);
    const variances = this.carryOn(impulse).map((effect) => (variance += effect * effect));
    const shares = shockShares.slice(0, count);
    this.own = shares.map((share, step) => Math.sqrt(share / variances[lead + step]));
    this.common = shares.map((share) => Math.sqrt(1 - share));
  }

  /** The scores that these standard normal numbers give. It overwrites the shocks. */
  from(shocks: Float64Array, doubt: number): Float64Array {
    const scores = this.carryOn(shocks).subarray(this.dependence.lead);
    for (let step = 0; step < scores.length; step++)
      scores[step] = this.own[step] * scores[step] + this.common[step] * doubt;
    return scores;
  }

  /** The standard deviation of a weighted sum of the scores. */
  spreadOf(weights: readonly number[]): number {
    const unit = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) || 1;
    // A shock's effect depends only on the time since, so the same recursion, run backwards, gives each shock's weight.
    const backwards = new Float64Array(this.shockCount);
    weights.forEach(
      (weight, step) => (backwards[this.own.length - 1 - step] = (weight / unit) * this.own[step]),
    );
    const shared = sum(weights.map((weight, step) => (weight / unit) * this.common[step]));
    return unit * Math.sqrt(sum(this.carryOn(backwards).map((weight) => weight * weight)) + shared * shared);
  }

  /** Adds to each shock what is left of those before it, in place. */
  private carryOn(shocks: Float64Array): Float64Array {
    const { alpha, beta, gamma, damping } = this.dependence.smoother;
    const seasons = new Float64Array(gamma > 0 ? this.dependence.period : 1);
    let level = 0;
    let trend = 0;
    for (let step = 0; step < shocks.length; step++) {
      const shock = shocks[step];
      const phase = step % seasons.length;
      level += trend *= damping;
      shocks[step] += level + seasons[phase];
      level += alpha * shock;
      trend += alpha * beta * shock;
      seasons[phase] += gamma * (1 - alpha) * shock;
    }
    return shocks;
  }
}
