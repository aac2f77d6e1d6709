import { formulaLaw, pointIn } from '../../math/variables/laws/formula-density';
import { described } from '../../math/variables/model/expression';
import { toVariable } from '../arithmetic/operators';
import { declare, required, withDefault } from '../core/declaration';
import { Problem } from '../core/problems';
import { anyNumber, truth, userFunction } from '../core/types';
import { variable } from '../core/values';

/** Room for a constant that was typed to seven digits, and none for a slip. */
const TOLERANCE = 1e-6;

export const density = declare({
  name: 'Density',
  summary: 'The continuous distribution with a density of your own.',
  details: 'Either end may be infinite. The density must integrate to 1, unless normalize is true.',
  parameters: {
    f: required(userFunction, 'A function of one number.'),
    low: required(anyNumber, 'The least value.'),
    high: required(anyNumber, 'The greatest value.'),
    normalize: withDefault(truth, false, 'Divides the function by its integral.'),
  },
  examples: [{ source: 'f(x) = 3 * x^2\nP(Density(f, 0, 1) > 0.5)', shows: '0.875' }],
  drawsAfresh: true,
  run({ f, low, high, normalize }, context) {
    if (f.parameters.length !== 1)
      throw new Problem('invalid-argument', `A density is a function of one number, as in ${f.name}(x).`, {
        parameter: 'f',
      });
    if (!(low < high))
      throw new Problem('invalid-argument', 'high must be above low.', { parameter: 'high' });
    const support = { min: low, max: high };
    const point = pointIn(support);
    const { law, integral } = formulaLaw(toVariable(f.call([variable(point)])), point, support);
    const [from, to] = [low, high].map((end) => context.format.number(end));
    const found = `From ${from} to ${to}, ${f.name} integrates to ${context.format.number(integral)}`;
    if (!law)
      throw new Problem(
        'invalid-argument',
        `${found}, so it is no density. Check its formula and its range.`,
        { parameter: 'f' },
      );
    if (!normalize && Math.abs(integral - 1) > TOLERANCE) {
      throw new Problem('invalid-argument', `${found}, not 1. To divide it by that, add normalize=true.`, {
        fixes: [{ title: 'Add normalize=true', enable: 'normalize' }],
      });
    }
    return variable(
      described({ kind: 'source', distribution: law }, { notation: `Density(${f.name}, ${from}, ${to})` }),
    );
  },
});
