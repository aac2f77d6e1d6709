// The charts of a variable's law, with what a density alone would hide.
import { labelsOf } from '../../math/variables/model/expression';
import type { DrawnLaw } from '../../math/variables/questions/law';
import type { Series, XYChart } from '../../protocol';
import type { ChartRequest } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import type { ChartEvent } from '../distributions/frame';
import type { Conditioned } from './arguments';
import { unlessRefused } from './explanation';
import { type Inquiry, PRIOR } from './inquiry';
import { givenText, write } from './notation';

export function lawCharts(
  subject: Conditioned,
  law: DrawnLaw,
  asker: Inquiry,
  request: ChartRequest,
  event?: ChartEvent,
): XYChart[] {
  const { format } = request;
  const { distribution, atoms, never } = law;
  const labels = labelsOf(subject.variable);
  const name = write(subject.variable, format) + givenText(subject.given, format);
  const markers = atoms.map(({ x, mass }) => ({
    axis: 'x' as const,
    value: x,
    label: `${format.percent(mass)} at ${format.number(x)}`,
  }));
  // Text has no order, and so no tails.
  const asked = labels
    ? { ...request, view: 'density' as const, range: { min: -0.5, max: labels.length - 0.5 } }
    : request;
  const charts = distributionCharts(distribution, name, asked, event);
  const priors =
    asker.isObserved && !request.range && charts.length > 0
      ? priorCharts(subject, name, asked, charts[0].x)
      : [];
  return charts.map((plain, index) => {
    const chart = withPrior(plain, priors.at(index)?.series[0]);
    const title = never ? `${chart.title}, if finite (${format.percent(never)} is inf)` : chart.title;
    return {
      ...chart,
      title,
      // In front, since a long title is cut short.
      ...(distribution.method === 'simulated' && { title: `Simulated: ${title}`, isSimulated: true }),
      ...(markers.length > 0 && { markers }),
      ...(labels && { x: { ...chart.x, labels: [...labels] }, bounds: undefined }),
    };
  });
}

/** The same charts for the law before the observations, over the range of the law after them. */
function priorCharts(
  { variable, given }: Conditioned,
  name: string,
  request: ChartRequest,
  { min, max }: XYChart['x'],
): XYChart[] {
  const range = min === undefined || max === undefined ? undefined : { min, max };
  return (
    unlessRefused(() =>
      distributionCharts(PRIOR.drawnLaw(variable, given).result.distribution, name, { ...request, range }),
    ) ?? []
  );
}

function withPrior(chart: XYChart, prior: Series | undefined): XYChart {
  if (!prior) return chart;
  const [posterior, ...others] = chart.series;
  const style = prior.style === 'bars' ? 'points' : prior.style === 'histogram' ? 'line' : prior.style;
  const behind = { ...prior, label: 'prior', style, dashed: true, colour: 3 };
  return { ...chart, series: [{ ...posterior, label: 'posterior' }, ...others, behind] };
}
