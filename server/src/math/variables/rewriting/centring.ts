// A source that lies far from 0 for its spread, as a time stamp does, has few doubles to integrate over. It is
// written as its centre plus a source about 0, and the centre is carried out through the operations above it.
import type { Distribution } from '../../distributions/distribution';
import { parameterValues } from '../../distributions/family';
import { lookUp } from '../model/walk';
import type { Graph } from '../terms/graph';
import { isExtreme, leavesOf, type Term, termsBelow } from '../terms/term';

/** Spreads from 0. Nearer than this, fewer than three digits are lost. */
const FAR = 1e3;

/** How many of a family's first parameters are places. Where there is one, the second is its scale. */
const PLACES: Record<string, number | undefined> = {
  N: 1,
  Cauchy: 1,
  Laplace: 1,
  Logistic: 1,
  Gumbel: 1,
  U: 2,
  Triangular: 3,
  PERT: 3,
};

export function centred(graph: Graph, roots: readonly Term[]): readonly Term[] {
  const isFar = (term: Term) => (term.kind === 'source' ? split(term.law) !== undefined : isFarSum(term));
  if ([...leavesOf(roots)].every(({ discrete }) => discrete) || !termsBelow(roots).some(isFar)) return roots;
  const results = new Map<Term, Term>();
  for (const term of termsBelow(roots)) {
    const operands = term.operands.map((operand) => lookUp(results, operand));
    const parts = term.kind === 'source' ? split(term.law) : undefined;
    if (parts) results.set(term, graph.linear([[1, graph.source(parts.rest)]], parts.centre));
    else if (operands.length === 0) results.set(term, term);
    else results.set(term, withCentreOutside(graph, term, operands));
  }
  return roots.map((root) => lookUp(results, root));
}

function isFarSum(term: Term): boolean {
  return (
    term.kind === 'linear' &&
    term.operands.length > 0 &&
    Math.abs(term.constant) > FAR * Math.max(...term.coefficients.map(Math.abs))
  );
}

function split(law: Distribution): { centre: number; rest: Distribution } | undefined {
  const places = law.descriptor && PLACES[law.family];
  if (!law.descriptor || !places) return undefined;
  const values = parameterValues(law);
  const [centre, spread] = [values[0], places === 1 ? values[1] : values[places - 1] - values[0]];
  if (!(Math.abs(centre) > FAR * spread)) return undefined;
  return {
    centre,
    rest: law.descriptor.create(values.map((value, index) => (index < places ? value - centre : value))),
  };
}

/** max(c + X, Y) is c + max(X, Y − c), and likewise for the branches of a choice. */
function withCentreOutside(graph: Graph, term: Term, operands: readonly Term[]): Term {
  const from = term.kind === 'choice' ? 1 : 0;
  const sums =
    term.kind === 'choice' || isExtreme(term)
      ? operands.slice(from).filter((side) => side.kind === 'linear')
      : [];
  const centre = sums.find((side) => side.leaves.size > 0 && Number.isFinite(side.constant))?.constant;
  // Where the other side is the one that is usually taken, its own digits must be kept.
  const isTaken = (side: (typeof sums)[number]) =>
    !isExtreme(term) ||
    centre === undefined ||
    Math.abs(side.constant - centre) < Math.abs(centre) / 2 ||
    side.constant < centre === (term.operator === 'max');
  const hasPlainSide = sums.length < operands.length - from;
  if (
    !centre ||
    !sums.every(isTaken) ||
    (hasPlainSide && isExtreme(term) && centre > 0 !== (term.operator === 'max'))
  )
    return graph.rebuild(term, operands);
  const moved = operands.map((side, index) => (index < from ? side : graph.linear([[1, side]], -centre)));
  return graph.linear([[1, graph.rebuild(term, moved)]], centre);
}
