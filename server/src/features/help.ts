// Help on what the library offers, which needs no evaluation.
import { escapeMarkdown, fenced } from '../export/markdown';
import { COMMAND_WORDS, declarationsOf } from '../library';
import { flagsOf, parameterNamed, signatureOf, usageOf } from '../library/core/spelling';
import { helpBlocks, parameterHelp } from '../library/display/help';
import { LANGUAGE_ID } from '../protocol';
import { Identifier, Key, tokenize, Word } from '../syntax/tokens';
import type { ParsedStatement, Span, Statement } from '../syntax/tree';
import { pathTo } from '../syntax/walk';
import { SETTINGS } from '../worksheet/evaluation/settings';
import { shapeOf } from './command-shape';
import { nameAtEnd } from './cursor';
import { reportMarkdown } from './hover-text';

const MOST_HELP_ROWS = 40;

/** The words of the language, each with an example and its meaning. */
export const KEYWORDS = {
  assert: ['assert P(X > 6) > 0.9', 'An error where the condition is false.'],
  exclusive: ['exclusive A, B', 'States that no two of these events happen together.'],
  independent: ['independent A, B', 'States that these events are mutually independent.'],
  set: ['set sigfigs 4', 'Sets sigfigs, seed or strict for the lines below.'],
  observe: [
    'observe X = 7',
    'States what was seen. Every question below is conditional on it. For data, write observe xs ~ N(mu, 2).',
  ],
  solve: [
    'solve P(N(mu, 4) > 20) = 0.1 for mu',
    'Finds the value at which an equation, or the edge of an inequality, holds.',
  ],
  maximize: ['maximize E(profit) for q in 0..100', 'Finds the value that makes an expression greatest.'],
  minimize: ['minimize E(cost) for q in 0..100', 'Finds the value that makes an expression least.'],
  with: [
    'P(X > 6) with p = 0.3',
    'The value as if names above had other values. With p in [0.1, 0.2], a value for each.',
  ],
  for: [
    '[k^2 for k in 1..5]',
    'Makes a list, with an item for each value. After solve, maximize or minimize, it names the unknown.',
  ],
  in: ['X in [7, 11]', 'Equals one of the items. After for or with, it gives the values to go through.'],
  if: ['[k for k in 1..9 if k mod 2 == 1]', 'Keeps only the items for which a condition holds.'],
  between: ['solve P(B(20, p) > 6) = 0.5 for p between 0 and 1', 'Says where to look for the unknown.'],
  to: [
    '5 to 10',
    'An estimate, as a 90% interval: lognormal where both ends are positive, and otherwise normal.',
  ],
} as const;

export type Keyword = keyof typeof KEYWORDS;

export interface Help {
  span: Span;
  markdown: string;
  /** Where it is the help of a call or a command: the same in two lines, to go below a result. */
  brief?: string;
}

/** The help on every form of a name, or on its command. */
export function fullHelp(name: string, asCommand: boolean): string {
  return declarationsOf(name)
    .filter(({ command }) => command || !asCommand)
    .map((declaration) => reportMarkdown(helpBlocks(declaration, asCommand), MOST_HELP_ROWS))
    .join('\n\n---\n\n');
}

/** The help on a function's name, a command's word, a flag, an argument's name or a setting at an offset. */
export function helpAt({ source, tree }: ParsedStatement, offset: number): Help | undefined {
  const holds = ({ start, end }: Span) => start <= offset && offset < end;
  if (tree.kind === 'set' && holds(tree.name) && Object.hasOwn(SETTINGS, tree.name.text)) {
    return { span: tree.name, markdown: escapeMarkdown(SETTINGS[tree.name.text as keyof typeof SETTINGS]) };
  }
  const keyword = keywordAt(source, tree, offset);
  if (keyword) return keyword;

  const node = pathTo(tree, offset).findLast(
    (candidate) => candidate.kind === 'call' || candidate.kind === 'command',
  );
  const forms = node ? declarationsOf(node.name.text) : [];
  if (!node || forms.length === 0) return undefined;
  const asCommand = node.kind === 'command';
  if (holds(node.name)) {
    const brief = asCommand
      ? explained(usageOf(forms[0]), forms[0].summary)
      : forms.map((form) => explained(signatureOf(form), form.summary)).join('\n\n');
    return { span: node.name, markdown: fullHelp(node.name.text, asCommand), brief };
  }
  if (node.kind === 'command') {
    const { item, parameter: name } = shapeOf(node)?.pieces.find((piece) => holds(piece.item)) ?? {};
    if (item?.kind !== 'flag' || name === undefined) return undefined;
    const parameter = forms[0].parameters[name];
    return { span: item, markdown: explained(flagsOf(name, parameter).join(', '), parameterHelp(parameter)) };
  }
  const key = node.arguments.find(({ name }) => name && holds(name))?.name;
  for (const form of forms) {
    const name = key && parameterNamed(form, key.text);
    if (key && name)
      return { span: key, markdown: explained(`${name}=`, parameterHelp(form.parameters[name])) };
  }
  return undefined;
}

/** Most of these words are names too, and only the lexer knows which they are here. */
function keywordAt(source: string, tree: Statement, offset: number): Help | undefined {
  const start = offset - nameAtEnd(source.slice(0, offset)).length;
  const word = /^\p{L}+/u.exec(source.slice(start))?.[0] ?? '';
  if (!Object.hasOwn(KEYWORDS, word) || offset >= start + word.length) return undefined;
  const token = tokenize(source, COMMAND_WORDS).find(({ startOffset }) => startOffset === start);
  const leads = start === 0 && (tree.kind === 'relation' || tree.kind === 'assert');
  if (!leads && (!token || [Identifier, Word, Key].includes(token.tokenType))) return undefined;
  const [example, meaning] = KEYWORDS[word as Keyword];
  return { span: { start, end: start + word.length }, markdown: explained(example, meaning) };
}

function explained(code: string, meaning: string): string {
  return `${fenced(code, LANGUAGE_ID)}\n\n${escapeMarkdown(meaning)}`;
}
