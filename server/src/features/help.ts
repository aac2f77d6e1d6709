// Help on what the library offers, which needs no evaluation.
import { escapeMarkdown, fenced } from '../export/markdown';
import { DECLARATIONS } from '../library';
import type { Declaration } from '../library/core/declaration';
import { flagsOf, parameterNamed, signatureOf, usageOf } from '../library/core/spelling';
import { helpBlocks, parameterHelp } from '../library/display/help';
import { LANGUAGE_ID } from '../protocol';
import type { ParsedStatement, Span, Statement } from '../syntax/tree';
import { pathTo } from '../syntax/walk';
import { SETTINGS } from '../worksheet/evaluation/settings';
import { shapeOf } from './command-shape';
import { reportMarkdown } from './hover-text';

const MOST_HELP_ROWS = 40;

/** The words that start a statement, each with an example and its meaning. */
export const STATEMENT_WORDS = {
  assert: ['assert P(X > 6) > 0.9', 'An error where the condition is false.'],
  exclusive: ['exclusive A, B', 'States that no two of these events happen together.'],
  independent: ['independent A, B', 'States that these events are mutually independent.'],
  set: ['set sigfigs 4', 'Sets sigfigs, seed or strict for the lines below.'],
} as const;

export interface Help {
  span: Span;
  markdown: string;
  /** Where it is the help of a call or a command: the same in two lines, to go below a result. */
  brief?: string;
}

export function fullHelp(declaration: Declaration, asCommand: boolean): string {
  return reportMarkdown(helpBlocks(declaration, asCommand), MOST_HELP_ROWS);
}

/** The help on a function's name, a command's word, a flag, an argument's name or a setting at an offset. */
export function helpAt({ source, tree }: ParsedStatement, offset: number): Help | undefined {
  const holds = ({ start, end }: Span) => start <= offset && offset < end;
  if (tree.kind === 'set' && holds(tree.name) && Object.hasOwn(SETTINGS, tree.name.text)) {
    return { span: tree.name, markdown: escapeMarkdown(SETTINGS[tree.name.text as keyof typeof SETTINGS]) };
  }
  const word = statementWordOf(tree);
  if (word && offset < word.length && source.startsWith(word)) {
    const [example, meaning] = STATEMENT_WORDS[word];
    return { span: { start: 0, end: word.length }, markdown: explained(example, meaning) };
  }

  const node = pathTo(tree, offset).findLast(
    (candidate) => candidate.kind === 'call' || candidate.kind === 'command',
  );
  const declaration = node && DECLARATIONS.get(node.name.text);
  if (!node || !declaration) return undefined;
  const asCommand = node.kind === 'command';
  if (holds(node.name)) {
    const brief = explained(asCommand ? usageOf(declaration) : signatureOf(declaration), declaration.summary);
    return { span: node.name, markdown: fullHelp(declaration, asCommand), brief };
  }
  const pieces =
    node.kind === 'command'
      ? (shapeOf(node)?.pieces ?? []).flatMap(({ item, parameter }) =>
          item.kind === 'flag' ? { span: item, parameter } : [],
        )
      : node.arguments.flatMap(({ name }) =>
          name ? { span: name, parameter: parameterNamed(declaration, name.text) } : [],
        );
  const piece = pieces.find(({ span }) => holds(span));
  if (piece?.parameter === undefined) return undefined;
  const parameter = declaration.parameters[piece.parameter];
  const spelling = asCommand ? flagsOf(piece.parameter, parameter).join(', ') : `${piece.parameter}=`;
  return { span: piece.span, markdown: explained(spelling, parameterHelp(parameter)) };
}

function statementWordOf(tree: Statement): keyof typeof STATEMENT_WORDS | undefined {
  if (tree.kind === 'relation') return tree.relation;
  return tree.kind === 'assert' || tree.kind === 'set' ? tree.kind : undefined;
}

function explained(code: string, meaning: string): string {
  return `${fenced(code, LANGUAGE_ID)}\n\n${escapeMarkdown(meaning)}`;
}
