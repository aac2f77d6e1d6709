// Long work that several statements wait for. A checkpoint may start another statement that needs the same result,
// or abandon this one, so the work is kept between its steps: whoever asks next goes on from where it stands.
import { checkpoint, type Progress, withMonitor } from '../../job';

/** It yields about every millisecond, and is in a consistent state when it does. */
export type Resumable<Result> = Generator<Progress, Result, undefined>;

/** A function that gives the task's result, or throws its error, and does each step only once. */
export function shared<Result>(task: Resumable<Result>): () => Result {
  let outcome: { result: Result } | { error: unknown } | undefined;
  const advance = (): Progress | undefined => {
    try {
      const step = withMonitor(ignore, () => task.next());
      if (!step.done) return step.value;
      outcome = { result: step.value };
    } catch (error) {
      outcome = { error };
    }
    return undefined;
  };
  return () => {
    while (!outcome) {
      const progress = advance();
      if (progress) checkpoint(progress.fraction, progress.label);
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  };
}

/** A checkpoint inside a step could start the task again while it is running. */
function ignore(): void {
  return undefined;
}
