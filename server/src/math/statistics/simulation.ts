import { MathError } from '../errors';
import { checkpoint } from '../job';
import type { Random } from '../random';
import type { Experiment } from './experiments';

export interface Simulation {
  successes: number;
  /** The tally at evenly spaced stages, the last of which is the end. */
  stages: { trials: number; successes: number }[];
}

/** The most random numbers that one simulation may take, which is some minutes of work. */
const MOST_DRAWS = 2e10;
const MOST_STAGES = 400;
const DRAWS_PER_CHECKPOINT = 1e5;

/** Keeps only a tally, so memory does not grow with the trials. `listener` hears the outcome of each. */
export function simulate(
  experiment: Experiment,
  trials: number,
  random: Random,
  listener?: (happened: boolean) => void,
): Simulation {
  if (trials * experiment.cost > MOST_DRAWS) {
    const most = Math.floor(MOST_DRAWS / experiment.cost);
    const message = `That is too many trials: the limit for this experiment is ${most}. Ask for fewer, or use the exact command.`;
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
    successes += runBatch(runTrial, count, listener);
    done += count;
    if (done === stageEnd) stages.push({ trials: done, successes });
    checkpoint(done / trials, 'Simulating');
  }
  return { successes, stages };
}

/** Enough trials for this standard error whatever the chance is, since p(1 − p) is at most ¼. */
export function trialsForError(error: number): number {
  // The last bits are dropped so that rounding cannot turn 10000 into 10001.
  return Math.max(1, Math.ceil(Number((0.25 / error ** 2).toPrecision(14))));
}

function runBatch(runTrial: () => boolean, count: number, listener?: (happened: boolean) => void): number {
  let successes = 0;
  for (let trial = 0; trial < count; trial++) {
    const happened = runTrial();
    successes += Number(happened);
    listener?.(happened);
  }
  return successes;
}
