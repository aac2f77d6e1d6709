/** Below this a double loses digits. */
export const LEAST_FULL_PRECISION = 1e-307;

/** An infinity becomes the largest double of its sign. */
export function nearestFinite(x: number): number {
  return Math.min(Number.MAX_VALUE, Math.max(-Number.MAX_VALUE, x));
}
