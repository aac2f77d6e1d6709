import type { Chart } from '../protocol';
import { type Canvas, element, label } from './drawing/elements';
import { drawVenn } from './drawing/venn';
import { drawXY } from './drawing/xy';
import { themeRules } from './palette';
import { escapeXml } from './text';

interface SvgOptions {
  width?: number;
  height?: number;
  /** A small picture for a hover, which cannot know the theme: no background, title or legend, and grey text. */
  thumbnail?: boolean;
}

const TITLE_HEIGHT = 34;

/** The classes win over the attributes, which are there for programs that read no CSS. */
const STYLE =
  themeRules('.prob-chart') +
  '.prob-chart .paper{fill:var(--paper)}.prob-chart .ink{fill:var(--ink)}.prob-chart .soft{fill:var(--soft)}' +
  '.prob-chart .halo{stroke:var(--paper);stroke-width:3px;paint-order:stroke}';

/** A picture that stands alone as a file, and can be set into HTML as it is. */
export function chartToSvg(chart: Chart, options: SvgOptions = {}): string {
  const { thumbnail = false } = options;
  const [small, full] = chart.kind === 'venn' ? [chart.height * 0.58, chart.height + 58] : [120, 360];
  const { width = thumbnail ? 300 : 680, height = thumbnail ? Math.round(small) : full } = options;
  const canvas: Canvas = {
    width,
    height,
    top: thumbnail ? 0 : TITLE_HEIGHT,
    thumbnail,
    fontSize: thumbnail ? 10 : 12,
  };
  const frame = [
    element('style', {}, STYLE),
    element('rect', { class: 'paper', fill: '#ffffff', width, height, rx: 6 }),
    label(canvas, chart.title, { x: width / 2, y: 18, room: width - 20, size: 14, strong: true }),
  ];
  const content = [
    element('title', {}, escapeXml(chart.title)),
    ...(thumbnail ? [] : frame),
    ...(chart.kind === 'venn' ? drawVenn(chart, canvas) : chart.kind === 'xy' ? drawXY(chart, canvas) : []),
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
  return element('svg', attributes, content.join(''));
}

/** An address for a Markdown image that holds the picture itself. */
export function svgDataUri(svg: string): string {
  return `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
}
