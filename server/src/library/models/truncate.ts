import { MathError } from '../../math/errors';
import { truncatedFamily } from '../../math/variables/laws/truncated';
import { independentCopy } from '../../math/variables/model/copy';
import { parameterValues } from '../../math/distributions/family';
import {
  bare,
  comparison,
  conjunction,
  constant,
  described,
  type Variable,
} from '../../math/variables/model/expression';
import { sharedParameters } from '../../math/variables/model/walk';
import { traitsOfVariable } from '../../math/variables/terms/normal-form';
import { declare, required, withDefault } from '../core/declaration';
import { Problem } from '../core/problems';
import { anyNumber } from '../core/types';
import { variable } from '../core/values';
import { orRandom, randomVariable } from '../variables/arguments';
import { newVariable } from '../variables/conditioned';

const end = orRandom(anyNumber);

export const truncate = declare({
  name: 'truncate',
  summary: "A new variable, with X's law given that it lies from low to high.",
  details:
    'Both ends belong to the range. A distribution with random parameters is truncated for each of their values.',
  parameters: {
    X: required(randomVariable, 'A random variable.', { maps: true }),
    low: withDefault(end, -Infinity, 'The least value.', { maps: true }),
    high: withDefault(end, Infinity, 'The greatest value.', { maps: true }),
  },
  examples: [{ source: 'E(truncate(N(2, 3), 0, inf))', shows: '3.282052775' }],
  drawsAfresh: true,
  run({ X, low, high }, context) {
    const ends = [low, high].map((bound) => (typeof bound === 'number' ? constant(bound) : bound.variable));
    if (typeof low === 'number' && typeof high === 'number' && low > high)
      throw new Problem('invalid-argument', 'high must not be below low.', { parameter: 'high' });
    if (bare(X).kind === 'constant')
      throw new Problem(
        'wrong-type',
        'truncate takes a random variable. To drop the decimals of a number, use floor.',
        { parameter: 'X' },
      );
    const call = { label: 'truncate', operands: [X, ...ends] };
    const within = withinFamily(X, ends);
    if (within) return variable(described(within, { call }));
    if (ends.some(({ kind }) => kind !== 'constant'))
      throw new Problem('invalid-argument', 'Random ends need a plain distribution for X, such as N(0, 1).', {
        parameter: 'X',
      });
    if (sharedParameters(X).length > 0)
      context.inform(
        'doubtful-result',
        'This new variable no longer depends on the random parameters of X. To keep them, truncate the distribution itself.',
      );
    const given = conjunction([comparison(X, '>=', ends[0]), comparison(X, '<=', ends[1])]);
    try {
      return variable(described(newVariable({ variable: X, given }, context), { call }));
    } catch (error) {
      if (!(error instanceof MathError) || error.code !== 'impossible-condition') throw error;
      throw new Problem(
        'impossible-condition',
        'This variable has no chance of lying in that range. Check its ends.',
      );
    }
  },
});

/** For a draw from a family whose parameters or ends are random. */
function withinFamily(subject: Variable, ends: readonly Variable[]): Variable | undefined {
  if (bare(subject).kind !== 'dependent' && ends.every(({ kind }) => kind === 'constant')) return undefined;
  const draw = bare(independentCopy(subject));
  const family =
    draw.kind === 'dependent'
      ? draw.family
      : draw.kind === 'source'
        ? draw.distribution.descriptor
        : undefined;
  if (!family) return undefined;
  const own =
    draw.kind === 'dependent'
      ? draw.parameters
      : draw.kind === 'source'
        ? parameterValues(draw.distribution).map(constant)
        : [];
  const { min, max } = traitsOfVariable(subject).support;
  // A parameter is always finite, and the ends are also what is known of the new variable's range.
  const clamped = (bound: number) =>
    constant(Math.max(-Number.MAX_VALUE, min, Math.min(Number.MAX_VALUE, max, bound)));
  const bounds = ends.map((bound) => (bound.kind === 'constant' ? clamped(bound.value) : bound));
  return { kind: 'dependent', family: truncatedFamily(family), parameters: [...own, ...bounds] };
}
