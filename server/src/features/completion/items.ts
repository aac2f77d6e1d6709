// Turns what is offered into completion items: their order, and the text that each replaces.
import { type CompletionItem, InsertTextFormat } from 'vscode-languageserver';
import { printable } from '../../export/text';
import type { Cursor } from '../cursor';
import type { Member, Wanted } from '../members';
import type { SymbolIndex } from '../symbols';

const LONGEST_DETAIL = 80;

/** What completion needs beyond the text. */
export interface Sources {
  symbols: SymbolIndex;
  takesSnippets: boolean;
  /** Whether an item may run one of VS Code's own commands when it is accepted. */
  isVsCode: boolean;
  /** The result that the statement on a line shows. */
  shownOn(line: number): string | undefined;
  /** The members of the first of these expressions that has any. */
  membersOf(expressions: string[], wanted: Wanted): Promise<Member[]>;
  /** The names in a folder beside the worksheet, with a slash after those of folders. */
  filesIn(folder: string): Promise<string[]> | string[];
}

/** One request for completion. */
export type Request = Cursor & Sources;

/** The order of the groups in the list. */
export const RANK = { typed: 0, inPlace: 1, name: 2, argument: 3, common: 4, library: 5, rare: 6 };

export type Offer = CompletionItem & {
  rank: number;
  /** What it inserts, if not its label. */
  text?: string;
};

/**
 * `typed` is the text before the cursor that an item replaces, and `old` matches the text after it that goes too.
 * Without `old`, that is only the rest of the item's own word, so that nothing else which was written is lost.
 */
export function itemsFor(
  { position, after }: Cursor,
  typed: string,
  offers: Offer[],
  old?: RegExp,
): CompletionItem[] {
  const restOfWord = /^[\p{L}\p{N}_-]*/u.exec(after)?.[0] ?? '';
  const at = (shift: number) => ({ line: position.line, character: position.character + shift });
  return offers.map(({ rank, text, ...item }, place) => {
    const rest = old
      ? (old.exec(after)?.[0] ?? '')
      : typed !== '' && item.label.endsWith(restOfWord)
        ? restOfWord
        : '';
    // A whole word that has been typed is what is meant, even where another differs from it only in case.
    const isTyped = item.label === typed;
    return {
      ...item,
      sortText: `${isTyped ? RANK.typed : rank}${String(place).padStart(6, '0')}`,
      textEdit: { range: { start: at(-typed.length), end: at(rest.length) }, newText: text ?? item.label },
    };
  });
}

/** Adds the brackets of a call, with the cursor between them and the parameters shown. */
export function asCall({ takesSnippets, isVsCode, after }: Request, name: string): Partial<Offer> {
  if (!takesSnippets || /^[\p{L}\p{N}_]*\(/u.test(after)) return {};
  return {
    text: `${name}($0)`,
    insertTextFormat: InsertTextFormat.Snippet,
    ...(isVsCode && {
      command: { title: 'Show the parameters', command: 'editor.action.triggerParameterHints' },
    }),
  };
}

/** For an item after which there is more to choose, such as a folder. */
export function leadingOn({ isVsCode }: Request): Partial<Offer> {
  return isVsCode ? { command: { title: 'Go on', command: 'editor.action.triggerSuggest' } } : {};
}

export function glimpse(text: string): string {
  return printable(text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text);
}
