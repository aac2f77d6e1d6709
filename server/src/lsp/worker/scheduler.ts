// Shares one thread between long jobs and quick ones. A long job is never suspended or restarted: all else is done
// from inside its checkpoints, with an allowance of time. What outlasts its allowance starts afresh later, with a
// larger one, unless it looks set to end before the job that it has interrupted.
import { type Clock, REAL_CLOCK } from '../../host/clock';
import { type Progress, withMonitor } from '../../math/job';
import { Interruption } from '../../service/evaluating';

// All in milliseconds.
const QUICK_ALLOWANCE = 25;
/** The first long turn. Each further one is `TURN_GROWTH` times the last, so little is lost to starting afresh. */
export const FIRST_TURN = 1000;
const PULSE = 100;

const TURN_GROWTH = 4;
/** Each of the jobs that run inside one another holds its memory. */
const MOST_NESTED_JOBS = 4;

export interface Task {
  /** The longest time that it has had without ending. */
  outlasted: number;
  /** Work that nobody waits for. Others take all the time that they need from it. */
  isBackground?: boolean;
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
  /** Absent where the thread is not lent, because another worker stands in for a busy one. */
  serve?(): void;
}

/** How far a job has come. */
interface Stage {
  elapsed: number;
  progress: Progress | undefined;
}

export class Scheduler {
  /** The jobs that have lent the thread, from the outermost. */
  private readonly lenders: (Stage & { task: Task })[] = [];

  constructor(
    private readonly others: Others,
    readonly clock: Clock,
  ) {}

  /** Whether the job that has lent the thread is no longer wanted. Work started inside it would only be cut short. */
  get mustReturn(): boolean {
    const lender = this.lenders.at(-1);
    return lender?.task.reasonToEnd(lender.elapsed) !== undefined;
  }

  /** How long the task may take if it starts now. */
  allowanceFor({ outlasted }: Task): number {
    const lender = this.waitingLender();
    if (!lender) return Infinity;
    if (outlasted < QUICK_ALLOWANCE) return QUICK_ALLOWANCE;
    const turn = Math.max(FIRST_TURN, TURN_GROWTH * outlasted);
    return this.lenders.length < MOST_NESTED_JOBS && lender.elapsed > turn / 2 ? turn : 0;
  }

  attempt<T>(task: Task, work: () => T): Attempt<T> {
    const { clock, others } = this;
    const allowance = this.allowanceFor(task);
    if (allowance === 0) return { status: 'deferred' };
    const isLongTurn = allowance > QUICK_ALLOWANCE;
    let start = clock.now();
    let nextPulse = PULSE;
    let isLong = false;
    let progress: Progress | undefined;
    let end: Attempt<T> | undefined;

    const pulse = (elapsed: number) => {
      if (others.serve) {
        if (!isLong) task.onLong?.();
        isLong = true;
        this.lenders.push({ task, elapsed, progress });
        try {
          others.serve();
        } finally {
          this.lenders.pop();
        }
      }
      start = clock.now() - elapsed;
      nextPulse = elapsed + PULSE;
      task.announce(elapsed, progress);
    };
    const monitor = (latest?: Progress) => {
      progress = latest ?? progress;
      const elapsed = clock.now() - start;
      if (elapsed > allowance && !(isLongTurn && this.willEndFirst({ elapsed, progress }))) {
        task.outlasted = isLongTurn ? elapsed : allowance;
        end ??= { status: 'deferred' };
      }
      if (!end && isLongTurn && (elapsed > nextPulse || others.areWaiting())) pulse(elapsed);
      const reason = task.reasonToEnd(elapsed);
      if (reason !== undefined) end = { status: 'ended', reason };
      if (end) throw new Interruption();
    };

    task.announce(0);
    const value = untilInterrupted(monitor, work);
    return end ?? { status: 'done', value: value as T };
  }

  /** The innermost job that wants the thread back. */
  private waitingLender(): Stage | undefined {
    return this.lenders.findLast(
      ({ task, elapsed }) => !task.isBackground && task.reasonToEnd(elapsed) === undefined,
    );
  }

  private willEndFirst(stage: Stage): boolean {
    const lender = this.waitingLender();
    return !lender || timeLeft(stage) < timeLeft(lender);
  }
}

/** A job that does not say how far it is, is taken to be half done. */
function timeLeft({ elapsed, progress }: Stage): number {
  const fraction = progress?.fraction ?? 0.5;
  return (elapsed * (1 - fraction)) / fraction;
}

/** For what is nice to have: the work's result, or nothing if it takes longer than this. */
export function ifDoneWithin<T>(milliseconds: number, work: () => T, clock = REAL_CLOCK): T | undefined {
  const deadline = clock.now() + milliseconds;
  return untilInterrupted(() => {
    if (clock.now() > deadline) throw new Interruption();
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
