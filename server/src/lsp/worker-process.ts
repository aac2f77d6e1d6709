import type { ChildProcess } from 'node:child_process';
import { lineCollector } from './line-collector';
import { type FromWorker, OUTPUT_DESCRIPTOR, type ToWorker } from './messages';

/** Enough of standard error to hold the reason for a crash. */
const KEPT_ERROR_CHARACTERS = 8000;

export interface WorkerListener {
  onMessage(message: FromWorker): void;
  /** It has ended without being told to. */
  onDeath(cause: 'memory' | 'other', lastWords: string): void;
}

/** One run of the worker, from its start to its death. */
export class WorkerProcess {
  constructor(
    private readonly child: ChildProcess,
    private listener: WorkerListener | undefined,
  ) {
    let lastWords = '';
    const die = () => {
      const { listener } = this;
      this.listener = undefined;
      listener?.onDeath(/out of memory|allocation failed/i.test(lastWords) ? 'memory' : 'other', lastWords);
    };
    this.child.stdio[OUTPUT_DESCRIPTOR]?.on(
      'data',
      lineCollector((line) => this.listener?.onMessage(JSON.parse(line) as FromWorker)),
    );
    this.child.stderr?.on(
      'data',
      (chunk) => (lastWords = `${lastWords}${chunk}`.slice(-KEPT_ERROR_CHARACTERS)),
    );
    // Writing to a worker that has died fails, and `close` reports that death.
    this.child.stdin?.on('error', () => undefined);
    this.child.on('close', die).on('error', die);
  }

  send(message: ToWorker): void {
    this.child.stdin?.write(`${JSON.stringify(message)}\n`);
  }

  kill(): void {
    this.listener = undefined;
    this.child.kill('SIGKILL');
  }
}
