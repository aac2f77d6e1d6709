// Where in a half-written statement the cursor is. Completion and signature help both start from this.
import type { Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { COMMAND_WORDS } from '../library';
import { splitLines } from '../syntax/lines';
import { parseStatement, type PlacedStatement } from '../syntax/parse';
import { statementAt } from '../syntax/positions';
import { pathTo } from '../syntax/walk';
import { type CommandShape, shapeOf } from './command-shape';

export interface Cursor {
  position: Position;
  /** The line that the statement starts on. */
  firstLine: number;
  /** The statement's text before the cursor, and the line's after it. */
  before: string;
  after: string;
  isInComment: boolean;
  /** Where the text in quotes starts that the cursor is in: the offset of its opening quote. */
  quoteStart?: number;
  /** The brackets that are open, from the innermost outwards. */
  brackets: OpenBracket[];
  /** The innermost call that is open. */
  call?: OpenBracket;
  /** The command that the cursor is in. The last piece is the one being written, with `typed` as its text so far. */
  command?: CommandShape & { typed: string };
}

export interface OpenBracket {
  start: number;
  /** The function whose call it opens, or the empty text. */
  name: string;
  /** The text of each argument so far. The last is the one being written. */
  arguments: string[];
}

/** Stands for the rest of the word, so that a flag or an argument that has only just begun is parsed as one. */
const FILLER = 'x';
const NAME_AT_END = /[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;
const MARKS = /"(?:\\"|[^"\n])*("?)|#.*|[()[\],]/g;
/** How far back a name is looked for. */
const LONGEST_NAME = 200;
/** How many of the brackets around the cursor are looked at. */
const MOST_BRACKETS = 20;

export function cursorAt(
  document: TextDocument,
  statements: readonly PlacedStatement[],
  position: Position,
): Cursor {
  const firstLine = statementAt(statements, position.line)?.line ?? openStatementAbove(statements, position);
  const before = splitLines(document.getText({ start: { line: firstLine, character: 0 }, end: position }))
    .join('\n')
    .trimStart();
  const after = splitLines(
    document.getText({ start: position, end: { line: position.line + 1, character: 0 } }),
  )[0];
  return { position, firstLine, before, after, ...scan(before), command: commandIn(before) };
}

/** The name that ends a text, or the empty text. */
export function nameAtEnd(text: string): string {
  return NAME_AT_END.exec(text.slice(-LONGEST_NAME))?.[0] ?? '';
}

/** The name of an argument that is written `name=…`. */
export function argumentNameIn(argument: string): string | undefined {
  return /^\s*([\p{L}_][\p{L}\p{N}_]*)\s*=(?!=)/u.exec(argument)?.[1];
}

/** The expression that ends a text and that a dot or a square bracket may follow, such as `read("a.csv")`. */
export function receiverAtEnd(text: string): string {
  let start = text.length;
  for (;;) {
    const head = text.slice(0, start);
    const opening = /[)\]]$/.test(head) ? scan(head.slice(0, -1)).brackets.at(0)?.start : undefined;
    const name = nameAtEnd(head);
    if (opening !== undefined) start = opening;
    else if (name !== '') start -= name.length;
    else if (start < text.length && /[^.]\.$/.test(head.slice(-2))) start--;
    else return text.slice(start);
  }
}

/** The arguments that follow the one at the cursor, in the call that is `depth` brackets further out. */
export function argumentsAfter({ after, quoteStart }: Cursor, depth: number): string[] {
  const text = quoteStart === undefined ? after : after.replace(/^[^"]*"?/, '');
  const cuts: number[] = [];
  let [level, end] = [depth, text.length];
  for (const { 0: mark, index } of text.matchAll(MARKS)) {
    if (mark === '(' || mark === '[') level++;
    else if (mark === ',' && level === 0) cuts.push(index);
    else if (mark[0] === '#' || ((mark === ')' || mark === ']') && --level < 0)) {
      end = index;
      break;
    }
  }
  return cuts.map((cut, place) => text.slice(cut + 1, cuts[place + 1] ?? end));
}

/** An argument without its `name=`. */
export function valueOfArgument(argument: string): string {
  return argument.replace(/^\s*[\p{L}\p{N}_]+\s*=(?!=)/u, '').trim();
}

function scan(text: string): Pick<Cursor, 'isInComment' | 'quoteStart' | 'brackets' | 'call'> {
  const open: { start: number; commas: number[] }[] = [];
  let quoteStart: number | undefined;
  let isInComment = false;
  for (const { 0: mark, 1: closingQuote, index } of text.matchAll(MARKS)) {
    const isAtEnd = index + mark.length === text.length;
    if (mark[0] === '"') quoteStart = isAtEnd && !closingQuote ? index : undefined;
    else if (mark[0] === '#') isInComment = isAtEnd;
    else if (mark === '(' || mark === '[') open.push({ start: index, commas: [] });
    else if (mark === ',') open.at(-1)?.commas.push(index);
    else open.pop();
  }
  const brackets = open
    .slice(-MOST_BRACKETS)
    .reverse()
    .map(({ start, commas }) => ({
      start,
      name: text[start] === '(' ? nameAtEnd(text.slice(0, start)) : '',
      arguments: [start, ...commas].map((from, index) => text.slice(from + 1, commas[index])),
    }));
  return { isInComment, quoteStart, brackets, call: brackets.find(({ name }) => name !== '') };
}

function commandIn(before: string): Cursor['command'] {
  const { tree } = parseStatement(before + FILLER, COMMAND_WORDS);
  const node = pathTo(tree, before.length).find((candidate) => candidate.kind === 'command');
  const shape = node && shapeOf(node);
  const item = shape?.pieces.at(-1)?.item;
  if (!shape || !item) return undefined;
  return {
    ...shape,
    typed: before.slice(item.kind === 'flag' ? item.start : (item.atoms.at(-1) ?? item).start),
  };
}

/** A line that is still empty belongs to the statement above it, if that ends in a backslash. */
function openStatementAbove(statements: readonly PlacedStatement[], { line }: Position): number {
  const above = statementAt(statements, line - 1);
  return above?.source.endsWith('\\') ? above.line : line;
}
