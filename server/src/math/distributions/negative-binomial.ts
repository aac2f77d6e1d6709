import { minusProduct } from '../special/double-double';
import { incompleteBeta } from '../special/incomplete-beta';
import { binomialTerm } from '../special/saddle-point';
import { counting } from './counting';
import type { Distribution } from './distribution';
import { pointMass } from './finite';
import { check, checkChance, checkCountable, checkShape, checkWhole } from './parameters';

/** The number of trials up to and including the r-th success. */
export function negativeBinomial(r: number, p: number): Distribution {
  checkWhole('r', r, 1);
  checkCountable('r', r);
  checkSuccessChance(p);
  const identity = { family: 'NegBin', title: 'Negative binomial', parameters: { r, p } };
  if (p === 1) return pointMass(identity, r);
  const q = 1 - p;
  return counting({
    ...identity,
    support: { min: r, max: Infinity },
    mass: (k) => binomialTerm({ a: r, b: k - r, x: p, y: q, excess: minusProduct(r, k, p) }, r / k),
    // P(X ≤ k) is I_p(r, k − r + 1).
    tails: (k) => incompleteBeta({ a: r, b: k - r + 1, x: p, y: q, excess: minusProduct(r, k, p) - p }),
    ...waitingMoments(r, p),
  });
}

export function checkSuccessChance(p: number): void {
  checkChance('p', p);
  check(p > 0, 'p', p, 'above 0 for a success ever to come');
  checkShape('p', p);
}

/** The moments of the wait for r successes. */
export function waitingMoments(r: number, p: number) {
  const q = 1 - p;
  /** 1 − (e^(−t) − q)/p, where the mgf is (p/(e^(−t) − q))^r. */
  const shortfall = (t: number) => -Math.expm1(-t) / p;
  return {
    mean: () => r / p,
    variance: () => (r * q) / p / p,
    shift: r,
    factorialRatio: (j: number) => ((r + j) * q) / p,
    mgfDiverges: (t: number) => t >= -Math.log1p(-p),
    mgf: (t: number) =>
      q < 0.5 && t > 0.5 ? (p / (Math.exp(-t) - q)) ** r : Math.exp(-r * Math.log1p(-shortfall(t))),
  };
}
