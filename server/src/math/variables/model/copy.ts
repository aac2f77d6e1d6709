// New expressions from old ones: copies, and the same expression with some nodes replaced.
import type { Expression, Variable } from './expression';
import type { JointDraw } from './joint';
import { lookUp, partsOf, postOrder, sharedParameters } from './walk';

/**
 * A variable with the same law, over new, unnamed sources. It shares with the original only the random
 * parameters that have names, so two coins with the same unknown bias stay alike.
 */
export function independentCopy(variable: Variable): Variable {
  return independentCopies([variable])[0];
}

/** Copies that depend on each other just as the originals do. */
export function independentCopies<Node extends Expression>(
  roots: readonly Node[],
  shared: readonly Variable[] = roots.flatMap((root) => sharedParameters(root)),
): Node[] {
  const kept = postOrder<Expression>(shared, partsOf);
  const copies = new Map(kept.map((node) => [node, node]));
  const draws = new Map<JointDraw, JointDraw>();
  for (const node of kept) if (node.kind === 'component') draws.set(node.draw, node.draw);
  const copyOf = <Part extends Expression>(node: Part) => lookUp(copies, node) as Part;
  for (const node of postOrder<Expression>(roots, (part) => (copies.has(part) ? [] : partsOf(part)))) {
    if (copies.has(node)) continue;
    let copy = node.kind === 'named' ? copyOf(node.of) : withParts(node, copyOf);
    if (node.kind === 'component') {
      if (!draws.has(node.draw)) draws.set(node.draw, { law: node.draw.law });
      copy = { ...node, draw: lookUp(draws, node.draw) };
    }
    if (node.kind !== 'named' && 'name' in copy) delete copy.name;
    copies.set(node, copy);
  }
  return roots.map(copyOf);
}

/**
 * The roots with some nodes replaced, also inside aggregates. A draw whose parts change becomes a new node, so
 * pass all the roots of a question in one call. Whatever holds no replaced node stays the node that it is.
 */
export function substitute<Node extends Expression>(
  roots: readonly Node[],
  replacements: ReadonlyMap<Expression, Expression>,
): Node[] {
  const results = new Map(replacements);
  const resultOf = <Part extends Expression>(node: Part) => (results.get(node) ?? node) as Part;
  for (const node of postOrder<Expression>(roots, (part) => (replacements.has(part) ? [] : partsOf(part)))) {
    if (results.has(node) || partsOf(node).every((part) => resultOf(part) === part)) continue;
    results.set(node, withParts(node, resultOf));
  }
  return roots.map(resultOf);
}

/** A new node like this one, over what its parts become. */
function withParts(node: Expression, become: <Part extends Expression>(part: Part) => Part): Expression {
  switch (node.kind) {
    case 'unary':
      return { ...node, operand: become(node.operand) };
    case 'not':
      return { ...node, operand: become(node.operand) };
    case 'binary':
    case 'compare':
      return { ...node, left: become(node.left), right: become(node.right) };
    case 'choice':
      return {
        ...node,
        condition: become(node.condition),
        whenTrue: become(node.whenTrue),
        whenFalse: become(node.whenFalse),
      };
    case 'call':
      return { ...node, operands: node.operands.map(become) };
    case 'and':
    case 'or':
      return { ...node, operands: node.operands.map(become) };
    case 'named':
    case 'described':
      return { ...node, of: become(node.of) };
    case 'dependent':
      return { ...node, parameters: node.parameters.map(become) };
    case 'aggregate':
      return { ...node, of: withShared(node.of, become) };
    case 'compound':
      return { ...node, count: become(node.count), of: withShared(node.of, become) };
    default:
      return { ...node };
  }
}

/** What stands in for a shared parameter keeps its name, since the name is what makes copies share it. */
function withShared(variable: Variable, become: (part: Variable) => Variable): Variable {
  const changes = sharedParameters(variable).flatMap((parameter): [Variable, Variable][] => {
    const result = become(parameter);
    if (result === parameter) return [];
    return [
      [
        parameter,
        result.kind === 'named' ? result : { kind: 'named', name: parameter.name ?? '', of: result },
      ],
    ];
  });
  return changes.length === 0 ? variable : substitute([variable], new Map(changes))[0];
}
