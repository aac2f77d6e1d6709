// The chart.js options for a chart's two axes. Their ranges, ticks and labels are those that the exports have.
import type { CartesianScaleOptions, ChartOptions, Scale } from 'chart.js';
import {
  horizontalSpan,
  logarithmicSpan,
  type AxisSpan,
  verticalSpan,
} from '../../../server/src/drawing/axes/spans';
import {
  axisTitle,
  decadeTicks,
  horizontalTicks,
  LONGEST_TICK,
  type Tick,
  verticalTicks,
} from '../../../server/src/drawing/axes/ticks';
import { shorten } from '../../../server/src/drawing/text';
import type { Axis, XYChart } from '../../../server/src/protocol';
import { type ChartStyle, FONT_SIZE, type Theme } from '../theme';

export interface Spans {
  x: AxisSpan;
  y: AxisSpan;
}

/** About what the other axis takes from the length of each, in pixels. */
const AXIS_ROOM = 70;
const LETTER_WIDTH = 0.55 * FONT_SIZE;

/** They also cover what is `held`, so that the axes stand still while a slider moves the curve. */
export function spansOf(chart: XYChart, logScale: boolean, held?: Spans): Spans {
  const widened = (span: AxisSpan, other = span) => ({
    min: Math.min(span.min, other.min),
    max: Math.max(span.max, other.max),
  });
  return {
    x: widened(horizontalSpan(chart), held?.x),
    y: widened(logScale ? logarithmicSpan(chart) : verticalSpan(chart), held?.y),
  };
}

export function toScales(
  { x, y }: XYChart,
  spans: Spans,
  { theme, logScale }: ChartStyle,
): ChartOptions<'line'>['scales'] {
  const across = scaleOptions(x, spans.x, theme, (scale) => {
    const { ticks, isSlanted } = horizontalTicks(x, spans.x, scale.chart.width - AXIS_ROOM, {
      fontSize: FONT_SIZE,
    });
    (scale.options as CartesianScaleOptions).ticks.maxRotation = isSlanted ? 50 : 0;
    return ticks;
  });
  const up = scaleOptions(y, spans.y, theme, ({ chart }) =>
    logScale ? decadeTicks(spans.y) : verticalTicks(y, spans.y, chart.height - AXIS_ROOM),
  );
  return {
    x: {
      ...across,
      type: 'linear',
      offset: false,
      grid: { ...across.grid, offset: false, drawOnChartArea: false },
    },
    y: logScale ? { ...up, type: 'logarithmic' } : { ...up, type: 'linear' },
  };
}

function scaleOptions(axis: Axis, span: AxisSpan, theme: Theme, ticksFor: (scale: Scale) => Tick[]) {
  const title = axisTitle(axis, span);
  let ticks: Tick[] = [];
  return {
    ...span,
    title: { display: title !== '', text: title, color: theme.soft },
    border: { color: theme.highContrast ? theme.ink : theme.grid },
    grid: { color: theme.grid },
    ticks: {
      color: theme.soft,
      autoSkip: false,
      callback: (_: unknown, index: number) => shorten(ticks[index].text, LONGEST_TICK / LETTER_WIDTH),
    },
    afterBuildTicks(scale: Scale) {
      ticks = ticksFor(scale);
      scale.ticks = ticks.map(({ value }) => ({ value }));
    },
    // chart.js lets a long title run off both ends of its axis.
    beforeFit(scale: Scale) {
      const length = scale.isHorizontal() ? scale.maxWidth : scale.maxHeight;
      (scale.options as CartesianScaleOptions).title.text = shorten(title, length / LETTER_WIDTH);
    },
  };
}
