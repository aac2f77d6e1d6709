import type { Variable } from './expression';
import { type Expression, lookUp, partsOf, postOrder } from './walk';

/** A variable with the same law, independent of all others: the same expression over new, unnamed sources. */
export function independentCopy(variable: Variable): Variable {
  const copies = new Map<Expression, Expression>();
  const copyOf = <Node extends Expression>(node: Node) => lookUp(copies, node) as Node;
  for (const node of postOrder<Expression>([variable], partsOf)) {
    const copy = withParts(node, copyOf);
    if ('name' in copy) delete copy.name;
    copies.set(node, copy);
  }
  return copyOf(variable);
}

function withParts(node: Expression, copyOf: <Node extends Expression>(node: Node) => Node): Expression {
  switch (node.kind) {
    case 'unary':
      return { ...node, operand: copyOf(node.operand) };
    case 'not':
      return { ...node, operand: copyOf(node.operand) };
    case 'binary':
    case 'compare':
      return { ...node, left: copyOf(node.left), right: copyOf(node.right) };
    case 'choice':
      return {
        ...node,
        condition: copyOf(node.condition),
        whenTrue: copyOf(node.whenTrue),
        whenFalse: copyOf(node.whenFalse),
      };
    case 'call':
      return { ...node, operands: node.operands.map(copyOf) };
    case 'and':
    case 'or':
      return { ...node, operands: node.operands.map(copyOf) };
    default:
      return { ...node };
  }
}
