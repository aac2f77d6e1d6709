// Decides from the cursor's place what is worth offering.
import type { CompletionItem } from 'vscode-languageserver';
import { hasDataExtension } from '../../library/file-names';
import { declarationsOf } from '../../library';
import type { Parameter } from '../../library/core/declaration';
import {
  argumentsAfter,
  type Cursor,
  argumentNameIn,
  nameAtEnd,
  receiverAtEnd,
  valueOfArgument,
} from '../cursor';
import { activeParameter, ownFunction } from '../signature-help';
import { columnNameItems, fieldItems, fileItems, textItems } from './data-offers';
import type { Request, Sources } from './items';
import {
  argumentItems,
  flagItems,
  keywordItems,
  libraryItems,
  nameItems,
  settingItems,
  snippetItems,
  wordItems,
} from './offers';
import { bindingAt, comparedColumns, followsValue, isInSearch, newNames, tablesAround } from './place';

type Command = NonNullable<Cursor['command']>;

const GOALS = ['solve', 'maximize', 'minimize'] as const;
const STATEMENT_WORDS = ['assert', 'exclusive', 'independent', 'observe', 'set', ...GOALS] as const;

export async function completionsAt(cursor: Cursor, sources: Sources): Promise<CompletionItem[]> {
  const request = { ...cursor, ...sources };
  const { before, isInComment, quoteStart, command, brackets } = cursor;
  if (isInComment) return [];
  if (quoteStart !== undefined) return inQuotes(request, quoteStart);
  if (command && brackets.length === 0) return inCommand(request, command);

  const typed = nameAtEnd(before);
  const head = before.slice(0, before.length - typed.length);
  if (/(?<!\.)\.$/.test(head)) return fieldItems(request, receiverAtEnd(head.slice(0, -1)), typed);
  if (/^set\s+$/.test(head)) return settingItems(request, typed);
  if (/^set\s+strict\s+$/.test(head)) return wordItems(request, typed, ['on', 'off']);
  if (/^(exclusive|independent)\s/.test(head)) return nameItems(request, typed, 'event');
  // The e of 1e-3 and the d of 2d6 start no name.
  if (/\d$/.test(head)) return [];
  // The name of a snippet has hyphens, and no expression starts with one of those names.
  const snippets = /^[\p{L}-]*$/u.test(before) ? snippetItems(request, before) : [];
  const begun = snippets.filter(({ label }) => head !== '' && label.startsWith(before));
  if (begun.length > 0) return [...begun, ...(await atValue(request, head, typed))];
  if (followsValue(head)) return typed === '' ? [] : afterValue(request, head, typed);

  const binding = bindingAt(request, head);
  if (binding === 'item') return [];
  if (binding) {
    const unknowns = binding === 'unknown' ? newNames(request, head) : [];
    return [...wordItems(request, typed, unknowns), ...nameItems(request, typed, 'value')];
  }
  return [...(await atValue(request, head, typed)), ...(head === '' ? snippets : [])];
}

/** Where a value, or a whole statement, may start. */
async function atValue(request: Request, head: string, typed: string): Promise<CompletionItem[]> {
  const isAssigned = /^[^\s(=]+\s*=\s*$/.test(head);
  const mayBeCommand = head === '' || isAssigned || /^(plot|assert)\s+$/.test(head);
  const wantsDistribution = /[~∼]\s*$/.test(head) && request.brackets.length === 0;
  const compared = comparedColumns(request, head);
  const names = nameItems(request, typed);
  const columns = await columnNameItems(request, typed, tablesAround(request));
  return [
    ...(compared.length > 0 ? await textItems(request, typed, compared, 'values') : []),
    ...columns,
    ...names,
    ...argumentNames(request, typed),
    ...libraryItems(
      request,
      typed,
      wantsDistribution ? 'distribution' : mayBeCommand ? 'command' : 'function',
    ),
    ...keywordItems(request, typed, head === '' ? STATEMENT_WORDS : isAssigned ? GOALS : []),
  ];
}

/** Where only an operator can stand. */
function afterValue(request: Request, head: string, typed: string): CompletionItem[] {
  const hasFor = /\sfor\s/.test(head);
  const isSearch = isInSearch(head);
  const mayBind = isSearch ? !hasFor : request.brackets.length > 0;
  return [
    ...wordItems(request, typed, ['and', 'or', 'given', 'mod']),
    ...keywordItems(request, typed, [
      ...(mayBind ? (['for'] as const) : []),
      'in',
      'with',
      'to',
      ...(hasFor ? ([isSearch ? 'between' : 'if'] as const) : []),
    ]),
  ];
}

/** `sd=` and the like, at the start of an argument. */
function argumentNames(request: Request, typed: string): CompletionItem[] {
  const { call, brackets, symbols } = request;
  if (
    !call ||
    call !== brackets[0] ||
    call.arguments.at(-1)?.trim() !== typed ||
    ownFunction(request, symbols)
  )
    return [];
  return argumentItems(request, typed, declarationsOf(call.name), call.arguments.map(argumentNameIn));
}

async function inQuotes(request: Request, quoteStart: number): Promise<CompletionItem[]> {
  const { before, brackets, call, command } = request;
  const typed = before.slice(quoteStart + 1);
  const head = before.slice(0, quoteStart);
  const indexed = head.endsWith('[') ? receiverAtEnd(head.slice(0, -1)) : '';
  if (indexed !== '' && indexed !== 'in') return textItems(request, typed, [indexed], 'fields');
  const compared = comparedColumns(request, head);
  const values = compared.length > 0 ? await textItems(request, typed, compared, 'values') : [];
  if (values.length > 0 || /[=!]=\s*$/.test(head)) return values;

  const forms = call ? declarationsOf(call.name) : [];
  if (call && forms.length > 0) {
    const others = [...call.arguments.slice(0, -1), ...argumentsAfter(request, brackets.indexOf(call))];
    for (const form of forms) {
      const name = activeParameter(form, call.arguments);
      const items = name
        ? await textsFor(request, typed, name, form.parameters[name], others.map(valueOfArgument))
        : [];
      if (items.length > 0) return items;
    }
    return [];
  }
  return command ? commandTexts(request, typed, command) : fileItems(request, typed);
}

async function inCommand(request: Request, command: Command): Promise<CompletionItem[]> {
  const { declaration, pieces, typed } = command;
  const parameter = declaration.parameters[pieces.at(-1)?.parameter ?? ''];
  const given = pieces.slice(0, -1).map((piece) => piece.parameter);
  const flags = () => flagItems(request, typed, declaration, given);
  if (pieces.at(-1)?.item.kind === 'flag' || !parameter) return flags();
  if (typed.includes('\n')) return [];
  // What starts like a number is one, unless a file, a sheet or a column starts in the same way.
  if (/^[-+.]?\d/.test(typed)) {
    const items = await commandTexts(request, typed, command);
    return items.filter(({ label }) => label.startsWith(typed.slice(typed.lastIndexOf('/') + 1)));
  }

  const field = /^(.+)\.([\p{L}\p{N}_]*)$/u.exec(typed);
  const fields = field && !typed.includes('/') ? await fieldItems(request, field[1], field[2]) : [];
  if (fields.length > 0) return fields;

  const { choices, suggests } = parameter.type;
  const followsFlag =
    pieces.at(-2)?.item.kind === 'flag' && pieces.at(-2)?.parameter === pieces.at(-1)?.parameter;
  const isOnlyWords =
    suggests === 'column' || (choices && (followsFlag || parameter.presence === 'required'));
  return [
    ...(await commandTexts(request, typed, command)),
    ...(isOnlyWords ? [] : nameItems(request, typed, suggests === 'function' ? 'function' : undefined)),
    ...(followsFlag || typed !== '' ? [] : flags()),
  ];
}

async function commandTexts(
  request: Request,
  typed: string,
  { declaration, pieces }: Command,
): Promise<CompletionItem[]> {
  const { parameters, command } = declaration;
  const inHand = pieces.at(-1)?.parameter;
  if (inHand === undefined) return [];
  const others = [
    ...pieces
      .slice(0, -1)
      .flatMap(({ item }) => (item.kind === 'flag' ? [] : item.atoms.map(({ text }) => text))),
    ...(
      request.after
        .replace(request.quoteStart === undefined ? /^\S*/ : /^[^"]*"/, '')
        .match(/"[^"]*"|\S+/g) ?? []
    ).filter((word) => hasDataExtension(word.replaceAll('"', ''))),
  ];
  // A choice that may be left out, as the method is in `forecast sales.csv`, leaves its place to the next argument.
  const positional: readonly string[] = command?.positional ?? [];
  const mayBeLeftOut =
    parameters[inHand].type.choices &&
    parameters[inHand].presence === 'optional' &&
    pieces.at(-2)?.item.kind !== 'flag';
  const next =
    mayBeLeftOut && positional.includes(inHand)
      ? positional.slice(positional.indexOf(inHand) + 1, positional.indexOf(inHand) + 2)
      : [];
  const lists = await Promise.all(
    [inHand, ...next].map((name) => textsFor(request, typed, name, parameters[name], others)),
  );
  return lists.flat();
}

/** The choices, files, sheets or columns that a parameter takes. `others` are the other arguments, as written. */
async function textsFor(
  request: Request,
  typed: string,
  name: string,
  { type: { choices, suggests } }: Parameter<unknown>,
  others: string[],
): Promise<CompletionItem[]> {
  if (choices) return wordItems(request, typed, choices);
  if (suggests === 'file') return fileItems(request, typed);
  const fileIn = (argument: string) => {
    const bare = argument.replace(/^"(.*)"$/, '$1');
    return hasDataExtension(bare) ? `"${bare}"` : undefined;
  };
  if (name === 'sheet')
    return textItems(
      request,
      typed,
      others.map((other) => fileIn(other) ?? other),
      'sheets',
    );
  if (suggests !== 'column') return [];
  return textItems(
    request,
    typed,
    others.map((other) => (fileIn(other) ? `read(${fileIn(other)})` : other)),
    'columns',
  );
}
