import type { Clock } from '../host/clock';
import type { LineResult } from '../service/editing';
import type { FromWorker, Results, ToWorker, Working, WorksheetState } from './messages';
import type { Runner, RunnerListener, Runners } from './runner';

/** One worker, with all that the server can tell of it from its messages. */
export class WorkerLink {
  /** The statement that it is in, as far as it has said. */
  working: Working | undefined;
  isToldToStop = false;

  private readonly runner: Runner;
  private lastHeard: number;
  private workingSince = 0;
  private readonly results = new Map<string, Results>();
  // These are kept only for a worker that does not listen while it is busy.
  private readonly unread: { message: ToWorker; sentAt: number }[] = [];
  private readonly statesRead = new Map<string, WorksheetState>();
  private hasStarted = false;

  constructor(
    private readonly runners: Runners,
    private readonly clock: Clock,
    listener: RunnerListener,
  ) {
    this.lastHeard = clock.now();
    this.runner = runners.start({
      ...listener,
      onMessage: (message) => {
        this.note(message);
        listener.onMessage(message);
      },
    });
  }

  /** In milliseconds. */
  get silence(): number {
    return this.clock.now() - this.lastHeard;
  }

  /** For how many milliseconds it has been in one statement, or has left a message unread. */
  get busyFor(): number {
    const now = this.clock.now();
    const oldestUnread = this.hasStarted ? this.unread.at(0)?.sentAt : undefined;
    return now - Math.min(this.working ? this.workingSince : now, oldestUnread ?? now);
  }

  get hasReadAll(): boolean {
    return this.unread.length === 0;
  }

  /** The text that the statement in `working` is from. */
  stateRead(uri: string): WorksheetState | undefined {
    return this.statesRead.get(uri);
  }

  resultsOf(uri: string): Results | undefined {
    return this.results.get(uri);
  }

  send(message: ToWorker): void {
    if (!this.runners.listenWhileBusy) this.unread.push({ message, sentAt: this.clock.now() });
    if (message.kind === 'close') this.results.delete(message.uri);
    this.runner.send(message);
  }

  /** For a worker that has had no reason to speak. */
  forgiveSilence(): void {
    this.lastHeard = this.clock.now();
  }

  kill(): void {
    this.working = undefined;
    this.runner.kill();
  }

  private note(message: FromWorker): void {
    this.lastHeard = this.clock.now();
    // A statement asks for a file in the middle of its work.
    if (message.kind === 'wanted') return;
    const working = message.kind === 'working' ? message : undefined;
    if (working?.source !== this.working?.source) this.workingSince = this.lastHeard;
    this.working = working;
    this.isToldToStop = false;
    if (message.kind === 'read') this.noteRead(message.count);
    if (message.kind !== 'results') return;

    const { changes, kind, ...rest } = message;
    const earlier = this.results.get(rest.uri)?.lines ?? [];
    const lines = changes.map((change, index): LineResult => change ?? earlier[index]);
    this.results.set(rest.uri, { ...rest, lines });
  }

  private noteRead(count: number): void {
    this.hasStarted = true;
    for (const { message } of this.unread.splice(0, count)) {
      if (message.kind === 'update') this.statesRead.set(message.state.uri, message.state);
      if (message.kind === 'close') this.statesRead.delete(message.uri);
    }
  }
}
