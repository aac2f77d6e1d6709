// The charts of a variable's law, with what a density alone would hide.
import type { DrawnLaw } from '../../math/variables/law';
import type { XYChart } from '../../protocol';
import type { ChartRequest } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import type { ChartEvent } from '../distributions/frame';

export function lawCharts(law: DrawnLaw, name: string, request: ChartRequest, event?: ChartEvent): XYChart[] {
  const { distribution, atoms } = law;
  const markers = atoms.map(({ x, mass }) => ({
    axis: 'x' as const,
    value: x,
    label: `${request.format.percent(mass)} at ${request.format.number(x)}`,
  }));
  return distributionCharts(distribution, name, request, event).map((chart) => ({
    ...chart,
    // In front, since a long title is cut short.
    ...(distribution.method === 'simulated' && { title: `Simulated: ${chart.title}`, isSimulated: true }),
    ...(markers.length > 0 && { markers }),
  }));
}
