import { MathError } from './errors';
import { nearestFinite } from './precision';

/** Far more than the 64 halvings that single out any double. */
const MOST_STEPS = 400;

/**
 * A root of `f` between two points where its signs differ, to the last bits or to an absolute `tolerance`.
 * Chandrupatla's (1997) mix of inverse quadratic interpolation and bisection. `f` may be infinite, and so
 * may the bounds.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number {
  const [first, second] = [probe(f, low), probe(f, high)];
  if (Math.sign(first.y) * Math.sign(second.y) <= 0) return refine(f, first, second, tolerance);
  throw new MathError('not-converged', `There is no solution between ${low} and ${high}.`);
}

export interface Search {
  min: number;
  max: number;
  guess: number;
  /** Roughly how far the root may be from the guess. */
  step: number;
}

/** Where a rising `f` crosses 0, or else the nearer end of the range. It brackets the root itself. */
export function findCrossing(f: (x: number) => number, { min, max, guess, step }: Search): number {
  const clamp = (x: number) => Math.min(max, Math.max(min, x));
  let near = probe(f, clamp(guess));
  const direction = near.y < 0 ? 1 : -1;
  const end = direction > 0 ? max : min;
  let stride = Math.max(step, Number.EPSILON * Math.abs(near.x), Number.MIN_VALUE);
  for (let growth = 2; near.y !== 0; growth *= 2) {
    const far = probe(f, clamp(near.x + direction * stride));
    if (far.y * direction >= 0) return refine(f, near, far, 0);
    if (far.x === nearestFinite(end)) return end;
    near = far;
    stride *= growth;
  }
  return near.x;
}

/**
 * The least whole number from `min` to `max` that passes a test which, once passed, stays passed. `max` is
 * taken to pass, and may be infinite. The cost is logarithmic in the distance from the guess.
 */
export function firstWhole(passes: (k: number) => boolean, min: number, max: number, guess = min): number {
  let [failing, passing] = [min - 1, max];
  let next = Math.min(nearestFinite(max), Math.max(min, Math.round(guess)));
  for (let stride = Math.max(1, Math.ceil(Number.EPSILON * Math.abs(next))); ; stride *= 2) {
    const passed = passes(next);
    if (passed) passing = next;
    else failing = next;
    const middle = Math.floor(failing / 2 + nearestFinite(passing) / 2);
    if (middle <= failing || middle >= nearestFinite(passing)) return passing;
    next = passed ? Math.max(middle, next - stride) : Math.min(middle, next + stride);
  }
}

interface Probe {
  x: number;
  y: number;
}

function probe(f: (x: number) => number, at: number): Probe {
  const x = nearestFinite(at);
  return { x, y: f(x) };
}

function refine(f: (x: number) => number, newest: Probe, opposite: Probe, tolerance: number): number {
  let dropped = newest;
  for (let step = 0; step < MOST_STEPS; step++) {
    const best = Math.abs(newest.y) < Math.abs(opposite.y) ? newest : opposite;
    const width = opposite.x - newest.x;
    const margin = (Number.EPSILON * Math.abs(best.x) + tolerance / 2 + Number.MIN_VALUE) / Math.abs(width);
    if (best.y === 0 || margin >= 0.5) return best.x;

    const share = interpolate(newest, opposite, dropped);
    const x = newest.x + Math.min(1 - margin, Math.max(margin, share)) * width;
    const isInside = Math.min(newest.x, opposite.x) < x && x < Math.max(newest.x, opposite.x);
    const next = probe(f, isInside ? x : split(newest.x, opposite.x));
    if (next.y < 0 === newest.y < 0) dropped = newest;
    else [dropped, opposite] = [opposite, newest];
    newest = next;
  }
  throw new MathError('not-converged', 'The search for a solution did not settle.');
}

/** The share of the way from a to b at which the inverse parabola is 0, or NaN where it is not monotone. */
function interpolate(a: Probe, b: Probe, c: Probe): number {
  const across = (a.x - b.x) / (c.x - b.x);
  const up = (a.y - b.y) / (c.y - b.y);
  if (!(up * up < across && (1 - up) ** 2 < 1 - across)) return NaN;
  return (
    (a.y / (b.y - a.y)) * (c.y / (b.y - c.y)) +
    ((c.x - a.x) / (b.x - a.x)) * (a.y / (c.y - a.y)) * (b.y / (c.y - b.y))
  );
}

/** Halves a bracket: in its orders of magnitude where it spans many, since a root may be 1e-200. */
function split(a: number, b: number): number {
  const [small, large] = Math.abs(a) < Math.abs(b) ? [a, b] : [b, a];
  if (Math.sign(a) * Math.sign(b) < 0) return 0;
  if (small === 0) return Math.sign(large) * towardsZero(Math.abs(large));
  if (large / small < 16) return a + (b - a) / 2;
  return Math.sign(large) * Math.sqrt(Math.abs(a)) * Math.sqrt(Math.abs(b));
}

/** Gently at first, for the usual root of ordinary size, and then by doubling the exponent. */
function towardsZero(size: number): number {
  return size > 1e9 ? Math.sqrt(size) : Math.max(size * Math.min(0.25, size), Number.MIN_VALUE);
}
