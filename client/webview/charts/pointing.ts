// Decides which values a tooltip shows.
import type { InteractionItem, InteractionModeFunction } from 'chart.js';
import { getRelativePosition } from 'chart.js/helpers';
import type { Dataset } from './datasets';

/** A scattered point this many pixels from the pointer wins over a line, which is near at every x. */
const POINT_REACH = 12;

/**
 * The point nearest to the pointer, and that of every other series at the same x. The built-in modes match
 * series by index or by pixel, which fails for series of different lengths and for bars side by side.
 */
export const valuesAtPointer: InteractionModeFunction = (chart, event) => {
  const pointer = getRelativePosition(event, chart);
  const candidates = (chart.data.datasets as Dataset[]).flatMap(({ series, data, hasData }, datasetIndex) => {
    if (!hasData) return [];
    const guides = new Set(series.guides);
    let best: (InteractionItem & { distance: number; x: number }) | undefined;
    chart.getDatasetMeta(datasetIndex).data.forEach((element, index) => {
      if (data[index].y === null || guides.has(index)) return;
      // Among scattered points height counts in full. Elsewhere it only settles ties.
      const [weight, reach] = series.style === 'points' ? [1, POINT_REACH] : [1e-3, 0];
      const distance = Math.hypot(element.x - pointer.x, weight * (element.y - pointer.y)) - reach;
      if (!best || distance < best.distance)
        best = { element, datasetIndex, index, distance, x: data[index].x };
    });
    return best ? [best] : [];
  });
  const nearest = candidates.toSorted((a, b) => a.distance - b.distance).at(0);
  return candidates.filter(({ x }) => x === nearest?.x);
};
