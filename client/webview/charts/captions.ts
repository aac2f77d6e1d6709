// The words about an x–y chart: its tooltips, and its description for screen readers.
import type { ChartOptions, TooltipItem } from 'chart.js';
import { formatPosition } from '../../../server/src/drawing/axes/ticks';
import { formatValue } from '../../../server/src/drawing/numbers';
import { shadedEvents, valueName } from '../../../server/src/drawing/series-names';
import type { XYChart } from '../../../server/src/protocol';
import type { ChartStyle } from '../theme';
import type { Dataset } from './datasets';

type Plugins = NonNullable<ChartOptions<'bar' | 'line'>['plugins']>;
type Item = TooltipItem<'bar' | 'line'>;

export function toTooltip(chart: XYChart, datasets: Dataset[], style: ChartStyle): Plugins['tooltip'] {
  const { theme, significantFigures: figures } = style;
  const xOf = ({ datasetIndex, dataIndex }: Item) => datasets[datasetIndex].series.x[dataIndex];
  const title = (items: Item[]) =>
    items.slice(0, 1).map((item) => {
      const position = formatPosition(chart.x, xOf(item), figures);
      return chart.x.labels ? position : `${chart.x.label} = ${position}`;
    });
  const label = ({ datasetIndex, dataIndex }: Item) => {
    const { series } = datasets[datasetIndex];
    const values = [series.y[dataIndex], series.upper?.[dataIndex]].filter((y) => typeof y === 'number');
    return `${valueName(chart, series)}: ${values.map((y) => formatValue(y, figures)).join(' to ')}`;
  };
  const footer = (items: Item[]) =>
    shadedEvents(chart)
      .filter(({ holdsAt }) => items.length > 0 && holdsAt(xOf(items[0])))
      .map((event) => `Here: ${event.label}`);
  const labelColor = ({ datasetIndex }: Item) => {
    const { colour } = datasets[datasetIndex];
    return { backgroundColor: colour, borderColor: colour };
  };
  return {
    backgroundColor: theme.tooltip.background,
    borderColor: theme.tooltip.border,
    borderWidth: 1,
    cornerRadius: 3,
    titleColor: theme.ink,
    bodyColor: theme.ink,
    footerColor: theme.soft,
    footerFont: { weight: 'normal' },
    padding: 8,
    boxWidth: 8,
    boxHeight: 8,
    boxPadding: 4,
    callbacks: { title, label, footer, labelColor },
  };
}

export function describe({ title, x, y, series }: XYChart): string {
  const parts = series.map(({ label, style }) => `${label} (${style})`);
  return `${title}. ${y.label} against ${x.label}: ${parts.join(', ')}. The Table button gives the values.`;
}
