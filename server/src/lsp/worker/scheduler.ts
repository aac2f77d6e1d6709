// Shares one thread between long jobs and quick ones. A long job is never suspended or restarted: all else is done
// from inside its checkpoints, with an allowance of time. What outlasts its allowance waits for the job to end.
import { type Progress, withMonitor } from '../../math/job';
import { Interruption } from '../../worksheet/evaluation/failures';

// All in milliseconds.
const QUICK_ALLOWANCE = 25;
const SECOND_ALLOWANCE = 1000;
/** How long a job must have run before the others get their second allowance. */
const LONG_JOB = 500;
const PULSE = 100;

export interface Task {
  /** The largest allowance that it has outlasted. */
  outlasted: number;
  /** Why it must end now, if it must. `elapsed` leaves out the time lent to others. */
  reasonToEnd(elapsed: number): string | undefined;
  /** Called as it starts, whenever it gets the thread back, and at each pulse. */
  announce(elapsed: number, progress?: Progress): void;
  /** Called once, before it first lends the thread. */
  onLong?(): void;
}

export type Attempt<T> =
  | { status: 'done'; value: T }
  | { status: 'ended'; reason: string }
  /** It must be tried again later. */
  | { status: 'deferred' };

export interface Others {
  areWaiting(): boolean;
  serve(): void;
}

export class Scheduler {
  /** The jobs that have lent the thread, from the outermost, with the time that each had taken. */
  private readonly lenders: { task: Task; elapsed: number }[] = [];

  constructor(private readonly others: Others) {}

  /** Whether the job that has lent the thread is no longer wanted. Work started inside it would only be cut short. */
  get mustReturn(): boolean {
    const lender = this.lenders.at(-1);
    return lender?.task.reasonToEnd(lender.elapsed) !== undefined;
  }

  /** How long the task may take if it starts now. */
  allowanceFor({ outlasted }: Task): number {
    if (this.lenders.length === 0) return Infinity;
    if (outlasted < QUICK_ALLOWANCE) return QUICK_ALLOWANCE;
    const hasSecondTurn = this.lenders.length === 1 && this.lenders[0].elapsed > LONG_JOB;
    return hasSecondTurn && outlasted < SECOND_ALLOWANCE ? SECOND_ALLOWANCE : 0;
  }

  attempt<T>(task: Task, work: () => T): Attempt<T> {
    const allowance = this.allowanceFor(task);
    if (allowance === 0) return { status: 'deferred' };
    let start = performance.now();
    let nextPulse = PULSE;
    let isLong = false;
    let latest: Progress | undefined;
    let end: Attempt<T> | undefined;

    const lend = (elapsed: number) => {
      if (!isLong) task.onLong?.();
      isLong = true;
      this.lenders.push({ task, elapsed });
      try {
        this.others.serve();
      } finally {
        this.lenders.pop();
      }
      start = performance.now() - elapsed;
      nextPulse = elapsed + PULSE;
      task.announce(elapsed, latest);
    };
    const monitor = (progress?: Progress) => {
      latest = progress ?? latest;
      const elapsed = performance.now() - start;
      if (elapsed > allowance) {
        task.outlasted = allowance;
        end ??= { status: 'deferred' };
      }
      if (!end && allowance > QUICK_ALLOWANCE && (elapsed > nextPulse || this.others.areWaiting()))
        lend(elapsed);
      const reason = task.reasonToEnd(elapsed);
      if (reason !== undefined) end = { status: 'ended', reason };
      if (end) throw new Interruption();
    };

    task.announce(0);
    const value = untilInterrupted(monitor, work);
    return end ?? { status: 'done', value: value as T };
  }
}

/** For what is nice to have: the work's result, or nothing if it takes longer than this. */
export function within<T>(milliseconds: number, work: () => T): T | undefined {
  const deadline = performance.now() + milliseconds;
  return untilInterrupted(() => {
    if (performance.now() > deadline) throw new Interruption();
  }, work);
}

function untilInterrupted<T>(monitor: (progress?: Progress) => void, work: () => T): T | undefined {
  try {
    return withMonitor(monitor, work);
  } catch (error) {
    if (error instanceof Interruption) return undefined;
    throw error;
  }
}
