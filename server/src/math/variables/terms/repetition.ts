// The term for a sum, mean or extreme of copies, whose number may be random and which may share parameters.
import { BERNOULLI, BINOMIAL } from '../../distributions/binomial';
import type { Family } from '../../distributions/distribution';
import { EXPONENTIAL } from '../../distributions/exponential';
import { parameterValues } from '../../distributions/family';
import { GAMMA } from '../../distributions/gamma';
import { GEOMETRIC } from '../../distributions/geometric';
import { NEGATIVE_BINOMIAL } from '../../distributions/negative-binomial';
import { NORMAL } from '../../distributions/normal';
import { POISSON } from '../../distributions/poisson';
import type { AggregateOperator } from '../model/expression';
import { postOrder } from '../model/walk';
import { drawerOf, type Graph, type WeightedTerm, STANDARD_NORMAL } from './graph';
import { rangeOf } from './range';
import { constantOf, isLeaf, parentsOf, type Term } from './term';

/** The copies have the `sharedLeaves` of `of` in common, and all else of their own. */
export function repeated(
  graph: Graph,
  operator: AggregateOperator,
  count: Term,
  of: Term,
  sharedLeaves: ReadonlySet<Term>,
): Term {
  if (operator === 'mean') return graph.binary('/', repeated(graph, 'sum', count, of, sharedLeaves), count);
  const isShared = (term: Term) => [...term.leaves].every((leaf) => sharedLeaves.has(leaf));
  if (isShared(of)) return operator === 'sum' ? graph.binary('*', count, of) : of;
  const isDraw = (term: Term) => isLeaf(drawerOf(term)) || term.kind === 'component';
  const isSharedDraw = (term: Term) => isDraw(term) && isShared(term);
  const shared = postOrder([of], (term) => (isSharedDraw(term) ? [] : term.operands)).filter(isSharedDraw);
  const fixedCount = constantOf(count);
  if (fixedCount !== undefined && shared.length === 0)
    return graph.aggregate(operator, fixedCount, graph.copy(of));

  if (of.kind === 'linear') {
    // What all copies have in common, and a common factor, come out in front.
    const parts = of.operands.map((operand, index): WeightedTerm => [of.coefficients[index], operand]);
    const own = parts.filter(([, operand]) => !isShared(operand));
    const common = graph.linear(
      parts.filter(([, operand]) => isShared(operand)),
      of.constant,
    );
    const [factor, rest] =
      own.length === 1 && (operator === 'sum' || own[0][0] > 0) ? own[0] : [1, graph.linear(own)];
    if (rest !== of) {
      const again = (term: Term) => repeated(graph, operator, count, term, sharedLeaves);
      return graph.linear([
        [1, again(common)],
        [factor, again(rest)],
      ]);
    }
  }
  const within = operator === 'sum' ? sumWithinFamily(graph, count, of, isShared) : undefined;
  if (within) return within;
  const one = graph.copy(of, new Map(shared.map((term) => [term, term])));
  return graph.compound({ operator, of: one, shared }, [graph.source(STANDARD_NORMAL), count, ...shared]);
}

/** A sum of copies of one member of these families is another member. */
function sumWithinFamily(
  graph: Graph,
  count: Term,
  of: Term,
  isShared: (term: Term) => boolean,
): Term | undefined {
  let family: Family | undefined;
  let parameters: readonly Term[] = [];
  if (of.kind === 'dependent') [family, parameters] = [of.family, parentsOf(of)];
  else if (of.kind === 'source' && of.law.discrete)
    [family, parameters] = [of.law.descriptor, parameterValues(of.law).map((value) => graph.constant(value))];
  if (!parameters.every(isShared)) return undefined;
  const [first, second] = parameters;
  const times = (term: Term) => graph.binary('*', count, term);
  if (family === BERNOULLI) return graph.dependent(BINOMIAL, [count, first]);
  if (family === BINOMIAL) return graph.dependent(BINOMIAL, [times(first), second]);
  if (family === POISSON) return graph.dependent(POISSON, [times(first)]);
  // The other families have no member for a sum of no copies.
  if (rangeOf(count).min < 1) return undefined;
  if (family === GEOMETRIC) return graph.dependent(NEGATIVE_BINOMIAL, [count, first]);
  if (family === NEGATIVE_BINOMIAL || family === GAMMA)
    return graph.dependent(family, [times(first), second]);
  if (family === EXPONENTIAL)
    return graph.dependent(GAMMA, [count, graph.binary('/', graph.constant(1), first)]);
  if (family !== NORMAL) return undefined;
  return graph.dependent(NORMAL, [times(first), graph.binary('*', graph.unary('sqrt', count), second)]);
}
