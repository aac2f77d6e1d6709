import type { Clock } from '../../host/clock';
import { type SuppliedFile, SuppliedFiles } from '../../host/supplied-files';
import type { Hold } from '../../host/editor-protocol';
import { type Entry, type Line, type Outcome, Worksheet } from '../../service/evaluating';
import {
  AWAITING_TURN,
  pastBudget,
  STOPPED,
  type MeantStatement,
  type Working,
  type WorksheetState,
} from '../messages';
import type { Machine, Mailbox } from './mailbox';
import { ResultChanges } from './result-changes';
import { FIRST_TURN, type Scheduler, type Task } from './scheduler';
import { SlowTexts } from './slow-texts';

/** After this many milliseconds a pass starts no more statements, so that what it has is shown. */
const PASS_SLICE = 150;
/** More for each line, since showing the results of a long worksheet takes time too. */
const SLICE_PER_LINE = 0.05;
/** The slice where a message is waiting. */
const HURRIED_PASS_SLICE = 15;
/** For this many milliseconds, a question about an unfinished line waits for its result. */
const PATIENCE = 600;
/** Work that nobody waits for starts this many milliseconds after the last edit at the earliest. */
const QUIET = 100;

interface StatementTask extends Task {
  /** Where the statement stood when it was last started. */
  line: number;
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
  private editedAt: number;
  private unfinishedSince: number | undefined;
  private queued: StatementTask[] = [];
  /** The texts of the statements that other workers are in. */
  private elsewhere: string[] = [];
  private supplied: SuppliedFiles | undefined;
  private readonly clock: Clock;
  private readonly slowTexts: SlowTexts;
  private readonly changes = new ResultChanges();
  private readonly tasks = new WeakMap<Entry, StatementTask>();

  constructor(
    private state: WorksheetState,
    private holds: Hold[],
    private readonly scheduler: Scheduler,
    private readonly mailbox: Mailbox,
    private readonly machine: Machine,
  ) {
    this.clock = machine.clock;
    this.editedAt = this.clock.now();
    this.worksheet = this.newWorksheet(state);
    this.slowTexts = new SlowTexts(
      scheduler,
      ({ entry }) => !this.isClosed && this.worksheet.wants(entry),
      () => mailbox.send({ kind: 'alive' }),
    );
  }

  update(state: WorksheetState): void {
    const hasOtherAccess = JSON.stringify(state.access) !== JSON.stringify(this.state.access);
    if (hasOtherAccess) this.worksheet = this.newWorksheet(state);
    this.state = state;
    this.editedAt = this.clock.now();
    this.hasChanged = true;
  }

  supply(file: SuppliedFile): void {
    this.supplied?.supply(file);
    this.hasChanged = true;
  }

  close(): void {
    this.isClosed = true;
  }

  get isCurrent(): boolean {
    return this.evaluated === this.state;
  }

  /** False also where a job has just ended: an input that it came to read late may have been edited by then. */
  get isUpToDate(): boolean {
    return this.isCurrent && !this.hasChanged && !this.awaitsFiles;
  }

  private get awaitsFiles(): boolean {
    return this.supplied?.isComplete === false;
  }

  get isFinished(): boolean {
    return this.unfinishedSince === undefined;
  }

  /** Whether a line has no result yet, but may well have one in a moment. */
  isWorthWaitingFor(lineNumber: number): boolean {
    if (this.unfinishedSince === undefined || this.clock.now() > this.unfinishedSince + PATIENCE)
      return false;
    const line = this.worksheet.lineAt(lineNumber);
    return line !== undefined && (isUnfinished(line) || line.entry.outcome.status === 'waiting');
  }

  checkFiles(): void {
    this.hasChanged ||= this.worksheet.files.hasChanged();
  }

  needsPass(): boolean {
    if (this.awaitsFiles) return false;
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
      const spent = this.clock.now() - (firstStart ??= this.clock.now());
      const isLate = spent > slice || (spent > HURRIED_PASS_SLICE && this.mailbox.hasMail());
      const outcome = isLate || this.awaitsFiles ? ({ status: 'queued' } as const) : this.start(line, work);
      if (outcome.status === 'queued') queued.push(this.taskOf(line));
      return outcome;
    });
    // Without results to end it, the server would take the last statement for stuck.
    if (this.isClosed || this.awaitsFiles) this.mailbox.send({ kind: 'alive' });
    else if (!isComplete || worksheet !== this.worksheet) this.hasChanged = true;
    else this.publish(state, queued);
  }

  /** Makes some of the fuller texts, once the writer has paused. False if there is nothing to do now. */
  fillTexts(): boolean {
    const isQuiet = this.isUpToDate && this.clock.now() - this.editedAt >= QUIET;
    if (!isQuiet || !this.slowTexts.fillSome()) return false;
    this.hasChanged = true;
    return true;
  }

  /** Stops a statement, or all that are unfinished. */
  stop(target: MeantStatement | undefined): void {
    for (const line of this.linesAt(target, isUnfinished)) {
      this.taskOf(line).order = 'stop';
      if (line.entry.outcome.status !== 'running') continue;
      // It cannot end before the jobs that run inside it have, but it is shown as stopped at once.
      this.tasks.delete(line.entry);
      line.entry.outcome = { status: 'stopped', reason: STOPPED };
    }
    this.hasChanged = true;
  }

  /** Starts a statement again, or all that were stopped, without a time budget. */
  run(target: MeantStatement | undefined): void {
    for (const line of this.linesAt(target, (found) => isHeld(found) || isUnfinished(found))) {
      if (isHeld(line)) line.entry.outcome = { status: 'queued' };
      this.taskOf(line).order = 'run';
      this.holds = this.holds.filter(({ source }) => source !== line.statement.source);
    }
    this.hasChanged = true;
  }

  /** Another worker was stopped or has died in this statement. */
  hold(hold: Hold): void {
    this.holds.push(hold);
    this.hasChanged = true;
  }

  /** Shows the statements that other workers are in as running, and takes up those that they have left. */
  leaveToOthers(jobs: readonly Working[]): void {
    const earlier = this.elsewhere;
    this.elsewhere = jobs.flatMap(({ uri, source }) => (uri === this.state.uri ? source : []));
    for (const { statement, entry } of this.worksheet.lines) {
      const wasLeft = entry.outcome.status === 'running' && earlier.includes(statement.source);
      if (wasLeft) entry.outcome = { status: 'queued' };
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
    if (this.elsewhere.includes(source)) return { status: 'running' };
    const hold = task.order === 'run' ? undefined : this.holds.find((held) => held.source === source);
    if (hold) return outcomeOf(hold);

    const attempt = this.scheduler.attempt(task, work);
    // It was stopped, and may even have been run again, while it had lent the thread.
    if (this.tasks.get(line.entry) !== task) return line.entry.outcome;
    if (attempt.status === 'done') return attempt.value;
    return attempt.status === 'ended' ? { status: 'stopped', reason: attempt.reason } : { status: 'queued' };
  }

  private taskOf({ entry, statement }: Line): StatementTask {
    const { line, source } = statement;
    const known = this.tasks.get(entry);
    if (known) return Object.assign(known, { line });
    const { worksheet } = this;
    const task: StatementTask = {
      line,
      outlasted: 0,
      reasonToEnd: (elapsed) => {
        if (task.order === 'stop' || worksheet !== this.worksheet || !worksheet.wants(entry)) return STOPPED;
        return this.budgetVerdict(task.order === 'run' ? 0 : elapsed);
      },
      announce: (elapsed, progress) => {
        const { uri, timeBudget } = this.state;
        const timeLeft = timeBudget > 0 && task.order !== 'run' ? 1000 * timeBudget - elapsed : undefined;
        if (progress && task.order !== 'stop') entry.outcome = { status: 'running', progress };
        this.mailbox.send({ kind: 'working', uri, line: task.line, source, timeLeft, progress });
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
    this.unfinishedSince = lines.some(isUnfinished) ? (this.unfinishedSince ?? this.clock.now()) : undefined;
    // From here on the held statements' own results keep them from running, until their inputs change.
    if (this.isFinished) this.holds = [];
    const { uri, opening, version } = state;
    const changes = this.changes.next(lines);
    lines.forEach(({ entry }, index) => {
      const hasHadTurn =
        entry.outcome.status === 'queued' && (this.tasks.get(entry)?.outlasted ?? 0) >= FIRST_TURN;
      if (hasHadTurn && changes[index]) changes[index].text = AWAITING_TURN;
    });
    this.slowTexts.note(lines);
    const standing = { isFinished: this.isFinished, hasTextsToCome: this.slowTexts.areToCome };
    this.mailbox.send({ kind: 'results', uri, opening, version, changes, ...standing });
  }

  /** Of several statements with the target's text, the nearest to its line is meant. */
  private linesAt(target: MeantStatement | undefined, isEligible: (line: Line) => boolean): Line[] {
    const eligible = this.worksheet.lines.filter(isEligible);
    if (!target) return eligible;
    if (target.source === undefined)
      return eligible.filter((line) => line === this.worksheet.lineAt(target.line));
    const distance = ({ statement }: Line) => Math.abs(statement.line - target.line);
    return eligible
      .filter(({ statement }) => statement.source === target.source)
      .sort((first, second) => distance(first) - distance(second))
      .slice(0, 1);
  }

  private newWorksheet({ uri, access }: WorksheetState): Worksheet {
    this.supplied = undefined;
    if (!('base' in access) && this.machine.localHost) return new Worksheet(this.machine.localHost(access));
    this.supplied = new SuppliedFiles((path) => this.mailbox.send({ kind: 'wanted', uri, path }));
    return new Worksheet({ ...this.machine.localHost?.({ directory: undefined }), files: this.supplied });
  }
}

function isHeld({ entry: { outcome } }: Line): boolean {
  return outcome.status === 'stopped' || (outcome.status === 'failed' && outcome.notes[0].code === 'crashed');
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
