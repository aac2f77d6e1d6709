import type { Expression, Name, Predictors, Statement } from './tree';

/** A statement's outermost expressions, in the order of its text. */
export function expressionsOf(statement: Statement): Expression[] {
  if (statement.kind === 'relation') return statement.events;
  if (statement.kind === 'observation' && statement.law) return [statement.value, statement.law];
  return statement.kind === 'fact' ? [statement.question, statement.value] : [statement.value];
}

/** The names of the values that a statement defines. */
export function namesDefinedBy(statement: Statement): Name[] {
  if (statement.kind === 'unpacking') return statement.names;
  return statement.kind === 'assignment' || statement.kind === 'variable' ? [statement.name] : [];
}

export function childrenOf(node: Expression): Expression[] {
  if ('operands' in node) return node.operands;
  if ('operand' in node) return [node.operand];
  if ('left' in node) return [node.left, node.right];
  if (node.kind === 'list') return node.items;
  if (node.kind === 'call') return node.arguments.map(({ value }) => value);
  if (node.kind === 'dice') return node.times ? [node.times] : [];
  if (node.kind === 'comprehension') return [node.item, ...node.clauses.map(({ value }) => value)];
  if (node.kind === 'what-if') return [node.body, ...node.overrides.map(({ value }) => value)];
  if (node.kind === 'search')
    return [node.body, ...node.unknowns.flatMap(({ among, between }) => among ?? between ?? [])];
  if (node.kind === 'formula') return [node.response, ...factorsOf(node.predictors)];
  if (node.kind !== 'command') return [];
  return node.items.flatMap((item) =>
    item.kind === 'flag' ? [] : item.atoms.flatMap((atom) => atom.expression ?? []),
  );
}

function factorsOf(predictors: Predictors): Expression[] {
  if ('left' in predictors) return [...factorsOf(predictors.left), ...factorsOf(predictors.right)];
  if (predictors.kind === 'crossing') return factorsOf(predictors.operand);
  return predictors.kind === 'factor' ? [predictors.value] : [];
}

/** A name that an expression gives a meaning of its own, and the children in which it has that meaning. */
export interface Binder {
  name: Name;
  within: Expression[];
  /** After `with` and `solve`, it is the name above where there is one, and otherwise a new name. */
  mayBeAbove: boolean;
}

export function bindersOf(node: Expression): Binder[] {
  if (node.kind === 'what-if' || node.kind === 'search') {
    const varied = node.kind === 'search' ? node.unknowns : node.overrides;
    return varied.map(({ name }) => ({ name, within: [node.body], mayBeAbove: true }));
  }
  if (node.kind !== 'comprehension') return [];
  return node.clauses.flatMap(({ name }, index) => {
    const later = node.clauses.slice(index + 1).map(({ value }) => value);
    return name ? { name, within: [node.item, ...later], mayBeAbove: false } : [];
  });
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
