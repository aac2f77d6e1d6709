// How a command's text is cut up. Its arguments are runs of characters, as in a shell, not tokens of an expression.
import { hasDataExtension } from '../data/extensions';

const FLAG = /(?:--?|[–—])\p{L}[\p{L}\p{N}_-]*/uy;
/** The flag of `-n10` or `-p0.4`. */
const FLAG_WITH_NUMBER = /-[a-z](?=-?\.?\d[-\d._%/e]*(?:[\s,#\\]|$))/iy;
const NOT_A_FLAG = /^-inf$/;
const STARTS_ARGUMENT =
  /\s+(?:\\\s+)?(?!(?:and|or|mod|given)(?![^\s(]))(?:[\p{L}\p{N}_"'“[]|[-+−–—]-?[\p{L}\p{N}.]|\.+[\d/\\]|[/\\]\S+[./\\])/uy;

/** Whether what follows a command's word makes it a command, and not a name in an expression. */
export function argumentsFollow(text: string, offset: number): boolean {
  STARTS_ARGUMENT.lastIndex = offset;
  if (STARTS_ARGUMENT.test(text)) return true;
  // `bootci (xs * 2) --stat mean` is a command, but `binom (10, 3, 0.4)` is a call.
  let next = offset;
  for (let gap; (gap = /^\s+(?=\()/.exec(text.slice(next, next + 80)));) {
    if (next > offset) return true;
    next = endOfArgument(text, next + gap[0].length);
  }
  return next > offset && argumentsFollow(text, next);
}

export function matchFlag(text: string, offset: number): string | undefined {
  FLAG_WITH_NUMBER.lastIndex = offset;
  if (FLAG_WITH_NUMBER.test(text)) return text.slice(offset, offset + 2);
  FLAG.lastIndex = offset;
  const flag = FLAG.exec(text)?.[0];
  if (flag === undefined || NOT_A_FLAG.test(flag)) return undefined;
  const next = text.charAt(offset + flag.length);
  if (next === '=') return `${flag}=`;
  return /^[\s\\#]?$/.test(next) ? flag : undefined;
}

const QUOTED = /"(?:\\"|[^"\n])*"?|[“”][^“”\n]*[“”]?/y;
const SINGLE_QUOTED = /'[^'\n]*'/y;
const ENDS_ARGUMENT = /[\s,#]|\\[^\S\n]*(?:#.*)?(?:\n|$)/y;

/** An argument ends at a space or a comma that is outside its brackets and quotes. */
export function endOfArgument(text: string, start: number): number {
  const lengthAt = (pattern: RegExp, offset: number) => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0].length ?? 0;
  };
  let depth = 0;
  let offset = start + lengthAt(SINGLE_QUOTED, start);
  while (offset < text.length && (depth > 0 || lengthAt(ENDS_ARGUMENT, offset) === 0)) {
    const character = text[offset];
    if (character === '(' || character === '[') depth++;
    if (character === ')' || character === ']') depth = Math.max(0, depth - 1);
    offset += lengthAt(character === '#' ? /.*/y : QUOTED, offset) || 1;
  }
  return offset;
}

/** `sales.csv` is a file even where `sales` names a value. */
export function isFileName(word: string): boolean {
  return hasDataExtension(word) && !/^[“'([]|"/.test(word);
}
