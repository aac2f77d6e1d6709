// What every drawing is made on, and made of.
import type { Point } from '../protocol';
import { type Attributes, hundredths, markup, type Markup, tenths } from './markup';
import type { Palette } from './palette';
import { printable, shorten, widthOf } from './text';

/** The picture being drawn, in pixels. The chart has all of it below `top`. */
export interface Canvas {
  width: number;
  height: number;
  top: number;
  /** A small picture for a hover, with as few words as will do. */
  thumbnail: boolean;
  fontSize: number;
  palette: Palette;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Drawing {
  shapes: Markup[];
  /** What the panel says about the part under the pointer. */
  partAt?(point: Point): PointedPart | undefined;
}

export interface PointedPart {
  lines: string[];
  /** The path that the panel strokes to pick the part out. */
  outline: string;
}

interface Placement extends Point {
  /** The middle of the line of text is at `y`. */
  anchor?: 'start' | 'middle' | 'end';
  /** The width past which the text is cut short. */
  room?: number;
  size?: number;
  strong?: boolean;
  /** Clears the background around the letters, for text that lies over the data. */
  halo?: boolean;
  /** Degrees anticlockwise. */
  turn?: number;
  colour?: string;
}

/** An average letter's width as a share of the font size, on the generous side, since no font is at hand. */
const LETTER_WIDTH = 0.6;

/** The figures that a drawing's own numbers have under the pointer. Its table has them all. */
export const POINTED_FIGURES = 6;

/** The classes let an exported picture follow its reader's light or dark setting. */
export function drawText(
  { palette, fontSize, thumbnail }: Canvas,
  text: string,
  placement: Placement,
): Markup {
  const { x, y, anchor = 'middle', room = Infinity, size, strong, turn, colour } = placement;
  const halo = placement.halo && !thumbnail;
  const tone = strong ? 'ink' : 'soft';
  const attributes = {
    x,
    y: y + 0.35 * (size ?? fontSize),
    class: `${colour ? '' : tone} ${halo ? 'halo' : ''}`.trim() || undefined,
    fill: colour ?? palette[tone],
    ...(halo && {
      stroke: palette.paper,
      'stroke-width': 3,
      'stroke-linejoin': 'round',
      'paint-order': 'stroke',
    }),
    'text-anchor': anchor,
    'font-size': size,
    'font-weight': strong ? 600 : undefined,
    transform: turn ? `rotate(${-turn} ${hundredths(x)} ${hundredths(y)})` : undefined,
  };
  const letters = room / (LETTER_WIDTH * (size ?? fontSize)) + 0.01;
  return markup('text', attributes, [shorten(printable(text), letters)]);
}

export function textWidth({ fontSize }: Pick<Canvas, 'fontSize'>, text: string): number {
  return widthOf(text) * LETTER_WIDTH * fontSize;
}

export function widestText(canvas: Pick<Canvas, 'fontSize'>, texts: readonly string[]): number {
  return texts.reduce((widest, text) => Math.max(widest, textWidth(canvas, text)), 0);
}

/** An axis, a tick or, with `faint`, a grid line. */
export function drawRule({ palette }: Canvas, from: Point, to: Point, faint = false): Markup {
  const opacity = faint ? (palette.highContrast ? 0.35 : 0.2) : 0.9;
  return drawStroke(pathThrough([from, to]), palette.rule, { 'stroke-opacity': opacity });
}

export function drawStroke(d: string, colour: string, more: Attributes = {}): Markup {
  return markup('path', { d, fill: 'none', stroke: colour, ...more });
}

/** Round dots as one path, which is a fraction of the size of as many circles. */
export function drawDots(points: readonly Point[], colour: string, size: number): Markup[] {
  const d = [...new Set(points.map((point) => `${pathThrough([point])}h0`))].join('');
  const look = { 'stroke-width': size, 'stroke-linecap': 'round', 'stroke-opacity': 0.85 };
  return d === '' ? [] : [drawStroke(d, colour, look)];
}

export function pathThrough(points: readonly Point[]): string {
  const places = points.map(({ x, y }) => `${tenths(x)} ${tenths(y)}`);
  return `M${places.filter((place, index) => place !== places[index - 1]).join(' ')}`;
}

export function boxPath({ left, top, width, height }: Box): string {
  const [x, y, across, down] = [left, top, width, height].map(hundredths);
  return `M${x} ${y}h${across}v${down}h${-across}Z`;
}

export function circlePath({ x, y }: Point, radius: number): string {
  const [left, middle, size] = [x - radius, y, radius].map(hundredths);
  const half = (direction: number) => `a${size} ${size} 0 0 1 ${direction * 2 * size} 0`;
  return `M${left} ${middle}${half(1)}${half(-1)}Z`;
}

/** A closed triangle with its point at `tip`, on a line that comes from `from`. */
export function arrowheadPath(from: Point, tip: Point, length: number): string {
  const angle = Math.atan2(from.y - tip.y, from.x - tip.x);
  const barb = (turn: number) => ({
    x: tip.x + length * Math.cos(angle + turn),
    y: tip.y + length * Math.sin(angle + turn),
  });
  return `${pathThrough([barb(-0.42), tip, barb(0.42)])}Z`;
}

export function boxHolds({ left, top, width, height }: Box, { x, y }: Point): boolean {
  return x >= left && x <= left + width && y >= top && y <= top + height;
}

export function boxesOverlap(a: Box, b: Box): boolean {
  return (
    a.left < b.left + b.width &&
    b.left < a.left + a.width &&
    a.top < b.top + b.height &&
    b.top < a.top + a.height
  );
}

/** An inner picture clips its shapes without the ids that would clash among the charts of a page. */
export function clipped({ left, top, width, height }: Box, shapes: Markup[]): Markup {
  const viewBox = [left, top, width, height].map(hundredths).join(' ');
  return markup('svg', { x: left, y: top, width, height, viewBox }, shapes);
}
