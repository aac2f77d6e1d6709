// A chart as a PNG file.
import { type Markup, writeMarkup } from '../../../server/src/drawing/markup';
import type { Theme } from '../theme';
import { type PanelDrawing, standingAlone } from './drawing';

const MARGIN = 16;
const TITLE_HEIGHT = 28;

/** A picture that can stand alone. On the page, the title and the background are not part of the drawing. */
export async function toPngBase64(drawing: PanelDrawing, title: string, theme: Theme): Promise<string> {
  const { clientWidth, clientHeight } = drawing.root;
  const [width, height] = [clientWidth + 2 * MARGIN, clientHeight + 2 * MARGIN + TITLE_HEIGHT];
  const picture = document.createElement('canvas');
  picture.width = width * pixelRatio();
  picture.height = height * pixelRatio();

  const context = picture.getContext('2d');
  if (!context) throw new Error('This window cannot draw on a canvas.');
  context.scale(pixelRatio(), pixelRatio());
  context.fillStyle = theme.paper;
  context.fillRect(0, 0, width, height);
  context.fillStyle = theme.ink;
  context.font = `600 14px ${theme.font}`;
  context.textBaseline = 'top';
  context.fillText(title, MARGIN, MARGIN, clientWidth);
  context.translate(MARGIN, MARGIN + TITLE_HEIGHT);
  await drawing.paint(context);
  return picture.toDataURL('image/png').split(',')[1];
}

export async function paintSvg(context: CanvasRenderingContext2D, svg: Markup, theme: Theme): Promise<void> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(writeMarkup(standingAlone(svg, theme)))}`;
  await image.decode();
  context.drawImage(image, 0, 0);
}

/** A picture's pixels to a CSS pixel: at least two, so that it is sharp. */
export function pixelRatio(): number {
  return Math.max(2, window.devicePixelRatio);
}
