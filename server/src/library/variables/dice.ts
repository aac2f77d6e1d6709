import { discreteUniform } from '../../math/distributions/discrete-uniform';
import type { Distribution } from '../../math/distributions/distribution';
import { Problem } from '../core/problems';
import { variable, type VariableValue } from '../core/values';

const DIE = 'Die';
const MOST_DICE = 1e9;
const MOST_SIDES = 1e15;

/** The total of `count` fair dice, as in `2d6`. */
export function dice(count: number, sides: number): VariableValue {
  if (count < 1 || sides < 1) {
    throw new Problem('invalid-argument', 'Dice need at least one die and one side, as in 2d6.');
  }
  if (count > MOST_DICE || sides > MOST_SIDES) {
    throw new Problem('limit', 'The limit is 1e9 dice of 1e15 sides.');
  }
  const die = { kind: 'source', distribution: { ...discreteUniform(1, sides), title: DIE } } as const;
  return variable(count === 1 ? die : { kind: 'aggregate', operator: 'sum', count, of: die });
}

export function isDie(distribution: Distribution): boolean {
  return distribution.title === DIE;
}
