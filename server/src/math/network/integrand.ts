/** The function (x − centre)^order · e^(rate · x) for x above `low` and up to `high`, and 0 elsewhere. */
export interface DistanceIntegrand {
  low: number;
  high: number;
  order: number;
  centre: number;
  rate: number;
}

export function integrand(parts: Partial<DistanceIntegrand>): DistanceIntegrand {
  return { low: -Infinity, high: Infinity, order: 0, centre: 0, rate: 0, ...parts };
}

export function integrandAt({ order, centre, rate }: DistanceIntegrand, x: number): number {
  return (
    (order === 0 ? 1 : order === 1 ? x - centre : (x - centre) ** order) *
    (rate === 0 ? 1 : Math.exp(rate * x))
  );
}

/** The value at a distance that has a probability of its own. A bound that it misses by rounding counts as met. */
export function integrandAtAtom(question: DistanceIntegrand, x: number, upTo = question.high): number {
  const lowered = x * (1 - TIE);
  return lowered > question.low && lowered <= upTo ? integrandAt(question, x) : 0;
}

/** Past this, adaptive quadrature is quicker than a rule of the full degree. */
const MOST_DEGREE = 200;

/**
 * The degree of a polynomial that matches the integrand to the last bit on an interval, or infinity where
 * the interval is too wide for one. It comes from the rate at which the Taylor series falls off.
 */
export function degreeOn({ order, centre, rate }: DistanceIntegrand, start: number, width: number): number {
  const isWhole = Number.isInteger(order) && order >= 0 && order <= MOST_DEGREE;
  if (isWhole && rate === 0) return order;
  const decay =
    width * (Math.abs(rate) + (isWhole ? 0 : Math.max(1, Math.abs(order)) / Math.abs(start - centre)));
  if (!(decay < 1)) return Infinity;
  return (isWhole ? order : 0) + Math.ceil(Math.log(Number.EPSILON) / Math.log(decay / 4));
}

/**
 * Sums of lengths that are equal on paper differ in their last bits. Distances within this share of each
 * other count as equal, so that a density is read on the right side of a jump.
 */
export const TIE = 2 ** -48;
