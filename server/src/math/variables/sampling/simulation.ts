// The last resort. The same question and the same stream always give the same numbers.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import type { Random } from '../../random';
import type { StoredDraws } from '../model/expression';
import { constantOf, type Term } from '../terms/term';
import { undefinedVariable } from '../terms/undefined';
import { Program } from './program';
import { trialCost } from './trial-cost';

const USUAL_TRIALS = 400_000;
const FEWEST_TRIALS = 2000;
/** Draws and operations in one simulation, if the fewest trials allow it. */
const USUAL_STEPS = 6e7;
/** With fewer trials that meet the condition, even the standard error is a guess. */
const FEWEST_KEPT = 30;
/** Trials for each stored draw, where a question has other chance beside them. More would add little. */
const MOST_PASSES = 25;

export interface Trials {
  /** The values of each term, in the trials where the condition held. */
  columns: Float64Array[];
  /** For a run of correlated draws that the trials read over and over: which draw each trial read. */
  reused?: { stored: StoredDraws; places: Int32Array; others: readonly StoredDraws[] };
}

/** How many trials a simulation takes, where each has this cost. */
export function trialsFor(cost: number): number {
  return Math.min(USUAL_TRIALS, Math.max(FEWEST_TRIALS, Math.floor(USUAL_STEPS / cost)));
}

export function simulate(
  terms: readonly Term[],
  given: Term,
  random: Random,
  mostTrials = USUAL_TRIALS,
): Trials {
  const roots = [...terms, given];
  let trials = Math.min(mostTrials, trialsFor(trialCost(roots)));
  const program = new Program(roots, { random, draws: trials });
  const [stored, ...others] = program.cycled as (StoredDraws | undefined)[];
  if (stored) {
    const isAlone =
      roots.every(({ leaves }) => [...leaves].every((leaf) => leaf.kind === 'joint' && leaf.law.stored)) &&
      others.length === 0;
    trials =
      stored.size * (isAlone ? 1 : Math.max(1, Math.min(MOST_PASSES, Math.floor(trials / stored.size))));
  }
  const columns = terms.map(() => new Float64Array(trials));
  const keptTrials = new Int32Array(trials);
  const truths = constantOf(given) === 1 ? undefined : program.column(given);
  let kept = 0;
  for (let done = 0; done < trials; done += program.rows) {
    checkpoint(done / trials, 'Simulating');
    const rows = Math.min(program.rows, trials - done);
    program.run(rows);
    const first = kept;
    for (let row = 0; row < rows; row++) {
      if (!truths || truths[row] === 1) keptTrials[kept++] = done + row;
      else if (truths[row] !== 0) throw undefinedVariable(...roots);
    }
    terms.forEach((term, index) => {
      const [values, column] = [program.column(term), columns[index]];
      for (let place = first; place < kept; place++) {
        if (Number.isNaN((column[place] = values[keptTrials[place] - done])))
          throw undefinedVariable(...roots);
      }
    });
  }
  if (kept < FEWEST_KEPT) {
    const message = `The condition held in only ${kept} of ${trials} simulated trials, too few for an answer. Try a likelier condition.`;
    throw new MathError('not-converged', message);
  }
  return {
    columns: columns.map((column) => column.subarray(0, kept)),
    reused: stored && {
      stored,
      places: keptTrials.slice(0, kept).map((trial) => trial % stored.size),
      others: others as StoredDraws[],
    },
  };
}
