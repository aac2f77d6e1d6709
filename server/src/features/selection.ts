import { TextDocument } from 'vscode-languageserver-textdocument';
import { COMMAND_WORDS } from '../library';
import { LANGUAGE_ID, type Range } from '../protocol';
import { splitStatements } from '../syntax/lines';
import { parseStatement } from '../syntax/parse';
import { offsetOf } from '../syntax/positions';
import { descendants, expressionsOf } from '../syntax/walk';
import { ResultWriter } from '../worksheet/results';
import type { Line, Worksheet } from '../worksheet/worksheet';
import { remarkWithin } from './bound-names';
import { partOf } from './parts';

/** The value of selected text, with the names that its line sees. */
export function evaluateSelection(
  worksheet: Worksheet,
  text: string,
  range: Range,
): { text: string; failed: boolean } {
  const { start } = range;
  const statements = splitStatements(TextDocument.create('', LANGUAGE_ID, 0, text).getText(range));
  if (statements.length !== 1)
    return { text: 'Select one expression, or one whole statement.', failed: true };

  const [{ source, line, column }] = statements;
  const position = { line: start.line + line, character: column + (line === 0 ? start.character : 0) };
  const around = worksheet.lineAt(position.line);
  const from = around ? offsetOf(around.statement, position) : 0;

  const to = from + source.length;
  const isWhole = from === 0 && around?.statement.source === source;
  const selected = descendants(around ? expressionsOf(around.statement.tree) : []).filter(
    (candidate) => from <= candidate.start && candidate.end <= to,
  );
  const remark =
    around && !isWhole && remarkWithin(around.statement.tree, selected, { start: from, end: to });
  if (remark) {
    const whole =
      around.statement.tree.kind === 'function' ? 'a call of the function' : 'the whole expression';
    return { text: `${remark} Select ${whole} instead.`, failed: true };
  }

  // What has been computed already is not computed again, where a simulation might give other numbers.
  const node = selected.find((candidate) => candidate.start === from && candidate.end === to);
  const known = around && node && !isWhole ? partOf(worksheet, around, node)?.text : undefined;
  if (known !== undefined) return { text: known, failed: false };

  const evaluated = isWhole ? around : evaluateSelected(worksheet, position.line, source);
  const result = new ResultWriter(worksheet.lines).resultOf(evaluated);
  return { text: result.text, failed: result.status !== 'done' };
}

/** Evaluates text as if it were a statement on that line. */
export function evaluateSelected(worksheet: Worksheet, line: number, source: string): Line {
  return worksheet.evaluateAt(line, {
    ...parseStatement(source, COMMAND_WORDS),
    line,
    column: 0,
    endLine: line,
  });
}
