// Words a parser's error for the user, with the likely mend.
import type { IRecognitionException, IToken } from 'chevrotain';
import { spanOf } from './nodes';
import * as Token from './tokens';
import type { Span, SyntaxFault } from './tree';

/** What other languages write, and what this one writes for it. */
const HABITS: [pattern: RegExp, ours: string][] = [
  [/^&&?/, 'and'],
  [/^\|\|/, 'or'],
  [/^=>/, '>='],
  [/^=</, '<='],
  [/^<>/, '!='],
  [/^===/, '=='],
  [/^:=/, '='],
  [/^%/, 'mod'],
  [/^\/\//, '#'],
  [/^²/, '^2'],
  [/^³/, '^3'],
];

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
  if (!found) return atEnd(error.message, previous, open, source);
  return (
    habit(found, source) ??
    (previous && (habit(previous, source) ?? adjacentValues(previous, found, open, source))) ??
    strayToken(found, open, source) ??
    fault(spanOf(found), `Expected ${error.message} here, not ${quote(found.image)}.`)
  );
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

function habit(token: IToken, source: string): SyntaxFault | undefined {
  const start = token.startOffset;
  for (const [pattern, ours] of HABITS) {
    const theirs = pattern.exec(source.slice(start, start + 3))?.[0];
    if (!theirs) continue;
    const end = start + theirs.length;
    const gap = (neighbour = ' ') => (/^\w/.test(ours) && /\S/.test(neighbour) ? ' ' : '');
    const replace = gap(source[start - 1]) + ours + gap(source[end]);
    return fault({ start, end }, `Write ${ours} for ${theirs} here.`, replace, `Change to ${ours}`);
  }
  return undefined;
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
  const isProduct = left.tokenType !== Token.Identifier && right.tokenType !== Token.NumberLiteral;
  if (isProduct && (touches || open.at(-1)?.tokenType !== Token.OpenBracket)) {
    const mended = `${left.image}*${right.image}`;
    return fault(span, `To multiply, write the sign: ${mended}.`, mended, 'Insert *');
  }
  const between = `between ${quote(left.image)} and ${quote(right.image)}`;
  if (open.length === 0) return fault(span, `An operator is missing ${between}. A remark starts with #.`);
  const mended = `${left.image},${source.slice(spanOf(left).end, span.end)}`;
  return fault(span, `A comma or an operator is missing ${between}.`, mended, 'Insert a comma');
}

function strayToken(token: IToken, open: IToken[], source: string): SyntaxFault | undefined {
  const span = spanOf(token);
  const { image, tokenType } = token;
  if (tokenType === Token.CloseParen || tokenType === Token.CloseBracket) {
    const bracket = open.at(-1);
    if (!bracket) return fault(span, `This ${image} closes no bracket.`, '', `Remove ${image}`);
    const closer = CLOSERS.get(bracket.tokenType)?.LABEL;
    if (closer !== image)
      return fault(span, `The bracket ${bracket.image} needs ${closer}, not ${image}.`, closer);
  }
  if (tokenType === Token.Bang) return fault(span, 'Write not to negate. ! is the factorial.', 'not ');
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
  const quoted = /^'([^']*)'/.exec(restOfLine);
  if (quoted) {
    const end = span.start + quoted[0].length;
    return fault({ start: span.start, end }, 'Text stands in double quotes.', `"${quoted[1]}"`);
  }
  const hint = '{}'.includes(image) ? ' A list stands in square brackets.' : ' A remark starts with #.';
  return fault(span, `The character ${quote(image)} means nothing here.${hint}`);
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
  return `'${image.length > 30 ? `${image.slice(0, 30)}…` : image}'`;
}
