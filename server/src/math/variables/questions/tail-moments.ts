// Moments from tail probabilities, for a variable whose probabilities can be had though it has too many sources to
// integrate over: the lifetime of a network of parts, or the length of a project with parallel tasks.
import type { Estimate } from '../../estimate';
import { integrate } from '../../quadrature';
import { computeMean } from '../rewriting/compute';
import { pilot } from '../rewriting/conditioned-law';
import { attempt, Effort, OutOfReach } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { isAtomless, rangeOf } from '../terms/range';
import { isExtreme, type Term, termsBelow } from '../terms/term';

/** E(term), or with its mean given, Var(term). The term must be reduced. */
export function momentFromTails(graph: Graph, term: Term, mean?: number): Estimate | undefined {
  const hasSources = [...term.leaves].every((leaf) => leaf.kind === 'source');
  const hasExtreme = isExtreme(term) || (term.kind === 'linear' && term.operands.some(isExtreme));
  if (!hasSources || !hasExtreme || !isAtomless(term)) return undefined;
  const { guess, step } = pilot(term);
  const centre = mean ?? guess;
  const { min, max } = rangeOf(term);
  const effort = new Effort();
  const side = (relation: '<' | '>', end: number) => {
    const along = (distance: number) => {
      effort.spend(50 * termsBelow([term]).length);
      const x = centre + (relation === '>' ? step : -step) * distance;
      const chance = computeMean(graph, graph.compare(relation, term, x), undefined, effort)?.value ?? NaN;
      if (Number.isNaN(chance)) throw new OutOfReach();
      return mean === undefined ? step * chance : 2 * step * step * distance * chance;
    };
    const reach = Math.abs(end - centre) / step;
    return integrate(along, 0, reach, { breakpoints: [1, 4], relativeTolerance: 1e-9 });
  };
  return attempt(() => {
    const [below, above] = [side('<', min), side('>', max)];
    const size = below.value + above.value;
    const error = below.error + above.error + 1e-11 * size;
    if (!(error < 1e-7 * size)) return undefined;
    return {
      value: mean === undefined ? centre + above.value - below.value : size,
      method: 'numeric',
      error,
    };
  });
}
