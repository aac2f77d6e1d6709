import type { ChartArea, Scale } from 'chart.js';
import type { ResultDetail, XYChart } from '../../../server/src/protocol';
import { element, resizeList } from '../dom';
import { NumberControl } from '../number-control';
import { snap } from '../number-text';
import { boundText, limitsOf, movableBounds, type MovableBound } from './bounds';

interface Frame {
  scale: Scale;
  area: ChartArea;
}

/** The sliders over a chart. They are elements, not drawings, so that they take the focus and have names. */
export class BoundHandles {
  readonly root = element('div', 'handles');
  private readonly handles: Handle[] = [];
  private frame?: Frame;

  show(chart: XYChart, result: ResultDetail): void {
    const bounds = movableBounds(chart, result.handles);
    resizeList(this.handles, bounds.length, this.root, () => new Handle(() => this.frame));
    bounds.forEach((bound, index) => this.handles[index].show(bound, result));
  }

  place(scale: Scale, area: ChartArea): void {
    this.frame = { scale, area };
    for (const handle of this.handles) handle.place();
  }

  /** Where each one stands and what it reads, for a picture of the chart. */
  marks(): { x: number; top: number; height: number; text: string }[] {
    return this.handles.map(({ root: { style, textContent } }) => ({
      x: parseFloat(style.left),
      top: parseFloat(style.top),
      height: parseFloat(style.height),
      text: textContent ?? '',
    }));
  }

  dispose(): void {
    for (const handle of this.handles) handle.dispose();
  }
}

class Handle {
  private bound?: MovableBound;
  private readonly label = element('span', 'grip');
  readonly root = element('div', 'handle', this.label);
  private readonly control = new NumberControl(
    this.root,
    () => this.limits(),
    () => this.place(),
  );

  constructor(private readonly frame: () => Frame | undefined) {
    const { root } = this;
    root.role = 'slider';
    root.tabIndex = 0;
    root.title = 'Drag, or use the arrow keys, to change this number in the worksheet';
    root.addEventListener('pointerdown', (event) => this.startDrag(event));
  }

  show(bound: MovableBound, { uri, version, source }: ResultDetail): void {
    this.bound = bound;
    this.root.ariaLabel = `Bound in ${source}`;
    this.control.show({
      uri,
      version,
      range: bound.range,
      value: bound.value,
      textFor: (to) => boundText(bound, to),
    });
    this.place();
  }

  place(): void {
    const [frame, limits] = [this.frame(), this.limits()];
    if (!frame || !limits || !this.bound) return;
    const { scale, area } = frame;
    const { value, text } = this.control;
    const edge = Math.min(Math.max(value + this.bound.offset, scale.min), scale.max);
    Object.assign(this.root.style, {
      left: `${scale.getPixelForValue(edge)}px`,
      top: `${area.top}px`,
      height: `${area.bottom - area.top}px`,
    });
    this.root.ariaValueMin = String(limits.span.min);
    this.root.ariaValueMax = String(limits.span.max);
    this.root.ariaValueNow = String(value);
    this.root.ariaValueText = this.label.textContent = text;
  }

  dispose(): void {
    this.control.cancel();
  }

  private limits() {
    const scale = this.frame()?.scale;
    return scale && this.bound && limitsOf(this.bound, scale);
  }

  private startDrag(down: PointerEvent): void {
    const [scale, limits] = [this.frame()?.scale, this.limits()];
    if (down.button !== 0 || !scale || !limits) return;
    const { control } = this;
    const start = scale.getPixelForValue(control.value);
    const drag = new AbortController();
    const listen = (
      type: 'pointermove' | 'pointerup' | 'lostpointercapture',
      on: (event: PointerEvent) => void,
    ) => this.root.addEventListener(type, on, { signal: drag.signal });

    control.propose(control.value);
    this.root.setPointerCapture(down.pointerId);
    listen('pointermove', ({ clientX }) => {
      const value = scale.getValueForPixel(start + clientX - down.clientX);
      if (control.isHeld && clientX !== down.clientX && value !== undefined)
        control.propose(snap(value, limits.step, limits.span));
    });
    listen('pointerup', () => control.commit(true));
    listen('lostpointercapture', () => {
      drag.abort();
      control.cancel();
    });
  }
}
