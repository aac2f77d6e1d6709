/** A stretch of the real line. Its ends may be infinite, and a single point has both ends closed. */
export interface Interval {
  low: number;
  high: number;
  lowClosed: boolean;
  highClosed: boolean;
}

export function contains({ low, high, lowClosed, highClosed }: Interval, x: number): boolean {
  return (lowClosed ? x >= low : x > low) && (highClosed ? x <= high : x < high);
}
