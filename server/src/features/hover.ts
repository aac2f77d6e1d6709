import type { Hover, Position } from 'vscode-languageserver';
import { escapeMarkdown } from '../export/markdown';
import { isKind, type Value } from '../library/core/values';
import type { PlacedStatement } from '../syntax/parse';
import { offsetOf, textRangeOf } from '../syntax/positions';
import type { Expression, Name, Span } from '../syntax/tree';
import { bindersOf, descendants, nameUsedBy, namesDefinedBy, pathTo } from '../syntax/walk';
import { shownText } from '../worksheet/display';
import { chartsOf, reportOf } from '../worksheet/presentation';
import { type LineResult, ResultWriter } from '../worksheet/results';
import { valueKey } from '../worksheet/scope';
import type { Line, Worksheet } from '../worksheet/worksheet';
import { boundRemark, remarkWithin } from './bound-names';
import { helpAt } from './help';
import { resultMarkdown, sourceMarkdown } from './hover-text';
import { partOf, type ShownPart } from './parts';

/** Runs work that a hover can do without. It gives nothing where the work is slow. */
export type IfQuick = <T>(work: () => T) => T | undefined;

/** The innermost expression at a position, with its value and working, or else the help on what is there. */
export function hoverAt(worksheet: Worksheet, position: Position, ifQuick: IfQuick): Hover | null {
  const line = worksheet.lineAt(position.line);
  const offset = line ? offsetOf(line.statement, position) : -1;
  if (!line || offset < 0 || offset >= line.statement.source.length) return null;
  const { statement } = line;
  const { tree } = statement;

  const path = pathTo(tree, offset);
  const innermost = path.at(-1);
  const isOnCallee = innermost?.kind === 'call' && offset < innermost.name.end;
  const definition =
    innermost?.kind === 'name' || isOnCallee ? functionDefinition(worksheet, line, innermost) : undefined;
  const help = isOnCallee && definition ? undefined : helpAt(statement, offset);
  if (help && !help.brief) return hover(statement, help.span, [help.markdown]);
  const holds = ({ start, end }: Span) => start <= offset && offset < end;
  const name =
    innermost?.kind === 'name'
      ? innermost
      : innermost && bindersOf(innermost).find((binder) => holds(binder.name))?.name;
  const remark = name && boundRemark(tree, name);
  if (remark) return hover(statement, name, [escapeMarkdown(remark)]);
  const unpacked = tree.kind === 'unpacking' ? namesDefinedBy(tree).find(holds) : undefined;

  const subject =
    (unpacked && itemNamed(line, unpacked)) ?? subjectOf(worksheet, line, path, help !== undefined);
  if (!subject) {
    const state = stateOf(new ResultWriter(worksheet.lines).resultOf(line));
    return hover(statement, help?.span ?? innermost, [state, definition ?? help?.markdown]);
  }
  const { span, part } = subject;
  const report = ifQuick(() => reportOf(part.value, line.figures)) ?? [];
  const chart = isKind(part.value, 'variable')
    ? ifQuick(() => chartsOf(part.value, line.figures).at(0))
    : undefined;
  const result = resultMarkdown(statement.source.slice(span.start, span.end), part, report, chart);
  const reference = report.length > 0 ? help?.brief : help?.markdown;
  return hover(statement, span, [result, isOnCallee && definition ? definition : reference]);
}

/** What can be said without the worker. */
export function plainHover(
  statement: PlacedStatement,
  result: LineResult | undefined,
  position: Position,
): Hover | null {
  const help = helpAt(statement, offsetOf(statement, position));
  if (help) return hover(statement, help.span, [help.markdown]);
  if (result?.status !== 'done') return hover(statement, undefined, [result && stateOf(result)]);
  return hover(statement, undefined, [resultMarkdown(statement.source, { text: result.text })]);
}

/** The innermost expression on the path that has something to say, or else the whole statement. */
function subjectOf(
  worksheet: Worksheet,
  line: Line,
  path: Expression[],
  isOnCallee: boolean,
): { span: Span; part: ShownPart } | undefined {
  const { statement, entry } = line;
  const isInQuestion = path.some((node) => node.kind === 'call' && node.name.text === 'P');
  const isAnyBound = path.some((node) => bindersOf(node).length > 0);
  for (const node of path.toReversed()) {
    if (node.kind === 'number' || node.kind === 'text' || node.kind === 'truth') continue;
    const varies = isAnyBound && remarkWithin(statement.tree, descendants([node]), node);
    if (varies && isOnCallee) return undefined;
    if (varies) continue;
    const part = partOf(worksheet, line, node);
    if (!part && isOnCallee && statement.tree.kind !== 'fact') return undefined;
    // The `>` of `P(X > 6)` is better explained by the probability than by itself.
    if (part && !(isInQuestion && isProposition(part.value))) return { span: node, part };
  }
  const result = new ResultWriter(worksheet.lines).resultOf(line);
  if (entry.outcome.status !== 'done' || statement.tree.kind === 'function' || statement.tree.kind === 'set')
    return undefined;
  const span = 'name' in statement.tree ? statement.tree.name : { start: 0, end: statement.source.length };
  return { span, part: { value: entry.outcome.value, method: entry.outcome.method, text: result.text } };
}

/** One of the names of `[X, Y] = …`. */
function itemNamed(
  { entry: { outcome }, figures }: Line,
  name: Name,
): { span: Span; part: ShownPart } | undefined {
  const binding = outcome.status === 'done' ? outcome.defines.get(valueKey(name.text)) : undefined;
  if (binding?.state !== 'ready') return undefined;
  const [value, { method }] = [binding.content as Value, binding];
  return { span: name, part: { value, method, text: shownText(value, method, figures) } };
}

/** The statement above that defines the worksheet's own function which a call or a name refers to. */
function functionDefinition(worksheet: Worksheet, { statement }: Line, node: Expression): string | undefined {
  const name = nameUsedBy(node);
  const found = worksheet.lines.findLast(
    ({ statement: { tree, line } }) =>
      line < statement.line && tree.kind === 'function' && tree.name.text === name,
  );
  return found && sourceMarkdown(found.statement.source);
}

/** An error is left to its diagnostic, which the editor puts in the same hover. */
function stateOf({ status, text }: LineResult): string | undefined {
  return status === 'done' || status === 'failed'
    ? undefined
    : escapeMarkdown(`${text}${status === 'stopped' ? '.' : '…'}`);
}

function isProposition(value: Value): boolean {
  return isKind(value, 'condition') || isKind(value, 'conditional') || isKind(value, 'event');
}

function hover(
  statement: PlacedStatement,
  span: Span | undefined,
  sections: (string | undefined)[],
): Hover | null {
  const value = sections.filter(Boolean).join('\n\n---\n\n');
  return value === '' ? null : { contents: { kind: 'markdown', value }, range: textRangeOf(statement, span) };
}
