// Turns tokens into the leaves and runs of the tree.
import type { IToken } from 'chevrotain';
import { readRoll } from './dice';
import * as Token from './tokens';
import type { ArithmeticOperator, ComparisonOperator, Expression, Name, Span } from './tree';

const SPELLINGS = {
  ...{ '-': '−–—‐‑‒', '*': '×·⋅∗∙', '/': '÷∕⁄' },
  ...{ '==': '=', '<=': '≤⩽≦', '>=': '≥⩾≧', '!=': '≠' },
};

const PLAIN_OPERATORS = new Map(
  Object.entries(SPELLINGS).flatMap(([plain, others]) => [...others].map((other) => [other, plain])),
);

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: token.startOffset + token.image.length };
}

/** Accents may be typed as one character or two, and must make the same name. */
export function nameFrom(token: IToken): Name {
  return { text: token.image.normalize(), ...spanOf(token) };
}

export function cover(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export function literalNode(token: IToken): Expression {
  const span = spanOf(token);
  switch (token.tokenType) {
    case Token.Dice:
      return diceOf(token);
    case Token.Text:
      // Only a quote is escaped, so that a Windows path can be pasted as it is.
      return { kind: 'text', value: token.image.slice(1, -1).replaceAll('\\"', '"'), ...span };
    case Token.Truth:
      return { kind: 'truth', value: token.image === 'true', ...span };
    default:
      return { kind: 'number', text: token.image, ...span };
  }
}

/** `times` is the bracket that stands for the count. */
export function diceOf(token: IToken, times?: Expression): Expression {
  const span = cover(times ?? spanOf(token), spanOf(token));
  const roll = readRoll(token.image);
  return roll ? { kind: 'dice', roll, times, ...span } : { kind: 'invalid', ...span };
}

/** Operands with the operators between them. One operand alone is just itself. */
export function run(
  kind: 'arithmetic' | 'comparison' | 'and' | 'or',
  operands: Expression[],
  between: IToken[],
): Expression {
  if (operands.length === 1) return operands[0];
  const span = cover(operands[0], operands[operands.length - 1]);
  const operators = between.map(({ image }) => PLAIN_OPERATORS.get(image) ?? image);
  if (kind === 'arithmetic') return { kind, operands, operators: operators as ArithmeticOperator[], ...span };
  if (kind === 'comparison') return { kind, operands, operators: operators as ComparisonOperator[], ...span };
  return { kind, operands, ...span };
}

export function pair(
  kind: 'power' | 'range' | 'conditional' | 'estimate' | 'membership' | 'multiple',
  left: Expression,
  right?: Expression,
): Expression {
  return right ? { kind, left, right, ...cover(left, right) } : left;
}
