// A source that lies far from 0 for its spread, as a time stamp does, has few doubles to integrate over. It is
// written as its centre plus a source about 0, and the centre is carried out through the operations above it.
import type { Distribution } from '../../distributions/distribution';
import { normal } from '../../distributions/normal';
import { uniform } from '../../distributions/uniform';
import { lookUp } from '../model/walk';
import type { Graph } from '../terms/graph';
import { isExtreme, leavesOf, type Term, termsBelow } from '../terms/term';

/** Spreads from 0. Nearer than this, fewer than four digits are lost. */
const FAR = 1e4;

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

/** Where a source lies, if that is far from 0, and otherwise 0. */
export function centreOf(term: Term): number {
  return term.kind === 'source' ? (split(term.law)?.centre ?? 0) : 0;
}

function isFarSum(term: Term): boolean {
  return (
    term.kind === 'linear' &&
    !term.discrete &&
    Math.abs(term.constant) > FAR * Math.max(...term.coefficients.map(Math.abs))
  );
}

function split({ family, parameters }: Distribution): { centre: number; rest: Distribution } | undefined {
  if (family !== 'N' && family !== 'U') return undefined;
  const { mean, sd, a, b } = parameters;
  if (family === 'N') return Math.abs(mean) > FAR * sd ? { centre: mean, rest: normal(0, sd) } : undefined;
  return Math.abs(a) > FAR * (b - a) ? { centre: a, rest: uniform(0, b - a) } : undefined;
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
