// Results and diagnostics as a terminal shows them.
import { blocksToText } from '../export/terminal';
import { printable, printableLines, widthOf } from '../export/text';
import { isKind, type Value } from '../library/core/values';
import type { Block } from '../protocol';
import { splitLines } from '../syntax/lines';
import { reportOf } from '../worksheet/presentation';
import type { Diagnostic, LineResult } from '../worksheet/results';
import type { Line } from '../worksheet/worksheet';
import { terminalOptions } from './terminal';

const WIDEST_EXCERPT = 160;
const FILE_ROWS = 6;

/** A result that its one line cannot hold gets its report. With `explain`, a number gets its working too. */
export function reportText({ entry: { outcome }, figures }: Line, explain: boolean): string {
  if (outcome.status !== 'done' || !(explain || needsReport(outcome.value, outcome.shown.text))) return '';
  const report = reportOf(outcome.value, figures);
  return blocksToText(
    isFromFile(outcome.value) && !explain ? report.map(firstRows) : report,
    terminalOptions(),
  );
}

function isFromFile(value: Value): boolean {
  return (
    (isKind(value, 'table') && value.source !== undefined) ||
    (isKind(value, 'list') && value.origin !== undefined)
  );
}

/** Enough to see that a file was read as it was meant. */
function firstRows(block: Block): Block {
  return block.kind === 'table' ? { ...block, rows: block.rows.slice(0, FILE_ROWS) } : block;
}

function needsReport(value: Value, text: string): boolean {
  if (isKind(value, 'list')) return text.includes('…');
  return isKind(value, 'record') || isKind(value, 'table') || isKind(value, 'object');
}

/** In the form that compilers use, which editors and CI logs turn into links. */
export function diagnosticText(
  { severity, message, range }: Diagnostic,
  result: LineResult,
  file?: string,
): string {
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

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '    ');
}

export function sourceText(source: string): string {
  return printableLines(source).join('\n');
}
