// The first step of every question: its expressions become terms, and the equalities in its condition are used up.
import { MathError } from '../../errors';
import { type Condition, type Expression, type JointDraw } from '../model/expression';
import { partsOf, postOrder } from '../model/walk';
import { withPredictiveLaws } from '../rewriting/conjugacy';
import { requirementsOf } from '../rewriting/parents';
import { reduce } from '../rewriting/reduce';
import { Graph, type Rule } from '../terms/graph';
import { toTerms } from '../terms/normal-form';
import { isAtomless } from '../terms/range';
import { settle } from '../terms/settle';
import { isModel, leavesOf, type Term, type TermOfKind } from '../terms/term';
import { givenZero } from './equality';

/** Equalities that are taken one at a time. Any more are left to the general ways. */
const MOST_EQUALITIES = 200;

export const DENSITY_RULE =
  'The equality has probability 0, so it conditions by the density of its left side';

export interface Prepared {
  graph: Graph;
  terms: readonly Term[];
  given: Term;
}

export function prepare(roots: readonly Expression[], condition: Condition): Prepared {
  const graph = new Graph();
  const written = toTerms(graph, restated([...roots, condition]));
  const areStatements = [
    true,
    ...roots.map(({ kind }) => ['truth', 'compare', 'not', 'and', 'or'].includes(kind)),
  ];
  let all: readonly Term[] = [written[roots.length], ...written.slice(0, -1)];
  for (let round = 0; round < 2 * MOST_EQUALITIES; round++) {
    const next = withoutOneEquality(graph, all, areStatements);
    if (!next) break;
    all = next;
  }
  return { graph, terms: all.slice(1), given: toCondition(graph, all[0]) };
}

/** The rules of models that a question is answered by, for its working. */
export function modelRulesFor(roots: readonly Expression[], condition: Condition): Rule[] {
  const { graph, terms, given } = prepare(roots, condition);
  if (isModel([...terms, given])) reduce(graph, [...terms, given]);
  return graph.rules;
}

/** Settles each `=` and `!=` of a variable that has no atoms. */
export function withoutNullEvents(graph: Graph, statement: Term): Term {
  return settle(graph, statement, ({ operator, operands }) =>
    (operator === '==' || operator === '!=') && isAtomless(operands[0]) ? operator === '!=' : undefined,
  );
}

/** Lets the law of each joint draw put the question in its own terms. */
function restated(roots: readonly Expression[]): readonly Expression[] {
  const draws = new Set<JointDraw>();
  for (const node of postOrder(roots, partsOf)) if (node.kind === 'component') draws.add(node.draw);
  return [...draws].reduce((question, draw) => draw.law.restate?.(question, draw) ?? question, roots);
}

/** The first root is the condition. Nothing if it has no equality left that can be used. */
function withoutOneEquality(
  graph: Graph,
  roots: readonly Term[],
  areStatements: readonly boolean[],
): readonly Term[] | undefined {
  const conjuncts = requirementsOf(roots[0]);
  const equalities = conjuncts.filter(
    (term): term is TermOfKind<'compare'> => term.kind === 'compare' && term.operator === '==',
  );
  if (equalities.length > MOST_EQUALITIES) return undefined;
  // In a model, a source whose value is given may leave its children plain sources.
  const isPinned = graph.rules.length > 0 || isModel(roots);
  for (const {
    operands: [term],
    threshold,
  } of equalities) {
    if (isPinned && term.kind === 'source' && term.discrete && term.law.density(threshold) > 0)
      return noting(graph, roots, graph.substitute(roots, new Map([[term, graph.constant(threshold)]])));
  }
  for (const equality of equalities) {
    const [term] = equality.operands;
    const turned = term.kind === 'dependent' ? withPredictiveLaws(graph, roots, [term]) : roots;
    if (turned !== roots) return turned;
    if (!isAtomless(term)) continue;
    const rest = graph.logical(
      'and',
      conjuncts.filter((other) => other !== equality),
    );
    const [gap, ...others] = reduce(
      graph,
      [graph.linear([[1, term]], -equality.threshold), rest, ...roots.slice(1)],
      false,
    );
    const solved = givenZero(graph, gap, others, areStatements);
    if (!solved) continue;
    graph.rules.push({ title: DENSITY_RULE });
    return noting(graph, others, solved);
  }
  return undefined;
}

/** Records the law that each named parent has been left with. */
function noting(graph: Graph, before: readonly Term[], after: readonly Term[]): readonly Term[] {
  const old = leavesOf(before);
  for (const leaf of leavesOf(after)) {
    const name = graph.nameOf(leaf);
    if (leaf.kind === 'source' && name !== undefined && !old.has(leaf))
      graph.rules.push({ title: 'Given the condition', name, law: leaf.law });
  }
  return after;
}

function toCondition(graph: Graph, statement: Term): Term {
  const settled = withoutNullEvents(graph, statement);
  if (settled === statement || settled !== graph.constant(0)) return settled;
  const message =
    'The condition has probability 0, since a continuous variable never equals one exact value, and its density there is out of reach. Give it a range instead, or state a measured value with observe.';
  throw new MathError('impossible-condition', message);
}
