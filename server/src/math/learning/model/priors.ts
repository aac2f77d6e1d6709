// The laws of a model's unknowns before anything is observed.
import { admits } from '../../distributions/family';
import { MathError } from '../../errors';
import { Random } from '../../random';
import { ALWAYS } from '../../variables/model/expression';
import { partsOf } from '../../variables/model/walk';
import { lawOf } from '../../variables/questions/law';
import { fixedLaw, logDensityAt } from '../formulas/densities';
import { evaluateFormula, type NumericFormula, type Law, type Unknown } from '../formulas/formula';
import { orUndefined } from '../formulas/operations';

const worked = new WeakMap<Unknown, Law | undefined>();

/** Its own law, or for copies that share nothing, such as 3d6, the law that the engine works out. */
export function findPrior(unknown: Unknown): Law | undefined {
  const { prior, draw } = unknown;
  if (prior || !draw || draw.kind === 'component' || partsOf(draw).length > 0) return prior;
  if (!worked.has(unknown)) {
    const { distribution } = lawOf(draw, ALWAYS, () => new Random('prior'));
    worked.set(unknown, distribution.method === 'simulated' ? undefined : fixedLaw(distribution));
  }
  return worked.get(unknown);
}

export function priorOf(unknown: Unknown): Law {
  const prior = findPrior(unknown);
  if (prior) return prior;
  const what =
    unknown.draw?.kind === 'component' ? 'is drawn together with other values' : 'combines many draws';
  const message = `${unknown.name ?? 'A variable here'} ${what}, and has no density to learn with. Give it a distribution of its own.`;
  throw new MathError('limit', message);
}

export function logPriorOf(unknown: Unknown): NumericFormula {
  return logDensityAt(priorOf(unknown), unknown);
}

/**
 * One draw of all the unknowns, which stand parents first. NaN where the parameters are out of their domains.
 * `suggest` may put another value in place of a draw.
 */
export function drawFromPriors(
  unknowns: readonly Unknown[],
  random: Random,
  suggest?: (unknown: Unknown) => number | undefined,
): Float64Array {
  const known = new Map<NumericFormula, number>();
  const draw = ({ family, parameters, fixed }: Law) => {
    if (fixed) return fixed.draw(random);
    const values = parameters.map((parameter) => evaluateFormula(parameter, known));
    if (!admits(family, values)) return NaN;
    return orUndefined(() => family.sample?.(values, random) ?? family.create(values).draw(random));
  };
  return Float64Array.from(unknowns, (unknown) => {
    const value = suggest?.(unknown) ?? draw(priorOf(unknown));
    known.set(unknown, value);
    return value;
  });
}
