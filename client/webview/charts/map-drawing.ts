import { boxHolds, type Canvas } from '../../../server/src/drawing/canvas';
import { MapDrawing } from '../../../server/src/drawing/map/map';
import { mapPartAt } from '../../../server/src/drawing/map/pointing';
import type { MapProjection, Viewport } from '../../../server/src/drawing/map/viewport';
import type { MapChart, Point } from '../../../server/src/protocol';
import { button, element, fromMarkup } from '../dom';
import type { Showing, Theme } from '../theme';
import { type PanelDrawing, svgOf } from './drawing';
import { onGestures } from './gestures';
import { paintSvg } from './picture';
import { PointerTip } from './pointer-tip';

const CLOSEST = 2000;
const ZOOM_STEP = 2;
/** The ground is drawn this share of the view beyond each edge. */
const SURPLUS = 0.4;
const SETTLE_MILLISECONDS = 150;

/**
 * A map that can be panned and zoomed. While it moves, the browser only shifts and scales the picture that it
 * has, which costs the same for any number of streets. The streets are drawn again when it comes to rest.
 */
export class PanelMap implements PanelDrawing<MapChart> {
  private shown?: { map: MapDrawing; canvas: Canvas; theme: Theme };
  private viewport?: Viewport;
  /** The view in which the ground was last drawn. */
  private drawnIn?: MapProjection;
  private timer?: number;
  private readonly ground = element('div', 'ground');
  private readonly window = element('div', 'window', this.ground);
  private readonly surround = element('div', 'picture');
  private readonly controls = element(
    'div',
    'zoom',
    labelled('+', 'Zoom in', () => this.zoom(ZOOM_STEP)),
    labelled('−', 'Zoom out', () => this.zoom(1 / ZOOM_STEP)),
    labelled('⌂', 'Show the whole map', () => this.zoom(0)),
  );
  readonly root = element('div', 'drawing map', this.window, this.surround, this.controls);
  private readonly tip = new PointerTip(this.root, (point) => this.partAt(point));

  constructor() {
    Object.assign(this.root, { tabIndex: 0, role: 'application' }).append(this.tip.root);
    onGestures(this.root, {
      pan: (by) => this.move(this.projection()?.panned(by)),
      zoom: (factor, about) => this.zoom(factor, about),
    });
  }

  draw(chart: MapChart, canvas: Canvas, { style: { theme } }: Showing): void {
    const map = new MapDrawing(chart, canvas);
    // Another result on the same streets keeps the view.
    if (JSON.stringify(map.extent) !== JSON.stringify(this.shown?.map.extent)) this.viewport = undefined;
    this.shown = { map, canvas, theme };
    this.root.ariaLabel = `${chart.title}. Map. The arrow keys pan, and plus and minus zoom. The Table button lists the streets.`;
    Object.assign(this.window.style, { top: `${map.area.top}px`, height: `${map.area.height}px` });
    this.controls.style.top = `${map.area.top + 4}px`;
    this.drawGround();
  }

  async paint(context: CanvasRenderingContext2D): Promise<void> {
    if (!this.shown) return;
    const { map, canvas, theme } = this.shown;
    await paintSvg(context, svgOf(map.whole(this.projection()).shapes, canvas), theme);
  }

  dispose(): void {
    window.clearTimeout(this.timer);
  }

  private projection(): MapProjection | undefined {
    return this.shown?.map.project(this.viewport);
  }

  private partAt(point: Point) {
    const projection = this.timer === undefined ? this.projection() : undefined;
    return projection && this.shown && mapPartAt(this.shown.map.chart, projection, point);
  }

  /** False where it is as close, or as far, as it goes. */
  private zoom(factor: number, about?: Point): boolean {
    const projection = this.projection();
    if (!projection) return false;
    const zoom = Math.min(Math.max(projection.viewport.zoom * factor, 1), CLOSEST);
    if (zoom === 1 && !this.viewport) return false;
    this.move(
      zoom === 1
        ? undefined
        : projection.zoomed(zoom, about && boxHolds(projection.area, about) ? about : undefined),
    );
    return true;
  }

  private move(viewport: Viewport | undefined): void {
    this.viewport = viewport;
    const [before, now] = [this.drawnIn, this.projection()];
    if (!before || !now) return;
    const { x, y } = now.toPixels(before.toMap({ x: 0, y: before.area.top }));
    this.ground.style.transform = `translate(${x}px, ${y - now.area.top}px) scale(${now.scale / before.scale})`;
    this.drawSurround(now);
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.drawGround(), SETTLE_MILLISECONDS);
  }

  private drawGround(): void {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    const projection = (this.drawnIn = this.projection());
    if (!this.shown || !projection) return;
    const { map, canvas } = this.shown;
    const { top, width, height } = map.area;
    const [across, down] = [width, height].map((length) => Math.round(SURPLUS * length));
    const region = { left: -across, top: top - down, width: width + 2 * across, height: height + 2 * down };
    const svg = fromMarkup(svgOf(map.ground(projection, region), canvas, region), 'svg') as SVGElement;
    svg.style.margin = `${-down}px 0 0 ${-across}px`;
    this.ground.replaceChildren(svg);
    this.ground.style.transform = '';
    this.drawSurround(projection);
  }

  private drawSurround(projection: MapProjection): void {
    if (!this.shown) return;
    const { map, canvas } = this.shown;
    this.surround.replaceChildren(fromMarkup(svgOf(map.surround(projection), canvas), 'svg'));
    this.tip.hide();
  }
}

function labelled(sign: string, name: string, onClick: () => void): HTMLButtonElement {
  return Object.assign(button(sign, name, onClick), { ariaLabel: name });
}
