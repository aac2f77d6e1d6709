/** P(X ≤ x) and P(X > x), each to full relative accuracy. */
export interface Tails {
  lower: number;
  upper: number;
}

export const NONE_BELOW: Tails = { lower: 0, upper: 1 };
export const ALL_BELOW: Tails = { lower: 1, upper: 0 };

/** From a lower tail that is not close to 1. */
export function fromLower(lower: number): Tails {
  return { lower, upper: 1 - lower };
}

/** From an upper tail that is not close to 1. */
export function fromUpper(upper: number): Tails {
  return { lower: 1 - upper, upper };
}

/** From the logarithm of the upper tail, which holds the digits of both. */
export function fromLogUpper(logUpper: number): Tails {
  return logUpper < -Math.LN2 ? fromUpper(Math.exp(logUpper)) : fromLower(0 - Math.expm1(logUpper));
}

export function swapped({ lower, upper }: Tails): Tails {
  return { lower: upper, upper: lower };
}
