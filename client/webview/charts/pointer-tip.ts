import type { PointedPart } from '../../../server/src/drawing/canvas';
import { markup } from '../../../server/src/drawing/markup';
import type { Point } from '../../../server/src/protocol';
import { element, fromMarkup } from '../dom';

const GAP = 14;

/** Picks out and names the part of a diagram that is under the pointer. */
export class PointerTip {
  private readonly outline = fromMarkup(markup('svg', { class: 'outline' }, [markup('path')]), 'svg');
  private readonly tip = Object.assign(element('div', 'tip'), { role: 'tooltip' });
  readonly root = element('div', 'pointed', this.outline, this.tip);

  constructor(
    private readonly area: HTMLElement,
    partAt: (point: Point) => PointedPart | undefined,
  ) {
    this.hide();
    const point = (event: PointerEvent) => {
      const place = pointIn(area, event);
      this.show(partAt(place), place);
    };
    area.addEventListener('pointermove', point);
    area.addEventListener('pointerup', point);
    area.addEventListener('pointerleave', ({ pointerType }) => pointerType !== 'touch' && this.hide());
  }

  show(part: PointedPart | undefined, { x, y }: Point): void {
    this.root.hidden = !part;
    if (!part) return;
    const { tip, area } = this;
    this.outline.firstElementChild?.setAttribute('d', part.outline);
    tip.replaceChildren(...part.lines.map((line) => element('div', '', line)));
    const beside = (at: number, size: number, room: number) =>
      `${Math.max(0, at + GAP + size > room ? at - GAP - size : at + GAP)}px`;
    tip.style.left = beside(x, tip.offsetWidth, area.clientWidth);
    tip.style.top = beside(y, tip.offsetHeight, area.clientHeight);
  }

  hide(): void {
    this.root.hidden = true;
  }
}

export function pointIn(area: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  const { left, top } = area.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}
