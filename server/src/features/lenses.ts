// Results beside their lines: as lenses above them, or as hints after them.
import type { CodeLens, InlayHint, Range } from 'vscode-languageserver';
import { printable } from '../export/text';
import { Commands } from '../protocol';
import type { ShownResult } from './stale';

const LONGEST_TITLE = 400;

export function lensesOf(uri: string, results: readonly ShownResult[], showsValues: boolean): CodeLens[] {
  const lenses: CodeLens[] = [];
  for (const result of results) {
    const { start } = result.range;
    const add = (title: string, command: string, ...more: string[]) =>
      lenses.push({
        range: { start, end: start },
        command: { title, command, arguments: [uri, result.line, ...more] },
      });
    const title = titleOf(result);
    const action = actionOf(result);
    // A button needs its explanation even where results stand at the end of the line.
    if (title !== undefined && (showsValues || action)) add(title, Commands.showResult);
    // With the statement's text, a button still finds its job after lines have moved.
    if (action) add(action, action === 'Stop' ? Commands.stop : Commands.run, result.source);
  }
  return lenses;
}

export function hintsOf(results: readonly ShownResult[], { start, end }: Range): InlayHint[] {
  return results
    .filter(({ endLine }) => start.line <= endLine && endLine <= end.line)
    .flatMap((result) => {
      const title = actionOf(result) ? undefined : titleOf(result);
      return title === undefined
        ? []
        : { position: result.range.end, label: `→ ${title}`, paddingLeft: true };
    });
}

/** One line that an editor shows as it is. `$(name)` would be an icon. */
export function lensText(text: string): string {
  const line = printable(text).replaceAll('$(', '$\u2060(');
  if (line.length <= LONGEST_TITLE) return line;
  const digits = /^-?(\d+)$/.exec(line)?.[1].length;
  return `${printable(line.slice(0, LONGEST_TITLE))}…${digits ? ` (${digits} digits)` : ''}`;
}

function titleOf(result: ShownResult): string | undefined {
  const { status, text, stale, progress } = result;
  if (status === 'failed') return actionOf(result) ? 'Interrupted' : stale && `stale: ${lensText(stale)}`;
  if (status === 'running')
    return `${lensText(text)}…${progress === undefined ? '' : ` ${Math.floor(100 * progress)}%`}`;
  return result.echoes && status !== 'stopped' ? undefined : lensText(text);
}

function actionOf({ status, diagnostics }: ShownResult): 'Stop' | 'Run' | undefined {
  if (status === 'running') return 'Stop';
  return status === 'stopped' || diagnostics[0]?.code === 'crashed' ? 'Run' : undefined;
}
