// Decides from the cursor's place what is worth offering.
import type { CompletionItem } from 'vscode-languageserver';
import { DECLARATIONS } from '../../library';
import type { Parameter } from '../../library/core/declaration';
import { isFileName } from '../../syntax/command-text';
import { type Cursor, keyOf, nameAtEnd, receiverAtEnd } from '../cursor';
import { activeParameter, ownFunction } from '../signature-help';
import { Offers, type Sources } from './offers';

export type { Sources };

export async function completionsAt(cursor: Cursor, sources: Sources): Promise<CompletionItem[]> {
  const { before, isInComment, quoteStart, command, bracket } = cursor;
  if (isInComment) return [];
  const offers = new Offers(cursor, sources);
  if (quoteStart !== undefined) return inQuotes(cursor, quoteStart, offers);
  if (command && !bracket) return inCommand(command, offers);

  const typed = nameAtEnd(before);
  const head = before.slice(0, before.length - typed.length);
  if (head.endsWith('.'))
    return head.endsWith('..') ? offers.names(typed) : offers.fields(receiverAtEnd(head.slice(0, -1)), typed);
  if (/^set\s+$/.test(head)) return offers.settings(typed);
  if (/^set\s+strict\s+$/.test(head)) return offers.words(typed, ['on', 'off']);
  if (/^(exclusive|independent)\s/.test(head)) return offers.names(typed, 'event');
  // The e of 1e-3 and the d of 2d6 start no name.
  if (/\d$/.test(head)) return [];
  if (followsValue(head)) return typed === '' ? [] : offers.words(typed, ['and', 'or', 'given', 'mod']);

  const startsStatement = head === '';
  const mayBeCommand = startsStatement || /^([^\s(=]+\s*=|plot\s|assert\s)\s*$/.test(head);
  return [
    ...offers.names(typed),
    ...argumentNames(cursor, typed, offers, sources),
    ...offers.library(typed, { mayBeCommand, prefersDistributions: /~\s*$/.test(head) }),
    ...(startsStatement ? offers.statementWords(typed) : []),
  ];
}

function followsValue(head: string): boolean {
  const end = head.slice(-40).trimEnd();
  const isKeyword = /(^|[^\p{L}\p{N}_])(and|or|not|given|mod)$/u.test(end) || /^(plot|assert)$/.test(end);
  return /[\p{L}\p{N}_)\]"%!]$/u.test(end) && !isKeyword;
}

/** `sd=` and the like, at the start of an argument. */
function argumentNames(
  cursor: Cursor,
  typed: string,
  offers: Offers,
  { symbols }: Sources,
): CompletionItem[] {
  const { call, bracket } = cursor;
  if (!call || call.start !== bracket?.start || call.arguments.at(-1)?.trim() !== typed) return [];
  const declaration = ownFunction(cursor, symbols) ? undefined : DECLARATIONS.get(call.name);
  return declaration ? offers.argumentNames(typed, declaration, call.arguments.map(keyOf)) : [];
}

async function inQuotes(
  { before, bracket, call, command }: Cursor,
  quoteStart: number,
  offers: Offers,
): Promise<CompletionItem[]> {
  const typed = before.slice(quoteStart + 1);
  if (bracket && before[bracket.start] === '[' && bracket.start + 1 === quoteStart) {
    return offers.columns(typed, [receiverAtEnd(before.slice(0, bracket.start))], false);
  }
  const declaration = call && DECLARATIONS.get(call.name);
  if (call && declaration) {
    const parameter = declaration.parameters[activeParameter(declaration, call.arguments) ?? ''];
    const others = call.arguments
      .slice(0, -1)
      .map((argument) => argument.replace(/^\s*(\w+\s*=(?!=))?\s*/, ''));
    return textFor(parameter, typed, others, false, offers);
  }
  if (!command) return offers.files(typed, false);
  return textFor(parameterInHand(command), typed, otherArguments(command), false, offers);
}

async function inCommand(command: NonNullable<Cursor['command']>, offers: Offers): Promise<CompletionItem[]> {
  const { declaration, pieces, typed } = command;
  const parameter = parameterInHand(command);
  const flags = () =>
    offers.flags(
      typed,
      declaration,
      pieces.slice(0, -1).map((piece) => piece.parameter),
    );
  if (pieces.at(-1)?.item.kind === 'flag' || !parameter) return flags();
  if (/^[-+.]?\d/.test(typed) || typed.includes('\n')) return [];

  const field = /^(.+)\.([\p{L}\p{N}_]*)$/u.exec(typed);
  const fields = field && !typed.includes('/') ? await offers.fields(field[1], field[2]) : [];
  if (fields.length > 0) return fields;

  const { choices, suggests } = parameter.type;
  const followsFlag =
    pieces.at(-2)?.item.kind === 'flag' && pieces.at(-2)?.parameter === pieces.at(-1)?.parameter;
  const isOnlyWords =
    suggests === 'column' || (choices && (followsFlag || parameter.presence === 'required'));
  return [
    ...(await textFor(parameter, typed, otherArguments(command), true, offers)),
    ...(isOnlyWords ? [] : offers.names(typed, suggests === 'function' ? 'function' : undefined)),
    ...(followsFlag || typed !== '' ? [] : flags()),
  ];
}

/** The choices, columns or files that a parameter takes. `asWord` says that they stand outside quotes. */
async function textFor(
  parameter: Parameter<unknown> | undefined,
  typed: string,
  others: string[],
  asWord: boolean,
  offers: Offers,
): Promise<CompletionItem[]> {
  const { choices, suggests } = parameter?.type ?? {};
  if (choices) return offers.words(typed, choices);
  if (suggests === 'file') return offers.files(typed, asWord);
  if (suggests !== 'column') return [];
  const tables = others.map((text) => {
    const bare = text.trim().replace(/^"(.*)"$/, '$1');
    return isFileName(bare) ? `read("${bare}")` : text;
  });
  return offers.columns(typed, tables, asWord);
}

function parameterInHand({
  declaration,
  pieces,
}: NonNullable<Cursor['command']>): Parameter<unknown> | undefined {
  return declaration.parameters[pieces.at(-1)?.parameter ?? ''];
}

function otherArguments({ pieces }: NonNullable<Cursor['command']>): string[] {
  return pieces
    .slice(0, -1)
    .flatMap(({ item }) => (item.kind === 'flag' ? [] : item.atoms.map(({ text }) => text)));
}
