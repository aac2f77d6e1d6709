// Whether a term is sure to have a mean, from how fast it can grow.
import { rangeOf } from './range';
import { constantOf, type Term } from './term';
import { postOrder } from '../model/walk';

/** The families without an end whose tails fall faster than any power. */
const LIGHT_TAILED = ['Po', 'Geo', 'NegBin', 'NegBinFailures', 'N', 'LogNormal', 'Exp', 'Gamma', 'ChiSq', 'Weibull', 'Laplace', 'Logistic', 'Gumbel'];

/** It is bounded, or grows no faster than a polynomial in sources that have all their moments. */
export function hasAllMoments(root: Term): boolean {
  const isBounded = (term: Term) => Number.isFinite(rangeOf(term).max - rangeOf(term).min);
  const isMild = (term: Term): boolean => {
    if (term.kind === 'source') return LIGHT_TAILED.includes(term.law.family);
    if (term.kind === 'aggregate') return hasAllMoments(term.of);
    if (term.kind === 'unary') return ['sqrt', 'abs', 'floor', 'ceil', 'round'].includes(term.operator);
    if (term.kind !== 'binary') return term.kind === 'choice' || (term.kind === 'linear' && Number.isFinite(term.constant));
    return term.operator === '^' ? (constantOf(term.operands[1]) ?? -1) >= 0 : term.operator !== '/';
  };
  if (isBounded(root)) return true;
  return postOrder([root], (term) => (isMild(term) ? term.operands : [])).every((term) => isMild(term) || isBounded(term));
}
