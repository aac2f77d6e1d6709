// What stands in for a result while there is none. A lens that vanished would make the text jump.
import type { PlacedStatement } from '../syntax/parse';
import { rangeOf } from '../syntax/positions';
import { echoes } from '../worksheet/display';
import type { LineResult } from '../worksheet/results';

export interface ShownResult extends LineResult {
  /** What a line without a result showed last. */
  stale?: string;
}

/** Gives each line that has lost its result the text of its predecessor. */
export function withStaleTexts(results: LineResult[], earlier: readonly ShownResult[]): ShownResult[] {
  const shift = earlier.length - results.length;
  let sameEnd = results.length;
  while (sameEnd > 0 && results[sameEnd - 1].source === earlier[sameEnd - 1 + shift]?.source) sameEnd--;

  return results.map((result, index) => {
    if (result.status === 'done') return result;
    // Above the edit, statements keep their places from the start, and below it from the end.
    const isNew = index < sameEnd && index >= sameEnd + shift;
    const before = isNew ? undefined : earlier[index < sameEnd ? index : index + shift];
    const stale = before?.status === 'done' && !before.echoes ? before.text : before?.stale;
    return stale === undefined ? result : { ...result, stale };
  });
}

/** For text that the worker has not come to, because the statement `running` keeps it from listening. */
export function placeholders(
  statements: readonly PlacedStatement[],
  running: string | undefined,
): ShownResult[] {
  return statements.map((statement) => ({
    line: statement.line,
    endLine: statement.endLine,
    range: rangeOf(statement),
    source: statement.source,
    ...(statement.source === running
      ? { status: 'running', text: 'Working' }
      : { status: 'waiting', text: 'Waiting' }),
    echoes: echoes(statement.tree),
    diagnostics: [],
  }));
}
