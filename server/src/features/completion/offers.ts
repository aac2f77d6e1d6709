import { type CompletionItem, CompletionItemKind, InsertTextFormat, MarkupKind } from 'vscode-languageserver';
import { printable } from '../../export/text';
import { CONSTANTS, DECLARATIONS, isDistribution } from '../../library';
import type { Declaration } from '../../library/core/declaration';
import { flagsOf, signatureOf, usageOf } from '../../library/core/spelling';
import { parameterHelp } from '../../library/display/help';
import { isFileName } from '../../syntax/command-text';
import { isName } from '../../syntax/tokens';
import { SETTINGS } from '../../worksheet/evaluation/settings';
import type { Cursor } from '../cursor';
import { fullHelp, STATEMENT_WORDS } from '../help';
import type { Member } from '../members';
import { type SymbolIndex, symbolsAbove, type WorksheetSymbol } from '../symbols';

const LONGEST_DETAIL = 80;

/** What completion needs beyond the text. */
export interface Sources {
  symbols: SymbolIndex;
  takesSnippets: boolean;
  /** The result that the statement on a line shows. */
  shownOn(line: number): string | undefined;
  /** The fields or columns of the first of these expressions that has any. */
  membersOf(expressions: string[]): Promise<Member[]>;
  /** The names in a folder beside the worksheet, with a slash after those of folders. */
  filesIn(folder: string): string[];
}

/** The order of the groups in the list. */
const RANK = { inPlace: 0, name: 1, argument: 2, library: 3, rare: 4 };

const SYMBOL_KINDS: Partial<Record<WorksheetSymbol['kind'], CompletionItemKind>> = {
  function: CompletionItemKind.Function,
  event: CompletionItemKind.Event,
};

type Offer = CompletionItem & { rank: number; text?: string };

/** Makes each kind of completion item. `typed` is the text before the cursor that an item replaces. */
export class Offers {
  constructor(
    private readonly cursor: Cursor,
    private readonly sources: Sources,
  ) {}

  /** The names above, and the parameters of the function that is being defined. */
  names(typed: string, only?: WorksheetSymbol['kind']): CompletionItem[] {
    const { symbols, shownOn } = this.sources;
    const { firstLine, before, command, bracket } = this.cursor;
    const parameters =
      /^[^\s(]+\(([^()]*)\)\s*=(?!=)/
        .exec(before)?.[1]
        .split(',')
        .map((name) => name.trim()) ?? [];
    const above = symbolsAbove(symbols, firstLine).filter(({ kind }) => !only || kind === only);
    const mayCall = !command || bracket !== undefined;
    return this.items(typed, [
      ...parameters
        .filter(isName)
        .map((label) => ({ label, kind: CompletionItemKind.Variable, rank: RANK.inPlace })),
      ...above.reverse().map(({ name, kind, statement }) => ({
        label: name,
        kind: SYMBOL_KINDS[kind] ?? CompletionItemKind.Variable,
        detail: glimpse(
          (kind === 'function' || kind === 'event' ? undefined : shownOn(statement.line)) ?? statement.source,
        ),
        rank: RANK.name,
        ...(kind === 'function' && mayCall && this.asCall(name)),
      })),
    ]);
  }

  library(typed: string, place: { mayBeCommand: boolean; prefersDistributions: boolean }): CompletionItem[] {
    const functions = [...DECLARATIONS].map(([label, declaration]): Offer => {
      const asCommand = place.mayBeCommand && (declaration.command !== undefined || label === 'plot');
      const callKind = isDistribution(declaration) ? CompletionItemKind.Class : CompletionItemKind.Function;
      return {
        label,
        kind: asCommand ? CompletionItemKind.Keyword : callKind,
        detail: asCommand && declaration.command ? usageOf(declaration) : signatureOf(declaration),
        documentation: declaration.summary,
        data: { name: label, asCommand: asCommand && declaration.command !== undefined },
        rank: place.prefersDistributions && isDistribution(declaration) ? RANK.inPlace : RANK.library,
        ...(!asCommand && this.asCall(label)),
      };
    });
    const words = [...CONSTANTS.keys(), 'true', 'false', 'not'];
    return this.items(typed, [
      ...functions.sort((a, b) => a.label.localeCompare(b.label)),
      ...words.map((label) => ({ label, kind: CompletionItemKind.Constant, rank: RANK.rare })),
    ]);
  }

  statementWords(typed: string): CompletionItem[] {
    return this.items(
      typed,
      Object.entries(STATEMENT_WORDS).map(([label, [detail, documentation]]) => ({
        label,
        kind: CompletionItemKind.Keyword,
        detail,
        documentation,
        rank: RANK.library,
      })),
    );
  }

  settings(typed: string): CompletionItem[] {
    return this.items(
      typed,
      Object.entries(SETTINGS).map(([label, detail]) => ({
        label,
        kind: CompletionItemKind.Property,
        detail,
        rank: RANK.inPlace,
      })),
    );
  }

  words(typed: string, words: readonly string[]): CompletionItem[] {
    return this.items(
      typed,
      words.map((label) => ({ label, kind: CompletionItemKind.EnumMember, rank: RANK.inPlace })),
    );
  }

  argumentNames(typed: string, { parameters }: Declaration, given: (string | undefined)[]): CompletionItem[] {
    const open = Object.entries(parameters).filter(
      ([name, { presence }]) => presence !== 'rest' && !given.includes(name),
    );
    return this.items(
      typed,
      open.map(([name, parameter]) => ({
        label: `${name}=`,
        kind: CompletionItemKind.Property,
        detail: parameterHelp(parameter),
        rank: parameter.presence === 'required' ? RANK.rare : RANK.argument,
      })),
    );
  }

  /** The flags that are neither given nor ruled out by one that is. */
  flags(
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
    return this.items(typed, offers);
  }

  /** After a dot. A column whose name is no identifier replaces the dot with brackets. */
  async fields(receiver: string, typed: string): Promise<CompletionItem[]> {
    const members =
      isName(receiver.slice(0, 1)) || receiver.startsWith('(')
        ? await this.sources.membersOf([receiver])
        : [];
    return members.flatMap((member, place) => {
      const offer = { ...memberOffer(member), sortText: sortText(RANK.inPlace, place) };
      if (isName(member.name)) return this.items(typed, [offer]);
      return this.items(`.${typed}`, [
        { ...offer, text: `[${quoted(member.name)}]`, filterText: `.${member.name}` },
      ]);
    });
  }

  async columns(typed: string, tables: string[], asWord: boolean): Promise<CompletionItem[]> {
    const members = await this.sources.membersOf(tables.filter((table) => !/^[-+.\d]/.test(table)));
    const spelt = (name: string) =>
      !asWord ? quoted(name).slice(1, -1) : isName(name) ? name : quoted(name);
    return this.items(
      typed,
      members.map((member) => ({ ...memberOffer(member), text: spelt(member.name) })),
    );
  }

  files(typed: string, asWord: boolean): CompletionItem[] {
    const folder = typed.slice(0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf('\\')) + 1);
    const names = this.sources
      .filesIn(folder || '.')
      .filter((name) => !name.startsWith('.') && (name.endsWith('/') || isFileName(name)));
    return names.flatMap((label) => {
      const isFolder = label.endsWith('/');
      const offer = {
        label,
        kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
        rank: isFolder ? RANK.argument : RANK.inPlace,
      };
      if (!asWord || !/[\s,#()[\]]/.test(label)) return this.items(typed.slice(folder.length), [offer]);
      return this.items(typed, [{ ...offer, text: quoted(folder + label), filterText: folder + label }]);
    });
  }

  private asCall(name: string): Partial<Offer> {
    if (!this.sources.takesSnippets || /^[\p{L}\p{N}_]*\(/u.test(this.cursor.after)) return {};
    return { text: `${name}($0)`, insertTextFormat: InsertTextFormat.Snippet };
  }

  private items(typed: string, offers: Offer[]): CompletionItem[] {
    const { position: end } = this.cursor;
    const range = { start: { line: end.line, character: end.character - typed.length }, end };
    return offers.map(({ rank, text, ...item }, place) => ({
      sortText: sortText(rank, place),
      ...item,
      textEdit: { range, newText: text ?? item.label },
    }));
  }
}

/** The whole help is long, so it is added only to the item that the user is looking at. */
export function withFullHelp(item: CompletionItem): CompletionItem {
  const { name = '', asCommand = false } = (item.data ?? {}) as { name?: string; asCommand?: boolean };
  const declaration = DECLARATIONS.get(name);
  return declaration
    ? { ...item, documentation: { kind: MarkupKind.Markdown, value: fullHelp(declaration, asCommand) } }
    : item;
}

function memberOffer({ name, preview }: Member): Offer {
  return {
    label: printable(name),
    kind: CompletionItemKind.Field,
    detail: glimpse(preview),
    rank: RANK.inPlace,
  };
}

function sortText(rank: number, place: number): string {
  return `${rank}${String(place).padStart(6, '0')}`;
}

function glimpse(text: string): string {
  return printable(text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text);
}

function quoted(text: string): string {
  return `"${printable(text).replaceAll('"', '\\"')}"`;
}
