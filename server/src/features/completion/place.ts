// What the text around the cursor says, where the statement is too unfinished to have a tree.
import { CONSTANTS, declarationsOf } from '../../library';
import { modelFormula } from '../../library/core/model-formula';
import { isName } from '../../syntax/tokens';
import { argumentsAfter, type OpenBracket, receiverAtEnd, valueOfArgument } from '../cursor';
import { symbolsAbove } from '../symbols';
import type { Request } from './items';

/** How much text on either side of the cursor is looked at. */
const REACH = 500;
/** How many of the latest names are tried for the table of a formula that has none yet. */
const MOST_GUESSED_TABLES = 20;

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const VALUE_END = String.raw`[\p{L}\p{N}_)\]"%!']`;
const OPERATOR_WORD = String.raw`(?:^|[^\p{L}\p{N}_])(?:and|or|not|given|mod)`;
/** These are keywords only after a value, or at the start. Elsewhere they are names. */
const INFIX_WORD = String.raw`${VALUE_END}(?<!${OPERATOR_WORD})\s+(?:not\s+)?(?:to|in|for|if|with|between)`;
const LEADING_WORD = String.raw`^(?:plot|assert|observe)|(?:^|[=(]\s*)(?:solve|m(?:ax|in)imi[sz]e)`;

/** Whether a value ends the text, so that only an operator can come next. */
export function followsValue(head: string): boolean {
  const end = head.slice(-REACH).trimEnd();
  const isKeyword = new RegExp(`(?:${OPERATOR_WORD}|${INFIX_WORD}|${LEADING_WORD})$`, 'u').test(end);
  return new RegExp(`${VALUE_END}$`, 'u').test(end) && !isKeyword;
}

export function isInSearch(head: string): boolean {
  return /(?:^|[=(]\s*)(?:solve|m(?:ax|in)imi[sz]e)\s+[^\s=]/.test(head.slice(0, REACH));
}

/** What the name at the cursor is for, where a name is being bound and not used. */
export function bindingAt({ brackets }: Request, head: string): 'item' | 'unknown' | 'override' | undefined {
  const [, word, list] =
    new RegExp(String.raw`${VALUE_END}\s+(for|with)\s+((?:(?!\sfor\s|\swith\s).)*,\s*)?$`, 'u').exec(
      head.slice(-REACH),
    ) ?? [];
  const isInInnerBracket = list !== undefined && (brackets.at(0)?.start ?? -1) >= head.length - list.length;
  if (!word || isInInnerBracket) return undefined;
  if (word === 'with') return 'override';
  if (isInSearch(head.slice((brackets.at(0)?.start ?? -1) + 1))) return 'unknown';
  return list === undefined ? 'item' : undefined;
}

/** A function's parameters, the items of comprehensions and the unknowns of `solve`, before or after the cursor. */
export function localNames({ before, after }: Request, typed: string): string[] {
  const parameters = /^[^\s(]+\(([^()]*)\)\s*=(?!=)/.exec(before)?.[1].split(',') ?? [];
  const head = before.slice(-REACH, before.length - typed.length);
  const text = `${head}0 ${after.slice(0, REACH).replace(/^[\p{L}\p{N}_]+/u, '')}`.replace(
    /"[^"]*"|#.*/g,
    '0',
  );
  const binding = String.raw`(?<=${VALUE_END}\s+for\s+)${NAME}${isInSearch(head) ? String.raw`(?:\s*,\s*${NAME})*` : String.raw`(?=\s+in\b)`}`;
  const bound = [...text.matchAll(new RegExp(binding, 'gu'))].flatMap(([names]) => names.split(','));
  return [...new Set([...parameters, ...bound].map((name) => name.trim()))].filter(isName);
}

/** The names in an equation that nothing defines, which are what it may be solved for. */
export function newNames({ symbols, firstLine }: Request, head: string): string[] {
  const known = new Set(symbolsAbove(symbols, firstLine).map(({ name }) => name));
  const equation = /(?:solve|m(?:ax|in)imi[sz]e)\s(.*)\sfor\s/s.exec(head.slice(-REACH))?.[1] ?? '';
  const used = equation
    .replace(/"[^"]*"/g, '')
    .match(new RegExp(String.raw`(?<![\p{L}_.])${NAME}(?![\p{L}\p{N}_(]|=[^=\s])`, 'gu'));
  return [...new Set(used)].filter((name) => isName(name) && !known.has(name) && !CONSTANTS.has(name));
}

/** Expressions for the table whose columns serve as names at the cursor, the likeliest first. */
export function tablesAround(request: Request): string[] {
  const { before, brackets } = request;
  for (const [depth, bracket] of brackets.entries()) {
    const indexed = before[bracket.start] === '[' ? receiverAtEnd(before.slice(0, bracket.start)) : '';
    if (indexed !== '') return [indexed];
    const tables = tablesOfCall(request, bracket, depth);
    if (tables.length > 0) return tables;
  }
  return [];
}

function tablesOfCall(request: Request, { name, arguments: written }: OpenBracket, depth: number): string[] {
  const forms = declarationsOf(name);
  const takesFormula = forms.some(({ parameters }) =>
    Object.values(parameters).some(({ type }) => type === modelFormula),
  );
  const isFormula =
    name !== '' && (/[~∼]/.test(written.at(-1) ?? '') || (takesFormula && written.length === 1));
  if (!isFormula && !forms.some(({ columnsOf }) => columnsOf)) return [];
  const others = [...written.slice(0, -1), ...argumentsAfter(request, depth)]
    .map(valueOfArgument)
    .filter(Boolean);
  if (!isFormula) return others;
  // The formula comes first, so its table has seldom been written yet.
  const latest = symbolsAbove(request.symbols, request.firstLine).filter(({ kind }) => kind === 'value');
  return [
    ...others,
    ...latest
      .slice(-MOST_GUESSED_TABLES)
      .reverse()
      .map((symbol) => symbol.name),
  ];
}

/** Expressions for the column that a text at the end of `head` would be compared with. */
export function comparedColumns(request: Request, head: string): string[] {
  const comparison = /\s*(?:[=!]?=|≠|\s(?:not\s+)?in\s*\[(?:\s*"[^"]*"\s*,)*)\s*$/.exec(head.slice(-REACH));
  const column = comparison ? receiverAtEnd(head.slice(0, head.length - comparison[0].length)) : '';
  if (
    column === '' ||
    (head.startsWith(column + comparison?.[0]) && !/[=!]=|≠|in/.test(comparison?.[0] ?? ''))
  )
    return [];
  return isName(column) ? [column, ...tablesAround(request).map((table) => `${table}.${column}`)] : [column];
}
