import { Problem } from '../core/problems';

const MOST_BINS = 50;
/** Values closer than this share of their range count as one. */
const SAME_VALUE = 1e-9;

/**
 * The centres and counts of a histogram. Means of whole numbers fall on a grid, and bins that held now one and now
 * two of its points would show a comb that is not there. So each bin is a whole number of steps wide.
 */
export function bins(ascending: Float64Array): { x: number[]; y: number[]; width: number } {
  const least = ascending[0];
  const range = ascending[ascending.length - 1] - least;
  if (range === 0) return { x: [least], y: [ascending.length], width: 0 };
  if (2 * range === Infinity) throw new Problem('limit', 'The values lie too far apart to draw.');

  let step = range;
  for (let index = 1; index < ascending.length; index++) {
    const gap = ascending[index] - ascending[index - 1];
    if (gap > SAME_VALUE * range) step = Math.min(step, gap);
  }
  const width = Math.ceil(range / step / MOST_BINS) * step;
  const binOf = (value: number) => Math.floor((value - least + step / 2) / width);
  const y = new Array<number>(binOf(ascending[ascending.length - 1]) + 1).fill(0);
  for (const value of ascending) y[binOf(value)]++;
  return { x: y.map((_, bin) => least - step / 2 + (bin + 0.5) * width), y, width };
}
