// What the triangular and PERT families share. Both are given by a least, a likeliest and a greatest value, and both
// are made of beta laws that are stretched to fit.
import { integrate } from '../quadrature';
import { beta } from './beta';
import type { Family } from './distribution';
import { parameterList, REAL } from './family';
import { check, checkFinite } from './parameters';

export const THREE_POINTS: Pick<Family, 'discrete' | 'parameters' | 'support' | 'constraint'> = {
  discrete: false,
  parameters: parameterList({ low: REAL, mode: REAL, high: REAL }),
  support: { min: { parameter: 0 }, max: { parameter: 2 } },
  constraint: {
    holds: areInOrder,
    text: 'mode must lie from low to high, and high must be greater than low',
  },
};

export function areInOrder(values: ArrayLike<number>): boolean {
  return values[0] <= values[1] && values[1] <= values[2] && values[0] < values[2];
}

export function checkThreePoints(low: number, mode: number, high: number): void {
  checkFinite('low', low);
  checkFinite('mode', mode);
  checkFinite('high', high);
  const order = '(the order is low, mode, high)';
  check(high > low, 'high', high, `greater than ${low} ${order}`);
  check(mode >= low && mode <= high, 'mode', mode, `from ${low} to ${high} ${order}`);
  check(high - low < Infinity, 'high', high, 'within 1.8e308 of low');
}

/** Beta(a, b), for shapes of 1 or more, moved to lie from low to high. */
export interface StretchedBeta {
  a: number;
  b: number;
  low: number;
  high: number;
}

export function stretchedMoment({ a, b, low, high }: StretchedBeta, order: number): number {
  if (low === 0) return high ** order * beta(a, b).moment(order);
  if (high === 0) return low ** order * beta(b, a).moment(order);
  if (a === b && low === -high && order % 2 === 1) return 0;
  const unit = beta(a, b);
  const largest = Math.max(-low, high);
  const integrand = (u: number) => ((low + (high - low) * u) / largest) ** order * unit.density(u);
  // An odd power changes its sign at 0, so each side is integrated to a tolerance of its own.
  const cuts = low < 0 && high > 0 ? [0, low / (low - high), 1] : [0, 1];
  const parts = cuts
    .slice(1)
    .map((end, index) => integrate(integrand, cuts[index], end, { relativeTolerance: 1e-13 }).value);
  return largest ** order * parts.reduce((total, part) => total + part);
}

/** Measured from the end where e^(tx) is largest, so that no step overflows before the result does. */
export function stretchedMgf({ a, b, low, high }: StretchedBeta, t: number): number {
  const span = -Math.abs(t) * (high - low);
  return t > 0 ? Math.exp(t * high) * beta(b, a).mgf(span) : Math.exp(t * low) * beta(a, b).mgf(span);
}

/** Negative moments end where the power of the density at 0 no longer makes up for them. */
export function finiteOrdersOf({ a, b, low, high }: StretchedBeta): { above: number } | undefined {
  if (low > 0 || high < 0) return undefined;
  return { above: low === 0 ? -a : high === 0 ? -b : -1 };
}
