// What a bound's handle and a slider share: a number of the worksheet is moved on the page, and then rewritten.
import type { AxisSpan } from '../../server/src/drawing/axes/spans';
import type { Range } from '../../server/src/protocol';
import { send } from './host';
import { stepped } from './number-text';

const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

/** The number is written once the keys have rested this long. */
const KEY_PAUSE_MILLISECONDS = 300;

export interface MovableNumber {
  uri: string;
  version: number;
  range: Range;
  value: number;
  textFor(value: number): string;
}

/** The control whose key presses are not written yet. */
let unwritten: NumberControl | undefined;

export class NumberControl {
  private number?: MovableNumber;
  /** Where the user has put it, until the worksheet says the same. */
  private proposed?: number;
  private isMoving = false;
  private keyTimer?: number;
  /** All the key presses from focus to blur are one run, and so one undo step. */
  private run = newRun();

  /** `onMove` hears of every change. Its argument is the value being tried, or nothing once that is given up. */
  constructor(
    root: HTMLElement,
    private readonly limits: () => { step: number; span: AxisSpan } | undefined,
    private readonly onMove: (tried?: number) => void,
  ) {
    root.addEventListener('keydown', (event) => this.press(event));
    root.addEventListener('blur', () => {
      if (this.keyTimer !== undefined) this.commit(false);
      this.run = newRun();
    });
  }

  get value(): number {
    return this.proposed ?? this.number?.value ?? NaN;
  }

  get text(): string {
    return this.number?.textFor(this.value) ?? '';
  }

  get isHeld(): boolean {
    return this.isMoving;
  }

  show(number: MovableNumber): void {
    this.number = number;
    if (!this.isMoving) this.proposed = undefined;
  }

  propose(value: number): void {
    const hasChanged = value !== this.value;
    this.isMoving = true;
    this.proposed = value;
    if (hasChanged) this.onMove(value);
  }

  /** After a drag the worksheet gets the keyboard back, and the drag is an undo step of its own. */
  commit(wasDragged: boolean): void {
    const { number, value } = this;
    if (!this.isMoving || !number || value === number.value) return this.cancel();
    this.rest();
    const { uri, version, range } = number;
    const edit = { uri, version, range, text: this.text, run: wasDragged ? newRun() : this.run };
    this.number = { ...number, value };
    send({ kind: 'editNumber', edit, focusEditor: wasDragged });
  }

  cancel(): void {
    if (!this.isMoving) return;
    this.rest();
    this.proposed = undefined;
    this.onMove();
  }

  private rest(): void {
    window.clearTimeout(this.keyTimer);
    this.keyTimer = undefined;
    this.isMoving = false;
  }

  private press(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.cancel();
    const [steps, limits] = [KEY_STEPS[event.key], this.limits()];
    if (steps === undefined || !limits || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.propose(stepped(this.value, steps, limits.step, limits.span));
    window.clearTimeout(this.keyTimer);
    this.keyTimer = window.setTimeout(() => this.commit(false), KEY_PAUSE_MILLISECONDS);
    awaitWriting(this);
  }
}

/** The page has no history of its own. What it changes is the worksheet, so undo and redo go there. */
export function passUndoToWorksheet(): void {
  document.addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    const isInField = event.target instanceof HTMLInputElement && event.target.type !== 'range';
    if (!(event.ctrlKey || event.metaKey) || event.altKey || isInField || (key !== 'z' && key !== 'y'))
      return;
    event.preventDefault();
    event.stopPropagation();
    unwritten?.commit(false);
    send({ kind: key === 'z' && !event.shiftKey ? 'undo' : 'redo' });
  });
}

function awaitWriting(control: NumberControl): void {
  unwritten = control;
}

/** Unlike a count, it does not start again when the page is rebuilt. */
function newRun(): string {
  return String(Math.random());
}
