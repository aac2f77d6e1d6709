import type { ChartArea, Scale } from 'chart.js';
import type { Chart, ResultDetail } from '../../../server/src/protocol';
import { element, resizeList } from '../dom';
import { send } from '../host';
import { movableBounds, snap, stepOf, type MovableBound } from './bounds';

const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

/** Key presses closer together than this make one edit, and so one undo step. */
const KEY_PAUSE_MILLISECONDS = 350;

interface Frame {
  scale: Scale;
  area: ChartArea;
}

/** The sliders over a chart. They are elements, not drawings, so that they take the focus and have names. */
export class BoundHandles {
  readonly root = element('div', 'handles');
  private readonly handles: Handle[] = [];
  private frame?: Frame;

  show(chart: Chart, result: ResultDetail): void {
    const bounds = movableBounds(chart, result.handles);
    resizeList(this.handles, bounds.length, this.root, () => new Handle(() => this.frame));
    bounds.forEach((bound, index) => this.handles[index].show(bound, result));
  }

  place(scale: Scale, area: ChartArea): void {
    this.frame = { scale, area };
    for (const handle of this.handles) handle.place();
  }
}

class Handle {
  private shown?: { bound: MovableBound; result: ResultDetail };
  /** Where the user has put the bound, until the worksheet says the same. */
  private proposed?: number;
  private isMoving = false;
  private keyTimer?: number;
  private readonly label = element('span', 'grip');
  readonly root = element('div', 'handle', this.label);

  constructor(private readonly frame: () => Frame | undefined) {
    const { root } = this;
    root.role = 'slider';
    root.tabIndex = 0;
    root.title = 'Drag, or use the arrow keys, to change this number in the worksheet';
    root.addEventListener('pointerdown', (event) => this.startDrag(event));
    root.addEventListener('keydown', (event) => this.press(event));
  }

  show(bound: MovableBound, result: ResultDetail): void {
    const before = this.shown?.result;
    this.shown = { bound, result };
    this.root.ariaLabel = `Bound in ${result.source}`;
    // A move that began on one statement must not end on another.
    const isSameLine = result.uri === before?.uri && result.range.start.line === before.range.start.line;
    if (this.isMoving && isSameLine) this.place();
    else this.cancel();
  }

  place(): void {
    const frame = this.frame();
    if (!frame || !this.shown) return;
    const { scale, area } = frame;
    const value = this.proposed ?? this.shown.bound.value;
    const edge = Math.min(Math.max(value + this.shown.bound.offset, scale.min), scale.max);
    Object.assign(this.root.style, {
      left: `${scale.getPixelForValue(edge)}px`,
      top: `${area.top}px`,
      height: `${area.bottom - area.top}px`,
    });
    this.root.ariaValueMin = String(Math.min(scale.min, value));
    this.root.ariaValueMax = String(Math.max(scale.max, value));
    this.root.ariaValueNow = this.label.textContent = String(value);
  }

  dispose(): void {
    this.cancel();
  }

  private startDrag(down: PointerEvent): void {
    const frame = this.frame();
    if (down.button !== 0 || !frame || !this.shown) return;
    const { scale } = frame;
    const start = scale.getPixelForValue(this.shown.bound.value);
    const drag = new AbortController();
    const listen = (
      type: 'pointermove' | 'pointerup' | 'lostpointercapture',
      on: (event: PointerEvent) => void,
    ) => this.root.addEventListener(type, on, { signal: drag.signal });

    this.isMoving = true;
    this.root.setPointerCapture(down.pointerId);
    listen('pointermove', ({ clientX }) => {
      const value = scale.getValueForPixel(start + clientX - down.clientX);
      if (this.isMoving && clientX !== down.clientX && value !== undefined) this.propose(value, 0);
    });
    listen('pointerup', () => this.commit(true));
    listen('lostpointercapture', () => {
      drag.abort();
      if (this.isMoving) this.cancel();
    });
  }

  private press(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.cancel();
    const steps = KEY_STEPS[event.key];
    if (steps === undefined || !this.shown) return;
    event.preventDefault();
    this.isMoving = true;
    this.propose(this.proposed ?? this.shown.bound.value, steps);
    window.clearTimeout(this.keyTimer);
    this.keyTimer = window.setTimeout(() => this.commit(false), KEY_PAUSE_MILLISECONDS);
  }

  private propose(from: number, steps: number): void {
    const scale = this.frame()?.scale;
    if (!scale || !this.shown) return;
    const step = stepOf(this.shown.bound, scale);
    this.proposed = snap(from + steps * step, step, scale);
    this.place();
  }

  private commit(focusEditor: boolean): void {
    const { proposed: value, shown } = this;
    if (!shown || value === undefined || value === shown.bound.value) return this.cancel();
    this.isMoving = false;
    const { uri, version } = shown.result;
    send({ kind: 'moveBound', edit: { uri, version, range: shown.bound.range, value }, focusEditor });
  }

  private cancel(): void {
    window.clearTimeout(this.keyTimer);
    this.isMoving = false;
    this.proposed = undefined;
    this.place();
  }
}
