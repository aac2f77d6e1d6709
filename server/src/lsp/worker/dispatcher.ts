import type { Query, ToWorker } from '../messages';
import { Drawings } from './drawings';
import { LiveWorksheet } from './live-worksheet';
import type { Mailbox } from './mailbox';
import { answer } from './queries';
import { Scheduler, type Task } from './scheduler';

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

  constructor(private readonly mailbox: Mailbox) {
    this.scheduler = new Scheduler({ areWaiting: () => mailbox.hasMail(), serve: () => this.serve() });
    this.drawings = new Drawings(this.scheduler, mailbox);
  }

  /** Works until nothing is left that may be done now. */
  serve(): void {
    for (const live of this.worksheets.values()) live.checkFiles();
    do {
      for (const message of this.mailbox.takeAll()) this.receive(message);
    } while (!this.scheduler.mustReturn && (this.answerOne() || this.passOne() || this.drawings.drawOne()));
  }

  private receive(message: ToWorker): void {
    if (message.kind === 'query') return this.accept(message);
    if (message.kind === 'update') {
      const { state, holds = [] } = message;
      const live = this.worksheets.get(state.uri);
      if (live) live.update(state);
      else this.worksheets.set(state.uri, new LiveWorksheet(state, holds, this.scheduler, this.mailbox));
      return;
    }
    const live = this.worksheets.get(message.uri);
    if (!live) return;
    if (message.kind !== 'close') return live[message.kind](message.line);
    live.isClosed = true;
    this.worksheets.delete(message.uri);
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
    this.queries.add({ query, live, task });
  }

  private answerOne(): boolean {
    const pending = [...this.queries].find((candidate) => this.isDue(candidate));
    if (!pending) return false;
    const { query, live, task } = pending;
    const { id } = query;
    this.queries.delete(pending);
    try {
      const attempt = this.scheduler.attempt(task, () => answer(query, live, this.drawings));
      if (attempt.status === 'deferred') this.queries.add(pending);
      else if (attempt.status === 'done') this.mailbox.send({ kind: 'answer', id, result: attempt.value });
      else this.mailbox.send({ kind: 'refusal', id, message: `${attempt.reason}.` });
    } catch (error) {
      this.mailbox.send({ kind: 'refusal', id, message: (error as Error).message });
    }
    return true;
  }

  /** A query is about the latest text, and an export about all of its results. */
  private isDue({ query, live, task }: PendingQuery): boolean {
    const line = query.params.line ?? query.params.position?.line;
    const mustWait =
      query.name === 'prob/export' ? !live.isFinished : line !== undefined && live.isWorthWaitingFor(line);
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
