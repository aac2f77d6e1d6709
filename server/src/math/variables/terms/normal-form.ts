import { tidyAdd } from '../../rounding';
import type { Expression, JointDraw, Traits, Variable } from '../model/expression';
import { ingredientsOf, lookUp, partsOf, postOrder, sharedParameters } from '../model/walk';
import { drawerOf, Graph, type WeightedTerm } from './graph';
import { withExactWholes } from './large-wholes';
import { isAtomless, isCountable, isWhole, rangeOf } from './range';
import { repeated } from './repetition';
import { constantOf, independentGroups, isLeaf, leavesOf, type Term } from './term';

/** The terms for some expressions, which share sources just as the expressions do. `terms` may settle some nodes in advance. */
export function toTerms(
  graph: Graph,
  roots: readonly Expression[],
  terms = new Map<Expression, Term>(),
): Term[] {
  // A sum gets a term only when something else needs it, or a chain of n additions would cost n².
  const termOf = (node: Expression): Term => {
    const term = terms.get(node) ?? flatten(graph, node, terms);
    terms.set(node, term);
    return term;
  };
  const joints = new Map<JointDraw, Term>();
  for (const node of postOrder(roots, (part) => (terms.has(part) ? [] : ingredientsOf(part)))) {
    if (!terms.has(node) && !summandsOf(node)) terms.set(node, convert(graph, node, termOf, joints));
  }
  return roots.map(termOf);
}

/** What can be told of a variable's values from its form alone. */
export function traitsOfVariable(variable: Variable): Traits {
  const [term] = toTerms(new Graph(), [variable]);
  const values = isWhole(term)
    ? 'whole'
    : isCountable(term)
      ? 'discrete'
      : isAtomless(term)
        ? 'continuous'
        : 'mixed';
  return { values, support: rangeOf(term) };
}

/** Whether the expressions are independent by their make. */
export function shareNoSource(roots: readonly Expression[]): boolean {
  return independentGroups(toTerms(new Graph(), roots)).length === roots.length;
}

type Summand = readonly [coefficient: number, node: Expression];

/** For a node that only adds, scales or joins statements: the nodes that it does so to. */
export function summandsOf(node: Expression): Summand[] | undefined {
  if (node.kind === 'and' || node.kind === 'or') return node.operands.map((operand) => [1, operand]);
  if (node.kind === 'named')
    return node.of.kind === 'binary' && summandsOf(node.of) ? [[1, node.of]] : undefined;
  if (node.kind !== 'binary') return undefined;
  const { operator, left, right } = node;
  if (operator === '+' || operator === '-') {
    return [
      [1, left],
      [operator === '+' ? 1 : -1, right],
    ];
  }
  if (operator === '*' && left.kind === 'constant') return [[left.value, right]];
  if (right.kind !== 'constant') return undefined;
  if (operator === '*') return [[right.value, left]];
  return operator === '/' && right.value !== 0 ? [[1 / right.value, left]] : undefined;
}

/** Hands each node's weight down to its summands, parents first, so that a shared node is visited once. */
function flatten(graph: Graph, root: Expression, terms: Map<Expression, Term>): Term {
  if (root.kind === 'and' || root.kind === 'or') return flattenLogic(graph, root, terms);
  const openSummands = (node: Expression) => (terms.has(node) ? [] : (summandsOf(node) ?? []));
  const weights = new Map<Expression, number>([[root, 1]]);
  const parts: WeightedTerm[] = [];
  for (const node of postOrder<Expression>([root], (sum) =>
    openSummands(sum).map(([, part]) => part),
  ).reverse()) {
    const weight = lookUp(weights, node);
    const term = terms.get(node);
    if (term) parts.push([weight, term]);
    for (const [coefficient, part] of openSummands(node)) {
      weights.set(part, tidyAdd(weights.get(part) ?? 0, weight * coefficient));
    }
  }
  return graph.linear(parts);
}

/** A run of `and`, or of `or`, becomes one term. Where the two alternate, the inner runs come first. */
function flattenLogic(graph: Graph, root: Expression, terms: Map<Expression, Term>): Term {
  const openParts = (node: Expression) => (terms.has(node) ? [] : partsOf(node));
  const joinRun = (start: Expression) => {
    const run = postOrder([start], openParts).flatMap((node) => terms.get(node) ?? []);
    terms.set(start, graph.logical(start.kind === 'and' ? 'and' : 'or', run));
  };
  for (const node of postOrder([root], openParts)) {
    for (const part of openParts(node)) if (part.kind !== node.kind && !terms.has(part)) joinRun(part);
  }
  joinRun(root);
  return lookUp(terms, root);
}

function convert(
  graph: Graph,
  node: Expression,
  termOf: (node: Expression) => Term,
  joints: Map<JointDraw, Term>,
): Term {
  const operands = partsOf(node).map(termOf);
  const [first, second, third] = operands;
  switch (node.kind) {
    case 'constant':
    case 'truth':
      return graph.constant(Number(node.value));
    case 'source':
      return graph.source(node.distribution);
    case 'dependent':
      return graph.dependent(node.family, operands);
    case 'component':
      if (!joints.has(node.draw)) joints.set(node.draw, graph.joint(node.draw.law));
      return graph.component(lookUp(joints, node.draw), node.draw.law, node.index);
    case 'aggregate':
    case 'compound': {
      const count = node.kind === 'compound' ? first : graph.constant(node.count);
      return repeated(
        graph,
        node.operator,
        count,
        termOf(node.of),
        leavesOf(sharedParameters(node.of).map(termOf)),
      );
    }
    case 'named':
      if (isLeaf(drawerOf(first))) graph.names.set(drawerOf(first), node.name);
      return first;
    case 'described':
      return first;
    case 'unary':
      return graph.unary(node.operator, first);
    case 'binary':
      if (node.operator === '+' || node.operator === '-') break;
      return withExactWholes(graph, graph.binary(node.operator, first, second));
    case 'choice':
      return graph.choice(first, second, third);
    case 'call':
      return graph.call(node, operands);
    case 'compare': {
      const threshold = constantOf(second);
      if (threshold !== undefined)
        return graph.compare(node.operator, withExactWholes(graph, first), threshold);
      return graph.compare(node.operator, withExactWholes(graph, graph.difference(first, second)), 0);
    }
    case 'not':
      return graph.not(first);
  }
  throw new Error('A sum is flattened, not converted.');
}
