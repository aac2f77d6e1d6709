import { type Done, fullText, type Line, viewOf } from '../../service/evaluating';
import { STOPPED } from '../messages';
import type { Scheduler, Task } from './scheduler';

/** Milliseconds after which a line keeps its short text. */
const LONGEST = 5000;
/** Texts are made for this many milliseconds before they are shown. */
const SLICE = 100;

/** Fills in the fuller texts of results, such as a variable's mean and interval, after the quick ones are shown. */
export class SlowTexts {
  private due: Line[] = [];
  private isBusy = false;
  /** The texts that are as full as they will get. */
  private readonly settled = new WeakSet<Done['shown']>();
  private readonly tasks = new WeakMap<Done, Task>();

  constructor(
    private readonly scheduler: Scheduler,
    private readonly isWanted: (line: Line) => boolean,
    private readonly announce: () => void,
  ) {}

  get areToCome(): boolean {
    return this.due.length > 0;
  }

  /** Called with the lines whose short texts have just been shown. */
  note(lines: readonly Line[]): void {
    this.due = lines.filter(({ entry: { outcome } }) => {
      if (outcome.status !== 'done' || this.settled.has(outcome.shown)) return false;
      if (viewOf(outcome.value).slowText) return true;
      this.settled.add(outcome.shown);
      return false;
    });
  }

  /** False if there is none whose turn it is. */
  fillSome(): boolean {
    if (this.isBusy) return false;
    const { clock } = this.scheduler;
    const deadline = clock.now() + SLICE;
    let hasWorked = false;
    this.isBusy = true;
    try {
      for (const line of this.due) {
        hasWorked = this.fill(line) || hasWorked;
        if (clock.now() > deadline) break;
      }
    } finally {
      this.isBusy = false;
    }
    return hasWorked;
  }

  private fill(line: Line): boolean {
    const { outcome } = line.entry;
    if (outcome.status !== 'done' || !this.isWanted(line) || this.settled.has(outcome.shown)) return false;
    const task = this.taskOf(outcome, line);
    if (this.scheduler.allowanceFor(task) === 0) return false;

    const { shown } = outcome;
    const attempt = this.scheduler.attempt(task, () => fullText(outcome));
    if (attempt.status === 'deferred' || outcome.shown !== shown) return true;
    if (attempt.status === 'done') outcome.shown = { ...shown, text: attempt.value };
    this.settled.add(outcome.shown);
    return true;
  }

  private taskOf(done: Done, line: Line): Task {
    const task = this.tasks.get(done) ?? {
      outlasted: 0,
      isBackground: true,
      reasonToEnd: (elapsed) => (elapsed > LONGEST || !this.isWanted(line) ? STOPPED : undefined),
      announce: this.announce,
    };
    this.tasks.set(done, task);
    return task;
  }
}
