// The lines and fills of a series, in pixels.
import type { Point, Series } from '../../protocol';
import type { PlotFrame } from './frame';

type Projection = Pick<PlotFrame, 'x' | 'y'>;

/** The stretches of a series between its breaks, as lists of indices. */
export function runsOf({ x, y }: Series): number[][] {
  const runs: number[][] = [[]];
  y.forEach((value, index) => {
    if (value === null || !Number.isFinite(value) || !Number.isFinite(x[index])) runs.push([]);
    else runs[runs.length - 1].push(index);
  });
  return runs.filter((run) => run.length > 0);
}

/** The two edges of each stretch of a band or an area, both from left to right. */
export function fillEdges(series: Series, frame: Projection): { lower: Point[]; upper: Point[] }[] {
  return runsOf(series).map((run) => {
    const edge = (height: (index: number) => number) => {
      const points = run.map((index) => ({ x: frame.x(series.x[index]), y: frame.y(height(index)) }));
      // A band at a single x, such as a forecast of one period, would have no area.
      return points.length > 1
        ? points
        : [-4, 4].map((shift) => ({ x: points[0].x + shift, y: points[0].y }));
    };
    const own = edge((index) => series.y[index] ?? 0);
    const other = edge((index) => series.upper?.[index] ?? 0);
    return series.upper ? { lower: own, upper: other } : { lower: other, upper: own };
  });
}
