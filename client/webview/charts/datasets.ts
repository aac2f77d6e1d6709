// Turns the server's series into chart.js datasets.
import type { ChartDataset } from 'chart.js';
import { coversOthers, isBars, areSpacedBars, MOST_SPACED_BARS } from '../../../server/src/drawing/axes/bars';
import { looksOf, type SeriesLook } from '../../../server/src/drawing/palette';
import { seriesWithData } from '../../../server/src/drawing/series-names';
import { SERIES_DEPTH } from '../../../server/src/drawing/xy/layout';
import type { Series, XYChart } from '../../../server/src/protocol';
import { faded, type ChartStyle } from '../theme';

export type ChartPoints = { x: number; y: number | null }[];

export type Dataset = ChartDataset<'bar' | 'line', ChartPoints> & {
  series: Series;
  colour: string;
  /** Whether a tooltip speaks of it. */
  hasData: boolean;
};

/** Beyond these counts, dots merge into a line. */
const MOST_DOTTED_STEPS = 60;
const MOST_LARGE_POINTS = 300;

const POINT_STYLES = ['circle', 'rect', 'triangle', 'rectRot'] as const;

/** Those of areas and bands are only there to be pointed at: overlays.ts draws them. */
export function toDatasets(chart: XYChart, style: ChartStyle): Dataset[] {
  const looks = looksOf(chart, style.theme);
  const withData = seriesWithData(chart);
  return chart.series.map((series, index) => ({
    series,
    colour: looks[index].colour,
    hasData: withData.includes(series),
    // Lower orders are drawn on top.
    order: -SERIES_DEPTH[series.style],
    data: toPoints(series.x, series.upper ?? series.y, style.logScale),
    ...(isBars(series)
      ? barLook(series, looks[index].colour, coversOthers(series, chart.series), style)
      : lineLook(series, looks[index])),
  }));
}

/** A log scale has no place for zero, which becomes a break in the series. */
function toPoints(xs: number[], ys: Series['y'], logScale: boolean): ChartPoints {
  return ys.map((y, index) => ({ x: xs[index], y: logScale && y !== null && y <= 0 ? null : y }));
}

function barLook(series: Series, colour: string, isSeeThrough: boolean, { theme }: ChartStyle) {
  const hasGaps = areSpacedBars(series);
  const isOutlined = series.x.length <= MOST_SPACED_BARS && (theme.highContrast || !hasGaps);
  const strong = faded(colour, isSeeThrough ? 0.5 : 0.85);
  const faint = faded(colour, theme.highContrast && isOutlined ? 0 : 0.28);
  return {
    type: 'bar' as const,
    backgroundColor: series.shaded?.map((isShaded) => (isShaded ? strong : faint)) ?? strong,
    hoverBackgroundColor: series.shaded?.map((isShaded) => faded(colour, isShaded ? 1 : 0.4)) ?? colour,
    borderColor: colour,
    hoverBorderColor: colour,
    borderWidth: isOutlined ? 1 : 0,
    borderRadius: hasGaps ? 2 : 0,
    inflateAmount: 0,
  };
}

function lineLook(series: Series, { colour, dashes, pattern }: SeriesLook) {
  const { style } = series;
  return {
    type: 'line' as const,
    borderColor: colour,
    borderWidth: 2,
    borderDash: dashes,
    borderJoinStyle: 'round' as const,
    showLine: style === 'line' || style === 'steps',
    // In chart.js, 'before' is the step that holds y until the next x.
    stepped: style === 'steps' && ('before' as const),
    pointStyle: POINT_STYLES[style === 'points' ? pattern % POINT_STYLES.length : 0],
    pointRadius: pointRadii(series),
    pointHoverRadius: style === 'area' || style === 'band' ? 0 : 4.5,
    pointBorderWidth: 0,
    pointBackgroundColor: faded(colour, style === 'points' ? 0.8 : 1),
    pointHoverBackgroundColor: colour,
  };
}

function pointRadii({ style, y }: Series): number | number[] {
  if (style === 'points') return y.length > MOST_LARGE_POINTS ? 1.75 : 3.5;
  // A dot marks the value that a step function takes at its jump.
  if (style === 'steps' && y.length <= MOST_DOTTED_STEPS) {
    return y.map((value, index) => (index === 0 || value === y[index - 1] ? 0 : 2.5));
  }
  // A value with no neighbour has no line to be seen by.
  const isAlone = (index: number) => (y[index - 1] ?? y[index + 1] ?? null) === null;
  // chart.js works out the look of every point anew, unless they all have the same.
  return style === 'line' && y.some((_, index) => isAlone(index))
    ? y.map((_, index) => (isAlone(index) ? 3 : 0))
    : 0;
}
