import { localHost } from '../../host/local-host';
import type { Entry, Outcome } from '../../worksheet/entry';
import { type Line, Worksheet } from '../../worksheet/worksheet';
import { type Hold, pastBudget, STOPPED, type WorksheetState } from '../messages';
import type { Mailbox } from './mailbox';
import { ResultChanges } from './result-changes';
import type { Scheduler, Task } from './scheduler';

/** After this many milliseconds a pass starts no more statements, so that what it has is shown. */
const PASS_SLICE = 150;
/** More for each line, since showing the results of a long worksheet takes time too. */
const SLICE_PER_LINE = 0.05;
/** The slice where a message is waiting. */
const HURRIED_PASS_SLICE = 15;
/** For this many milliseconds, a question about an unfinished line waits for its result. */
const PATIENCE = 600;

interface StatementTask extends Task {
  /** What the user has asked of it: to stop, or to run without a time budget. */
  order?: 'stop' | 'run';
}

/** An open worksheet in the worker: which of its statements run when, and what the server hears of them. */
export class LiveWorksheet {
  worksheet: Worksheet;
  /** The state that `worksheet.lines` are from. */
  evaluated: WorksheetState | undefined;
  isClosed = false;

  private hasChanged = true;
  private unfinishedSince: number | undefined;
  private queued: StatementTask[] = [];
  private readonly changes = new ResultChanges();
  private readonly tasks = new WeakMap<Entry, StatementTask>();

  constructor(
    private state: WorksheetState,
    private holds: Hold[],
    private readonly scheduler: Scheduler,
    private readonly mailbox: Mailbox,
  ) {
    this.worksheet = new Worksheet(localHost(state.access));
  }

  update(state: WorksheetState): void {
    const hasOtherAccess = JSON.stringify(state.access) !== JSON.stringify(this.state.access);
    if (hasOtherAccess) this.worksheet = new Worksheet(localHost(state.access));
    this.state = state;
    this.hasChanged = true;
  }

  get isCurrent(): boolean {
    return this.evaluated === this.state;
  }

  /** False also where a job has just ended: an input that it came to read late may have been edited by then. */
  get isUpToDate(): boolean {
    return this.isCurrent && !this.hasChanged;
  }

  get isFinished(): boolean {
    return this.unfinishedSince === undefined;
  }

  /** Whether a line has no result yet, but may well have one in a moment. */
  isWorthWaitingFor(lineNumber: number): boolean {
    if (this.unfinishedSince === undefined || performance.now() > this.unfinishedSince + PATIENCE)
      return false;
    const line = this.worksheet.lineAt(lineNumber);
    return line !== undefined && (isUnfinished(line) || line.entry.outcome.status === 'waiting');
  }

  checkFiles(): void {
    this.hasChanged ||= this.worksheet.files.hasChanged();
  }

  needsPass(): boolean {
    return this.hasChanged || this.queued.some((task) => this.scheduler.allowanceFor(task) > 0);
  }

  /** Evaluates what can be evaluated now, and sends the results. */
  pass(): void {
    const { worksheet, state } = this;
    const queued: StatementTask[] = [];
    worksheet.figures = state.figures;
    worksheet.setText(state.text);
    this.hasChanged = false;

    const slice = PASS_SLICE + SLICE_PER_LINE * worksheet.lines.length;
    let firstStart: number | undefined;
    const isComplete = worksheet.evaluate((line, work) => {
      const spent = performance.now() - (firstStart ??= performance.now());
      const isLate = spent > slice || (spent > HURRIED_PASS_SLICE && this.mailbox.hasMail());
      const outcome = isLate ? ({ status: 'queued' } as const) : this.start(line, work);
      if (outcome.status === 'queued') queued.push(this.taskOf(line));
      return outcome;
    });
    // Without results to end it, the server would take the last statement for stuck.
    if (this.isClosed) this.mailbox.send({ kind: 'alive' });
    else if (!isComplete || worksheet !== this.worksheet) this.hasChanged = true;
    else this.publish(state, queued);
  }

  /** Stops the statement on a line, or all that are unfinished. */
  stop(lineNumber: number | undefined): void {
    for (const line of this.linesAt(lineNumber)) {
      if (isUnfinished(line)) this.taskOf(line).order = 'stop';
    }
    this.hasChanged = true;
  }

  /** Starts the statement on a line again, or all that were stopped, without a time budget. */
  run(lineNumber: number | undefined): void {
    for (const line of this.linesAt(lineNumber)) {
      const { outcome } = line.entry;
      const hasCrashed = outcome.status === 'failed' && outcome.notes[0].code === 'crashed';
      if (outcome.status === 'stopped' || hasCrashed) line.entry.outcome = { status: 'queued' };
      if (isUnfinished(line)) this.taskOf(line).order = 'run';
    }
    this.hasChanged = true;
  }

  /** Why work must end that has taken this many milliseconds, if it must. */
  budgetVerdict(elapsed: number): string | undefined {
    const { timeBudget } = this.state;
    if (this.isClosed) return STOPPED;
    return timeBudget > 0 && elapsed > 1000 * timeBudget ? pastBudget(timeBudget) : undefined;
  }

  private start(line: Line, work: () => Outcome): Outcome {
    const { source } = line.statement;
    const task = this.taskOf(line);
    if (task.order === 'stop') return { status: 'stopped', reason: STOPPED };
    const hold = task.order === 'run' ? undefined : this.holds.find((held) => held.source === source);
    if (hold) return outcomeOf(hold);

    const attempt = this.scheduler.attempt(task, work);
    if (attempt.status === 'done') return attempt.value;
    return attempt.status === 'ended' ? { status: 'stopped', reason: attempt.reason } : { status: 'queued' };
  }

  private taskOf({ entry, statement: { source } }: Line): StatementTask {
    const known = this.tasks.get(entry);
    if (known) return known;
    const { worksheet } = this;
    const task: StatementTask = {
      outlasted: 0,
      reasonToEnd: (elapsed) => {
        if (task.order === 'stop' || worksheet !== this.worksheet || !worksheet.wants(entry)) return STOPPED;
        return this.budgetVerdict(task.order === 'run' ? 0 : elapsed);
      },
      announce: (elapsed, progress) => {
        const { uri, timeBudget } = this.state;
        const timeLeft = timeBudget > 0 && task.order !== 'run' ? 1000 * timeBudget - elapsed : undefined;
        if (progress) entry.outcome = { status: 'running', progress };
        this.mailbox.send({ kind: 'working', uri, source, timeLeft, progress });
      },
      // Another pass, from inside this statement, goes on to the lines below it.
      onLong: () => (this.hasChanged = true),
    };
    this.tasks.set(entry, task);
    return task;
  }

  private publish(state: WorksheetState, queued: StatementTask[]): void {
    const { lines } = this.worksheet;
    this.evaluated = state;
    this.queued = queued;
    this.unfinishedSince = lines.some(isUnfinished) ? (this.unfinishedSince ?? performance.now()) : undefined;
    // From here on the held statements' own results keep them from running, until their inputs change.
    if (this.isFinished) this.holds = [];
    const { uri, opening, version } = state;
    const changes = this.changes.next(lines);
    this.mailbox.send({ kind: 'results', uri, opening, version, changes, isFinished: this.isFinished });
  }

  private linesAt(lineNumber: number | undefined): Line[] {
    if (lineNumber === undefined) return this.worksheet.lines;
    const line = this.worksheet.lineAt(lineNumber);
    return line ? [line] : [];
  }
}

function isUnfinished({ entry: { outcome } }: Line): boolean {
  return outcome.status === 'queued' || outcome.status === 'running';
}

function outcomeOf({ kind, message, source }: Hold): Outcome {
  if (kind === 'stopped') return { status: 'stopped', reason: message };
  const span = { start: 0, end: source.length };
  return {
    status: 'failed',
    notes: [{ severity: 'error', code: 'crashed', message, edits: [], related: [], ...span }],
  };
}
