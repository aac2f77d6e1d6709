// A map: the ground, which moves as one pans, and the legend and scale around it.
import { roundStep } from '../../math/round-step';
import type { MapChart, Point } from '../../protocol';
import {
  type Box,
  boxesOverlap,
  boxHolds,
  type Canvas,
  circlePath,
  clipped,
  drawDots,
  type Drawing,
  drawStroke,
  drawText,
  pathThrough,
  textWidth,
} from '../canvas';
import { drawLegend, drawRampLegend, type Legend, SAMPLE_WIDTH } from '../legend';
import { markup, type Markup } from '../markup';
import { formatValue, withoutNoise } from '../numbers';
import { LINE_RAMP, seriesColour } from '../palette';
import { mapPartAt } from './pointing';
import { drawStreets, valueSpan } from './streets';
import { mapExtent, type MapExtent, MapProjection, type Viewport } from './viewport';

/** More vertices in view than these get no names, or no dots. */
const MOST_VERTICES = { named: 60, dotted: 400 };
/** Nor do they get names that would cover more than this share of the map. */
const MOST_COVERED = 0.09;
const FOOTER_HEIGHT = 24;
const LONGEST_NAME = 140;

/** What stays the same while a map is panned and zoomed in a picture of one size. */
export class MapDrawing {
  readonly extent: MapExtent;
  /** Where the ground shows. */
  readonly area: Box;
  private readonly legend: Legend;

  constructor(
    readonly chart: MapChart,
    private readonly canvas: Canvas,
  ) {
    this.extent = mapExtent(chart);
    this.legend = legendOf(chart, canvas);
    const top = canvas.top + this.legend.height;
    const hasFooter = !canvas.thumbnail && (chart.unit !== undefined || chart.credit !== undefined);
    const height = Math.max(1, canvas.height - top - (hasFooter ? FOOTER_HEIGHT : 0));
    this.area = { left: 0, top, width: canvas.width, height };
  }

  project(viewport: Viewport = { centre: this.extent.centre, zoom: 1 }): MapProjection {
    return new MapProjection(this.extent, this.area, viewport);
  }

  /** A picture that stands still. */
  whole(projection = this.project()): Drawing {
    return {
      shapes: [clipped(this.area, this.ground(projection)), ...this.surround(projection)],
      partAt: (point) => mapPartAt(this.chart, projection, point),
    };
  }

  /** All that lies in `region`, which may reach beyond the area, so that a drag uncovers no blank. */
  ground(projection: MapProjection, region = this.area): Markup[] {
    const { chart, canvas } = this;
    const names = new Names(canvas, this.area);
    const markers = (chart.markers ?? []).flatMap((marker) => {
      const place = projection.toPixels(marker);
      if (!boxHolds(region, place)) return [];
      const { palette, thumbnail } = canvas;
      const fill = seriesColour(marker.category ?? 1, palette);
      const d = circlePath(place, thumbnail ? 3 : 7);
      return [
        markup('path', { d, class: 'ringed', fill, stroke: palette.ink, 'stroke-width': thumbnail ? 1 : 2 }),
        ...names.beside(place, marker.label, true),
      ];
    });
    return [
      ...drawStreets(chart, canvas, projection, region),
      ...this.vertices(projection, names),
      ...markers,
    ];
  }

  surround(projection: MapProjection): Markup[] {
    const { chart, canvas } = this;
    if (canvas.thumbnail) return [];
    const y = canvas.height - FOOTER_HEIGHT / 2;
    const small = { x: canvas.width - 8, y, anchor: 'end', size: 10, room: canvas.width - 170 } as const;
    return [
      ...this.legend.shapes,
      ...(chart.unit === undefined ? [] : drawScaleBar(canvas, chart.unit, projection.scale, y)),
      ...(chart.credit ? [drawText(canvas, chart.credit, small)] : []),
    ];
  }

  private vertices(projection: MapProjection, names: Names): Markup[] {
    const { vertices, markers = [] } = this.chart;
    const inView: (Point & { name: string })[] = [];
    for (let index = 0; index < vertices.x.length; index++) {
      const [x, y] = [vertices.x[index], vertices.y[index]];
      const place = projection.toPixels({ x, y });
      if (!boxHolds(this.area, place) || markers.some((marker) => marker.x === x && marker.y === y)) continue;
      if (inView.push({ ...place, name: vertices.names[index] }) > MOST_VERTICES.dotted) return [];
    }
    const letters = inView.reduce(
      (sum, { name }) => sum + textWidth(this.canvas, name) * this.canvas.fontSize,
      0,
    );
    const areNamed =
      inView.length <= MOST_VERTICES.named && letters <= MOST_COVERED * this.area.width * this.area.height;
    return [
      ...drawDots(inView, this.canvas.palette.rule, areNamed && !this.canvas.thumbnail ? 6 : 3),
      ...(areNamed ? inView.flatMap((vertex) => names.beside(vertex, vertex.name, false)) : []),
    ];
  }
}

/** Sets names beside their places, clear of each other and of the edges. */
class Names {
  private readonly taken: Box[] = [];

  constructor(
    private readonly canvas: Canvas,
    private readonly area: Box,
  ) {}

  /** A name that finds no room is left out, unless it is a site's. */
  beside({ x, y }: Point, text: string, isSite: boolean): Markup[] {
    const { canvas, area, taken } = this;
    if (canvas.thumbnail) return [];
    const [width, height] = [Math.min(LONGEST_NAME, textWidth(canvas, text)), canvas.fontSize + 2];
    const gap = isSite ? 7 : 3;
    const corners = [y - gap - height, y + gap].flatMap((top) =>
      [x + gap, x - gap - width].map((left) => ({ left, top, width, height })),
    );
    const isFree = (box: Box) =>
      boxHolds(area, { x: box.left, y: box.top }) &&
      boxHolds(area, { x: box.left + width, y: box.top + height }) &&
      !taken.some((other) => boxesOverlap(box, other));
    const box = corners.find(isFree) ?? (isSite ? corners[0] : undefined);
    if (!box) return [];
    taken.push(box, { left: x - gap, top: y - gap, width: 2 * gap, height: 2 * gap });
    const [anchor, at] = box.left > x ? (['start', box.left] as const) : (['end', box.left + width] as const);
    return [
      drawText(canvas, text, {
        x: at,
        y: box.top + height / 2,
        anchor,
        room: width,
        halo: true,
        strong: isSite,
      }),
    ];
  }
}

function legendOf(chart: MapChart, canvas: Canvas): Legend {
  const span = valueSpan(chart);
  if (span) return drawRampLegend(canvas, chart.legend?.label ?? '', span, LINE_RAMP);
  const entries = (chart.legend?.categories ?? []).map((label, index) => ({
    label,
    sample: ({ x, y }: Point) => {
      const d = pathThrough([x + 8, x + SAMPLE_WIDTH].map((end) => ({ x: end, y })));
      return [drawStroke(d, seriesColour(index, canvas.palette), { 'stroke-width': 4 })];
    },
  }));
  const title =
    chart.legend && entries.length > 1 ? [{ label: `${chart.legend.label}:`, sample: () => [] }] : [];
  return drawLegend(canvas, [...title, ...entries]);
}

function drawScaleBar(canvas: Canvas, unit: string, scale: number, y: number): Markup[] {
  const length = withoutNoise(roundStep(40 / scale));
  const [left, right] = [8, 8 + length * scale];
  const text = unit === 'm' && length >= 1000 ? `${length / 1000} km` : `${formatValue(length, 3)} ${unit}`;
  const d = `M${left} ${y - 4}v7H${Math.round(right)}v-7`;
  return [
    drawStroke(d, canvas.palette.rule, { 'stroke-width': 1.5 }),
    drawText(canvas, text.trim(), { x: right + 6, y, anchor: 'start' }),
  ];
}
