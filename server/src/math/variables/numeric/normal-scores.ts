// The average of a probability over one variable, taken along its normal scores: x = Q(Φ(z)). Every law is then
// the same bell, and a smooth probability needs few points, which is what lets two such averages nest.
import type { Distribution } from '../../distributions/distribution';
import { type Integral, integrate } from '../../quadrature';
import { normalDensity, normalTails } from '../../special/normal';

/** The scores past which the probability left is below 1e-17, and below 1e-290. */
export const USUAL_SCORE = 8.5;
const FARTHEST_SCORE = 36.5;

/** The value of a law at each score. Quadratures meet the same scores again and again. */
export class ScoreScale {
  private readonly known = new Map<number, number>();

  constructor(readonly law: Distribution) {}

  /** Never an end of the support, which a family may not take for its parameter. */
  at(score: number): number {
    let x = this.known.get(score);
    if (x !== undefined) return x;
    const { law } = this;
    const { lower, upper } = normalTails(score);
    const inwards = (end: number) =>
      Number.isFinite(end) ? Math.max(1e-300, Number.EPSILON * Math.abs(end)) : 0;
    x = score < 0 ? law.quantile(lower) : law.isf(upper);
    x = Math.min(
      law.support.max - inwards(law.support.max),
      Math.max(law.support.min + inwards(law.support.min), x),
    );
    this.known.set(score, x);
    return x;
  }
}

/** `scores` are where the probability jumps, bends or peaks. */
export function averageByScores(
  scale: ScoreScale,
  chanceAt: (x: number) => Integral,
  scores: readonly number[],
  relativeTolerance: number,
): Integral {
  let innerError = 0;
  const along = (score: number) => {
    const { value, error } = chanceAt(scale.at(score));
    innerError = Math.max(innerError, error * normalDensity(score));
    return value * normalDensity(score);
  };
  const near = integrate(along, -USUAL_SCORE, USUAL_SCORE, {
    breakpoints: [-3, 0, 3, ...scores],
    relativeTolerance,
  });
  if (!(near.value < 1e-7)) return { value: near.value, error: near.error + 4 * innerError + 2e-17 };
  const far = [-1, 1].map((side) => {
    const breakpoints = [...[12, 17, 25].map((score) => side * score), ...scores];
    return integrate(along, side * USUAL_SCORE, side * FARTHEST_SCORE, {
      breakpoints,
      relativeTolerance: 1e-7,
    });
  });
  return {
    value: near.value - far[0].value + far[1].value,
    error: near.error + far[0].error + far[1].error + 4 * innerError,
  };
}
