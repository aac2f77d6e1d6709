import type { Condition, Variable } from './expression';

export type Expression = Variable | Condition;

/** Each node once, after its children. It does not recurse, since an expression may be 10,000 levels deep. */
export function postOrder<Node>(roots: readonly Node[], childrenOf: (node: Node) => readonly Node[]): Node[] {
  const order: Node[] = [];
  const seen = new Set<Node>();
  const path: { node?: Node; children: readonly Node[]; next: number }[] = [{ children: roots, next: 0 }];
  while (path.length > 0) {
    const step = path[path.length - 1];
    if (step.next === step.children.length) {
      path.pop();
      if (step.node !== undefined) order.push(step.node);
      continue;
    }
    const child = step.children[step.next++];
    if (seen.has(child)) continue;
    seen.add(child);
    path.push({ node: child, children: childrenOf(child), next: 0 });
  }
  return order;
}

/** What an aggregate is made of is no part of it, since it uses only copies. */
export function partsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'unary':
    case 'not':
      return [node.operand];
    case 'binary':
    case 'compare':
      return [node.left, node.right];
    case 'choice':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'call':
    case 'and':
    case 'or':
      return node.operands;
    default:
      return [];
  }
}

/** A value that the order of a walk guarantees to be there. */
export function lookUp<Key, Item>(map: ReadonlyMap<Key, Item>, key: Key): Item {
  const item = map.get(key);
  if (item === undefined) throw new Error('A node was used before it was visited.');
  return item;
}
