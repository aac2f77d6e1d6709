// The curve of a search, with its target and its answers.
import { roundStep } from '../../math/round-step';
import type { Series, XYChart } from '../../protocol';
import { Formatter } from '../core/formatter';
import { type OpenQuestion, sidesAt, valueAt } from './inquiry';
import { sideNumber, rolesOf, type FinishedSearch } from './search';

const STEPS = { usual: 80, simulated: 12, slice: 30 };

export function curveChart(search: FinishedSearch, answers: readonly number[], format: Formatter): XYChart[] {
  const { inquiry, survey } = search;
  const { moving, targets } = rolesOf(search);
  const [lowest, highest] = survey.ends();
  const [first, last] = [answers[0], answers[answers.length - 1]];
  const margin =
    Math.max((last - first) / 2, 0.8 * Math.abs(first), 0.8 * Math.abs(last), survey.isWhole ? 5 : 0) || 1;
  // The whole domain is drawn where that leaves the answers in plain sight.
  const isWide = !lowest.isEnd || !highest.isEnd || highest.x - lowest.x > 12 * margin;
  const [low, high] = isWide
    ? [Math.max(lowest.x, first - margin), Math.min(highest.x, last + margin)]
    : [lowest.x, highest.x];
  const xs = placesIn(low, high, answers, survey.isWhole, survey.isSimulated ? STEPS.simulated : STEPS.usual);
  const chart = chartOf(inquiry, 0, [first], xs, moving, survey.isWhole, format, answers);
  const atAnswer = sidesAt(inquiry, [first]);
  for (const side of targets) {
    const value = sideNumber(atAnswer, side) ?? NaN;
    if (Number.isFinite(value)) chart.markers?.push({ axis: 'y', value, label: inquiry.labels[side] });
  }
  return moving.length > 0 ? [{ ...chart, isSimulated: survey.isSimulated || undefined }] : [];
}

/** One chart for each unknown, with the others held at the answer. */
export function sliceCharts(
  inquiry: OpenQuestion,
  answer: readonly number[],
  sides: readonly number[],
  format: Formatter,
): XYChart[] {
  return inquiry.unknowns.map(({ low, high, isWhole }, axis) => {
    const x = answer[axis];
    const counts = isWhole ?? (Number.isInteger(x) && !sidesAt(inquiry, answer.with(axis, x + 0.001)));
    const margin = Math.max(Math.abs(x) / 2, counts ? 3 : 0) || 1;
    const xs = placesIn(Math.max(low, x - margin), Math.min(high, x + margin), [x], counts, STEPS.slice);
    return chartOf(inquiry, axis, answer, xs, sides, counts, format, [x]);
  });
}

function placesIn(
  low: number,
  high: number,
  answers: readonly number[],
  isWhole: boolean,
  steps: number,
): number[] {
  const step = Math.max(isWhole ? 1 : Number.MIN_VALUE, roundStep((high - low) / steps) || 0);
  const first = Math.ceil(low / step);
  const even = Array.from(
    { length: Math.min(3 * steps, Math.floor(high / step) - first + 1) || 0 },
    (_, index) => Number(((first + index) * step).toPrecision(15)),
  );
  return [...Float64Array.from(new Set([...even.filter((x) => low <= x && x <= high), ...answers])).sort()];
}

function chartOf(
  inquiry: OpenQuestion,
  axis: number,
  point: readonly number[],
  xs: number[],
  sides: readonly number[],
  isWhole: boolean,
  format: Formatter,
  answers: readonly number[],
): XYChart {
  const unknown = inquiry.unknowns[axis];
  const rows = xs.map((x) => sidesAt(inquiry, point.with(axis, x)));
  const short = new Formatter(Math.min(4, format.significantFigures));
  const series = sides.map((side): Series => ({
    label: inquiry.labels[side],
    style: isWhole ? 'points' : 'line',
    x: xs.map((x) => valueAt(unknown, x)),
    y: rows.map((row) => sideNumber(row, side) ?? NaN).map((y) => (Number.isFinite(y) ? y : null)),
  }));
  const label = series.map((one) => one.label).join(', ');
  return {
    kind: 'xy',
    title: `${label} against ${unknown.name}`,
    x: { label: unknown.name, integer: isWhole && !unknown.choices },
    y: { label },
    series,
    markers: answers
      .slice(0, 12)
      .map((x) => valueAt(unknown, x))
      .map((value) => ({ axis: 'x', value, label: `${unknown.name} = ${short.number(value)}` })),
  };
}
