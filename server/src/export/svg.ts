import { type Canvas, drawText } from '../drawing/canvas';
import { drawChart, naturalHeight } from '../drawing/charts';
import { markup, writeMarkup } from '../drawing/markup';
import { GREY, PAGE_PALETTE } from '../drawing/palette';
import type { Chart } from '../protocol';
import { themeRules } from './theme';

interface SvgOptions {
  width?: number;
  height?: number;
  /** A small picture for a hover, which cannot know the theme: no background, title or legend, and grey text. */
  thumbnail?: boolean;
}

const TITLE_HEIGHT = 34;
const USUAL = { width: 680, height: 326 };
const THUMBNAIL = { width: 300, height: 120 };

/** The classes win over the attributes, which are there for programs that read no CSS. */
const STYLE =
  '.prob-chart .paper{fill:var(--paper)}.prob-chart .ink{fill:var(--ink)}.prob-chart .soft{fill:var(--soft)}' +
  '.prob-chart .halo{stroke:var(--paper)}.prob-chart .ringed{stroke:var(--ink)}';

/** A picture that stands alone as a file, and can be set into HTML as it is. */
export function chartToSvg(chart: Chart, options: SvgOptions = {}): string {
  const { thumbnail = false, width = (thumbnail ? THUMBNAIL : USUAL).width } = options;
  const natural = naturalHeight(chart, width);
  const small = Math.min(natural ?? THUMBNAIL.height, 1.4 * THUMBNAIL.height);
  const { height = thumbnail ? small : TITLE_HEIGHT + (natural ?? USUAL.height) } = options;
  const canvas: Canvas = thumbnail
    ? { width, height, thumbnail, top: 0, fontSize: 10, palette: { ...PAGE_PALETTE, ink: GREY, soft: GREY } }
    : { width, height, thumbnail, top: TITLE_HEIGHT, fontSize: 12, palette: PAGE_PALETTE };
  const page = [
    markup('style', {}, [themeRules('.prob-chart') + STYLE]),
    markup('rect', { class: 'paper', fill: PAGE_PALETTE.paper, width, height, rx: 6 }),
    drawText(canvas, chart.title, { x: width / 2, y: 18, room: width - 20, size: 14, strong: true }),
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    class: 'prob-chart',
    role: 'img',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'system-ui, sans-serif',
    'font-size': canvas.fontSize,
  };
  const content = [
    markup('title', {}, [chart.title]),
    ...(thumbnail ? [] : page),
    ...drawChart(chart, canvas).shapes,
  ];
  return writeMarkup(markup('svg', attributes, content));
}

/** An address for a Markdown image that holds the picture itself. */
export function svgDataUri(svg: string): string {
  // `btoa` takes a character for each byte.
  const bytes = Array.from(new TextEncoder().encode(svg), (byte) => String.fromCharCode(byte));
  return `data:image/svg+xml;base64,${btoa(bytes.join(''))}`;
}
