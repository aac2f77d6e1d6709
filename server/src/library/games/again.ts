// Dice that are rolled again.
import { finite } from '../../math/distributions/finite';
import { geometric } from '../../math/distributions/geometric';
import { discreteUniform } from '../../math/distributions/discrete-uniform';
import { sum } from '../../math/summation';
import { tableOf } from '../../math/variables/exact/table';
import { independentCopy } from '../../math/variables/model/copy';
import {
  ALWAYS,
  binary,
  comparison,
  constant,
  described,
  type Variable,
} from '../../math/variables/model/expression';
import { sharedParameters } from '../../math/variables/model/walk';
import { computedLaw, natureOf } from '../../math/variables/questions/law';
import { declare, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { finiteNumber } from '../core/types';
import { variable } from '../core/values';
import { randomVariable } from '../variables/arguments';

export const explode = declare({
  name: 'explode',
  summary: 'A die that is rolled again on its top face, without end, with all its rolls added.',
  details: 'explode(2d6) rolls both dice again on a total of 12. For each die on its own, write 2d6!.',
  parameters: { X: required(randomVariable, 'A die, or any discrete variable that has a greatest value.') },
  examples: [{ source: 'E(explode(d6))', shows: '4.2' }],
  drawsAfresh: true,
  run: ({ X }) => variable(described(exploding(X), { call: { label: 'explode', operands: [X] } })),
});

export const reroll = declare({
  name: 'reroll',
  summary: 'A die that is rolled again, once, if it shows a given number or less. The second roll stands.',
  parameters: {
    X: required(randomVariable, 'A die, or any other variable.'),
    at_most: required(finiteNumber, 'The greatest result that is rolled again.', { maps: true }),
  },
  examples: [{ source: 'E(reroll(d6, 2))', shows: '4.166666667' }],
  drawsAfresh: true,
  run: ({ X, at_most }) =>
    variable(
      described(rerolling(X, at_most), { call: { label: 'reroll', operands: [X, constant(at_most)] } }),
    ),
});

/** A geometric number of top faces, and then one of the others. So no depth is ever cut off. */
export function exploding(die: Variable): Variable {
  const law =
    natureOf(die) === 'discrete' && sharedParameters(die).length === 0 ? computedLaw(die, ALWAYS) : undefined;
  const table = law && law.support.max < Infinity ? tableOf(law) : undefined;
  if (!law || !table)
    throw new Problem(
      'invalid-argument',
      'Only a die with a fixed list of faces can explode, and it can have 2 million of them at most.',
    );
  const [faces, masses] = [table.outcomes.slice(0, -1), table.masses.slice(0, -1)];
  if (faces.length === 0)
    throw new Problem('invalid-argument', 'A die with only one face would explode for ever.');
  const top = table.outcomes[faces.length];
  const stops = sum(masses);
  const last =
    law.family === 'DiscreteUniform'
      ? discreteUniform(faces[0], top - 1)
      : finite(
          faces,
          masses.map((mass) => mass / stops),
        );
  const tops = binary('-', { kind: 'source', distribution: geometric(stops) }, constant(1));
  return binary('+', binary('*', constant(top), tops), { kind: 'source', distribution: last });
}

export function rerolling(die: Variable, atMost: number): Variable {
  const first = independentCopy(die);
  return {
    kind: 'choice',
    condition: comparison(first, '<=', atMost),
    whenTrue: independentCopy(die),
    whenFalse: first,
  };
}
