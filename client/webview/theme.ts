// A canvas cannot use CSS variables, so the editor's colours are read out for it.
import { color } from 'chart.js/helpers';

export interface Theme {
  foreground: string;
  muted: string;
  background: string;
  grid: string;
  tooltip: { background: string; border: string };
  palette: string[];
  font: string;
  highContrast: boolean;
}

/** All that decides a chart's look, beside its description. */
export interface ChartStyle {
  theme: Theme;
  logScale: boolean;
  significantFigures: number;
}

const PALETTE = ['blue', 'orange', 'green', 'purple', 'red', 'yellow'];

export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const variable = (name: string) => style.getPropertyValue(`--vscode-${name}`).trim() || style.color;
  const highContrast = document.body.className.includes('vscode-high-contrast');
  const foreground = variable('editor-foreground');
  return {
    foreground,
    muted: highContrast ? foreground : faded(foreground, 0.8),
    background: variable('editor-background'),
    grid: faded(foreground, highContrast ? 0.3 : 0.1),
    tooltip: {
      background: variable('editorHoverWidget-background'),
      border: variable('editorHoverWidget-border'),
    },
    // Some themes give a translucent colour, meant for highlighting text.
    palette: PALETTE.map((name) => faded(variable(`charts-${name}`), 1)),
    font: style.fontFamily,
    highContrast,
  };
}

/** VS Code announces a new theme only by rewriting the page's variables and classes. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
}

export function paletteColour({ palette }: Theme, index: number): string {
  return palette[index % palette.length];
}

/** The same colour for an element, which then follows the theme by itself. */
export function paletteCss(index: number): string {
  return `rgb(from var(--vscode-charts-${PALETTE[index % PALETTE.length]}) r g b / 1)`;
}

export function faded(colour: string, opacity: number): string {
  return color(colour).alpha(opacity).rgbString() ?? colour;
}
