import { createTokenInstance, type IToken } from 'chevrotain';
import { MOST_NESTING, TooDeep } from './base-grammar';
import { isFileName } from './command-text';
import { readStatement } from './definitions';
import { describeFault } from './faults';
import { splitStatements, type StatementText } from './lines';
import { spanOf } from './nodes';
import { StatementGrammar } from './statement-grammar';
import { End, tokenize } from './tokens';
import type { Atom, Expression, ParsedStatement, SyntaxFault } from './tree';
import { expressionsOf } from './walk';

const MOST_STATEMENT_CHARACTERS = 2_000_000;

export type PlacedStatement = StatementText & ParsedStatement;

/** Parses a document again and again, reusing the trees of the statements that have not changed. */
export class DocumentParser {
  private known = new Map<string, ParsedStatement>();

  /** `commands` are the words that start a command. */
  constructor(private readonly commands: ReadonlySet<string>) {}

  parse(text: string): PlacedStatement[] {
    const earlier = this.known;
    this.known = new Map();
    return splitStatements(text).map(({ source, line, column, endLine, comment }) => {
      const parsed = earlier.get(source) ?? this.known.get(source) ?? parseStatement(source, this.commands);
      this.known.set(source, parsed);
      return { source, line, column, endLine, comment, tree: parsed.tree, fault: parsed.fault };
    });
  }
}

/** Preparing to recover from errors is slow, so that is left to a second parser, which only a faulty text needs. */
let parsers: { strict?: StatementGrammar; recovering?: StatementGrammar } = {};

export function parseStatement(source: string, commands: ReadonlySet<string>): ParsedStatement {
  if (source.length > MOST_STATEMENT_CHARACTERS) {
    return refusal(
      source,
      `A statement may have ${MOST_STATEMENT_CHARACTERS} characters. Put data in a file, and read it.`,
    );
  }
  try {
    const tokens = tokenize(source, commands);
    const parsed = parseTokens(tokens, source, (rules) => rules.statement());
    const { tree, fault } = readStatement(parsed.result, tokens, source);
    const atomFaults = expressionsOf(tree)
      .flatMap(atomsOf)
      .map((atom) => readAtom(atom, source));
    return { source, tree, fault: parsed.fault ?? fault ?? atomFaults.find(Boolean) };
  } catch (error) {
    // An engine's stack may end before the limit does. Firefox calls that an InternalError.
    if (!(
      error instanceof TooDeep ||
      error instanceof RangeError ||
      (error as Error).name === 'InternalError'
    ))
      throw error;
    parsers = {};
    return refusal(
      source,
      `Brackets and operators may nest ${MOST_NESTING} deep. Name some of the parts on lines above.`,
    );
  }
}

function parseTokens<T>(tokens: IToken[], source: string, rule: (rules: StatementGrammar) => T) {
  const end = tokens.length > 0 ? spanOf(tokens[tokens.length - 1]).end : 0;
  const input = [...tokens, createTokenInstance(End, '', end, end, NaN, NaN, NaN, NaN)];
  let grammar = (parsers.strict ??= new StatementGrammar(false, false));
  grammar.input = input;
  let result = rule(grammar);
  if (grammar.errors.length > 0) {
    grammar = parsers.recovering ??= new StatementGrammar();
    grammar.input = input;
    result = rule(grammar);
  }
  return {
    result,
    fault: grammar.errors.length > 0 ? describeFault(grammar.errors[0], tokens, source) : undefined,
  };
}

function atomsOf(value: Expression): Atom[] {
  if (value.kind === 'call') return value.arguments.flatMap((argument) => atomsOf(argument.value));
  if (value.kind === 'what-if') return atomsOf(value.body);
  return value.kind === 'command'
    ? value.items.flatMap((item) => (item.kind === 'flag' ? [] : item.atoms))
    : [];
}

const NO_COMMANDS = new Set<string>();

/** Gives an atom its reading as an expression. One that has none is a plain word, unless it is bracketed or quoted. */
function readAtom(atom: Atom, source: string): SyntaxFault | undefined {
  const { text, start, end } = atom;
  if (isFileName(text)) return undefined;
  if (/^'.*'$/.test(text)) {
    Object.assign(atom, {
      isWord: false,
      expression: { kind: 'text', value: text.slice(1, -1), start, end },
    });
    return undefined;
  }
  const tokens = tokenize(text, NO_COMMANDS);
  for (const token of tokens) token.startOffset += start;
  const { result, fault } = parseTokens(tokens, source, (rules) => rules.atom());
  const isPlainNumber = !fault && /^[-+−]?[\d.∞][\d._]*([eE][-+−]?\d+)?%?$/.test(text);
  atom.isWord = !isPlainNumber && !/[(["“]/.test(text);
  if (!fault || !atom.isWord) atom.expression = result;
  return atom.isWord ? undefined : fault;
}

function refusal(source: string, message: string): ParsedStatement {
  const span = { start: 0, end: source.length };
  const value: Expression = { kind: 'invalid', ...span };
  // The name is still known, so that the lines which use it point here.
  const name = /^([\p{L}_][\p{L}\p{Nd}_]*)\s*[=~](?!=)/u.exec(source.slice(0, 200))?.[1];
  return {
    source,
    tree: name
      ? { kind: 'assignment', name: { text: name, start: 0, end: name.length }, value }
      : { kind: 'expression', value },
    fault: { code: 'limit', message, ...span },
  };
}
