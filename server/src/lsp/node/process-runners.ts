import type { ChildProcess } from 'node:child_process';
import type { FromWorker, ToWorker } from '../messages';
import type { Runner, RunnerListener, Runners } from '../runner';
import { lineCollector } from './line-collector';
import { OUTPUT_DESCRIPTOR } from './output-descriptor';
import { spawnWorker } from './spawn-worker';

/** Enough of standard error to hold the reason for a crash. */
const KEPT_ERROR_CHARACTERS = 8000;

/** `first` is a worker that has been started already. */
export function processRunners(first: ChildProcess): Runners {
  const ready = [first];
  return {
    listenWhileBusy: true,
    start: (listener) => new WorkerProcess(ready.pop() ?? spawnWorker(), listener),
  };
}

class WorkerProcess implements Runner {
  constructor(
    private readonly child: ChildProcess,
    private listener: RunnerListener | undefined,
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
