// Colours for what a grammar cannot know: what a name stands for, and which words of a command are choices.
import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import { CONSTANTS, isDistribution, LISTINGS } from '../library';
import { isChoice } from '../library/core/spelling';
import type { PlacedStatement } from '../syntax/parse';
import { textRangeOf } from '../syntax/positions';
import type { Expression, Span } from '../syntax/tree';
import { descendants, expressionsOf } from '../syntax/walk';
import { shapeOf } from './command-shape';
import type { Occurrence, SymbolIndex } from './symbols';

const TYPES = [
  'variable',
  'type',
  'enumMember',
  'function',
  'parameter',
  'property',
  'class',
  'keyword',
  'string',
] as const;
const MODIFIERS = ['declaration', 'defaultLibrary', 'readonly'] as const;
export const TOKEN_LEGEND = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

interface Token {
  span: Span;
  type: (typeof TYPES)[number];
  modifiers: (typeof MODIFIERS)[number][];
}

/** Standard types, which every theme colours, and in which random variables and events stand out. */
const SYMBOL_TYPES = {
  value: 'variable',
  text: 'variable',
  variable: 'type',
  event: 'enumMember',
  function: 'function',
  parameter: 'parameter',
} as const;

export function semanticTokensOf(
  statements: readonly PlacedStatement[],
  { occurrences }: SymbolIndex,
): SemanticTokens {
  const named = new Map<PlacedStatement, Token[]>(statements.map((statement) => [statement, []]));
  for (const occurrence of occurrences) named.get(occurrence.statement)?.push(symbolToken(occurrence));

  const builder = new SemanticTokensBuilder();
  for (const [statement, tokens] of named) {
    const library = descendants(expressionsOf(statement.tree)).flatMap(libraryTokens);
    let reached = 0;
    // The sort is stable, so a worksheet's own name wins over the library's.
    for (const { span, type, modifiers } of [...tokens, ...library].sort(
      (a, b) => a.span.start - b.span.start,
    )) {
      if (span.start < reached || span.end <= span.start) continue;
      reached = span.end;
      const { line, character } = textRangeOf(statement, { start: span.start, end: 0 }).start;
      const bits = modifiers.reduce((sum, modifier) => sum + 2 ** MODIFIERS.indexOf(modifier), 0);
      builder.push(line, character, span.end - span.start, TYPES.indexOf(type), bits);
    }
  }
  return builder.build();
}

function symbolToken(occurrence: Occurrence): Token {
  const { symbol, span } = occurrence;
  return {
    span,
    type: SYMBOL_TYPES[symbol.kind],
    modifiers: symbol.occurrences[0] === occurrence ? ['declaration'] : [],
  };
}

function libraryTokens(node: Expression): Token[] {
  const token = (span: Span, type: Token['type'], ...modifiers: Token['modifiers']): Token => ({
    span,
    type,
    modifiers,
  });
  if (node.kind === 'field') return [token(node.name, 'property')];
  if (node.kind === 'name')
    return CONSTANTS.has(node.text) ? [token(node, 'variable', 'readonly', 'defaultLibrary')] : [];
  if (node.kind === 'call') {
    const listing = LISTINGS.get(node.name.text);
    // `plot a, b` is a call without brackets, and the grammar colours it as the keyword that it is.
    if (!listing || node.name.text === 'plot') return [];
    const keys = node.arguments.flatMap(({ name }) => (name ? token(name, 'parameter') : []));
    return [token(node.name, isDistribution(listing) ? 'class' : 'function', 'defaultLibrary'), ...keys];
  }
  const shape = node.kind === 'command' ? shapeOf(node) : undefined;
  if (!shape || node.kind !== 'command') return [];
  const choices = shape.pieces.flatMap(({ item, parameter }) => {
    if (item.kind === 'flag' || parameter === undefined) return [];
    return item.atoms.filter(({ text }) => isChoice(text, shape.declaration.parameters[parameter].type));
  });
  return [token(node.name, 'keyword'), ...choices.map((atom) => token(atom, 'string'))];
}
