// What stands in for a result while there is none. A lens that vanished would make the text jump.
import type { PlacedStatement } from '../syntax/parse';
import { textRangeOf } from '../syntax/positions';
import { echoes } from '../worksheet/display';
import type { LineResult } from '../worksheet/results';

export interface ShownResult extends LineResult {
  /** What a line without a result showed last. */
  stale?: string;
}

/** Gives each line that has lost its result the text that the same line showed before. */
export function withStaleTexts(results: LineResult[], earlier: readonly ShownResult[]): ShownResult[] {
  const predecessorOf = predecessors(results, earlier);
  return results.map((result, index) => {
    if (result.status === 'done') return result;
    const before = predecessorOf(index);
    const stale = before?.status === 'done' && !before.echoes ? before.text : before?.stale;
    return stale === undefined ? result : { ...result, stale };
  });
}

/** Above an edit, statements keep their places from the start, and below it from the end. */
function predecessors(results: readonly LineResult[], earlier: readonly ShownResult[]) {
  const fewest = Math.min(results.length, earlier.length);
  let [above, below] = [0, 0];
  while (above < fewest && results[above].source === earlier[above].source) above++;
  while (above + below < fewest && results.at(-1 - below)?.source === earlier.at(-1 - below)?.source) below++;
  const replaced = earlier.slice(above, earlier.length - below);
  const bySource = new Map(replaced.map((result) => [result.source, result]));
  const isOneEdit = replaced.length === 1 && results.length === earlier.length;

  return (index: number): ShownResult | undefined => {
    if (index < above) return earlier[index];
    if (index >= results.length - below) return earlier[index + earlier.length - results.length];
    const { source } = results[index];
    return isOneEdit && isRetyped(replaced[0].source, source) ? replaced[0] : bySource.get(source);
  };
}

/** Typing leaves the start and the end of a line as they were. What is pasted over it is another line. */
function isRetyped(before: string, after: string): boolean {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return 2 * (head + tail) >= shortest;
}

/** For text that the worker has not come to, because the statement `running` keeps it from listening. */
export function placeholders(
  statements: readonly PlacedStatement[],
  running: string | undefined,
): ShownResult[] {
  return statements.map((statement) => ({
    line: statement.line,
    endLine: statement.endLine,
    range: textRangeOf(statement),
    source: statement.source,
    ...(statement.source === running
      ? { status: 'running', text: 'Working' }
      : { status: 'waiting', text: 'Waiting' }),
    echoes: echoes(statement.tree),
    diagnostics: [],
  }));
}
