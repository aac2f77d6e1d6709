// Bounds for a search that knows none.

/**
 * Maps any angle into [low, high], so that a search without bounds stays within them. A logistic curve would
 * put the bounds, where smoothing parameters often belong, infinitely far away.
 */
export function bounded(angle: number, low: number, high: number): number {
  return low + (high - low) * Math.sin(angle) ** 2;
}

/** The angle that lies this share of the way from the lower bound to the upper. */
export function angleAt(share: number): number {
  return Math.asin(Math.sqrt(share));
}
