import type { ResultDetail, Slider } from '../../server/src/protocol';
import { element, resizeList } from './dom';
import { send } from './host';
import { NumberControl } from './number-control';
import { numberLike, snap } from './number-text';

/** A slider for each `name = number` line that the result depends on. */
export class Sliders {
  readonly root = element('div', 'sliders');
  private readonly rows: SliderRow[] = [];

  show(sliders: Slider[], result: ResultDetail): void {
    resizeList(this.rows, sliders.length, this.root, () => new SliderRow());
    sliders.forEach((slider, index) => this.rows[index].show(slider, result));
  }

  dispose(): void {
    for (const row of this.rows) row.dispose();
  }
}

class SliderRow {
  private slider?: Slider;
  private readonly name = element('span', 'name');
  private readonly input = Object.assign(element('input'), { type: 'range', step: 'any' });
  private readonly reading = element('span', 'reading');
  private readonly control = new NumberControl(
    this.input,
    () => this.slider && { step: this.slider.step, span: this.slider },
    (tried) => this.move(tried),
  );
  readonly root = element('label', 'slider', this.name, this.input, this.reading);

  constructor() {
    const { input, control } = this;
    this.reading.ariaHidden = 'true';
    input.addEventListener('input', () => {
      if (this.slider) control.propose(snap(input.valueAsNumber, this.slider.step, this.slider));
    });
    // A drag that ends where it began has no `change`, and a screen reader's move has no `pointerup`.
    for (const end of ['change', 'pointerup']) input.addEventListener(end, () => control.commit(true));
    input.addEventListener('pointercancel', () => control.cancel());
  }

  show(slider: Slider, { uri, version }: ResultDetail): void {
    const { name, value, range, text } = slider;
    const before = this.slider?.name === name ? this.slider : undefined;
    if (!before) this.control.cancel();
    // The track keeps its scale, so that the thumb stays where it was let go, unless that was at an end.
    const isOnTrack = before && (this.control.isHeld || (before.min < value && value < before.max));
    this.slider = isOnTrack ? { ...slider, min: before.min, max: before.max, step: before.step } : slider;
    this.control.show({
      uri,
      version,
      range,
      value,
      textFor: (to) => (to === value ? text : numberLike(text, to)),
    });
    this.name.textContent = name;
    this.root.title = `Changes ${name} on line ${range.start.line + 1}`;
    Object.assign(this.input, { min: this.slider.min, max: this.slider.max });
    this.place();
  }

  dispose(): void {
    this.control.cancel();
  }

  private move(tried: number | undefined): void {
    this.place();
    const line = this.slider?.range.start.line;
    const move = line === undefined || tried === undefined ? undefined : { line, value: tried };
    send({ kind: 'preview', move });
  }

  private place(): void {
    this.input.valueAsNumber = this.control.value;
    this.input.ariaValueText = this.reading.textContent = this.control.text;
  }
}
