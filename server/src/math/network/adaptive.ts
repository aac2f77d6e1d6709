// Adaptive quadrature, for whatever is no polynomial.
import { MathError } from '../errors';
import { integrate } from '../quadrature';

/** How a function is to be integrated. */
export interface Quadrature {
  /** What a result may claim, as a share of its size. */
  error: number;
  /** Whether the function may have a square root at an end, or its inverse. */
  isSteep: boolean;
}

export const SMOOTH: Quadrature = { error: 1e-9, isSteep: false };

export function integrateAdaptively(
  f: (x: number) => number,
  low: number,
  high: number,
  breakpoints: number[] = [],
  { error: allowed, isSteep }: Quadrature = SMOOTH,
): number {
  const width = high - low;
  const relativeTolerance = allowed / 20;
  // With x = sin²(πu/2), a square root at either end, or its inverse, becomes smooth.
  const softened = (u: number) =>
    f(low + width * Math.sin((Math.PI / 2) * u) ** 2) * width * (Math.PI / 2) * Math.sin(Math.PI * u);
  const placeOf = (x: number) => Math.asin(Math.sqrt((x - low) / width)) / (Math.PI / 2);
  const { value, error } = isSteep
    ? integrate(softened, 0, 1, {
        breakpoints: breakpoints.filter((x) => x > low && x < high).map(placeOf),
        relativeTolerance,
      })
    : integrate(f, low, high, { breakpoints, relativeTolerance });
  if (error > allowed * Math.max(1, Math.abs(value))) {
    throw new MathError(
      'not-converged',
      'The quadrature did not settle: the function swings too fast or grows too steeply. Use a smoother one.',
    );
  }
  return value;
}
