import { checkpoint } from '../../job';

/** Elementary steps that summation and quadrature may take for one number, before simulation takes over. */
export const MOST_STEPS = 1e8;

/** Ends an attempt at an exact or numeric answer, so that the next way can be tried. */
export class OutOfReach extends Error {}

/** Counts steps rather than time, so that a question is answered the same way on every machine. */
export class Effort {
  /** A root was searched for, so the answer is numeric. */
  searched = false;
  /** Quadrature was used. */
  integrated = false;
  spent = 0;
  private nextCheckpoint = 0;

  constructor(readonly limit = MOST_STEPS) {}

  spend(steps: number): void {
    this.spent += steps + 1;
    if (this.spent < this.nextCheckpoint) return;
    if (this.spent > this.limit) throw new OutOfReach();
    this.nextCheckpoint = this.spent + 20_000;
    checkpoint();
  }
}

/** What the work gives, or nothing if it is out of reach. */
export function attempt<Result>(work: () => Result | undefined): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfReach) return undefined;
    throw error;
  }
}
