// The words on and about a chart: its legend, its tooltips and its description for screen readers.
import type { ChartOptions, LegendItem, TooltipItem } from 'chart.js';
import type { XYChart } from '../../../server/src/protocol';
import { faded, type ChartStyle, type Theme } from '../theme';
import type { Dataset } from './datasets';
import { formatPosition, formatValue } from './numbers';

type Plugins = NonNullable<ChartOptions<'bar' | 'line'>['plugins']>;
type Item = TooltipItem<'bar' | 'line'>;

export function toLegend(datasets: Dataset[], theme: Theme): Plugins['legend'] {
  const entries = datasets
    .flatMap((dataset, index) => legendEntry(dataset, index, theme))
    .filter(({ text }, index, all) => all.findIndex((other) => other.text === text) === index);
  return {
    display: entries.length > 1,
    position: 'bottom',
    // Hiding a series would leave a band without its edge, and a saved CSV unlike its chart.
    onClick: () => undefined,
    labels: { usePointStyle: true, boxHeight: 7, padding: 12, generateLabels: () => entries },
  };
}

export function toTooltip(chart: XYChart, datasets: Dataset[], style: ChartStyle): Plugins['tooltip'] {
  const { theme, significantFigures: figures } = style;
  const title = ([item]: Item[]) => {
    const x = item && datasets[item.datasetIndex].series?.x[item.dataIndex];
    if (x === undefined) return '';
    const position = formatPosition(chart.x, x, figures);
    return chart.x.labels ? position : `${chart.x.label} = ${position}`;
  };
  const label = ({ datasetIndex, dataIndex }: Item) => {
    const { series } = datasets[datasetIndex];
    const values = [series?.y[dataIndex], series?.upper?.[dataIndex]].filter((y) => typeof y === 'number');
    const name = (chart.series.length > 1 && series?.label) || chart.y.label;
    return `${name}: ${values.map((y) => formatValue(y, figures)).join(' to ')}`;
  };
  const labelColor = ({ datasetIndex }: Item) => {
    const { colour } = datasets[datasetIndex];
    return { backgroundColor: colour, borderColor: colour };
  };
  return {
    backgroundColor: theme.tooltip.background,
    borderColor: theme.tooltip.border,
    borderWidth: 1,
    cornerRadius: 3,
    titleColor: theme.foreground,
    bodyColor: theme.foreground,
    padding: 8,
    boxWidth: 8,
    boxHeight: 8,
    boxPadding: 4,
    callbacks: { title, label, labelColor },
  };
}

export function describe({ title, x, y, series }: XYChart): string {
  const parts = series.map(({ label, style }) => `${label} (${style})`);
  return `${title}. ${y.label} against ${x.label}: ${parts.join(', ')}. The Table button gives the values.`;
}

function legendEntry({ series, colour }: Dataset, datasetIndex: number, theme: Theme): LegendItem[] {
  if (!series?.label) return [];
  const isLine = series.style === 'line' || series.style === 'steps';
  const isWash = series.style === 'area' || series.style === 'band';
  return [
    {
      text: series.label,
      datasetIndex,
      fontColor: theme.foreground,
      pointStyle: isLine ? 'line' : series.style === 'points' ? 'circle' : 'rect',
      fillStyle: faded(colour, isWash ? 0.35 : 0.85),
      strokeStyle: colour,
      lineWidth: isLine ? 2 : 0,
      lineDash: series.dashed ? [4, 3] : [],
    },
  ];
}
