import { MathError } from '../errors';
import { checkpoint } from '../job';
import type { Random } from '../random';
import type { Experiment } from './experiments';

export interface Simulation {
  successes: number;
  /** The tally at evenly spaced stages, the last of which is the end. */
  stages: { trials: number; successes: number }[];
}

interface Listeners {
  /** Hears the outcome of each trial. */
  onTrial?(happened: boolean): void;
  /** Hears the number of trials so far, now and then. */
  onProgress?(done: number): void;
}

/** The most random numbers that one simulation may take, which is some minutes of work. */
const MOST_DRAWS = 2e10;
const MOST_STAGES = 400;
const DRAWS_PER_CHECKPOINT = 1e5;

/** Keeps only a tally, so memory does not grow with the trials. */
export function runTrials(
  experiment: Experiment,
  trials: number,
  random: Random,
  { onTrial, onProgress }: Listeners = {},
): Simulation {
  if (trials * experiment.cost > MOST_DRAWS) {
    const most = Math.floor(MOST_DRAWS / experiment.cost);
    const message =
      most === 0
        ? 'Even one trial of this experiment is past the limit. Use the exact command.'
        : `That is too many trials: the limit for this experiment is ${most}. Ask for fewer, or use the exact command.`;
    throw new MathError('limit', message);
  }
  const runTrial = experiment.start(random);
  const batch = Math.ceil(DRAWS_PER_CHECKPOINT / experiment.cost);
  const stageLength = Math.ceil(trials / MOST_STAGES);
  const stages: Simulation['stages'] = [];
  let [done, successes] = [0, 0];
  while (done < trials) {
    const stageEnd = Math.min(trials, (stages.length + 1) * stageLength);
    const count = Math.min(batch, stageEnd - done);
    successes += runBatch(runTrial, count, onTrial);
    done += count;
    if (done === stageEnd) stages.push({ trials: done, successes });
    onProgress?.(done);
    checkpoint(done / trials, 'Simulating');
  }
  return { successes, stages };
}

/** Enough trials for this standard error whatever the chance is, since p(1 − p) is at most ¼. */
export function trialsForError(error: number): number {
  // The last bits are dropped so that rounding cannot turn 10000 into 10001.
  return Math.max(1, Math.ceil(Number((0.25 / error ** 2).toPrecision(14))));
}

function runBatch(runTrial: () => boolean, count: number, onTrial: Listeners['onTrial']): number {
  let successes = 0;
  for (let trial = 0; trial < count; trial++) {
    const happened = runTrial();
    successes += Number(happened);
    onTrial?.(happened);
  }
  return successes;
}
