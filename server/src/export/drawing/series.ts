// Each style of series as SVG, in the coordinates of the plot area.
import type { Point, Series } from '../../protocol';
import { element } from './elements';

export interface Plot {
  x(value: number): number;
  y(value: number): number;
  thumbnail: boolean;
}

/** Series of bars stand side by side: this is the `index`-th of `count`. */
export interface Slot {
  index: number;
  count: number;
  /** The least distance between two bars, in the units of the axis. */
  spacing: number;
}

const WIDEST_BAR = 64;

export function drawSeries(series: Series, colour: string, plot: Plot, slot: Slot): string {
  const runs = runsOf(series, plot);
  const stroke = { ...strokeOf(series, colour), 'stroke-width': plot.thumbnail ? 1.5 : 2 };
  const lone = drawDots(runs.filter((run) => run.length === 1).flat(), colour, plot);
  switch (series.style) {
    case 'bars':
    case 'histogram':
      return drawBars(series, colour, plot, slot);
    case 'points':
      return drawDots(runs.flat(), colour, plot);
    case 'line':
      return element('path', { d: runs.map(pathThrough).join(''), ...stroke }) + lone;
    case 'steps':
      return element('path', { d: runs.map((run) => pathThrough(stepsOf(run))).join(''), ...stroke }) + lone;
    case 'area':
    case 'band': {
      const outline = (run: Sample[]) => [...run, ...run.map(({ x, edge }) => ({ x, y: edge })).reverse()];
      const d = runs.map((run) => `${pathThrough(run.length === 1 ? widened(outline(run)) : outline(run))}Z`);
      return element('path', { d: d.join(''), fill: colour, 'fill-opacity': opacityOf(series) });
    }
  }
}

/** The sample of a series in the legend, 16 wide and centred on `y`. */
export function drawKey(series: Series, colour: string, { x, y }: Point): string {
  if (series.style === 'points') return element('circle', { cx: x + 8, cy: y, r: 3, fill: colour });
  if (series.style === 'line' || series.style === 'steps') {
    const d = pathThrough([
      { x, y },
      { x: x + 16, y },
    ]);
    return element('path', { d, ...strokeOf(series, colour), 'stroke-width': 2 });
  }
  const box = { x: x + 2, y: y - 5, width: 12, height: 10, rx: 2 };
  return element('rect', { ...box, fill: colour, 'fill-opacity': opacityOf(series) });
}

/** Series that have no x in common, such as the parts of one distribution, are set as one. */
export function slotOf(series: Series, all: readonly Series[]): Slot {
  const peers = all.filter(({ style }) => isBars(series) && style === series.style);
  const places = peers.flatMap(({ x, y }) => x.filter((_, index) => y[index] !== null));
  const areApart = new Set(places).size === places.length && series.style === 'bars';
  if (areApart) return { index: 0, count: 1, spacing: spacingOf(places.sort((a, b) => a - b)) };
  return { index: peers.indexOf(series), count: peers.length, spacing: spacingOf(series.x) };
}

function spacingOf(x: readonly number[]): number {
  const least = x.reduce(
    (gap, value, index) => (index > 0 && value > x[index - 1] ? Math.min(gap, value - x[index - 1]) : gap),
    Infinity,
  );
  return least === Infinity ? 1 : least;
}

export function isBars({ style }: Series): boolean {
  return style === 'bars' || style === 'histogram';
}

/** `edge` is the other side of a filled series: the top of a band, or the axis. */
interface Sample extends Point {
  edge: number;
}

/** The stretches between breaks. */
function runsOf({ x, y, upper }: Series, plot: Plot): Sample[][] {
  const runs: Sample[][] = [[]];
  y.forEach((value, index) => {
    if (value === null || !Number.isFinite(value) || !Number.isFinite(x[index])) runs.push([]);
    else
      runs[runs.length - 1].push({
        x: plot.x(x[index]),
        y: plot.y(value),
        edge: plot.y(upper?.[index] ?? 0),
      });
  });
  return runs.filter((run) => run.length > 0);
}

function stepsOf(run: readonly Point[]): Point[] {
  return run.flatMap((point, index) => (index > 0 ? [{ x: point.x, y: run[index - 1].y }, point] : [point]));
}

/** A band at a single x, such as a forecast of one period, would have no area. */
function widened(ends: readonly Point[]): Point[] {
  return [
    ...ends.map(({ x, y }) => ({ x: x - 4, y })),
    ...ends.map(({ x, y }) => ({ x: x + 4, y })).reverse(),
  ];
}

function drawBars(series: Series, colour: string, plot: Plot, slot: Slot): string {
  const start = series.x.at(0) ?? 0;
  const pitch = Math.abs(plot.x(start + slot.spacing) - plot.x(start));
  const isHistogram = series.style === 'histogram';
  // Gaps of under a pixel only shimmer.
  const width = isHistogram || pitch < 4 ? pitch : Math.min(0.8 * pitch, WIDEST_BAR * slot.count);
  const { index: place, count } = isHistogram || pitch < 4 * slot.count ? { index: 0, count: 1 } : slot;
  const bars = (shaded: boolean) =>
    series.y.map((value, index) => {
      if (value === null || value === 0 || (series.shaded?.[index] ?? true) !== shaded) return '';
      const left = plot.x(series.x[index]) - width / 2 + (place * width) / count;
      const [right, top, base] = [left + Math.max(1, width / count), plot.y(value), plot.y(0)];
      if (Math.abs(top - base) < 0.05) return '';
      return `M${tenth(left)} ${tenth(base)}V${tenth(top)}H${tenth(right)}V${tenth(base)}Z`;
    });
  const opacity = slot.count > count ? 0.6 : opacityOf(series);
  return [false, true]
    .map((shaded) => ({ d: bars(shaded).join(''), fill: colour, 'fill-opacity': shaded ? opacity : 0.28 }))
    .map((attributes) => (attributes.d === '' ? '' : element('path', attributes)))
    .join('');
}

/** As one path of round dots, which is a fraction of the size of as many circles. */
function drawDots(points: readonly Point[], colour: string, plot: Plot): string {
  if (points.length === 0) return '';
  const d = [...new Set(points.map(({ x, y }) => `M${tenth(x)} ${tenth(y)}h0`))].join('');
  const size = (points.length > 300 ? 3 : 6) * (plot.thumbnail ? 0.7 : 1);
  return element('path', {
    d,
    stroke: colour,
    'stroke-width': size,
    'stroke-linecap': 'round',
    'stroke-opacity': 0.85,
  });
}

function pathThrough(points: readonly Point[]): string {
  const places = points.map(({ x, y }) => `${tenth(x)} ${tenth(y)}`);
  return `M${places.filter((place, index) => place !== places[index - 1]).join(' ')}`;
}

function strokeOf({ dashed }: Series, colour: string) {
  return {
    fill: 'none',
    stroke: colour,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dashed ? '6 4' : undefined,
  };
}

function opacityOf({ style }: Series): number {
  if (style === 'band') return 0.22;
  return style === 'area' ? 0.38 : 0.9;
}

function tenth(coordinate: number): number {
  return Math.round(10 * coordinate) / 10;
}
