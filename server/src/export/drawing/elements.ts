import { escapeXml, printable, shorten, widthOf } from '../text';

/** The picture being drawn. The chart has all of it below `top`. */
export interface Canvas {
  width: number;
  height: number;
  top: number;
  thumbnail: boolean;
  fontSize: number;
}

interface Placement {
  /** The middle of the line of text is at `y`. */
  x: number;
  y: number;
  anchor?: 'start' | 'middle' | 'end';
  /** The width past which the text is cut short. */
  room?: number;
  size?: number;
  strong?: boolean;
  /** Clears the background around the letters, for text that lies over the data. */
  halo?: boolean;
  upright?: boolean;
  colour?: string;
}

/** Reads on any background. Lines take it at several opacities. */
export const GREY = '#868b92';

/** An average letter's width as a share of the font size, on the generous side, since no font is at hand. */
const LETTER_WIDTH = 0.6;

/** `content` is markup, and must have been escaped. */
export function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content?: string,
): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`;
  });
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

export function label(canvas: Canvas, text: string, placement: Placement): string {
  if (text === '') return '';
  const { x, y, anchor = 'middle', room = Infinity, size, strong, halo, upright, colour } = placement;
  const fontSize = size ?? canvas.fontSize;
  const isThemed = !canvas.thumbnail && colour === undefined;
  const attributes = {
    x,
    y: y + 0.35 * fontSize,
    class: isThemed ? `${strong ? 'ink' : 'soft'}${halo ? ' halo' : ''}` : undefined,
    fill: colour ?? (canvas.thumbnail ? GREY : '#444c56'),
    'text-anchor': anchor,
    'font-size': size,
    'font-weight': strong ? 600 : undefined,
    transform: upright ? `rotate(-90 ${round(x)} ${round(y)})` : undefined,
  };
  return element(
    'text',
    attributes,
    escapeXml(shorten(printable(text), room / (LETTER_WIDTH * fontSize) + 0.01)),
  );
}

export function textWidth(canvas: Canvas, text: string): number {
  return widthOf(text) * LETTER_WIDTH * canvas.fontSize;
}

export function round(coordinate: number): number {
  return Math.round(100 * coordinate) / 100;
}
