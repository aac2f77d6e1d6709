// Events and their probabilities as text.
import { type ChanceBounds, ONE } from '../../math/events/fact';
import { type Formula, isAlways } from '../../math/events/formula';
import { type Fraction, fractionToNumber } from '../../math/rational';
import { Formatter } from '../core/formatter';
import { probability, type Quantity } from '../core/values';

interface Notation {
  and: string;
  or: string;
  not: string;
}

export const WORDS: Notation = { and: ' and ', or: ' or ', not: 'not ' };
export const SYMBOLS: Notation = { and: ' ∩ ', or: ' ∪ ', not: '¬' };

/** A long run of operands is shown by its ends. */
export function writeEvent(formula: Formula, notation: Notation): string {
  if (formula.kind === 'truth') return String(formula.value);
  if (formula.kind === 'event') return formula.name;
  const inner = (part: Formula) =>
    part.kind === 'and' || part.kind === 'or'
      ? `(${writeEvent(part, notation)})`
      : writeEvent(part, notation);
  if (formula.kind === 'not') return notation.not + inner(formula.operand);
  if (formula.kind !== 'atLeast') {
    return abridge(formula.operands, inner).join(notation[formula.kind]);
  }
  const operands = abridge(formula.operands, (part) => writeEvent(part, notation));
  return `at_least(${formula.count}, ${operands.join(', ')})`;
}

export function writeProbability(event: Formula, given: Formula, notation: Notation): string {
  return `P(${writeEvent(event, notation)}${isAlways(given) ? '' : ` | ${writeEvent(given, notation)}`})`;
}

/** All the items, or the first few and the last. */
export function abridge<T>(items: readonly T[], write: (item: T) => string, most = 6): string[] {
  if (items.length <= most) return items.map((item) => write(item));
  return [...items.slice(0, 3).map((item) => write(item)), '…', write(items[items.length - 1])];
}

export function toProbability(chance: Fraction): Quantity {
  const [value, complement] = [fractionToNumber(chance), fractionToNumber(ONE.sub(chance))];
  const hasUnderflowed = (value === 0 || complement === 0) && chance.d !== 1n;
  return probability(value, complement, hasUnderflowed || undefined);
}

export function writeChance(chance: Fraction, format: Formatter): string {
  return format.estimate(toProbability(chance));
}

/** "0.5", or "between 0.4 and 0.65" with enough digits to tell the two apart. */
export function writeBounds({ lower, upper }: ChanceBounds, format: Formatter): string {
  if (lower.equals(upper)) return writeChance(lower, format);
  const finer = formatterToTell(lower, upper, format);
  return `between ${writeChance(lower, finer)} and ${writeChance(upper, finer)}`;
}

export function formatterToTell(a: Fraction, b: Fraction, format: Formatter): Formatter {
  let finer = format;
  while (finer.significantFigures < 17 && writeChance(a, finer) === writeChance(b, finer)) {
    finer = new Formatter(finer.significantFigures + 1);
  }
  return finer;
}

/** A statement's text on one line, cut short. */
export function quote(source: string): string {
  const characters = [...source.replace(/\s+/g, ' ').trim()];
  return characters.length > 70 ? `${characters.slice(0, 68).join('')}…` : characters.join('');
}
