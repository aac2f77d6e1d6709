import { REAL_CLOCK } from '../../host/clock';
import { answer } from '../../service/evaluating';
import type { Query, ToWorker, Working } from '../messages';
import { Drawings } from './drawings';
import { LiveWorksheet } from './live-worksheet';
import type { Machine, Mailbox } from './mailbox';
import { Scheduler, type Task, ifDoneWithin } from './scheduler';

interface PendingQuery {
  query: Query;
  live: LiveWorksheet;
  task: Task;
}

/** Decides what the worker does next. `serve` is also called from inside the long jobs that it starts. */
export class Dispatcher {
  private readonly worksheets = new Map<string, LiveWorksheet>();
  private readonly queries = new Set<PendingQuery>();
  private readonly scheduler: Scheduler;
  private readonly drawings: Drawings;
  private elsewhere: Working[] = [];

  constructor(
    private readonly mailbox: Mailbox,
    private readonly machine: Machine = { clock: REAL_CLOCK },
  ) {
    const others = mailbox.afterMail
      ? { areWaiting: () => false }
      : { areWaiting: () => mailbox.hasMail(), serve: () => this.serve() };
    this.scheduler = new Scheduler(others, machine.clock);
    this.drawings = new Drawings(this.scheduler, mailbox);
  }

  /** Works until nothing is left that may be done now. */
  serve(): void {
    for (const live of this.worksheets.values()) live.checkFiles();
    while (this.step()) if (this.mailbox.afterMail) return this.mailbox.afterMail(() => this.serve());
  }

  /** Reads the mail, and does the most urgent thing. False if there is none. */
  private step(): boolean {
    for (const message of this.mailbox.takeAll()) this.receive(message);
    if (this.scheduler.mustReturn) return false;
    return this.answerOne() || this.passOne() || this.drawings.drawOne() || this.fillTexts();
  }

  private receive(message: ToWorker): void {
    switch (message.kind) {
      case 'query':
        return this.accept(message);
      case 'withdraw':
        return this.withdraw(message.id);
      case 'update':
        return this.update(message);
      case 'elsewhere':
        this.elsewhere = message.jobs;
        for (const live of this.worksheets.values()) live.leaveToOthers(message.jobs);
        return;
      case 'stop':
      case 'run':
        return this.worksheets.get(message.uri)?.[message.kind](message.target);
      case 'hold':
        return this.worksheets.get(message.uri)?.hold(message.hold);
      case 'file':
        return this.worksheets.get(message.uri)?.supply(message.file);
      case 'close':
        this.worksheets.get(message.uri)?.close();
        this.worksheets.delete(message.uri);
    }
  }

  private update({ state, holds = [] }: ToWorker & { kind: 'update' }): void {
    const known = this.worksheets.get(state.uri);
    if (known) return known.update(state);
    const live = new LiveWorksheet(state, holds, this.scheduler, this.mailbox, this.machine);
    live.leaveToOthers(this.elsewhere);
    this.worksheets.set(state.uri, live);
  }

  private withdraw(id: number): void {
    for (const pending of this.queries) if (pending.query.id === id) this.queries.delete(pending);
  }

  private fillTexts(): boolean {
    return [...this.worksheets.values()].some((live) => live.fillTexts());
  }

  private accept(query: Query): void {
    const live = this.worksheets.get(query.params.uri);
    if (!live)
      return this.mailbox.send({ kind: 'refusal', id: query.id, message: 'The worksheet is not open.' });
    const task: Task = {
      outlasted: 0,
      reasonToEnd: (elapsed) => live.budgetVerdict(elapsed),
      announce: () => this.mailbox.send({ kind: 'alive' }),
    };
    // A question is put again to a worker that comes back to the front.
    this.withdraw(query.id);
    this.queries.add({ query, live, task });
  }

  private answerOne(): boolean {
    const pending = [...this.queries].find((candidate) => this.isDue(candidate));
    if (!pending) return false;
    const { query, live, task } = pending;
    const { id } = query;
    this.queries.delete(pending);
    try {
      const attempt = this.scheduler.attempt(task, () => this.answer(query, live));
      if (attempt.status === 'deferred') this.queries.add(pending);
      else if (attempt.status === 'done') this.mailbox.send({ kind: 'answer', id, result: attempt.value });
      else this.mailbox.send({ kind: 'refusal', id, message: `${attempt.reason}.` });
    } catch (error) {
      this.mailbox.send({ kind: 'refusal', id, message: (error as Error).message });
    }
    return true;
  }

  private answer({ name, params }: Query, live: LiveWorksheet): unknown {
    const { worksheet, evaluated: state } = live;
    if (!state || live.isClosed) throw new Error('The worksheet has been closed.');
    return answer(name, params, {
      worksheet,
      state,
      within: (milliseconds, work) => ifDoneWithin(milliseconds, work, this.machine.clock),
      illustration: (line, view, patience) => this.drawings.of(line, live, view, patience),
    });
  }

  /** A query is about the latest text, and an export about all of its results. */
  private isDue({ query, live, task }: PendingQuery): boolean {
    const line = query.params.line ?? query.params.position?.line;
    const mustWait = query.name.startsWith('prob/export')
      ? !live.isFinished
      : line !== undefined && live.isWorthWaitingFor(line);
    const isReady = live.isUpToDate && !mustWait;
    return (isReady || live.isClosed) && this.scheduler.allowanceFor(task) > 0;
  }

  /** A worksheet that has just been edited goes before one that is only unfinished. */
  private passOne(): boolean {
    const needy = [...this.worksheets.values()].filter((live) => live.needsPass());
    const next = needy.find((live) => !live.isCurrent) ?? needy.at(0);
    next?.pass();
    return next !== undefined;
  }
}
