import { MathError } from '../errors';
import { LEAST_FULL_PRECISION } from '../precision';
import { sum } from '../summation';
import type { Distribution } from './distribution';
import { check } from './parameters';

/** Far past where the moments of any but the narrowest law leave the range of a double. */
const MOST_ORDER = 1_000_000;

/** A family's formulas. Each is asked only where its value exists and is finite. */
export interface MomentFormulas extends Pick<Distribution, 'title' | 'support'> {
  mean(): number;
  variance(): number;
  moment(order: number): number;
  /** In nats. */
  entropy(): number;
  mgf(t: number): number;
  /** E|X|^order is finite only strictly between these orders. A side that is left out has no bound. */
  finiteOrders?: { above?: number; below?: number };
  /** Whether E(e^(tX)) is infinite. */
  mgfDiverges?(t: number): boolean;
}

type Moments = Pick<Distribution, 'mean' | 'variance' | 'moment' | 'entropy' | 'mgf'>;

/** Tells apart a moment that does not exist, one that is infinite, and one that is only too large to hold. */
export function guardedMoments(law: MomentFormulas): Moments {
  return {
    mean: () => moment(law, 1),
    variance() {
      if (!diverges(law, 2)) return finiteVariance(law);
      if (!diverges(law, 1) || law.support.min >= 0) return Infinity;
      throw undefinedResult(`The variance of this ${law.title} distribution does not exist: it has no mean.`);
    },
    moment: (order) => moment(law, order),
    entropy: () => law.entropy() / Math.LN2 + 0,
    mgf(t) {
      check(Number.isFinite(t), 't', t, 'a finite number');
      if (t === 0) return 1;
      return law.mgfDiverges?.(t) ? Infinity : inRange(law.mgf(t), 'moment generating function');
    },
  };
}

/** One that has underflowed must not pass for 0, since its square root may be an ordinary number. */
function finiteVariance(law: MomentFormulas): number {
  const variance = inRange(law.variance(), 'variance');
  if (variance >= LEAST_FULL_PRECISION || law.support.min === law.support.max) return variance;
  throw new MathError(
    'limit',
    `The variance is below ${LEAST_FULL_PRECISION}, too small to hold. Use a smaller unit.`,
  );
}

/**
 * E((shift + X)^order) for a whole order, from the ratios of X's successive factorial moments. It builds
 * up the expansion in Stirling numbers, whose terms are all positive.
 */
export function fromFactorialMoments(order: number, ratio: (j: number) => number, shift = 0): number {
  const terms = new Float64Array(order + 1);
  terms[0] = 1;
  for (let power = 1; power <= order; power++) {
    for (let j = power; j > 0; j--)
      terms[j] = (j + shift) * terms[j] + Math.max(0, ratio(j - 1)) * terms[j - 1];
    terms[0] *= shift;
    if (terms.includes(Infinity)) return Infinity;
  }
  return sum(terms);
}

/** factor(0) · factor(1) · … for `count` factors. Whole orders go this way, which keeps whole results whole. */
export function product(count: number, factor: (j: number) => number): number {
  let total = 1;
  for (let j = 0; j < count; j++) total *= factor(j);
  return total;
}

/** Whether an order is whole and so low that a product of that many factors cannot stray out of range. */
export function isLowWhole(order: number): boolean {
  return Number.isInteger(order) && order > 0 && order <= 30;
}

/** weight · x^order, also where the power alone would overflow. */
export function weightedPower(weight: number, x: number, order: number): number {
  if (weight === 0) return 0;
  const power = x ** order;
  if (Number.isFinite(power)) return weight * power;
  return Math.sign(power) * Math.exp(Math.log(weight) + order * Math.log(Math.abs(x)));
}

function moment(law: MomentFormulas, order: number): number {
  if (order === 0) return 1;
  if (!(Math.abs(order) <= MOST_ORDER)) {
    throw new MathError('limit', `The order of a moment is limited to ${MOST_ORDER}.`);
  }
  const name = order === 1 ? 'mean' : `moment of order ${order}`;
  const isSigned = law.support.min < 0;
  if (isSigned && !Number.isInteger(order)) {
    throw undefinedResult(`The ${name} does not exist: a negative value has no such power. Try abs(X).`);
  }
  if (diverges(law, order)) {
    if (!isSigned || order % 2 === 0) return Infinity;
    const cause = order > 0 ? 'its tails are too heavy' : 'it takes values at or around 0';
    throw undefinedResult(`The ${name} of this ${law.title} distribution does not exist: ${cause}.`);
  }
  if (order === 1) return inRange(law.mean(), name);
  return inRange(order === 2 ? law.variance() + law.mean() ** 2 : law.moment(order), name);
}

function diverges({ finiteOrders }: MomentFormulas, order: number): boolean {
  return order <= (finiteOrders?.above ?? -Infinity) || order >= (finiteOrders?.below ?? Infinity);
}

function inRange(value: number, name: string): number {
  if (Number.isFinite(value)) return value + 0;
  throw new MathError(
    'limit',
    `The ${name} is finite, but past 1.8e308, the largest number that can be held.`,
  );
}

function undefinedResult(message: string): MathError {
  return new MathError('undefined-result', message);
}
