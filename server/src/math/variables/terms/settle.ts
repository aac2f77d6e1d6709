// Comparisons whose truth can be told without any probability.
import { postOrder } from '../model/walk';
import type { Graph } from './graph';
import { isAtomless, isWhole, rangeOf } from './range';
import { holds, type Term, type TermOfKind } from './term';
import { nearWhole } from '../../rounding';

/** The comparisons that a statement joins. */
export function piecesOf(statement: Term): Term[] {
  const isJoint = (term: Term) => term.kind === 'and' || term.kind === 'or';
  return postOrder([statement], (term) => (isJoint(term) ? term.operands : [])).filter(
    (term) => !isJoint(term),
  );
}

/** Replaces each comparison whose truth is known by that truth. */
export function settle(
  graph: Graph,
  statement: Term,
  truthOf: (comparison: TermOfKind<'compare'>) => boolean | undefined,
): Term {
  const settled = new Map<Term, Term>();
  for (const piece of piecesOf(statement)) {
    const truth = piece.kind === 'compare' ? truthOf(piece) : undefined;
    if (truth !== undefined) settled.set(piece, graph.constant(Number(truth)));
  }
  return graph.substitute([statement], settled)[0];
}

/** Settles each comparison with a number that its variable cannot reach. */
export function settleByRange(graph: Graph, statement: Term): Term {
  return settle(graph, statement, ({ operator, operands: [term], threshold }) => {
    if ((operator === '==' || operator === '!=') && isWhole(term) && nearWhole(threshold) % 1)
      return operator === '!=';
    const { min, max } = rangeOf(term);
    if (threshold === min && (operator === '<' || operator === '>=')) return operator === '>=';
    if (threshold === max && max < Infinity && (operator === '>' || operator === '<='))
      return operator === '<=';
    const isOutside =
      threshold < min || threshold > max || ((threshold === min || threshold === max) && isAtomless(term));
    return isOutside ? holds(operator, threshold <= min ? 1 : -1, 0) : undefined;
  });
}
