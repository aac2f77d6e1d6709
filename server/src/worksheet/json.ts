// The results that `prob run --format json` prints and the package's function returns. Fields may be added, but
// none may go or change its meaning.
import { isKind, operand } from '../library/core/values';
import { toJson } from '../library/display/plain-data';
import type { StatementResult, WorksheetResults } from '../api-types';
import { ResultWriter } from './results';
import type { Line } from './worksheet';

export function resultsAsJson(lines: readonly Line[]): WorksheetResults {
  const writer = new ResultWriter(lines);
  const results = lines.map((line): StatementResult => {
    const { source, text, method, diagnostics } = writer.resultOf(line);
    const { outcome } = line.entry;
    const inner = outcome.status === 'done' ? operand(outcome.value) : undefined;
    return {
      line: line.statement.line + 1,
      source,
      text,
      value: outcome.status === 'done' ? toJson(outcome.value) : null,
      method: method ?? null,
      ...(inner !== undefined && isKind(inner, 'quantity') && inner.error
        ? { uncertainty: inner.error }
        : {}),
      diagnostics: diagnostics.map(({ severity, code, message, range: { start, end } }) => ({
        severity,
        code,
        message,
        start: { line: start.line + 1, column: start.character + 1 },
        end: { line: end.line + 1, column: end.character + 1 },
      })),
    };
  });
  return { version: 1, results };
}
