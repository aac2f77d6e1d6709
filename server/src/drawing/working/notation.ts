// A line of working as a textbook would lay it out. It holds layout, not meaning.

export type Notation =
  /** A `name` is a letter or a word. A `sign` is a relation, an operator or punctuation. */
  | { kind: 'number' | 'name' | 'sign'; text: string }
  | { kind: 'space' }
  | { kind: 'row'; parts: Notation[] }
  | { kind: 'brackets'; open: string; close: string; inner: Notation }
  | { kind: 'fraction' | 'binomial'; upper: Notation; lower: Notation }
  | { kind: 'root'; inner: Notation }
  | { kind: 'scripts'; base: Notation; below?: Notation; above?: Notation };

export const RELATIONS = /^[=≈≠≤≥<>~∝→⇒∈]$/;
export const LARGE_OPERATORS = /^[∑∏∫]$/;

export function isSign(part: Notation | undefined, signs: RegExp): boolean {
  return part?.kind === 'sign' && signs.test(part.text);
}

/** A letter may carry an accent, as p̄ does. */
export function isWord(part: Notation | undefined): boolean {
  return part?.kind === 'name' && !/^\P{M}\p{M}*$/u.test(part.text);
}

export function sideBySide(parts: Notation[]): Notation {
  return parts.length === 1 ? parts[0] : { kind: 'row', parts };
}

/** Whether brackets around it must grow. */
export function isTall(part: Notation): boolean {
  switch (part.kind) {
    case 'fraction':
    case 'binomial':
      return true;
    case 'row':
      return part.parts.some(isTall);
    case 'brackets':
    case 'root':
      return isTall(part.inner);
    case 'scripts':
      return isTall(part.base);
    default:
      return isSign(part, LARGE_OPERATORS);
  }
}
