// Moves of the whole-number unknowns, one at a time, between the paths of the continuous ones.
import type { Random } from '../../random';
import { lookUp } from '../../variables/model/walk';
import { type NumericFormula, type Law, unknownsIn } from '../formulas/formula';
import { Ranges } from '../formulas/range';
import { totalOfRows } from '../formulas/rows';
import { Tape } from '../formulas/tape';
import type { Target } from './target';

export interface Discrete {
  input: NumericFormula;
  law: Law;
  /** About how far apart its values may lie. */
  spread: number;
}

/** With at most this many values, each is weighed (Gibbs sampling). With more, some are tried (Metropolis). */
const MOST_WEIGHED = 16;
const TRIES = 16;

type Move = (position: Float64Array, random: Random) => void;

/** Each move evaluates only the factors that its unknown is in. */
export function jumpsOf(
  unknowns: readonly Discrete[],
  logFactors: readonly NumericFormula[],
  places: ReadonlyMap<NumericFormula, number>,
  wholeCost: number,
): Target['jump'] {
  const factorsOf = new Map(unknowns.map(({ input }): [NumericFormula, NumericFormula[]] => [input, []]));
  for (const factor of logFactors)
    for (const input of unknownsIn([factor])) factorsOf.get(input)?.push(factor);
  const ranges = new Ranges();
  let cost = 0;
  const moves = unknowns.map(({ input, law, spread }) => {
    const tape = new Tape([totalOfRows(lookUp(factorsOf, input))], places);
    const few = ranges.outcomesOf(law, MOST_WEIGHED);
    cost += (tape.cost + 10) * (few?.length ?? TRIES);
    const place = lookUp(places, input);
    const listed = law.fixed?.outcomes;
    return few
      ? weighing(tape, place, few)
      : trying(tape, place, listed ? listed.length : spread, listed && Array.from(listed));
  });
  return (position, random) => {
    for (const move of moves) move(position, random);
    return cost / wholeCost / 2;
  };
}

function weighing(tape: Tape, place: number, outcomes: readonly number[]): Move {
  return (position, random) => {
    // The largest of the log weights, each with Gumbel noise, is a draw in proportion to the weights.
    let [chosen, best] = [position[place], -Infinity];
    for (const outcome of outcomes) {
      position[place] = outcome;
      const score = tape.evaluate(position) - Math.log(-Math.log(random.uniform()));
      if (score > best) [chosen, best] = [outcome, score];
    }
    position[place] = chosen;
  };
}

/** Steps of every size from 1 to the spread are tried, so that none has to be tuned. */
function trying(tape: Tape, place: number, spread: number, listed?: readonly number[]): Move {
  return (position, random) => {
    let height = tape.evaluate(position);
    let here = listed ? listed.indexOf(position[place]) : position[place];
    const goTo = (index: number) => (position[place] = listed ? (listed[index] ?? NaN) : index);
    for (let count = 0; count < TRIES; count++) {
      const there = here + (random.uniform() < 0.5 ? -1 : 1) * Math.floor((spread + 2) ** random.uniform());
      goTo(there);
      const trial = tape.evaluate(position);
      if (Math.log(random.uniform()) < trial - height) [here, height] = [there, trial];
    }
    goTo(here);
  };
}
