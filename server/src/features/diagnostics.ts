import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
} from 'vscode-languageserver';
import { LANGUAGE_ID } from '../protocol';
import type { Diagnostic as Note, LineResult } from '../worksheet/results';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function diagnosticsOf(uri: string, results: readonly LineResult[]): Diagnostic[] {
  return results.flatMap(({ diagnostics }) => diagnostics.map((note) => diagnosticOf(uri, note)));
}

/** The mends of the diagnostics on the lines of a range. */
export function quickFixes(uri: string, results: readonly LineResult[], range: Range): CodeAction[] {
  return results
    .filter(({ line, endLine }) => line <= range.end.line && range.start.line <= endLine)
    .flatMap(({ diagnostics }) => diagnostics)
    .flatMap((note) =>
      note.fixes.map((fix) => ({
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(uri, note)],
        // Where there are several, only the user knows which is true.
        isPreferred: note.fixes.length === 1,
        edit: { changes: { [uri]: [{ range: fix.range, newText: fix.text }] } },
      })),
    );
}

function diagnosticOf(uri: string, { severity, code, message, range, related }: Note): Diagnostic {
  const cause = code === 'failed-dependency' ? 'The statement with the error' : 'The statement that is meant';
  return {
    range,
    severity: SEVERITIES[severity],
    code,
    source: LANGUAGE_ID,
    message,
    ...(related.length > 0 && {
      relatedInformation: related.map((place) => ({ location: { uri, range: place }, message: cause })),
    }),
  };
}
