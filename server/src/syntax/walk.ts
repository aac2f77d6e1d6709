import type { Expression, Statement } from './tree';

/** A statement's outermost expressions, in the order of its text. */
export function expressionsOf(statement: Statement): Expression[] {
  if (statement.kind === 'relation') return statement.events;
  return statement.kind === 'fact' ? [statement.question, statement.value] : [statement.value];
}

export function childrenOf(node: Expression): Expression[] {
  if ('operands' in node) return node.operands;
  if ('operand' in node) return [node.operand];
  if ('left' in node) return [node.left, node.right];
  if (node.kind === 'list') return node.items;
  if (node.kind === 'call') return node.arguments.map(({ value }) => value);
  if (node.kind !== 'command') return [];
  return node.items.flatMap((item) =>
    item.kind === 'flag' ? [] : item.atoms.flatMap((atom) => atom.expression ?? []),
  );
}

/** The nodes and all that is inside them, each parent before its children. */
export function descendants(nodes: Expression[], found: Expression[] = []): Expression[] {
  for (const node of nodes) {
    found.push(node);
    descendants(childrenOf(node), found);
  }
  return found;
}

/** The value or function that a name or a call refers to. */
export function nameUsedBy(node: Expression): string | undefined {
  if (node.kind === 'call') return node.name.text;
  return node.kind === 'name' ? node.text : undefined;
}

/** The expressions that hold the character at an offset, from the outermost to the innermost. */
export function pathTo(statement: Statement, offset: number): Expression[] {
  const path: Expression[] = [];
  let candidates = expressionsOf(statement);
  for (let node; (node = candidates.find(({ start, end }) => start <= offset && offset < end));) {
    path.push(node);
    candidates = childrenOf(node);
  }
  return path;
}

/** The names that a fact speaks of as events: those joined by `and`, `or`, `not`, `|` and `at_least`. */
export function eventNamesOf(statement: Statement): (Expression & { kind: 'name' })[] {
  const namesIn = (node: Expression): (Expression & { kind: 'name' })[] => {
    if (node.kind === 'name') return [node];
    if (node.kind === 'call')
      return node.name.text === 'at_least' ? childrenOf(node).slice(1).flatMap(namesIn) : [];
    const isLogical = ['and', 'or', 'not', 'conditional', 'group', 'list'].includes(node.kind);
    return isLogical ? childrenOf(node).flatMap(namesIn) : [];
  };
  if (statement.kind === 'fact') return childrenOf(statement.question).flatMap(namesIn);
  return statement.kind === 'relation' ? statement.events.flatMap(namesIn) : [];
}
