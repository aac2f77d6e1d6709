import type { PlacedStatement } from '../syntax/parse';

/**
 * The text of a statement and of all above it that it may depend on. While that stays the same, so does its result.
 * It errs towards too much: only the worker that evaluates a statement knows what it really reads.
 */
export function basisOf(statements: readonly PlacedStatement[], index: number): string {
  let basis = statements[index].source;
  for (let above = index - 1; above >= 0; above--) {
    const { tree, source } = statements[above];
    if (tree.kind === 'expression' || tree.kind === 'assert') continue;
    const definesOneName = tree.kind === 'assignment' || tree.kind === 'variable' || tree.kind === 'function';
    if (!definesOneName || basis.includes(tree.name.text)) basis += `\n${source}`;
  }
  return basis;
}
