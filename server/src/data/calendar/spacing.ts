import type { Scale } from './scales';

/** How the rows lie on a scale. */
export interface Spacing {
  scale: Scale;
  /** The rows, oldest first. */
  order: number[];
  /** The usual distance between neighbours. */
  step: number;
  /** The places in `order` whose row is not one step after the one before. */
  breaks: number[];
}

/** Nothing where all rows have one date, which then says nothing of their order. */
export function spacingOn(scale: Scale): Spacing | undefined {
  const { places } = scale;
  const order = places.map((_, row) => row);
  // Rows of one date keep the direction of the file.
  if (places[0] > places[places.length - 1]) order.reverse();
  order.sort((left, right) => places[left] - places[right]);

  const distances = order.slice(1).map((row, index) => places[row] - places[order[index]]);
  const step = usualStep(distances);
  if (step === undefined) return undefined;
  const breaks: number[] = [];
  for (let index = 1; index < order.length; index++) if (distances[index - 1] !== step) breaks.push(index);
  return { scale, order, step, breaks };
}

/** The first of those with the fewest breaks. It looks no further than one that has none. */
export function mostEven<Option, Result extends { breaks: number[] }>(
  options: readonly Option[],
  judge: (option: Option) => Result | undefined,
): Result | undefined {
  let best: Result | undefined;
  for (const option of options) {
    const result = judge(option);
    if (result && (!best || result.breaks.length < best.breaks.length)) best = result;
    if (best?.breaks.length === 0) break;
  }
  return best;
}

/** The shortest distance that is common, since skipped dates make longer ones. Failing that, the commonest. */
function usualStep(distances: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const distance of distances) if (distance > 0) counts.set(distance, (counts.get(distance) ?? 0) + 1);
  const ranked = [...counts].sort((left, right) => right[1] - left[1] || left[0] - right[0]);
  const common = ranked.filter(([, count]) => count > distances.length / 4).map(([distance]) => distance);
  return common.length > 0 ? Math.min(...common) : ranked[0]?.[0];
}
