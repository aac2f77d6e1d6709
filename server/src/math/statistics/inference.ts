// What tests and confidence intervals share.
import { normal } from '../distributions/normal';
import { studentT } from '../distributions/student-t';

export type Sides = 'one' | 'two';
export type Bounds = [low: number, high: number];

/** The z beyond which a test at level `alpha` rejects. */
export function criticalZ(alpha: number, sides: Sides = 'two'): number {
  return normal(0, 1).isf(sides === 'two' ? alpha / 2 : alpha);
}

/** The p-value of a t statistic. A one-sided test looks for a positive effect. */
export function tTest(t: number, degrees: number, sides: Sides = 'two'): number {
  const law = studentT(degrees);
  return sides === 'two' ? Math.min(1, 2 * law.sf(Math.abs(t))) : law.sf(t);
}

export function proportionError(share: number, trials: number): number {
  return Math.sqrt((share * (1 - share)) / trials);
}

/**
 * Wilson's (1927) score interval for a proportion. The ends are the roots of a quadratic. The textbook form
 * cancels at the end next to 0, so that end comes from the product of the roots.
 */
export function wilsonInterval(share: number, trials: number, alpha: number): Bounds {
  const spread = criticalZ(alpha) ** 2 / trials;
  const far = share + spread / 2 + Math.sqrt(spread) * Math.sqrt(share * (1 - share) + spread / 4);
  return [share === 0 ? 0 : share * (share / far), share === 1 ? 1 : Math.min(1, far / (1 + spread))];
}
