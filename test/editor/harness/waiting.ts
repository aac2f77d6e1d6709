import { setTimeout as pause } from 'node:timers/promises';

/** How long any one thing may take. It is generous because only a failure ever waits it out. */
export const PATIENCE = 1000 * Number(process.env.PATIENCE_SECONDS ?? 90);

const POLL_MILLISECONDS = 100;

/** Repeats a check until it stops throwing, and fails with its last complaint if it never does. */
export async function eventually<Result>(
  check: () => Result | PromiseLike<Result>,
  patience = PATIENCE,
): Promise<Result> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await pause(POLL_MILLISECONDS);
  }
}
