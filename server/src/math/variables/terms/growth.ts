// Whether a term is sure to have a mean, from how fast it can grow.
import { rangeOf } from './range';
import { constantOf, type Term, termsBelow } from './term';
import { postOrder } from '../model/walk';

/** The families without an end whose tails fall faster than any power. */
const LIGHT_TAILED = [
  'Po',
  'Geo',
  'NegBin',
  'NegBinFailures',
  'N',
  'LogNormal',
  'Exp',
  'Gamma',
  'ChiSq',
  'Weibull',
  'Laplace',
  'Logistic',
  'Gumbel',
];

/** It is bounded, or grows no faster than a polynomial in sources that have all their moments. */
export function hasAllMoments(root: Term): boolean {
  const isBounded = (term: Term) => Number.isFinite(rangeOf(term).max - rangeOf(term).min);
  const isMild = (term: Term): boolean => {
    if (term.kind === 'source') return LIGHT_TAILED.includes(term.law.family);
    if (term.kind === 'aggregate') return hasAllMoments(term.of);
    if (term.kind === 'unary') return ['sqrt', 'abs', 'floor', 'ceil', 'round'].includes(term.operator);
    if (term.kind !== 'binary')
      return term.kind === 'choice' || (term.kind === 'linear' && Number.isFinite(term.constant));
    return term.operator === '^' ? (constantOf(term.operands[1]) ?? -1) >= 0 : term.operator !== '/';
  };
  if (isBounded(root)) return true;
  return postOrder([root], (term) => (isMild(term) ? term.operands : [])).every(
    (term) => isMild(term) || isBounded(term),
  );
}

/**
 * Whether it holds a step whose mean may be infinite through values that are too rare for any simulation to
 * see: a quotient whose divisor can come near 0, or e to the power of a product.
 */
export function mayHideDivergence(root: Term): boolean {
  const isEndless = (term: Term) => rangeOf(term).max - rangeOf(term).min === Infinity;
  const reachesZero = (term: Term) => rangeOf(term).min < 0 && rangeOf(term).max > 0;
  const isProduct = (term: Term) =>
    term.kind === 'binary' && ['*', '^'].includes(term.operator) && isEndless(term);
  const isRisky = (term: Term) => {
    if (term.kind === 'binary' && term.operator === '/') return reachesZero(term.operands[1]);
    return (
      term.kind === 'unary' &&
      term.operator === 'exp' &&
      isEndless(term) &&
      termsBelow(term.operands).some(isProduct)
    );
  };
  const terms = termsBelow([root]);
  return terms.length < 2000 && isEndless(root) && terms.some(isRisky);
}
