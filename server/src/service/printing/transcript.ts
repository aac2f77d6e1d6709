// Results and diagnostics as a terminal shows them.
import { printedReport } from '../../export/tables';
import { blocksToText, type TerminalOptions } from '../../export/terminal';
import { printable, printableLines, widthOf } from '../../export/text';
import { inChosenFormat } from '../../export/values';
import { isKind, type Value } from '../../library/core/values';
import { splitLines } from '../../syntax/lines';
import { type Diagnostic, type LineResult, ResultWriter } from '../../worksheet/results';
import type { Line } from '../../worksheet/worksheet';
import type { Evaluated } from './evaluated';

const WIDEST_EXCERPT = 160;

export interface Manner {
  explain: boolean;
  /** The most rows of each table. Without it, a long table shows a few. */
  rows?: number;
  terminal: TerminalOptions;
}

/** Each statement, with its result and diagnostics indented below it. */
export function transcript({ path, lines }: Evaluated, manner: Manner): string {
  const writer = new ResultWriter(lines);
  return lines
    .flatMap((line) => {
      const result = writer.resultOf(line);
      const { outcome } = line.entry;
      const notes = result.diagnostics.map((diagnostic) => diagnosticText(diagnostic, result, path));
      const isShown = outcome.status === 'done' && !result.echoes;
      const chosen = isShown ? inChosenFormat(outcome.value) : undefined;
      const shown = isShown ? [`→ ${printable(result.text)}`, chosen ?? reportText(line, manner)] : [];
      return [...printableLines(result.source), ...[...shown, ...notes].filter(Boolean).map(indented)];
    })
    .join('\n');
}

/** The last statement's result, if it has one, and the diagnostics of all. */
export function lastAnswer({ lines }: Evaluated, manner: Manner): { answer?: string; notes: string[] } {
  const results = new ResultWriter(lines).all();
  const notes = results.flatMap((result) => result.diagnostics.map((note) => diagnosticText(note, result)));
  const [line, result] = [lines.at(-1), results.at(-1)];
  if (!line || !result || line.entry.outcome.status !== 'done') return { notes };
  const chosen = inChosenFormat(line.entry.outcome.value);
  return {
    notes,
    answer: chosen ?? [printable(result.text), reportText(line, manner)].filter(Boolean).join('\n\n'),
  };
}

/** A result that its one line cannot hold gets its report. With `explain`, a number gets its working too. */
function reportText(
  { statement, entry: { outcome }, figures }: Line,
  { explain, rows, terminal }: Manner,
): string {
  if (outcome.status !== 'done' || !(explain || needsReport(outcome.value, outcome.shown.text))) return '';
  // The report of an observation may run a sampler, for a result that nobody has asked for.
  if (statement.tree.kind === 'observation' && !explain) return '';
  return blocksToText(printedReport(outcome.value, figures, rows), terminal);
}

function needsReport(value: Value, text: string): boolean {
  if (isKind(value, 'list')) return text.includes('…');
  return isKind(value, 'record') || isKind(value, 'table') || isKind(value, 'object');
}

/** In the form that compilers use, which editors and CI logs turn into links. */
function diagnosticText({ severity, message, range }: Diagnostic, result: LineResult, file?: string): string {
  const { start, end } = range;
  const heading = `${file ? `${printable(file)}:${start.line + 1}:${start.character + 1}: ` : ''}${severity}: ${printable(message)}`;
  const indent = start.line === result.line ? result.range.start.character : 0;
  const line = splitLines(result.source)[start.line - result.line];
  if (file || !line || line.length > WIDEST_EXCERPT) return heading;

  const marked = line.slice(
    start.character - indent,
    end.line === start.line ? end.character - indent : undefined,
  );
  const before = printable(line.slice(0, start.character - indent));
  return `${heading}\n  ${printable(line)}\n  ${' '.repeat(widthOf(before))}${'^'.repeat(Math.max(1, widthOf(marked)))}`;
}

function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '    ');
}
