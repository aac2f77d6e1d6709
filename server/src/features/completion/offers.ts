// What the language and the worksheet's text have to offer: names, functions, words and flags.
import { type CompletionItem, CompletionItemKind, InsertTextFormat, MarkupKind } from 'vscode-languageserver';
import SNIPPETS from '../../../../syntaxes/snippets.json';
import { fenced } from '../../export/markdown';
import { CONSTANTS, isDistribution, LISTINGS } from '../../library';
import type { Declaration } from '../../library/core/declaration';
import { flagsOf } from '../../library/core/spelling';
import { parameterHelp } from '../../library/display/help';
import { LANGUAGE_ID } from '../../protocol';
import { SETTINGS } from '../../worksheet/evaluation/settings';
import { fullHelp, KEYWORDS, type Keyword } from '../help';
import { symbolsAbove, type WorksheetSymbol } from '../symbols';
import { asCall, glimpse, itemsFor, type Offer, RANK, type Request } from './items';
import { localNames } from './place';

/** What most worksheets use, which leads the rest of the library in this order. */
const COMMON = [
  ...'P E Var SD N B Po U Normal Binomial Poisson Uniform Exp mean sd median sum count min max'.split(' '),
  ...'quantile cdf pdf pmf plot read choose sqrt ln exp abs round forecast ttest lm'.split(' '),
];

/** These follow `~` as often as a family does. */
const MAKE_LAWS = ['Density', 'Mixture', 'truncate'];

const SYMBOL_KINDS: Partial<Record<WorksheetSymbol['kind'], CompletionItemKind>> = {
  function: CompletionItemKind.Function,
  event: CompletionItemKind.Event,
};

/** The names above, after those that the statement itself binds. */
export function nameItems(request: Request, typed: string, only?: WorksheetSymbol['kind']): CompletionItem[] {
  const { symbols, shownOn, firstLine, command, brackets } = request;
  const locals = only ? [] : localNames(request, typed);
  const above = symbolsAbove(symbols, firstLine).filter(
    ({ kind, name }) => (!only || kind === only) && (kind === 'function' || !locals.includes(name)),
  );
  const mayCall = !command || brackets.length > 0;
  return itemsFor(request, typed, [
    ...locals.map((label) => ({ label, kind: CompletionItemKind.Variable, rank: RANK.inPlace })),
    ...above.reverse().map(({ name, kind, statement }) => ({
      label: name,
      kind: SYMBOL_KINDS[kind] ?? CompletionItemKind.Variable,
      detail: glimpse(
        (kind === 'function' || kind === 'event' ? undefined : shownOn(statement.line)) ?? statement.source,
      ),
      rank: RANK.name,
      ...(kind === 'function' && mayCall && asCall(request, name)),
    })),
  ]);
}

/** What may stand at a place: a command too, only a function, or above all a distribution. */
export type Standing = 'command' | 'function' | 'distribution';

export function libraryItems(request: Request, typed: string, standing: Standing): CompletionItem[] {
  const placeOf = (label: string) => (COMMON.includes(label) ? COMMON.indexOf(label) : COMMON.length);
  const functions = [...LISTINGS]
    .filter(([label, { usage }]) => standing !== 'distribution' || (!usage && label !== 'plot'))
    .sort(([a], [b]) => placeOf(a) - placeOf(b) || a.localeCompare(b))
    .map(([label, listing]): Offer => {
      const asCommand = standing === 'command' && listing.usage !== undefined;
      const isWord = asCommand || (label === 'plot' && request.before === typed);
      const callKind = isDistribution(listing) ? CompletionItemKind.Class : CompletionItemKind.Function;
      const usualRank = COMMON.includes(label) ? RANK.common : RANK.library;
      return {
        label,
        kind: isWord ? CompletionItemKind.Keyword : callKind,
        detail: asCommand ? listing.usage : listing.signature,
        documentation: listing.summary,
        data: { name: label, asCommand },
        rank:
          standing === 'distribution' && (isDistribution(listing) || MAKE_LAWS.includes(label))
            ? RANK.inPlace
            : usualRank,
        ...(!isWord && asCall(request, label)),
      };
    });
  const words = standing === 'distribution' ? [] : [...CONSTANTS.keys(), 'cards', 'true', 'false', 'not'];
  return itemsFor(request, typed, [
    ...functions,
    ...words.map((label) => ({ label, kind: CompletionItemKind.Constant, rank: RANK.rare })),
  ]);
}

export function keywordItems(request: Request, typed: string, words: readonly Keyword[]): CompletionItem[] {
  const offers = words.map((label) => {
    const [detail, documentation] = KEYWORDS[label];
    return { label, kind: CompletionItemKind.Keyword, detail, documentation, rank: RANK.library };
  });
  return itemsFor(request, typed, offers);
}

/**
 * Whole statements, for a line that holds nothing else. In their file they have no prefix, since with one VS Code
 * would offer them in the middle of a line too.
 */
export function snippetItems(request: Request, typed: string): CompletionItem[] {
  if (!request.takesSnippets || request.after.trim() !== '') return [];
  const offers = Object.entries(SNIPPETS).map(([label, { body, description }]) => ({
    label,
    kind: CompletionItemKind.Snippet,
    detail: description,
    documentation: { kind: MarkupKind.Markdown, value: fenced(withDefaults(body.join('\n')), LANGUAGE_ID) },
    text: body.join('\n'),
    insertTextFormat: InsertTextFormat.Snippet,
    rank: RANK.rare,
  }));
  return itemsFor(request, typed, offers);
}

/** A snippet as it is inserted, with each field and each repeat of it at its default. */
export function withDefaults(body: string): string {
  const defaults = new Map<string, string>();
  const repeated = (text: string) => text.replace(/\$(\d)/g, (_, field: string) => defaults.get(field) ?? '');
  const filled = body.replace(/\$\{(\d):([^}]*)\}/g, (_, field: string, text: string) => {
    defaults.set(field, repeated(text));
    return text;
  });
  return repeated(filled);
}

export function settingItems(request: Request, typed: string): CompletionItem[] {
  const offers = Object.entries(SETTINGS).map(([label, detail]) => ({
    label,
    kind: CompletionItemKind.Property,
    detail,
    rank: RANK.inPlace,
  }));
  return itemsFor(request, typed, offers);
}

export function wordItems(request: Request, typed: string, words: readonly string[]): CompletionItem[] {
  const offers = words.map((label) => ({ label, kind: CompletionItemKind.EnumMember, rank: RANK.inPlace }));
  return itemsFor(request, typed, offers, request.quoteStart === undefined ? undefined : /^[^"]*(?=")/);
}

/** `sd=` and the like, from all the forms of a function. */
export function argumentItems(
  request: Request,
  typed: string,
  forms: readonly Declaration[],
  given: (string | undefined)[],
): CompletionItem[] {
  const offers = new Map<string, Offer>();
  for (const [name, parameter] of forms.flatMap(({ parameters }) => Object.entries(parameters))) {
    const { presence, namedOnly } = parameter;
    if (presence === 'rest' || presence === 'named' || given.includes(name) || offers.has(name)) continue;
    // The first argument is nearly always a value without a name.
    const isLikely = given.length > 1 && (presence === 'optional' || namedOnly);
    offers.set(name, {
      label: `${name}=`,
      kind: CompletionItemKind.Property,
      detail: parameterHelp(parameter),
      rank: isLikely ? RANK.argument : RANK.rare,
    });
  }
  return itemsFor(request, typed, [...offers.values()]);
}

/** The flags that are neither given nor ruled out by one that is. */
export function flagItems(
  request: Request,
  typed: string,
  { parameters, oneOf = [], command }: Declaration,
  given: (string | undefined)[],
): CompletionItem[] {
  const ruledOut = oneOf.filter((group) => group.some((name) => given.includes(name))).flat();
  const offers = Object.entries(parameters).flatMap(([name, parameter]) => {
    if (parameter.presence !== 'rest' && (given.includes(name) || ruledOut.includes(name))) return [];
    const all = flagsOf(name, parameter);
    const short = all.filter((flag) => !flag.startsWith('--'));
    // Short flags would double the list, so they appear only once one has been begun.
    const labels = [all[short.length], ...(/^-[^-]*$/.test(typed) ? short : [])];
    const flagRank = parameter.presence === 'required' ? RANK.argument : RANK.library;
    const rank = command?.positional?.includes(name) ? RANK.rare : flagRank;
    const documentation = parameterHelp(parameter);
    return labels.map((label) => ({
      label,
      kind: CompletionItemKind.Property,
      detail: all.join(', '),
      documentation,
      rank,
    }));
  });
  return itemsFor(request, typed, offers);
}

/** The whole help is long, so it is added only to the item that the user is looking at. */
export function withFullHelp(item: CompletionItem): CompletionItem {
  const { name = '', asCommand = false } = (item.data ?? {}) as { name?: string; asCommand?: boolean };
  return LISTINGS.has(name)
    ? { ...item, documentation: { kind: MarkupKind.Markdown, value: fullHelp(name, asCommand) } }
    : item;
}
