// A line of working as a textbook would lay it out. It holds layout, not meaning.

export type Formula =
  /** A `name` is a letter or a word. A `sign` is a relation, an operator or punctuation. */
  | { kind: 'number' | 'name' | 'sign'; text: string }
  | { kind: 'space' }
  | { kind: 'row'; parts: Formula[] }
  | { kind: 'brackets'; open: string; close: string; inner: Formula }
  | { kind: 'fraction' | 'binomial'; upper: Formula; lower: Formula }
  | { kind: 'root'; inner: Formula }
  | { kind: 'scripts'; base: Formula; below?: Formula; above?: Formula };

export const RELATIONS = /^[=≈≠≤≥<>~∝→⇒∈]$/;
export const LARGE_OPERATORS = /^[∑∏∫]$/;

export function isSign(part: Formula | undefined, signs: RegExp): boolean {
  return part?.kind === 'sign' && signs.test(part.text);
}

/** A letter may carry an accent, as p̄ does. */
export function isWord(part: Formula | undefined): boolean {
  return part?.kind === 'name' && !/^\P{M}\p{M}*$/u.test(part.text);
}

export function rowOf(parts: Formula[]): Formula {
  return parts.length === 1 ? parts[0] : { kind: 'row', parts };
}

/** Whether brackets around it must grow. */
export function isTall(part: Formula): boolean {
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
