// Tells from its left side which statement a definition is.
import type { IToken } from 'chevrotain';
import { fault, habit } from './faults';
import { spanOf } from './nodes';
import type { UnreadDefinition } from './statement-grammar';
import { Identifier, Tilde } from './tokens';
import type { Expression, Name, ParsedStatement, Statement, SyntaxFault } from './tree';

type Reading = Omit<ParsedStatement, 'source'>;

export function readStatement(
  parsed: Statement | UnreadDefinition,
  tokens: IToken[],
  source: string,
): Reading {
  const habitUpTo = (last: IToken) => habit(tokens.slice(0, tokens.indexOf(last) + 1), source);
  if (parsed.kind === 'definition') return readDefinition(parsed, () => habitUpTo(parsed.sign));
  const tree = (parsed.kind === 'expression' && keywordCall(parsed.value)) || parsed;
  // R's `x <- 3` would pass for a comparison with −3.
  const isArrow = tokens[0]?.tokenType === Identifier && tokens[1]?.image === '<';
  const assigns = isArrow && /^<-\s/.test(source.slice(tokens[1].startOffset, tokens[1].startOffset + 3));
  return { tree, fault: assigns ? habitUpTo(tokens[1]) : undefined };
}

function readDefinition(
  { left: written, sign, right: value }: UnreadDefinition,
  usualSlip: () => SyntaxFault | undefined,
): Reading {
  const left = bracketedQuestion(written) ?? written;
  const isRandom = sign.tokenType === Tilde;
  if (left.kind === 'name') {
    const { text, start, end } = left;
    return { tree: { kind: isRandom ? 'variable' : 'assignment', name: { text, start, end }, value } };
  }
  if (left.kind === 'list' && left.items.length > 0 && left.items.every(({ kind }) => kind === 'name')) {
    const names = left.items as Name[];
    return { tree: { kind: 'unpacking', names, value }, fault: repetitionIn(names, 'items') };
  }
  const both: Expression = { kind: 'list', items: [left, value], start: left.start, end: value.end };
  const unread: Statement = { kind: 'expression', value: both };
  if (isRandom)
    return {
      tree: unread,
      fault: usualSlip() ?? fault(left, 'Only a name can stand before ~, as in X ~ N(0, 1).'),
    };

  if (left.kind === 'call' && left.name.text === 'P') {
    if (left.arguments.length === 1) return { tree: { kind: 'fact', question: left, value } };
    return { tree: unread, fault: fault(left, 'A fact is about one event, as in P(A and B) = 0.1.') };
  }
  if (left.kind === 'call' && left.arguments.every(({ name, value }) => !name && value.kind === 'name')) {
    const parameters = left.arguments.map((argument) => argument.value as Name);
    return {
      tree: { kind: 'function', name: left.name, parameters, value },
      fault: repetitionIn(parameters, 'parameters'),
    };
  }
  const message = 'Only a name, f(x) or P(event) can stand before =. To compare, write ==.';
  return { tree: unread, fault: usualSlip() ?? fault(spanOf(sign), message, '==') };
}

function repetitionIn(names: Name[], plural: string): SyntaxFault | undefined {
  const seen = new Set<string>();
  const repeated = names.find(({ text }) => seen.size === seen.add(text).size);
  return repeated && fault(repeated, `Two ${plural} are called ${repeated.text}. Rename one.`);
}

/** Before `=`, `P[A]` can only be `P(A)`. */
function bracketedQuestion(node: Expression): Expression | undefined {
  if (node.kind !== 'index' || node.left.kind !== 'name' || node.left.text !== 'P') return undefined;
  return {
    kind: 'call',
    name: node.left,
    arguments: [{ value: node.right }],
    start: node.start,
    end: node.end,
  };
}

/** `independent(A, B)` and `assert(x > 1)` are the statements that they look like. */
function keywordCall(value: Expression): Statement | undefined {
  if (value.kind !== 'call' || value.arguments.some(({ name }) => name)) return undefined;
  const word = value.name.text;
  const values = value.arguments.map((argument) => argument.value);
  if (word === 'exclusive' || word === 'independent')
    return { kind: 'relation', relation: word, events: values };
  return word === 'assert' && values.length === 1 ? { kind: 'assert', value: values[0] } : undefined;
}
