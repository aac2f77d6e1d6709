// Turns the server's series into chart.js datasets.
import type { ChartDataset } from 'chart.js';
import type { Series, XYChart } from '../../../server/src/protocol';
import { faded, paletteColour, type ChartStyle } from '../theme';
import { isBars, isSpaced, MOST_SPACED_BARS } from './bars';

export type ChartPoints = { x: number; y: number | null }[];

export type Dataset = ChartDataset<'bar' | 'line', ChartPoints> & {
  /** The series that a tooltip or a legend entry speaks of. The lower edge of a band has none. */
  series?: Series;
  colour: string;
};

/** Beyond these counts, dots merge into a line. */
const MOST_DOTTED_STEPS = 60;
const MOST_LARGE_POINTS = 300;

/** Lower orders are drawn on top. */
const ORDER = { points: 0, line: 1, steps: 1, bars: 2, histogram: 2, area: 3, band: 4 };

export function toDatasets(chart: XYChart, style: ChartStyle): Dataset[] {
  const isOverlaid = chart.series.filter(isBars).length > 1;
  return chart.series.flatMap((series, index): Dataset[] => {
    const colour = paletteColour(style.theme, series.colour ?? index);
    const points = (values: Series['y']) => toPoints(series.x, values, style.logScale);
    const common = {
      label: series.label,
      order: ORDER[series.style],
      colour,
      series,
      data: points(series.y),
    };
    if (isBars(series)) return [{ ...common, ...barLook(series, colour, isOverlaid, style) }];

    const line = { ...common, ...lineLook(series, colour) };
    if (series.style !== 'band') return [line];
    return [
      { ...line, series: undefined },
      { ...line, data: points(series.upper ?? series.y), fill: '-1' },
    ];
  });
}

/** A log scale has no place for zero, which becomes a break in the series. */
function toPoints(xs: number[], ys: Series['y'], logScale: boolean): ChartPoints {
  return ys.map((y, index) => ({ x: xs[index], y: logScale && y !== null && y <= 0 ? null : y }));
}

function barLook(series: Series, colour: string, isOverlaid: boolean, { theme }: ChartStyle) {
  const hasGaps = isSpaced(series);
  const isOutlined = series.x.length <= MOST_SPACED_BARS && (theme.highContrast || !hasGaps);
  const strong = faded(colour, isOverlaid && !hasGaps ? 0.5 : 0.85);
  const faint = faded(colour, theme.highContrast && isOutlined ? 0 : 0.25);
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

function lineLook(series: Series, colour: string) {
  const isFilled = series.style === 'area' || series.style === 'band';
  return {
    type: 'line' as const,
    borderColor: colour,
    borderWidth: isFilled ? 0 : 2,
    borderDash: series.dashed ? [6, 4] : [],
    borderJoinStyle: 'round' as const,
    backgroundColor: faded(colour, series.style === 'band' ? 0.2 : 0.35),
    fill: series.style === 'area' && 'origin',
    showLine: series.style !== 'points',
    // In chart.js, 'before' is the step that holds y until the next x.
    stepped: series.style === 'steps' && ('before' as const),
    pointRadius: pointRadii(series),
    pointHoverRadius: isFilled ? 0 : 4.5,
    pointBorderWidth: 0,
    pointBackgroundColor: faded(colour, series.style === 'points' ? 0.8 : 1),
    pointHoverBackgroundColor: colour,
  };
}

function pointRadii({ style, y }: Series): number | number[] {
  if (style === 'points') return y.length > MOST_LARGE_POINTS ? 1.75 : 3.5;
  // A dot marks the value that a step function takes at its jump.
  if (style === 'steps' && y.length <= MOST_DOTTED_STEPS) {
    return y.map((value, index) => (value === (y[index - 1] ?? 0) ? 0 : 2.5));
  }
  // A value with no neighbour has no line to be seen by.
  const isAlone = (index: number) => (y[index - 1] ?? y[index + 1] ?? null) === null;
  return style === 'line' ? y.map((_, index) => (isAlone(index) ? 3 : 0)) : 0;
}
