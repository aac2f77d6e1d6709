// Where bars stand and how wide they are.
import type { Series } from '../../protocol';

/** In pixels. `offset` goes from the bar's x to its middle. */
export interface BarPlace {
  offset: number;
  width: number;
}

/** Beyond this count, gaps between bars shimmer. */
export const MOST_SPACED_BARS = 120;

const FILLED_SHARE = 0.84;
const NARROWEST = 2;
const WIDEST = 72;

export function isBars({ style }: Series): boolean {
  return style === 'bars' || style === 'histogram';
}

export function areSpacedBars({ style, x }: Series): boolean {
  return style === 'bars' && x.length <= MOST_SPACED_BARS;
}

/** The length of axis that each bar of a series has to itself. Spaced series share one, so their bars match. */
export function slotOf(series: Series, all: Series[]): number {
  const positions = areSpacedBars(series) ? all.filter(areSpacedBars).flatMap(({ x }) => x) : series.x;
  const ascending = [...new Set(positions)].sort((a, b) => a - b);
  const gaps = ascending.slice(1).map((value, index) => value - ascending[index]);
  return gaps.length > 0 ? gaps.reduce((a, b) => Math.min(a, b)) : 1;
}

/** Spaced series stand side by side only if some of their bars would otherwise cover each other. */
export function placeOf(series: Series, all: Series[], pixelsPerUnit: number): BarPlace {
  const slot = slotOf(series, all) * pixelsPerUnit;
  if (!areSpacedBars(series)) return { offset: 0, width: Math.max(slot, 1) };
  const spaced = all.filter(areSpacedBars);
  const positions = spaced.flatMap(({ x, y }) => x.filter((_, index) => y[index]));
  const group = new Set(positions).size < positions.length ? spaced : [series];
  const width = Math.min(Math.max((FILLED_SHARE * slot) / group.length, NARROWEST), WIDEST);
  return { offset: (group.indexOf(series) - (group.length - 1) / 2) * width, width };
}

/** Bars without gaps cannot stand aside for another series, so they must let it show through. */
export function coversOthers(series: Series, all: Series[]): boolean {
  return !areSpacedBars(series) && all.filter(isBars).length > 1;
}
