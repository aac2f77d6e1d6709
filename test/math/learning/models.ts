// Models written directly as expressions, for tests that need many of them or the sampler's own draws.
import type { Distribution, Family } from '../../../server/src/math/distributions/distribution';
import { observationOf } from '../../../server/src/math/learning/model/observation';
import { resolve } from '../../../server/src/math/learning/resolve';
import { ALWAYS, bare, named, type Variable } from '../../../server/src/math/variables/model/expression';

export function prior(name: string, distribution: Distribution): Variable {
  return named({ kind: 'source', distribution }, name);
}

export function drawn(family: Family, ...parameters: Variable[]): Variable {
  return { kind: 'dependent', family, parameters };
}

/** The sampler's draws of each unknown, given the data. */
export function posteriorDraws(
  unknowns: Variable[],
  values: number[],
  laws: Variable[],
  seed = 'test',
): Float64Array[] {
  const observation = observationOf({ kind: 'data', values: Float64Array.from(values), laws }, seed);
  const { roots } = resolve({ roots: unknowns, given: ALWAYS, purpose: 'draws' }, [[observation]]);
  return roots.map((root) => {
    const component = bare(root as Variable);
    if (component.kind !== 'component') throw new Error('The posterior was not sampled.');
    return component.draw.law.stored.column(component.index);
  });
}
