import type { ChildProcess } from 'node:child_process';
import {
  type FromWorker,
  type Hold,
  pastBudget,
  type Queries,
  type QueryParams,
  type QueryResult,
  type Results,
  STOPPED,
  type Working,
  type WorksheetState,
} from './messages';
import type { LineResult } from '../worksheet/results';
import { spawnWorker } from './spawn-worker';
import { WorkerProcess } from './worker-process';

// All in milliseconds.
const WATCH_INTERVAL = 200;
/** A worker that is silent for this long is in a step without checkpoints, and can only be killed. */
const STUCK = 1500;
/** The same for a request, which has no time budget of its own. */
const STUCK_IN_REQUEST = 60_000;
/** A job that is alive says so ten times a second. */
const MISSED_PULSE = 130;
const LONGEST_RESTART_DELAY = 10_000;

const CRASH_MESSAGES = {
  memory: 'This line ran out of memory. Make it, or the lists and tables above it, smaller.',
  other:
    'The process that evaluates worksheets ended while it worked on this line. Run the line to try again.',
};

export interface EvaluatorListener {
  onResults(results: Results): void;
  onProgress(working: Working): void;
  onDrawn(uri: string): void;
  /** Whether a worksheet still has this statement. */
  contains(uri: string, source: string): boolean;
  log(message: string): void;
}

/** The worker as the server sees it: always there. It is watched, and started again where it sticks or dies. */
export class Evaluator {
  private worker: WorkerProcess;
  private readonly worksheets = new Map<
    string,
    { state: WorksheetState; holds: Hold[]; lines: LineResult[] }
  >();
  private readonly queries = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private lastQuery = 0;
  private lastHeard = performance.now();
  /** The statement that the worker is in, as far as it has said. */
  private working: (Working & { isToldToStop?: boolean }) | undefined;
  /** Deaths in a row that no statement was to blame for. */
  private unexplainedDeaths = 0;

  constructor(
    firstWorker: ChildProcess,
    private readonly listener: EvaluatorListener,
  ) {
    this.worker = this.adopt(firstWorker);
    setInterval(() => this.watch(), WATCH_INTERVAL).unref();
  }

  update(state: WorksheetState): void {
    this.worksheets.set(state.uri, { holds: [], lines: [], ...this.worksheets.get(state.uri), state });
    this.worker.send({ kind: 'update', state });
  }

  close(uri: string): void {
    this.worksheets.delete(uri);
    this.worker.send({ kind: 'close', uri });
  }

  /** Stops one statement, or without one, all that are unfinished. */
  stop(uri: string, statement?: { line: number; source: string }): void {
    const { working } = this;
    if (working?.uri === uri && (!statement || statement.source === working.source))
      working.isToldToStop = true;
    this.worker.send({ kind: 'stop', uri, line: statement?.line });
  }

  run(uri: string, line?: number): void {
    this.worker.send({ kind: 'run', uri, line });
  }

  ask<Name extends keyof Queries>(name: Name, params: QueryParams<Name>): Promise<QueryResult<Name>> {
    const id = ++this.lastQuery;
    if (!this.working && this.queries.size === 0) this.lastHeard = performance.now();
    this.worker.send({ kind: 'query', id, name, params });
    return new Promise((resolve, reject) => this.queries.set(id, { resolve, reject }));
  }

  /**
   * The statement that keeps the worker from reading its messages, if one does. A caller with something else to
   * show may be `impatient`.
   */
  blocker(impatient: boolean): Working | undefined {
    return performance.now() - this.lastHeard > (impatient ? MISSED_PULSE : STUCK) ? this.working : undefined;
  }

  private adopt(child: ChildProcess): WorkerProcess {
    const worker = new WorkerProcess(child, {
      onMessage: (message) => this.receive(message),
      onDeath: (cause, lastWords) => {
        this.listener.log(`The worker ended, and is started again. ${lastWords}`);
        this.restart({ kind: 'crashed', message: CRASH_MESSAGES[cause] });
      },
    });
    for (const { state, holds } of this.worksheets.values()) worker.send({ kind: 'update', state, holds });
    return worker;
  }

  private receive(message: FromWorker): void {
    this.lastHeard = performance.now();
    this.working = message.kind === 'working' ? message : undefined;
    if (message.kind === 'working' && message.progress) this.listener.onProgress(message);
    if (message.kind === 'drawn') this.listener.onDrawn(message.uri);
    if (message.kind === 'results') this.takeResults(message);
    if (message.kind !== 'answer' && message.kind !== 'refusal') return;

    const query = this.queries.get(message.id);
    this.queries.delete(message.id);
    if (message.kind === 'answer') query?.resolve(message.result);
    else query?.reject(new Error(message.message));
  }

  private takeResults({ changes, ...rest }: FromWorker & { kind: 'results' }): void {
    const worksheet = this.worksheets.get(rest.uri);
    // Results may still be on their way for a worksheet that has been closed, and even opened again.
    if (worksheet?.state.opening !== rest.opening) return;
    worksheet.lines = changes.map((change, index) => change ?? worksheet.lines[index]);
    const results = { ...rest, lines: worksheet.lines };
    const holds = results.lines.flatMap(({ source, status, text, diagnostics }): Hold[] => {
      if (status === 'stopped') return [{ source, kind: 'stopped', message: text }];
      return diagnostics[0]?.code === 'crashed' ? [{ source, kind: 'crashed', message: text }] : [];
    });
    // An unfinished pass may not have come to the held statements yet.
    const unseen = worksheet.holds.filter((old) => !holds.some(({ source }) => source === old.source));
    worksheet.holds = results.isFinished ? holds : [...holds, ...unseen];
    if (results.isFinished) this.unexplainedDeaths = 0;
    this.listener.onResults(results);
  }

  private watch(): void {
    const { working } = this;
    const silence = performance.now() - this.lastHeard;
    if (!working) {
      if (this.queries.size > 0 && silence > STUCK_IN_REQUEST)
        this.restart({ kind: 'stopped', message: STOPPED });
    } else if (silence > STUCK) {
      const { uri, source, timeLeft = Infinity, isToldToStop } = working;
      const budget = this.worksheets.get(uri)?.state.timeBudget ?? 0;
      if (isToldToStop || !this.listener.contains(uri, source))
        this.restart({ kind: 'stopped', message: STOPPED });
      else if (silence > timeLeft) this.restart({ kind: 'stopped', message: pastBudget(budget) });
    }
  }

  /** The statement that the worker was in takes the verdict. All others are evaluated afresh. */
  private restart(verdict: Omit<Hold, 'source'>): void {
    const { working } = this;
    this.working = undefined;
    // Or the same silence would start a second worker during the delay.
    this.lastHeard = performance.now();
    this.worker.kill();
    if (working) this.worksheets.get(working.uri)?.holds.unshift({ ...verdict, source: working.source });

    // A worker that cannot even start must not be started in a tight loop.
    const deaths = working ? 0 : this.unexplainedDeaths++;
    setTimeout(
      () => {
        for (const query of this.queries.values())
          query.reject(new Error('The evaluation was interrupted. Try again.'));
        this.queries.clear();
        this.worker = this.adopt(spawnWorker());
      },
      Math.min(LONGEST_RESTART_DELAY, 100 * (2 ** deaths - 1)),
    );
  }
}
