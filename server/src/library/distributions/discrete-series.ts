import type { Distribution } from '../../math/distributions/distribution';
import { contains } from '../../math/distributions/intervals';
import { checkpoint } from '../../math/job';
import { firstWhole } from '../../math/roots';
import { roundStep } from '../../math/round-step';
import type { Series } from '../../protocol';
import { leastGap, ordered, type ChartRange, spreadOver, within } from './chart-range';
import { chanceLabel, type ChartFrame, type Plot } from './frame';

/** About one bar for each pixel of a chart's width. */
const MOST_BARS = 600;
const THINNED_BARS = 200;
const BINS = 60;
const MOST_TABLE_ROWS = 100_000;

/**
 * A bar for each outcome. Where there are too many, a law on the whole numbers is smooth enough to show
 * only every so many, and one with outcomes of its own is put into bins. The axis says which.
 */
export function massPlot(frame: ChartFrame): Plot {
  const { distribution, name, format } = frame;
  const { outcomes, stride } = outcomesIn(frame);
  if (outcomes.length > mostBars(frame)) return binnedPlot(frame, outcomes);
  const y = outcomes.map((x) => (checkpoint(), distribution.density(x)));
  const thinning = stride > 1 ? `, for one x in every ${format.number(stride)}` : '';
  return {
    y: { label: `${chanceLabel(name, '=')}${thinning}`, min: 0 },
    series: [{ label: name, style: 'bars', x: outcomes, y, ...shading(frame, outcomes) }],
  };
}

/** Steps that jump at the outcomes, and run on to both edges of the chart. */
export function tailSteps(frame: ChartFrame, tail: (x: number) => number): Series {
  const { name, range } = frame;
  const { outcomes } = outcomesIn(frame);
  // Where there are too many outcomes, keeping the last one before each pixel still shows every visible jump.
  const lastUpTo = (x: number) =>
    outcomes[firstWhole((index) => !(outcomes[index + 1] <= x), 0, outcomes.length - 1)];
  const jumps =
    outcomes.length > mostBars(frame) ? [...spreadOver(range, MOST_BARS), range.max].map(lastUpTo) : outcomes;
  const x = ordered([range.min, ...jumps, range.max]);
  const isJump = new Set(jumps);
  const guides = x.flatMap((at, index) => (isJump.has(at) ? [] : index));
  return { label: name, style: 'steps', x, y: x.map((at) => (checkpoint(), tail(at))), guides };
}

function mostBars({ keepsEveryPoint }: ChartFrame): number {
  return keepsEveryPoint ? MOST_TABLE_ROWS : MOST_BARS;
}

/** The room that the outer bars need, and that shows a CDF's first and last step. */
export function outcomeMargin({ outcomes }: Distribution, { min, max }: ChartRange): number {
  if (!outcomes) return Math.max(0.75, (max - min) / THINNED_BARS);
  if (outcomes.length === 1) return Math.max(1, Math.abs(min) / 10);
  return Math.max(0.75 * leastGap(outcomes), (max - min) / 50);
}

/** All the outcomes in the range, or for very many whole numbers, one in every `stride`. */
function outcomesIn(frame: ChartFrame): { outcomes: number[]; stride: number } {
  const { distribution, range, natural } = frame;
  const { outcomes, support } = distribution;
  if (outcomes) return { outcomes: Array.from(outcomes).filter((x) => within(range, x)), stride: 1 };

  const wholeIn = (min: number, max: number) => [
    Math.ceil(Math.max(min, range.min, support.min)),
    Math.floor(Math.min(max, range.max, support.max)),
  ];
  let [first, last] = wholeIn(-Infinity, Infinity);
  // In a far wider range than its own, a narrow law must not fall between the bars that are kept.
  const reach = 4 * Math.max(10, natural.max - natural.min);
  if (last - first >= mostBars(frame)) [first, last] = wholeIn(natural.min - reach, natural.max + reach);
  const stride = last - first < mostBars(frame) ? 1 : roundStep((last - first) / THINNED_BARS);
  const start = first === support.min ? first : Math.ceil(first / stride) * stride;
  const length = Math.max(0, Math.floor((last - start) / stride) + 1);
  return { outcomes: ordered(Array.from({ length }, (_, index) => start + index * stride + 0)), stride };
}

function binnedPlot(frame: ChartFrame, outcomes: number[]): Plot {
  const { distribution, name, format } = frame;
  const span = outcomes[outcomes.length - 1] - outcomes[0];
  // On a lattice, bins that held unequal numbers of its points would show stripes that are not there.
  const gap = leastGap(outcomes);
  const width = gap > span / 1e6 ? gap * roundStep(span / BINS / gap) : roundStep(span / BINS);
  const edge = (index: number) => outcomes[0] - gap / 2 + index * width;
  const x = Array.from({ length: Math.ceil((span + gap / 2) / width) }, (_, index) => edge(index + 0.5));
  const y = x.map((_, index) =>
    distribution.between(index === 0 ? edge(-1e-9) : edge(index), edge(index + 1)),
  );
  return {
    y: { label: `Probability in each bin of width ${format.number(width)}`, min: 0 },
    series: [{ label: name, style: 'histogram', x, y, ...shading(frame, x) }],
  };
}

function shading({ event }: ChartFrame, points: number[]): Pick<Series, 'shaded' | 'shadedLabel'> {
  return event
    ? {
        shaded: points.map((x) => event.intervals.some((interval) => contains(interval, x))),
        shadedLabel: event.label,
      }
    : {};
}
