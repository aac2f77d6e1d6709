// The chart.js options for a chart's two axes.
import type { ChartOptions, Scale } from 'chart.js';
import type { Axis, XYChart } from '../../../server/src/protocol';
import type { ChartStyle, Theme } from '../theme';
import { formatTick } from './numbers';
import { decadeTicks, horizontalSpan, logarithmicSpan, roundTicks } from './ranges';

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
      const count = namesAll ? 2 * MOST_NAMED_CATEGORIES : Math.max(3, scale.chart.width / PIXELS_PER_TICK);
      scale.ticks = roundTicks(span, count, integer || labels ? 1 : 0).map((value) => ({ value }));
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
    beginAtZero: series.some(({ style }) => style === 'bars' || style === 'histogram' || style === 'area'),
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
    border: { color: theme.highContrast ? theme.foreground : theme.grid },
    grid: { color: theme.grid },
    ticks: {
      color: theme.muted,
      callback: (value: number | string) => (labels ? labels[Number(value)] : formatTick(Number(value))),
    },
  };
}
