// Working as MathML, which browsers typeset and screen readers speak.
import { markup, type Markup } from '../markup';
import { type Notation, isSign, isTall, isWord, LARGE_OPERATORS, RELATIONS } from './notation';
import { readFormula } from './reading';

/** Signs that stand close to their operands. */
const CLOSE_SIGNS = /^([!%.'′¬]|\.\.)$/;

export interface TypesetLine {
  /** Whether it carries on the line above, as one that starts with = does. */
  continues: boolean;
  /** MathML does not wrap, so a formula comes in pieces between which the line may break. Text stays text. */
  content: Markup[] | string;
}

/** Nothing for working that states no relation, and so is no formula. */
export function typeset(lines: readonly string[]): TypesetLine[] | undefined {
  const formulas = lines.map(readFormula);
  if (!formulas.some((parts) => parts?.some((part) => isSign(part, RELATIONS)))) return undefined;
  return formulas.map((parts, index) => ({
    continues: isSign(parts?.[0], RELATIONS),
    content: parts ? piecesOf(parts) : lines[index],
  }));
}

function piecesOf(parts: Notation[]): Markup[] {
  const pieces: Markup[][] = [];
  rowContent(parts).forEach((node, index) => {
    const [before, part] = [parts[index - 1], parts[index]];
    const mayBreak =
      isSign(part, RELATIONS) ||
      (isSign(part, /^[+−×]$/) && before?.kind !== 'sign') ||
      ((before?.kind === 'space' || isSign(before, /^,$/)) && isWord(part));
    if (index === 0 || mayBreak) pieces.push([]);
    pieces[pieces.length - 1].push(node);
  });
  return pieces.map((nodes) => markup('math', { displaystyle: 'true' }, nodes));
}

function rowContent(parts: Notation[]): Markup[] {
  return parts.map((part, index) => {
    if (part.kind !== 'sign' || isSign(part, LARGE_OPERATORS)) return nodeOf(part);
    const follows = index > 0 && (parts[index - 1].kind !== 'sign' || isSign(parts[index - 1], /^\|$/));
    const isClose = isSign(part, CLOSE_SIGNS) || (isSign(part, /^[+−±]$/) && !follows);
    const [lspace, rspace] = isClose ? ['0', '0'] : [isSign(part, /^[,;:]$/) ? '0' : '0.25em', '0.25em'];
    return markup('mo', { lspace, rspace, stretchy: 'false' }, [part.text]);
  });
}

function nodeOf(part: Notation): Markup {
  switch (part.kind) {
    case 'number':
      return markup('mn', {}, [part.text]);
    case 'name':
      return markup('mi', { mathvariant: /^[Α-Ω]$/.test(part.text) ? 'normal' : undefined }, [part.text]);
    case 'sign':
      return markup('mo', {}, [part.text]);
    case 'space':
      return markup('mspace', { width: '0.3em' });
    case 'row':
      return markup('mrow', {}, rowContent(part.parts));
    case 'brackets':
      return bracketed(part.open, nodeOf(part.inner), part.close, isTall(part.inner));
    case 'fraction':
      return markup('mfrac', {}, [part.upper, part.lower].map(nodeOf));
    case 'binomial': {
      const stack = markup('mfrac', { linethickness: '0' }, [part.upper, part.lower].map(nodeOf));
      return bracketed('(', stack, ')', true);
    }
    case 'root':
      return markup('msqrt', {}, [nodeOf(part.inner)]);
    case 'scripts': {
      const { base, below, above } = part;
      const [low, high] = isSign(base, /^[∑∏]$/) ? ['under', 'over'] : ['sub', 'sup'];
      const children = [base, below, above].flatMap((one) => (one ? nodeOf(one) : []));
      return markup(`m${below ? low : ''}${above ? high : ''}`, {}, children);
    }
  }
}

function bracketed(open: string, inner: Markup, close: string, grows: boolean): Markup {
  const bracket = (text: string) => markup('mo', { stretchy: String(grows) }, [text]);
  return markup('mrow', {}, [bracket(open), inner, bracket(close)]);
}
