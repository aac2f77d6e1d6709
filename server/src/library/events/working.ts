// The working of an answer: textbook rules that lead to it from the stated facts, or else the facts it rests on.
import { groundsOf } from '../../math/events/evidence';
import type { Fact } from '../../math/events/fact';
import { SURE_EVENT, eventsIn, keyOf } from '../../math/events/formula';
import { boundsFrom } from '../../math/events/knowledge';
import type { Fraction } from '../../math/rational';
import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import type { Answer } from './answer';
import {
  abridge,
  quote,
  SYMBOLS,
  toProbability,
  writeBounds,
  writeChance,
  writeProbability,
} from './notation';
import { type Background, type TextbookRule, rulesFor, type RuleTerm } from './rules';

/** Rules upon rules, as in Bayes' theorem upon total probability upon a complement. */
const DEEPEST_DERIVATION = 4;
const MOST_STEPS_SHOWN = 6;
const MOST_FACTS_LISTED = 12;

/** How a term is known: it is stated, or a rule gives it from others. */
interface Derivation {
  term: RuleTerm;
  value: Fraction;
  rule?: TextbookRule;
  parts: Derivation[];
}

export function workingOf(answer: Answer, format: Formatter): Block[] {
  const search = new Search(answer);
  if (answer.isOpen) return [...openAddition(answer, search, format), ...factsUsed(answer, format)];
  const derivation = search.shortest(answer);
  if (!derivation) return factsUsed(answer, format);
  const result = writeResult(derivation.value, format);
  if (!derivation.rule) return step('As stated above', answer, [result]);

  const steps = new Map<string, Block[]>();
  const visit = ({ term, rule, value, parts }: Derivation) => {
    if (!rule || steps.has(keyOfTerm(term)) || steps.size >= MOST_STEPS_SHOWN) return;
    const numbers = parts.map((part) => asFactor(part.value, format));
    const plain = writeChance(value, format);
    const sides = [rule.terms.map(symbolOf), numbers].map(rule.write).filter((side) => side !== plain);
    steps.set(keyOfTerm(term), step(rule.name, term, [...sides, steps.size === 0 ? result : plain]));
    parts.forEach(visit);
  };
  visit(derivation);
  return [...steps.values()].flat();
}

class Search implements Background {
  readonly facts: readonly Fact[];
  private readonly stated = new Map<string, Fraction>();
  private readonly tried = new Map<string, Derivation | undefined>();

  constructor(private readonly answer: Answer) {
    this.facts = answer.list.linkedTo(eventsIn([answer.event, answer.given]));
    for (const fact of this.facts)
      if (fact.kind === 'probability') this.stated.set(keyOfTerm(fact), fact.value);
  }

  shortest(term: RuleTerm): Derivation | undefined {
    for (let depth = 0; depth <= DEEPEST_DERIVATION; depth++) {
      const found = this.derive(term, depth);
      if (found) return found;
    }
    return undefined;
  }

  isCertain(event: RuleTerm['event']): boolean {
    return boundsFrom(this.answer.list, event, SURE_EVENT)?.lower.equals(1) ?? false;
  }

  private derive(term: RuleTerm, depth: number): Derivation | undefined {
    const key = keyOfTerm(term);
    const stated = this.stated.get(key);
    if (stated || depth === 0) return stated && { term, value: stated, parts: [] };
    const attempt = `${depth} ${key}`;
    if (!this.tried.has(attempt))
      this.tried.set(attempt, this.derive(term, depth - 1) ?? this.applyRule(term, depth));
    return this.tried.get(attempt);
  }

  private applyRule(term: RuleTerm, depth: number): Derivation | undefined {
    for (const rule of rulesFor(term, this)) {
      if (!rule.terms.every((part) => this.derive(part, depth - 1))) continue;
      const bounds =
        term === this.answer ? this.answer.bounds : boundsFrom(this.answer.list, term.event, term.given);
      const parts = rule.terms.flatMap((part) => this.derive(part, depth - 1) ?? []);
      return bounds && { term, value: bounds.lower, rule, parts };
    }
    return undefined;
  }
}

/** A union whose one unknown term is an overlap: the case that the addition rule is so often got wrong in. */
function openAddition(answer: Answer, search: Search, format: Formatter): Block[] {
  const rule = answer.event.kind === 'or' ? rulesFor(answer, search).at(0) : undefined;
  const parts = rule?.terms.map((term) => search.shortest(term)) ?? [];
  const unknown = rule?.terms.filter((_, index) => !parts[index]) ?? [];
  const bounds = unknown.length === 1 && boundsFrom(answer.list, unknown[0].event, unknown[0].given);
  if (!rule || !bounds) return [];
  const numbers = parts.map((part) => (part ? asFactor(part.value, format) : symbolOf(unknown[0])));
  return [
    ...step(rule.name, answer, [rule.terms.map(symbolOf), numbers].map(rule.write)),
    {
      kind: 'text',
      text: `${symbolOf(unknown[0])} is not stated, and can be anything ${writeBounds(bounds, format)}.`,
    },
  ];
}

function factsUsed(answer: Answer, format: Formatter): Block[] {
  const { list, event, given, bounds, isOpen } = answer;
  const grounds = groundsOf(list, event, given, bounds);
  const lines = abridge(grounds, ({ origin }) => quote(origin.source), MOST_FACTS_LISTED);
  const result = isOpen ? `is ${writeBounds(bounds, format)}` : `= ${writeResult(bounds.lower, format)}`;
  const conclusion: Block = { kind: 'working', lines: [`${symbolOf(answer)} ${result}`] };
  if (grounds.length === 0)
    return [{ kind: 'heading', text: isOpen ? 'No fact above narrows this' : 'By logic alone' }, conclusion];
  return [
    {
      kind: 'heading',
      text: grounds.length > MOST_FACTS_LISTED ? `${grounds.length} facts used` : 'Facts used',
    },
    { kind: 'working', lines: [...lines, '', ...conclusion.lines] },
  ];
}

/** The rule in symbols, and under it the same with numbers. */
function step(name: string, term: RuleTerm, sides: readonly string[]): Block[] {
  const [first, ...others] = sides;
  const lines = [[first], others]
    .filter((run) => run.length > 0)
    .map((run) => [symbolOf(term), ...run].join(' = '));
  return [
    { kind: 'heading', text: name },
    { kind: 'working', lines },
  ];
}

/** With its fraction where the decimal does not end, and its percentage. */
function writeResult(chance: Fraction, format: Formatter): string {
  const { value, complement, uncertain } = toProbability(chance);
  const isRecurring = chance.d < 100_000n && 10n ** 17n % chance.d !== 0n;
  const isExtreme = uncertain || Math.min(value, complement ?? 1) < 1e-6;
  const percent = isExtreme ? '' : ` (${format.percent(value, complement)})`;
  return `${isRecurring ? `${chance.n}/${chance.d} = ` : ''}${writeChance(chance, format)}${percent}`;
}

/** A probability such as 1 - 1e-12 needs brackets within a formula. */
function asFactor(chance: Fraction, format: Formatter): string {
  const text = writeChance(chance, format);
  return text.includes(' ') ? `(${text})` : text;
}

function symbolOf({ event, given }: RuleTerm): string {
  return writeProbability(event, given, SYMBOLS);
}

function keyOfTerm({ event, given }: RuleTerm): string {
  return `${keyOf(event)}|${keyOf(given)}`;
}
