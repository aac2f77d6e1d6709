import type { Theme } from '../theme';

const MARGIN = 16;
const TITLE_HEIGHT = 28;

/** The chart as a picture that can stand alone. On the page, its title and background are not on the canvas. */
export function toPngBase64(chart: HTMLCanvasElement, title: string, theme: Theme): string {
  const scale = chart.width / chart.clientWidth;
  const [width, height] = [chart.clientWidth + 2 * MARGIN, chart.clientHeight + 2 * MARGIN + TITLE_HEIGHT];
  const picture = document.createElement('canvas');
  picture.width = width * scale;
  picture.height = height * scale;

  const context = contextOf(picture);
  context.scale(scale, scale);
  context.fillStyle = theme.background;
  context.fillRect(0, 0, width, height);
  context.fillStyle = theme.foreground;
  context.font = `600 14px ${theme.font}`;
  context.textBaseline = 'top';
  context.fillText(title, MARGIN, MARGIN, chart.clientWidth);
  context.drawImage(chart, MARGIN, MARGIN + TITLE_HEIGHT, chart.clientWidth, chart.clientHeight);
  return picture.toDataURL('image/png').split(',')[1];
}

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This window cannot draw on a canvas.');
  return context;
}

/** Canvas pixels to a CSS pixel: at least two, so that a saved picture is sharp. */
export function pixelRatio(): number {
  return Math.max(2, window.devicePixelRatio);
}
