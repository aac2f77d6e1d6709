// What values and the disk have to offer: fields, columns, a column's values, files and sheets.
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { hasDataExtension } from '../../library/file-names';
import { printable } from '../../export/text';
import { isName } from '../../syntax/tokens';
import type { Member, Wanted } from '../members';
import { glimpse, itemsFor, leadingOn, type Offer, RANK, type Request } from './items';

const REST_OF_NAME = /^[\p{L}\p{N}_]*/u;
/** Without a closing quote there is no telling where the old text ends. */
const REST_OF_TEXT = /^[^"]*(?=")/;
const REST_OF_WORD = /^[^\s,#]*/;

/** After a dot. A column whose name is no identifier replaces the dot with brackets. */
export async function fieldItems(
  request: Request,
  receiver: string,
  typed: string,
): Promise<CompletionItem[]> {
  if (!isName(receiver.slice(0, 1)) && !receiver.startsWith('(')) return [];
  const members = await request.membersOf([receiver], 'fields');
  const isPlotted = /^plot\s/.test(request.before);
  return members.flatMap((member, place) => {
    const offer = memberOffer(member);
    // What there is to plot comes first.
    const rank =
      !isPlotted || member.isMeasure ? RANK.inPlace : member.isMeasure === false ? RANK.name : RANK.rare;
    const [item] = isName(member.name)
      ? itemsFor(request, typed, [offer], REST_OF_NAME)
      : itemsFor(
          request,
          `.${typed}`,
          [{ ...offer, text: `[${quoted(member.name)}]`, filterText: `.${member.name}` }],
          REST_OF_NAME,
        );
    return { ...item, sortText: `${rank}${String(place).padStart(6, '0')}` };
  });
}

/** Where a table's columns serve as names: inside its brackets, or in a formula. */
export async function columnNameItems(
  request: Request,
  typed: string,
  tables: string[],
): Promise<CompletionItem[]> {
  const members = tables.length > 0 ? await request.membersOf(tables, 'columns') : [];
  const offers = members.flatMap((member) => {
    if (isName(member.name)) return memberOffer(member);
    return tables.length === 1
      ? { ...memberOffer(member), text: `${tables[0]}[${quoted(member.name)}]` }
      : [];
  });
  return itemsFor(request, typed, offers);
}

/** Columns, values or sheets, each as a text: within quotes, as a word of a command, or with quotes of its own. */
export async function textItems(
  request: Request,
  typed: string,
  sources: string[],
  wanted: Wanted,
): Promise<CompletionItem[]> {
  const { quoteStart, command, brackets } = request;
  const members = await request.membersOf(
    sources.filter((source) => !/^[-+.\d]/.test(source)),
    wanted,
  );
  const isWord = command !== undefined && brackets.length === 0;
  const offers = members.map((member): Offer => {
    const { name } = member;
    const outsideQuotes = isWord && isName(name) ? name : quoted(name);
    return {
      ...memberOffer(member),
      ...(wanted === 'values' && { kind: CompletionItemKind.Value }),
      text: quoteStart === undefined ? outsideQuotes : quoted(name).slice(1, -1),
    };
  });
  return itemsFor(
    request,
    typed,
    offers,
    quoteStart !== undefined ? REST_OF_TEXT : isWord ? REST_OF_WORD : undefined,
  );
}

/** A file takes the place of the whole of the old name, and a folder only that of the old folder. */
export async function fileItems(request: Request, typed: string): Promise<CompletionItem[]> {
  const isQuoted = request.quoteStart !== undefined;
  const folder = typed.slice(0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf('\\')) + 1);
  const names = (await request.filesIn(folder || '.')).filter(
    (name) => !name.startsWith('.') && (name.endsWith('/') || hasDataExtension(name)),
  );
  return names.flatMap((label) => {
    const isFolder = label.endsWith('/');
    const offer = isFolder
      ? { label, kind: CompletionItemKind.Folder, rank: RANK.argument, ...leadingOn(request) }
      : { label, kind: CompletionItemKind.File, rank: RANK.inPlace };
    const oldFolder = isQuoted ? /^[^"/]*\/(?=[^"]*")/ : /^[^\s,#/]*\//;
    const old = isFolder ? oldFolder : isQuoted ? REST_OF_TEXT : REST_OF_WORD;
    if (isQuoted || !/[\s,#()[\]]/.test(label))
      return itemsFor(request, typed.slice(folder.length), [offer], old);
    return itemsFor(
      request,
      typed,
      [{ ...offer, text: quoted(folder + label), filterText: folder + label }],
      old,
    );
  });
}

function memberOffer({ name, preview }: Member): Offer {
  return {
    label: printable(name),
    kind: CompletionItemKind.Field,
    detail: glimpse(preview),
    rank: RANK.inPlace,
  };
}

function quoted(text: string): string {
  return `"${printable(text).replaceAll('"', '\\"')}"`;
}
