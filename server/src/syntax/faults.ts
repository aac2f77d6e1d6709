// Words a parser's error for the user, with the likely mend.
import type { IRecognitionException, IToken } from 'chevrotain';
import { habitAt } from './habits';
import { spanOf } from './nodes';
import * as Token from './tokens';
import type { Span, SyntaxFault } from './tree';

/** How many tokens before an error a habit may begin. */
const LOOK_BACK = 12;

const ENDS_VALUE = [
  Token.NumberLiteral,
  Token.Identifier,
  Token.Dice,
  Token.CloseParen,
  Token.CloseBracket,
  Token.Bang,
];
const STARTS_VALUE = [Token.NumberLiteral, Token.Identifier, Token.Dice, Token.OpenParen];
const CLOSERS = new Map([
  [Token.OpenParen, Token.CloseParen],
  [Token.OpenBracket, Token.CloseBracket],
]);

export function describeFault(error: IRecognitionException, tokens: IToken[], source: string): SyntaxFault {
  const index = tokens.includes(error.token) ? tokens.indexOf(error.token) : tokens.length;
  const found: IToken | undefined = tokens[index];
  const previous: IToken | undefined = tokens[index - 1];
  const open = openBrackets(tokens.slice(0, index));
  if (tokens.slice(0, 3).some(({ tokenType }) => tokenType === Token.Command) && previous) {
    const comma = [previous, found].find((token) => token?.tokenType === Token.Comma);
    if (comma) return fault(spanOf(comma), 'A value is missing beside this comma.', '', 'Remove the comma');
  }
  const usual = habit(tokens.slice(Math.max(0, index - LOOK_BACK), index + 1), source, open.length > 0);
  if (usual) return usual;
  if (!found) return atEnd(error.message, previous, open, source);
  return (
    prose(tokens, index, source) ??
    (previous && adjacentValues(previous, found, open, source)) ??
    strayToken(found, previous, open, source) ??
    fault(spanOf(found), `Expected ${error.message} here, not ${quote(found.image)}.`)
  );
}

/** The habit, if any, that explains a fault at the last of these tokens. */
export function habit(tokens: IToken[], source: string, isInBrackets = false): SyntaxFault | undefined {
  const starts = tokens.map(({ startOffset }) => startOffset);
  const found = habitAt(source, starts, starts[starts.length - 1], isInBrackets);
  if (!found) return undefined;
  const { start, theirs, message, ours } = found;
  const span = { start, end: start + theirs.length };
  if (!ours) return fault(span, message, ours, 'Remove it');
  // A word must not run into its neighbours.
  const [before, after] = [/[^\s(]/.test(source[start - 1] ?? ''), /\S/.test(source[span.end] ?? '')];
  const isWord = /^(and|or|not|mod)$/.test(ours);
  const replace = isWord ? `${before ? ' ' : ''}${ours}${after ? ' ' : ''}` : ours;
  return fault(span, message, replace, `Change to ${ours.trim()}`);
}

export function fault({ start, end }: Span, message: string, replace?: string, title?: string): SyntaxFault {
  const fix = replace === undefined ? undefined : { title: title ?? `Change to ${replace}`, replace };
  return { code: 'syntax', start, end, message, fix };
}

function atEnd(expected: string, last: IToken | undefined, open: IToken[], source: string): SyntaxFault {
  if (!last) return fault({ start: 0, end: source.length }, 'Expected a value here.');
  const bracket = open.at(-1);
  if (!bracket) return fault(spanOf(last), `Expected ${expected} after ${quote(last.image)}.`);

  const closers = open.map(({ tokenType }) => CLOSERS.get(tokenType)?.LABEL).reverse();
  if (expected !== closers[0] || last.tokenType === Token.Comma || last === bracket) {
    const message = `Expected more after ${quote(last.image)}, and then ${closers[0]} to close the bracket.`;
    return { ...fault(spanOf(last), message), code: 'unclosed-bracket' };
  }
  const span = { start: bracket.startOffset, end: spanOf(last).end };
  const mended = source.slice(span.start, span.end) + closers.join('');
  const message = `This bracket is never closed. Add ${closers.join('')} where it should end.`;
  return { ...fault(span, message, mended, `Add ${closers.join('')}`), code: 'unclosed-bracket' };
}

/** A line that starts with three bare words is a sentence. */
function prose(tokens: IToken[], index: number, source: string): SyntaxFault | undefined {
  if (index !== 1 || tokens.length < 3 || !tokens.slice(0, 3).every(({ image }) => /^\p{L}+$/u.test(image))) {
    return undefined;
  }
  const message = 'This looks like a remark, which must start with #.';
  return fault({ start: 0, end: source.length }, message, source.replace(/^/gm, '# '), 'Make it a remark');
}

function adjacentValues(
  left: IToken,
  right: IToken,
  open: IToken[],
  source: string,
): SyntaxFault | undefined {
  if (!ENDS_VALUE.includes(left.tokenType) || !STARTS_VALUE.includes(right.tokenType)) return undefined;
  const span = { start: left.startOffset, end: spanOf(right).end };
  if (left.image.endsWith('%') && right.tokenType === Token.NumberLiteral) {
    const mended = `${left.image.slice(0, -1).trim()} mod ${right.image}`;
    return fault(span, `% makes a percentage. For a remainder, write ${mended}.`, mended);
  }
  const touches = spanOf(left).end === right.startOffset;
  if (touches && right.image.startsWith('_'))
    return fault(span, 'An underscore in a number must stand between digits.');
  if (touches && left.tokenType === Token.NumberLiteral && /^(\.\d|[eE]$)/.test(right.image)) {
    return fault(span, 'This is no number. Numbers are written like 1.5, 1e-3 and 10_000.');
  }
  const isProduct =
    left.tokenType !== Token.Identifier &&
    right.tokenType !== Token.NumberLiteral &&
    (touches || right.image.length <= 2);
  if (isProduct && (touches || open.at(-1)?.tokenType !== Token.OpenBracket)) {
    const mended = `${left.image}*${right.image}`;
    const shown = mended.replace(/^\)/, '(…)').replace(/\($/, '(…)');
    return fault(span, `To multiply, write the sign: ${shown}.`, mended, 'Insert *');
  }
  const between = `between ${quote(left.image)} and ${quote(right.image)}`;
  if (open.length === 0) return fault(span, `An operator is missing ${between}. A remark starts with #.`);
  const mended = `${left.image},${source.slice(spanOf(left).end, span.end)}`;
  return fault(span, `A comma or an operator is missing ${between}.`, mended, 'Insert a comma');
}

function strayToken(
  token: IToken,
  previous: IToken | undefined,
  open: IToken[],
  source: string,
): SyntaxFault | undefined {
  const span = spanOf(token);
  const { image, tokenType } = token;
  if (tokenType === Token.CloseParen || tokenType === Token.CloseBracket) {
    const bracket = open.at(-1);
    if (!bracket) return fault(span, `This ${image} closes no bracket.`, '', `Remove ${image}`);
    const closer = CLOSERS.get(bracket.tokenType)?.LABEL;
    if (closer !== image)
      return fault(span, `The bracket ${bracket.image} needs ${closer}, not ${image}.`, closer);
  }
  if (
    tokenType === Token.Comma &&
    (previous?.tokenType === Token.Comma || (previous && previous === open.at(-1)))
  ) {
    return fault(span, 'A value is missing before this comma.', '', 'Remove the comma');
  }
  if (tokenType === Token.Given && previous && ENDS_VALUE.includes(previous.tokenType)) {
    return fault(span, 'There can be only one condition. Join its parts with and.', 'and');
  }
  if (tokenType === Token.Equals && open.length === 0) return fault(span, 'To compare, write ==.', '==');
  if (tokenType === Token.Comma && open.length === 0) {
    return fault(span, 'A list needs square brackets, as in [1, 2]. Numbers are written 1.5 and 10_000.');
  }
  if (tokenType !== Token.Unknown) return undefined;

  const restOfLine = /.*/.exec(source.slice(span.start))?.[0] ?? '';
  if ('"“”'.includes(image)) {
    return fault(
      { start: span.start, end: span.start + restOfLine.length },
      'This text has no closing quote.',
    );
  }
  return fault(span, `The character ${quote(image)} means nothing here. A remark starts with #.`);
}

function openBrackets(tokens: IToken[]): IToken[] {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token.tokenType)) open.push(token);
    else if (token.tokenType === Token.CloseParen || token.tokenType === Token.CloseBracket) open.pop();
  }
  return open;
}

function quote(image: string): string {
  if (/^\p{C}$/u.test(image)) return `U+${image.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  if (image === "'") return image;
  return `'${image.length > 30 ? `${image.slice(0, 30)}…` : image}'`;
}
