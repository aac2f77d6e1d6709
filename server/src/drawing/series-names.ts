// What the values of a series are called, in a tooltip and at the head of a table.
import type { Series, XYChart } from '../protocol';

/** An area only shades the curve above it, and a series of guides only marks points of another. */
export function seriesWithData({ series }: XYChart): Series[] {
  const hasCurve = series.some(({ style }) => style === 'line');
  return series.filter(
    ({ style, guides, x }) => !(style === 'area' && hasCurve) && guides?.length !== x.length,
  );
}

export function valueName(chart: XYChart, series: Series): string {
  const { label, measure } = series;
  const isAlone = seriesWithData(chart).length === 1;
  if (measure) return isAlone ? measure : `${label}: ${measure}`;
  return label === '' || label === chart.x.label ? chart.y.label : label;
}

/** The events that the chart shades, each with a test of whether it holds at an x. Null is not known. */
export function shadedEvents({ series }: XYChart): { label: string; holdsAt(x: number): boolean | null }[] {
  return series.flatMap(({ style, label, x, y, shaded, shadedLabel = 'shaded' }) => {
    if (!shaded && style !== 'area') return [];
    const holds = new Map(x.map((at, index) => [at, shaded ? shaded[index] : y[index] !== null]));
    const holdsAt = (at: number) => holds.get(at) ?? (shaded ? null : false);
    return [{ label: shaded ? shadedLabel : label, holdsAt }];
  });
}
