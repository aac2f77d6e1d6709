// Charts of any distribution, derived and slow ones included, so each takes only a few hundred evaluations.
import { LISTED_FAMILY } from '../../math/distributions/finite';
import type { Distribution } from '../../math/distributions/distribution';
import type { Interval } from '../../math/distributions/intervals';
import type { ChartView, Series, XYChart } from '../../protocol';
import { Formatter } from '../core/formatter';
import type { ChartRequest } from '../core/view';
import { naturalRange, ordered, padded, type ChartRange, widenedRange, within } from './chart-range';
import { densityPlot, tailCurve } from './continuous-series';
import { massPlot, outcomeMargin, tailSteps } from './discrete-series';
import { chanceLabel, type ChartEvent, type ChartFrame } from './frame';

/** The mass or density and then the CDF, or only the view that is asked for. */
export function distributionCharts(
  law: Distribution,
  name: string,
  request: ChartRequest,
  event?: ChartEvent,
): XYChart[] {
  const distribution = law.sketch?.() ?? law;
  const natural = naturalRange(distribution);
  const ends = finiteEnds(event?.intervals ?? []);
  const range = request.range ?? withMargin(widenedRange(natural, ends, distribution), distribution);
  const bounds = ends.filter((x) => within(range, x));
  const frame: ChartFrame = {
    distribution,
    format: request.format,
    range,
    natural,
    bounds,
    keepsEveryPoint: request.keepsEveryPoint,
    ...naming(distribution, name, event),
  };
  const views: ChartView[] = request.view ? [request.view] : ['density', 'cdf'];
  return views.map((view) => chart(frame, view));
}

/** A distribution without a name of its own is spelt out once, in the title, and is X everywhere else. */
function naming(
  { family }: Distribution,
  name: string,
  event?: ChartEvent,
): Pick<ChartFrame, 'name' | 'subject' | 'event'> {
  if (!name.startsWith(`${family}(`) || name.indexOf(')') < name.length - 1)
    return { name, subject: name, event };
  return {
    name: 'X',
    subject: `X ~ ${name}`,
    event: event && { ...event, label: event.label.replaceAll(name, 'X') },
  };
}

function chart(frame: ChartFrame, view: ChartView): XYChart {
  const { distribution, name, range, bounds } = frame;
  const { discrete, outcomes } = distribution;
  const counts = discrete && Array.from(outcomes ?? []).every(Number.isInteger);
  return {
    kind: 'xy',
    x: { label: name, ...range, ...(counts && { integer: true }) },
    ...(view === 'density' ? shapeChart(frame) : tailChart(frame, view)),
    ...(bounds.length > 0 && { bounds: bounds.map((value) => (counts ? { value, step: 1 } : { value })) }),
  };
}

type Content = Pick<XYChart, 'title' | 'y' | 'series'>;

function shapeChart(frame: ChartFrame): Content {
  const { distribution, subject, event, range } = frame;
  const isOutOfView =
    event?.intervals.length && event.intervals.every(({ low, high }) => high < range.min || low > range.max);
  const shaded = !event
    ? ''
    : isOutOfView
      ? ` (${event.label} is out of view)`
      : `, with ${event.label} shaded`;
  const title = `${distribution.discrete ? 'Probabilities' : 'Density'} of ${subject}${shaded}`;
  return {
    title: title + hiddenShare(frame),
    ...(distribution.discrete ? massPlot(frame) : densityPlot(frame)),
  };
}

/** A chart that cuts off more of a long tail than this says so. */
const NOTED_TAIL = 0.01;

function hiddenShare({ distribution, range, format }: ChartFrame): string {
  // A lump of chance at the very edge, as max(X, 0) has, is in view.
  const below = range.min > distribution.support.min ? distribution.cdf(range.min) : 0;
  const hidden = below + distribution.sf(range.max);
  const isNoted = hidden > (distribution.family === LISTED_FAMILY ? 0 : NOTED_TAIL);
  return isNoted
    ? ` (${new Formatter(Math.min(2, format.significantFigures)).percent(hidden)} out of view)`
    : '';
}

/** An area under a CDF means nothing, so an event is shown by the points at its bounds. */
function tailChart(frame: ChartFrame, view: 'cdf' | 'survival'): Content {
  const { distribution, name, bounds, event } = frame;
  const tail = (x: number) => (view === 'cdf' ? distribution.cdf(x) : distribution.sf(x));
  const measure = chanceLabel(name, view === 'cdf' ? '≤' : '>');
  const series: Series[] = [{ ...(distribution.discrete ? tailSteps : tailCurve)(frame, tail), measure }];
  if (event && bounds.length > 0) {
    series.push({
      label: `Bounds of ${event.label}`,
      style: 'points',
      x: bounds,
      y: bounds.map(tail),
      guides: [...bounds.keys()],
    });
  }
  return {
    title: `${view === 'cdf' ? 'CDF' : 'Survival function'} of ${frame.subject}`,
    y: { label: measure, min: 0, max: 1 },
    series,
  };
}

/** Past this many, as for `X mod 2 = 0`, marks at the bounds would hide the chart. */
const MOST_BOUNDS = 8;

function finiteEnds(intervals: readonly Interval[]): number[] {
  const ends = ordered(intervals.flatMap(({ low, high }) => [low, high]).filter(Number.isFinite));
  return ends.length <= MOST_BOUNDS ? ends : [];
}

/** Leaves room for the outer bars, and for the jumps at the ends of a bounded density. */
function withMargin(range: ChartRange, distribution: Distribution): ChartRange {
  const { support, discrete } = distribution;
  if (discrete) return padded(range, outcomeMargin(distribution, range));
  const isWhole = range.min <= support.min && range.max >= support.max;
  return padded(range, isWhole ? (range.max - range.min) / 20 : 0);
}
