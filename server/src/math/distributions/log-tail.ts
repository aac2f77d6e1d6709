// The logarithm of a family's tail where the tail itself underflows. So far out the density falls quickly, so the
// tail is the density at its start times a short sum or integral.
import { integrate } from '../quadrature';
import type { Distribution } from './distribution';
import { parameterValues } from './family';

const MOST_TERMS = 20_000;

/** In steps over which the density first falls by a factor of e. */
const MOST_REACH = 1000;

/** ln P(X ≤ x) or ln P(X > x), for a tail below 1e-300. Nothing where the density falls too slowly. */
export function logOfFarTail(law: Distribution, side: 'lower' | 'upper', x: number): number | undefined {
  const { descriptor, support, discrete } = law;
  if (!descriptor) return undefined;
  const values = parameterValues(law);
  const direction = side === 'lower' ? -1 : 1;
  const start = discrete ? Math.floor(x) + Math.max(0, direction) : x;
  const first = descriptor.logDensity(start, values);
  // Past this size a logarithm is too coarse to tell neighbouring densities apart.
  if (!(Math.abs(first) < 1e9)) return undefined;
  const share = (distance: number) =>
    Math.exp(descriptor.logDensity(start + direction * distance, values) - first);
  if (discrete) {
    for (let distance = 1, total = 1; distance < MOST_TERMS; distance++) {
      const term = share(distance);
      total += term;
      if (term < 1e-17 * total) return first + Math.log(total);
    }
    return undefined;
  }

  const slopes = new Float64Array(values.length + 1);
  descriptor.gradient(x, values, slopes);
  const step = -direction / slopes[0];
  const room = (side === 'lower' ? x - support.min : support.max - x) / step;
  if (!(step > 1e-9 * Math.abs(x) && step < Infinity)) return undefined;
  if (room > MOST_REACH && share(MOST_REACH * step) > 1e-16) return undefined;
  const end = Math.min(room, MOST_REACH);
  const { value } = integrate((steps) => share(steps * step), 0, end, {
    breakpoints: [2, 8, 40].filter((steps) => steps < end),
    relativeTolerance: 1e-14 * Math.max(100, Math.abs(first)),
  });
  return first + Math.log(value) + Math.log(step);
}
