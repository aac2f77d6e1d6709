// Panning and zooming by mouse, touch and keyboard.
import type { Point } from '../../../server/src/protocol';
import { pointIn } from './pointer-tip';

interface Movable {
  pan(by: Point): void;
  /** False where it can go no further. */
  zoom(factor: number, about?: Point): boolean;
}

const KEY_PIXELS = 60;
const KEY_PANS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const KEY_ZOOMS: Partial<Record<string, number>> = { '+': 2, '=': 2, '-': 0.5, '0': 0, Home: 0 };

export function onGestures(area: HTMLElement, { pan, zoom }: Movable): void {
  const held = new Map<number, Point>();
  const isOnButton = ({ target }: Event) => target instanceof HTMLButtonElement;

  area.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || isOnButton(event)) return;
    area.setPointerCapture(event.pointerId);
    held.set(event.pointerId, pointIn(area, event));
  });
  area.addEventListener('lostpointercapture', ({ pointerId }) => held.delete(pointerId));
  area.addEventListener('pointermove', (event) => {
    const [from, to] = [held.get(event.pointerId), pointIn(area, event)];
    if (!from) return;
    held.set(event.pointerId, to);
    const otherFinger = [...held.values()].find((point) => point !== to);
    if (otherFinger) zoom(distance(to, otherFinger) / distance(from, otherFinger), otherFinger);
    else pan({ x: to.x - from.x, y: to.y - from.y });
  });
  area.addEventListener('dblclick', (event) => isOnButton(event) || zoom(2, pointIn(area, event)));
  area.addEventListener(
    'wheel',
    (event) => {
      // A pinch on a touchpad arrives as small turns of the wheel with Ctrl.
      const factor = Math.exp(-event.deltaY / (event.ctrlKey ? 100 : 300));
      // Once the whole map shows, the wheel scrolls the page again.
      if (zoom(factor, pointIn(area, event))) event.preventDefault();
    },
    { passive: false },
  );
  area.addEventListener('keydown', (event) => {
    const [direction, factor] = [KEY_PANS[event.key], KEY_ZOOMS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || (!direction && factor === undefined)) return;
    event.preventDefault();
    if (direction) pan({ x: KEY_PIXELS * direction[0], y: KEY_PIXELS * direction[1] });
    else zoom(factor ?? 1);
  });
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y) || 1;
}
