// A statement that has failed, as the mends see it, and the means to read text that has no tree.
import type { ProblemCode } from '../../library/core/problems';
import type { Value } from '../../library/core/values';
import type { Span } from '../../syntax/tree';
import type { Note } from '../entry';

export interface FaultyLine {
  source: string;
  /** The source with all that stands in quotes or in a remark blanked out, so that no pattern matches there. */
  code: string;
  error: Note;
  meaningOf(name: string): Meaning | undefined;
  valueNamed(name: string): Value | undefined;
  /** The right side of the line above that defines a name, as it is written. */
  definitionOf(name: string): string | undefined;
}

export type Meaning = 'chance' | 'event' | 'variable' | 'function' | 'other';

/** A better explanation of an error. */
export interface Mend extends Span {
  message: string;
  /** What may take the place of the span, the likeliest first. A text alone is titled "Change to …". */
  fixes: (string | Edit)[];
  code?: ProblemCode;
}

export type Edit = Note['edits'][number];

/** Recognises one kind of slip. */
export type Slip = (line: FaultyLine) => Mend | undefined;

export const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
export const NUMBER = String.raw`-?\d[\d_]*(?:\.\d+)?%?`;
export const WORD_START = String.raw`(?<![\p{L}\p{N}_.])`;
export const WORD_END = String.raw`(?![\p{L}\p{N}_])`;
/** A pair of round brackets, with up to two levels of them inside. */
export const BRACKETED = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;

type Advice = Omit<Mend, keyof Span> & Partial<Span>;

/** A slip that a pattern finds at the place of the error. `advise` gets the match and its groups, as written. */
export function slip(
  pattern: string,
  advise: (groups: string[], line: FaultyLine, span: Span) => Advice | false | undefined,
  flags = '',
): Slip {
  let compiled: RegExp | undefined;
  return (line) => {
    compiled ??= new RegExp(pattern, `dgu${flags}`);
    for (const match of line.code.matchAll(compiled)) {
      const span = { start: match.index, end: match.index + match[0].length };
      if (span.end < line.error.start || span.start > line.error.end) continue;
      const groups = [...(match.indices ?? [])].map((place) => (place ? line.source.slice(...place) : ''));
      const advice = advise(groups, line, span);
      if (advice) return { ...span, ...advice };
    }
    return undefined;
  };
}

/** Only where the statement could not be parsed. */
export function inSyntax(find: Slip): Slip {
  return (line) => (line.error.code === 'syntax' ? find(line) : undefined);
}

/** Says why, and then what to write. */
export function adviseWriting(reason: string, ...fixes: string[]): Advice {
  return { message: `${reason} Write ${fixes.join(' or ')}.`.trim(), fixes };
}

export function insertion(title: string, statements: string[]): Edit {
  return { title, start: 0, end: 0, text: `${statements.join('\n')}\n` };
}

export function blanked(source: string): string {
  return source.replace(/"((?:\\"|[^"\n])*)"|#.*/g, (all, text?: string) =>
    text === undefined ? ' '.repeat(all.length) : `"${'\0'.repeat(text.length)}"`,
  );
}

/** The innermost bracket that is open at an offset, with the name before it. */
export function bracketAround(code: string, offset: number): { name: string; sign: string } | undefined {
  for (let index = offset - 1, depth = 0; index >= 0; index--) {
    if (')]'.includes(code[index])) depth++;
    else if ('(['.includes(code[index]) && depth-- === 0)
      return { name: /[\p{L}\p{N}_]*$/u.exec(code.slice(0, index))?.[0] ?? '', sign: code[index] };
  }
  return undefined;
}

/** The arguments of the call whose bracket opens at an offset, and where it ends. A spreadsheet may part them by `;`. */
export function argumentsAt(source: string, open: number): { written: string[]; end: number } | undefined {
  const code = blanked(source);
  const written: string[] = [];
  const separator = code.includes(';', open) ? ';' : ',';
  for (let index = open, from = open + 1, depth = 0; index < code.length; index++) {
    if ('([{'.includes(code[index])) depth++;
    else if (')]}'.includes(code[index])) depth--;
    if (depth === 0 || (depth === 1 && code[index] === separator)) {
      written.push(source.slice(from, index).trim());
      from = index + 1;
    }
    if (depth === 0) return { written: written.join('') === '' ? [] : written, end: index + 1 };
  }
  return undefined;
}

/** Where the argument, or else the statement, that goes on at an offset ends. */
export function endOfPart(code: string, offset: number): number {
  let end = offset;
  for (let depth = 0; end < code.length; end++) {
    if ('([{'.includes(code[end])) depth++;
    else if (')]}'.includes(code[end]) ? depth-- === 0 : depth === 0 && code[end] === ',') break;
  }
  return Math.max(offset, code.slice(0, end).trimEnd().length);
}

/** In brackets, unless it is one piece already. */
export function grouped(text: string): string {
  return new RegExp(String.raw`^(?:[\p{L}\p{N}_.%]*(?:${BRACKETED})?|\[[^[\]]*\])$`, 'u').test(text)
    ? text
    : `(${text})`;
}
