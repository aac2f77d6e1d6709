// Tells from its left side which statement a definition is.
import { fault } from './faults';
import { spanOf } from './nodes';
import type { Definition } from './statement-grammar';
import { Tilde } from './tokens';
import type { Expression, Name, ParsedStatement, Statement } from './tree';

type Reading = Omit<ParsedStatement, 'source'>;

export function readStatement(parsed: Statement | Definition): Reading {
  if (parsed.kind === 'definition') return readDefinition(parsed);
  return { tree: (parsed.kind === 'expression' && keywordCall(parsed.value)) || parsed };
}

function readDefinition({ left, sign, right: value }: Definition): Reading {
  const isRandom = sign.tokenType === Tilde;
  if (left.kind === 'name') {
    const { text, start, end } = left;
    return { tree: { kind: isRandom ? 'variable' : 'assignment', name: { text, start, end }, value } };
  }
  const both: Expression = { kind: 'list', items: [left, value], start: left.start, end: value.end };
  const unread: Statement = { kind: 'expression', value: both };
  if (isRandom)
    return { tree: unread, fault: fault(left, 'Only a name can stand before ~, as in X ~ N(0, 1).') };

  if (left.kind === 'call' && left.name.text === 'P') {
    if (left.arguments.length === 1) return { tree: { kind: 'fact', question: left, value } };
    return { tree: unread, fault: fault(left, 'A fact is about one event, as in P(A and B) = 0.1.') };
  }
  if (left.kind === 'call' && left.arguments.every(({ name, value }) => !name && value.kind === 'name')) {
    const parameters = left.arguments.map((argument) => argument.value as Name);
    const repeated = parameters.find(
      ({ text }, index) => parameters.findIndex((p) => p.text === text) < index,
    );
    return {
      tree: { kind: 'function', name: left.name, parameters, value },
      fault: repeated && fault(repeated, `Two parameters are called ${repeated.text}. Rename one.`),
    };
  }
  const message = 'Only a name, f(x) or P(event) can stand before =. To compare, write ==.';
  return { tree: unread, fault: fault(spanOf(sign), message, '==') };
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
