// The chart.js options for a chart's two axes.
import type { CartesianScaleOptions, ChartOptions, Scale, Tick } from 'chart.js';
import type { Axis, XYChart } from '../../../server/src/protocol';
import type { ChartStyle, Theme } from '../theme';
import { isBars } from './bars';
import { formatTick } from './numbers';
import {
  calendarStride,
  decadeTicks,
  horizontalSpan,
  logarithmicSpan,
  multiplesWithin,
  roundStep,
} from './ranges';

const PIXELS_PER_TICK = 56;

/** Up to this many categories, each is named, slanted if need be. More are a sequence, such as dates. */
const MOST_NAMED_CATEGORIES = 16;

export function toScales(chart: XYChart, { theme, logScale }: ChartStyle): ChartOptions<'line'>['scales'] {
  return { x: horizontal(chart, theme), y: logScale ? logarithmic(chart, theme) : vertical(chart, theme) };
}

function horizontal(chart: XYChart, theme: Theme) {
  const span = horizontalSpan(chart);
  const { labels, integer } = chart.x;
  const namesAll = labels !== undefined && labels.length <= MOST_NAMED_CATEGORIES;
  const look = axisLook(chart.x, theme);
  return {
    ...look,
    ...span,
    type: 'linear' as const,
    offset: false,
    grid: { ...look.grid, offset: false, drawOnChartArea: false },
    ticks: { ...look.ticks, autoSkip: !namesAll, autoSkipPadding: 12, maxRotation: namesAll ? 50 : 0 },
    afterBuildTicks(scale: Scale) {
      const rough = (span.max - span.min) / Math.max(3, scale.chart.width / PIXELS_PER_TICK);
      const step = labels
        ? calendarStride(namesAll ? 1 : rough)
        : Math.max(roundStep(rough), integer ? 1 : 0);
      scale.ticks = multiplesWithin(span, step).map((value) => ({ value }));
    },
  };
}

function vertical({ y, series, markers = [] }: XYChart, theme: Theme) {
  const look = axisLook(y, theme);
  const levels = markers.filter(({ axis }) => axis === 'y').map(({ value }) => value);
  return {
    ...look,
    type: 'linear' as const,
    min: y.min,
    max: y.max,
    ...(levels.length > 0 && { suggestedMin: Math.min(...levels), suggestedMax: Math.max(...levels) }),
    beginAtZero: series.some((one) => isBars(one) || one.style === 'area'),
    ticks: { ...look.ticks, maxTicksLimit: 8, precision: y.integer || y.labels ? 0 : undefined },
  };
}

function logarithmic(chart: XYChart, theme: Theme) {
  const span = logarithmicSpan(chart);
  return {
    ...axisLook(chart.y, theme),
    ...span,
    type: 'logarithmic' as const,
    afterBuildTicks(scale: Scale) {
      scale.ticks = decadeTicks(span).map((value) => ({ value }));
    },
  };
}

function axisLook({ label, labels }: Axis, theme: Theme) {
  return {
    title: { display: label !== '', text: label, color: theme.muted },
    beforeFit(scale: Scale) {
      const { title } = scale.options as CartesianScaleOptions;
      title.text = fitted(label, scale.ctx, scale.isHorizontal() ? scale.maxWidth : scale.maxHeight, theme);
    },
    border: { color: theme.highContrast ? theme.foreground : theme.grid },
    grid: { color: theme.grid },
    ticks: {
      color: theme.muted,
      callback: (value: number | string, _: number, ticks: Tick[]) =>
        labels
          ? labels[Number(value)]
          : formatTick(
              Number(value),
              ticks.map((tick) => tick.value),
            ),
    },
  };
}

/** chart.js lets a long title run off both ends of its axis. */
function fitted(title: string, context: CanvasRenderingContext2D, length: number, theme: Theme): string {
  context.font = `12px ${theme.font}`;
  const share = length / context.measureText(title).width;
  const letters = [...title];
  return share >= 1 ? title : `${letters.slice(0, Math.max(0, share * letters.length - 2)).join('')}…`;
}
