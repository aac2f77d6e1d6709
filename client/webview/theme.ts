// A canvas cannot use CSS variables, so the editor's colours are read out for it.
import { color } from 'chart.js/helpers';
import type { Canvas } from '../../server/src/drawing/canvas';
import type { Palette } from '../../server/src/drawing/palette';
import type { ChartView } from '../../server/src/protocol';

export interface Theme extends Palette {
  grid: string;
  tooltip: { background: string; border: string };
  font: string;
}

/** All that decides a chart's look, beside its description. */
export interface ChartStyle {
  theme: Theme;
  logScale: boolean;
  significantFigures: number;
}

/** How a result is to be shown. */
export interface Showing {
  style: ChartStyle;
  view?: ChartView;
  /** As one of all the worksheet's charts. */
  isBrief: boolean;
  /** While a slider is being moved. */
  isPreview: boolean;
}

export const FONT_SIZE = 12;

/** A theme's own chart colours are too few, and some are translucent. Each of these has a contrast of 3:1 or more. */
const SERIES = {
  light: ['#1a6fd4', '#c75b00', '#1f8a4c', '#b83280', '#6f4fc9', '#8a7400', '#0b8496', '#c62f2f'],
  dark: ['#4da3ff', '#f0954a', '#56c786', '#ec7fb8', '#a98cf5', '#d4bd3f', '#45c4d6', '#f47070'],
};

export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const variable = (name: string) => style.getPropertyValue(`--vscode-${name}`).trim() || style.color;
  const { className } = document.body;
  const highContrast = className.includes('vscode-high-contrast');
  const ink = variable('editor-foreground');
  return {
    ink,
    soft: highContrast ? ink : faded(ink, 0.85),
    paper: variable('editor-background'),
    rule: highContrast ? ink : faded(ink, 0.65),
    grid: faded(ink, highContrast ? 0.3 : 0.12),
    series: /vscode-\S*light/.test(className) ? SERIES.light : SERIES.dark,
    highContrast,
    tooltip: {
      background: variable('editorHoverWidget-background'),
      border: variable('editorHoverWidget-border'),
    },
    font: style.fontFamily,
  };
}

/** VS Code announces a new theme only by rewriting the page's variables and classes. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
}

export function canvasFor(palette: Theme, width: number, height: number): Canvas {
  return { width, height, top: 0, thumbnail: false, fontSize: FONT_SIZE, palette };
}

export function faded(colour: string, opacity: number): string {
  return color(colour).alpha(opacity).rgbString() ?? colour;
}
