import type { Expression, Variable } from './expression';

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

/** What a node's value depends on. An aggregate uses copies of its variable, and so only what those share. */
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
    case 'named':
    case 'described':
      return [node.of];
    case 'dependent':
      return node.parameters;
    case 'aggregate':
      return sharedParameters(node.of);
    case 'compound':
      return [node.count, ...sharedParameters(node.of)];
    default:
      return [];
  }
}

/** Its parts, and also the variable that an aggregate makes copies of. */
export function ingredientsOf(node: Expression): readonly Expression[] {
  if (node.kind === 'aggregate') return [node.of];
  return node.kind === 'compound' ? [node.count, node.of] : partsOf(node);
}

const knownShared = new WeakMap<Expression, readonly Variable[]>();

/** What all copies of a variable share: the named variables that stand in the parameters of its draws. */
export function sharedParameters(variable: Expression): readonly Variable[] {
  let shared = knownShared.get(variable);
  if (shared) return shared;
  const parameters = postOrder<Expression>([variable], (node) =>
    node.kind === 'dependent' ? [] : partsOf(node),
  ).flatMap((node) =>
    node.kind === 'dependent'
      ? node.parameters
      : node.kind === 'aggregate' || node.kind === 'compound'
        ? sharedParameters(node.of)
        : [],
  );
  const isNamed = (node: Expression): node is Variable => 'name' in node && node.name !== undefined;
  shared = postOrder<Expression>(parameters, (node) => (isNamed(node) ? [] : partsOf(node))).filter(isNamed);
  knownShared.set(variable, shared);
  return shared;
}

/** Whether the node brings chance of its own, beside that of its parts. */
export function isDraw(node: Expression): boolean {
  return ['source', 'dependent', 'component', 'aggregate', 'compound'].includes(node.kind);
}

/** A value that the order of a walk guarantees to be there. */
export function lookUp<Key, Item>(map: ReadonlyMap<Key, Item>, key: Key): Item {
  const item = map.get(key);
  if (item === undefined) throw new Error('A node was used before it was visited.');
  return item;
}

/** Whether infinity is one of its outcomes, as it is for a wait that may never end, and not an overflow. */
export function mayBeInfinite(variable: Variable): boolean {
  const isInfinite = (node: Expression) => node.kind === 'constant' && node.value === Infinity;
  return postOrder<Expression>([variable], ingredientsOf).some(
    (node) => node.kind === 'choice' && partsOf(node).some(isInfinite),
  );
}
