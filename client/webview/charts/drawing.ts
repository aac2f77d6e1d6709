// What a figure asks of the drawing inside it, and the SVG that most of them are made of.
import type { Box, Canvas } from '../../../server/src/drawing/canvas';
import { markup, type Markup } from '../../../server/src/drawing/markup';
import type { Chart, ResultDetail } from '../../../server/src/protocol';
import type { Showing, Theme } from '../theme';

export interface PanelDrawing<Kind extends Chart = Chart> {
  readonly root: HTMLElement;
  /** Called only when the chart, its style or the root's size has changed. */
  draw(chart: Kind, canvas: Canvas, showing: Showing): void;
  /** Called for every new result. */
  follow?(chart: Kind, result: ResultDetail): void;
  /** Paints itself as it stands into a picture, from the origin. */
  paint(context: CanvasRenderingContext2D): Promise<void>;
  dispose?(): void;
}

/** A picture that shows this box of the shapes. */
export function svgOf(shapes: Markup[], canvas: Canvas, box: Partial<Box> = {}): Markup {
  const { left = 0, top = 0, width = canvas.width, height = canvas.height } = box;
  const viewBox = [left, top, width, height].join(' ');
  return markup('svg', { width, height, viewBox, 'font-size': canvas.fontSize }, shapes);
}

export function standingAlone(svg: Markup, { font }: Theme): Markup {
  return {
    ...svg,
    attributes: { ...svg.attributes, xmlns: 'http://www.w3.org/2000/svg', 'font-family': font },
  };
}
