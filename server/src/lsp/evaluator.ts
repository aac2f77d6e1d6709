// The workers as the server sees them: one is always there to answer. It is watched, and replaced where it sticks or
// dies. A web worker hears nothing during a long statement, so a second one then stands in for it. The stand-in
// evaluates all but that statement, and is dismissed when the first one listens again.
import { type Clock, REAL_CLOCK, repeat } from '../host/clock';
import type { SuppliedFile } from '../host/supplied-files';
import type { Hold } from '../host/editor-protocol';
import {
  type FromWorker,
  pastBudget,
  type Queries,
  type Query,
  type QueryParams,
  type QueryResult,
  type Results,
  STOPPED,
  type MeantStatement,
  type ToWorker,
  type Working,
  type WorksheetState,
} from './messages';
import type { Runners } from './runner';
import { WorkerLink } from './worker-link';
import { WorksheetRecord } from './worksheet-record';

// All in milliseconds.
const WATCH_INTERVAL = 100;
/** A worker that is silent for this long is in a step without checkpoints, and can only be killed. */
const STUCK = 1500;
/** The same for a request, which has no time budget of its own. */
const STUCK_IN_REQUEST = 60_000;
/** A job that is alive says so ten times a second. */
const MISSED_PULSE = 130;
/** A worker that does not listen gets a stand-in after this long. */
const TOO_BUSY = 350;
const LONGEST_RESTART_DELAY = 10_000;

/** Each holds its own copy of every worksheet's values. */
const MOST_WORKERS = 4;

const CRASH_MESSAGES = {
  memory: 'This line ran out of memory. Make it, or the lists and tables above it, smaller.',
  other:
    'The process that evaluates worksheets ended while it worked on this line. Run the line to try again.',
};

type Verdict = Omit<Hold, 'source'>;

export interface EvaluatorListener {
  onResults(results: Results): void;
  onProgress(working: Working): void;
  onDrawn(uri: string): void;
  onHolds(uri: string, holds: Hold[]): void;
  /** The answer comes through `supply`. */
  onFileWanted(uri: string, path: string): void;
  log(message: string): void;
}

export class Evaluator {
  /** Each stands in for those before it. The last is the one that answers. None, while a new one is awaited. */
  private workers: WorkerLink[] = [];
  private readonly worksheets = new Map<string, WorksheetRecord>();
  private readonly queries = new Map<
    number,
    { query: Query; resolve(result: unknown): void; reject(error: Error): void }
  >();
  private lastQuery = 0;
  /** Deaths in a row that no statement was to blame for. */
  private unexplainedDeaths = 0;

  constructor(
    private readonly runners: Runners,
    private readonly listener: EvaluatorListener,
    private readonly clock: Clock = REAL_CLOCK,
  ) {
    this.addWorker();
    repeat(clock, WATCH_INTERVAL, () => this.watch());
  }

  /** `holds` are those from the last time that the worksheet was open. */
  update(state: WorksheetState, holds: Hold[] = []): void {
    const { uri } = state;
    const record = this.worksheets.get(uri) ?? new WorksheetRecord(state, holds);
    const hasOtherAccess = JSON.stringify(record.state.access) !== JSON.stringify(state.access);
    if (hasOtherAccess) record.files.clear();
    record.state = state;
    this.broadcast({ kind: 'update', state, holds: this.worksheets.has(uri) ? undefined : holds });
    this.worksheets.set(uri, record);
  }

  close(uri: string): void {
    this.worksheets.delete(uri);
    this.broadcast({ kind: 'close', uri });
  }

  supply(uri: string, file: SuppliedFile): void {
    const record = this.worksheets.get(uri);
    if (!record) return;
    const hasChanged = record.files.has(file.path);
    record.files.set(file.path, file);
    this.broadcast({ kind: 'file', uri, file });
    if (!hasChanged) return;
    for (const worker of this.workers.slice(0, -1)) if (worker.working?.uri === uri) this.dismiss(worker);
    record.dropCarriedResults();
  }

  /** Stops one statement, or without one, all that are unfinished. */
  stop(uri: string, target?: MeantStatement): void {
    this.broadcast({ kind: 'stop', uri, target });
    for (const worker of [...this.workers]) {
      const { working } = worker;
      if (working?.uri !== uri || (target && target.source !== working.source)) continue;
      if (this.runners.listenWhileBusy) worker.isToldToStop = true;
      else this.dismiss(worker, { kind: 'stopped', message: STOPPED });
    }
  }

  /** Runs one stopped statement, or without one, all of them. */
  run(uri: string, target?: MeantStatement): void {
    const record = this.worksheets.get(uri);
    if (record) record.holds = record.holds.filter(({ source }) => target && source !== target.source);
    this.broadcast({ kind: 'run', uri, target });
  }

  /** Where `token` is cancelled, the question is withdrawn. */
  ask<Name extends keyof Queries>(
    name: Name,
    params: QueryParams<Name>,
    token?: { onCancellationRequested(listener: () => void): unknown },
  ): Promise<QueryResult<Name>> {
    const id = ++this.lastQuery;
    const query: Query = { kind: 'query', id, name, params };
    const { front } = this;
    if (!front?.working && this.queries.size === 0) front?.forgiveSilence();
    token?.onCancellationRequested(() => {
      this.broadcast({ kind: 'withdraw', id });
      this.settle({ kind: 'refusal', id, message: 'Cancelled.' });
    });
    return new Promise((resolve, reject) => {
      this.queries.set(id, { query, resolve, reject });
      front?.send(query);
    });
  }

  /**
   * The statement that keeps the worker from reading its messages, if one does. A caller with something else to
   * show may be `impatient`.
   */
  blocker(impatient: boolean): Working | undefined {
    const { front } = this;
    if (!front) return undefined;
    const deafFor = this.runners.listenWhileBusy ? front.silence : front.busyFor;
    return deafFor > (impatient ? MISSED_PULSE : STUCK) ? front.working : undefined;
  }

  private get front(): WorkerLink | undefined {
    return this.workers.at(-1);
  }

  private broadcast(message: ToWorker): void {
    for (const worker of this.workers) worker.send(message);
  }

  private addWorker(): void {
    const worker: WorkerLink = new WorkerLink(this.runners, this.clock, {
      onMessage: (message) => this.receive(worker, message),
      onDeath: (cause, lastWords) => {
        this.listener.log(`The worker ended, and is started again. ${lastWords}`);
        this.interruptQueries(worker);
        this.dismiss(worker, { kind: 'crashed', message: CRASH_MESSAGES[cause] });
      },
    });
    this.workers.push(worker);
    if (this.workers.length > 1) this.tellOfOtherJobs(worker);
    for (const record of this.worksheets.values())
      for (const message of record.introduction()) worker.send(message);
    this.handOver();
  }

  private receive(worker: WorkerLink, message: FromWorker): void {
    if (message.kind === 'working' && message.progress) this.listener.onProgress(message);
    if (message.kind === 'answer' || message.kind === 'refusal') this.settle(message);
    if (message.kind === 'drawn') this.listener.onDrawn(message.uri);
    if (message.kind === 'wanted' && !this.worksheets.get(message.uri)?.files.has(message.path))
      this.listener.onFileWanted(message.uri, message.path);
    if (message.kind === 'results' && worker === this.front) this.show(worker.resultsOf(message.uri));
    if (message.kind === 'read' && worker !== this.front && worker.hasReadAll) {
      for (const standIn of this.workers.splice(this.workers.indexOf(worker) + 1)) standIn.kill();
      this.handOver();
    }
  }

  private settle(reply: FromWorker & { kind: 'answer' | 'refusal' }): void {
    const pending = this.queries.get(reply.id);
    this.queries.delete(reply.id);
    if (reply.kind === 'answer') pending?.resolve(reply.result);
    else pending?.reject(new Error(reply.message));
  }

  private show(results: Results | undefined): void {
    const record = results && this.worksheets.get(results.uri);
    // Results may still be on their way for a worksheet that has been closed, and even opened again.
    if (!results || record?.state.opening !== results.opening) return;
    if (results.isFinished) this.unexplainedDeaths = 0;
    this.listener.onResults(record.take(results));
    this.listener.onHolds(results.uri, record.holds);
  }

  /** Another worker has come to the front. */
  private handOver(): void {
    for (const [uri, record] of this.worksheets) {
      // Only for files that the editor supplies would the server know of a change, which outdates a result.
      if ('base' in record.state.access) record.carryResults();
      const results = this.front?.resultsOf(uri);
      if (results?.version === record.state.version) this.show(results);
    }
    for (const { query } of this.queries.values()) this.front?.send(query);
  }

  private tellOfOtherJobs(standIn: WorkerLink): void {
    const busy = this.workers.slice(0, this.workers.indexOf(standIn));
    standIn.send({ kind: 'elsewhere', jobs: busy.flatMap(({ working }) => working ?? []) });
  }

  private watch(): void {
    for (const worker of [...this.workers]) this.judge(worker);
    const mayStandIn = !this.runners.listenWhileBusy && this.workers.length < MOST_WORKERS;
    if (mayStandIn && (this.front?.busyFor ?? 0) > TOO_BUSY) this.addWorker();
  }

  /** Ends a worker that is in work which nobody wants, and which it cannot end by itself. */
  private judge(worker: WorkerLink): void {
    const { working, silence } = worker;
    if (!working) {
      if (worker !== this.front || this.queries.size === 0 || silence < STUCK_IN_REQUEST) return;
      this.interruptQueries(worker);
      return this.dismiss(worker);
    }
    const isDeaf = this.runners.listenWhileBusy ? silence > STUCK : worker.busyFor > TOO_BUSY;
    if (!isDeaf) return;
    const { uri, line, timeLeft = Infinity } = working;
    const record = this.worksheets.get(uri);
    const state = worker.stateRead(uri);
    if (worker.isToldToStop) this.dismiss(worker, { kind: 'stopped', message: STOPPED });
    else if (!record || !(state ? record.stillWants(state, line) : record.contains(working.source)))
      this.dismiss(worker);
    else if (silence > Math.max(STUCK, timeLeft))
      this.dismiss(worker, { kind: 'stopped', message: pastBudget(record.state.timeBudget) });
  }

  /** A question may be what the worker stuck or died in, so it is not put to the next one. */
  private interruptQueries(worker: WorkerLink): void {
    if (worker !== this.front) return;
    for (const id of [...this.queries.keys()])
      this.settle({ kind: 'refusal', id, message: 'The evaluation was interrupted. Try again.' });
  }

  /** The statement that the worker was in takes the verdict. All others are evaluated afresh, or by a stand-in. */
  private dismiss(worker: WorkerLink, verdict?: Verdict): void {
    const { working } = worker;
    const index = this.workers.indexOf(worker);
    worker.kill();
    this.workers.splice(index, 1);
    if (working && verdict) {
      const hold = { ...verdict, source: working.source };
      this.worksheets.get(working.uri)?.holds.unshift(hold);
      this.broadcast({ kind: 'hold', uri: working.uri, hold });
    }
    const standIns = this.workers.slice(index);
    for (const standIn of standIns) this.tellOfOtherJobs(standIn);
    if (standIns.length > 0) return;

    // A worker that cannot even start must not be started in a tight loop.
    const deaths = working ? 0 : this.unexplainedDeaths++;
    const { length } = this.workers;
    this.clock.after(Math.min(LONGEST_RESTART_DELAY, 100 * (2 ** deaths - 1)), () => {
      if (this.workers.length === 0 || (this.workers.length === length && this.front?.working))
        this.addWorker();
    });
  }
}
