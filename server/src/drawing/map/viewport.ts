// Which part of a map is in view, and where its points fall in the picture.
import type { MapChart, Point } from '../../protocol';
import type { Box } from '../canvas';

/** The map's point at the middle of the picture, and how many times closer it is than the whole map. */
export interface Viewport {
  centre: Point;
  zoom: number;
}

/** The smallest box around a map, in its own coordinates. */
export interface MapExtent {
  centre: Point;
  width: number;
  height: number;
}

export class MapProjection {
  /** Pixels to a unit of the map. */
  readonly scale: number;
  private readonly origin: Point;

  constructor(
    extent: MapExtent,
    readonly area: Box,
    readonly viewport: Viewport,
  ) {
    // The margin keeps the outermost streets, and the names beside them, off the edge.
    const margin = Math.min(28, 0.06 * area.height);
    const fit = Math.min(
      (area.width - 2 * margin) / extent.width,
      (area.height - 2 * margin) / extent.height,
    );
    this.scale = (Number.isFinite(fit) && fit > 0 ? fit : 1) * viewport.zoom;
    this.origin = { x: area.left + area.width / 2, y: area.top + area.height / 2 };
  }

  x(east: number): number {
    return this.origin.x + this.scale * (east - this.viewport.centre.x);
  }

  y(north: number): number {
    return this.origin.y - this.scale * (north - this.viewport.centre.y);
  }

  toPixels({ x, y }: Point): Point {
    return { x: this.x(x), y: this.y(y) };
  }

  toMap({ x, y }: Point): Point {
    const { centre } = this.viewport;
    return { x: centre.x + (x - this.origin.x) / this.scale, y: centre.y - (y - this.origin.y) / this.scale };
  }

  /** The view after the map has been dragged by so many pixels. */
  panned(by: Point): Viewport {
    return { ...this.viewport, centre: this.toMap({ x: this.origin.x - by.x, y: this.origin.y - by.y }) };
  }

  /** The view at another zoom, in which the point under the pixel `fixed` stays there. */
  zoomed(zoom: number, fixed: Point = this.origin): Viewport {
    const [kept, { centre }] = [this.toMap(fixed), this.viewport];
    const shrink = this.viewport.zoom / zoom;
    return {
      zoom,
      centre: { x: kept.x + shrink * (centre.x - kept.x), y: kept.y + shrink * (centre.y - kept.y) },
    };
  }
}

export function mapExtent({ streets, vertices, markers = [] }: MapChart): MapExtent {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  const include = (x: number, y: number) => {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  };
  for (const path of streets.paths)
    for (let at = 0; at < path.length; at += 2) include(path[at], path[at + 1]);
  vertices.x.forEach((x, index) => include(x, vertices.y[index]));
  for (const { x, y } of markers) include(x, y);
  if (left > right) return { centre: { x: 0, y: 0 }, width: 0, height: 0 };
  return {
    centre: { x: (left + right) / 2, y: (bottom + top) / 2 },
    width: right - left,
    height: top - bottom,
  };
}
