// The rules of the textbooks. They compute nothing: they only explain an answer that the solver has given.
import type { Fact, Relation } from '../../math/events/fact';
import {
  allOf,
  SURE_EVENT,
  anyOf,
  eventsIn,
  type Formula,
  isAlways,
  keyOf,
  notEvent,
} from '../../math/events/formula';
import { abridge } from './notation';

/** P(event | given). */
export interface RuleTerm {
  event: Formula;
  given: Formula;
}

/** One way to write a probability in terms of others. */
export interface TextbookRule {
  name: string;
  terms: RuleTerm[];
  /** The right-hand side, from the terms' symbols or from their numbers. */
  write(terms: readonly string[]): string;
}

export interface Background {
  facts: readonly Fact[];
  isCertain(event: Formula): boolean;
}

/** Inclusion-exclusion has 2^n − 1 terms. */
const MOST_OVERLAPPING = 4;

/** Every rule that holds for a term, the most natural first. */
export function rulesFor({ event, given }: RuleTerm, background: Background): TextbookRule[] {
  const complement = rule('Complement rule', [term(opposite(event), given)], ([other]) => `1 − ${other}`);
  const { facts } = background;
  const isNegative =
    event.kind === 'not' || (opposite(event).kind !== 'not' && !areIndependent([event], facts));
  const first = isNegative ? [complement] : [];
  if (!isAlways(given)) return [...first, ...conditionalRules(event, given, facts), complement];
  return [
    ...first,
    ...(event.kind === 'or' ? unionRules(event.operands, facts) : []),
    ...(event.kind === 'and' ? intersectionRules(event.operands, facts) : []),
    ...totalProbabilityRules(event, background),
    complement,
  ];
}

function conditionalRules(event: Formula, given: Formula, facts: readonly Fact[]): TextbookRule[] {
  const reversed = conditionsOn(given, facts).some(isLike(event));
  const parts = event.kind === 'and' && areIndependent(event.operands, facts, given) ? event.operands : [];
  const multiplication = rule(
    'Multiplication rule for independent events',
    parts.map((part) => term(part, given)),
    product,
  );
  const bayesTerms = [term(given, event), term(event), term(given)];
  return [
    ...(areIndependent([event, given], facts) ? [rule('Independence', [term(event)], ([same]) => same)] : []),
    ...(parts.length > 0 ? [multiplication] : []),
    ...(reversed ? [rule("Bayes' theorem", bayesTerms, ([a, b, c]) => `${a} × ${b} / ${c}`)] : []),
    rule('Conditional probability', [term(both(event, given)), term(given)], ([a, b]) => `${a} / ${b}`),
  ];
}

function unionRules(operands: readonly Formula[], facts: readonly Fact[]): TextbookRule[] {
  const each = operands.map((operand) => term(operand));
  if (operands.length === countExclusive(operands, facts)) {
    return [rule('Addition rule for exclusive events', each, (terms) => abridge(terms, String).join(' + '))];
  }
  if (areIndependent(operands, facts)) {
    const write = (terms: readonly string[]) => `1 − ${abridge(terms, (p) => `(1 − ${p})`).join(' × ')}`;
    return [rule('Complement rule, with the multiplication rule for independent events', each, write)];
  }
  if (operands.length > MOST_OVERLAPPING) return [];
  const subsets = operands
    .reduce<Formula[][]>((found, operand) => [...found, ...found.map((subset) => [...subset, operand])], [[]])
    .slice(1)
    .sort((a, b) => a.length - b.length);
  const signed = (text: string, index: number) =>
    index === 0 ? text : `${subsets[index].length % 2 === 1 ? '+' : '−'} ${text}`;
  const name = operands.length === 2 ? 'Addition rule' : 'Inclusion-exclusion';
  return [
    rule(
      name,
      subsets.map((subset) => term(allOf(subset))),
      (terms) => terms.map(signed).join(' '),
    ),
  ];
}

function intersectionRules(operands: readonly Formula[], facts: readonly Fact[]): TextbookRule[] {
  const each = operands.map((operand) => term(operand));
  if (countExclusive(operands, facts) > 1) return [rule('Exclusive events', [], () => '0')];
  if (areIndependent(operands, facts))
    return [rule('Multiplication rule for independent events', each, product)];
  if (operands.length > MOST_OVERLAPPING) return [];

  const splits = operands.map((one, index) => ({ one, rest: allOf(operands.toSpliced(index, 1)) })).reverse();
  const rules = [
    ...splits.map(({ one, rest }) => rule('Multiplication rule', [term(rest), term(one, rest)], product)),
    ...splits.map(({ one, rest }) =>
      rule('Difference rule', [term(rest), term(allOf([rest, notEvent(one)]))], ([a, b]) => `${a} − ${b}`),
    ),
  ];
  if (operands.length > 2) return rules;
  return [
    ...rules,
    rule('Addition rule', [...each, term(anyOf(operands))], ([a, b, c]) => `${a} + ${b} − ${c}`),
  ];
}

function totalProbabilityRules(event: Formula, background: Background): TextbookRule[] {
  const causes = conditionsOn(event, background.facts);
  const isPartition =
    causes.length > 1 &&
    countExclusive(causes, background.facts) === causes.length &&
    background.isCertain(anyOf(causes));
  const partitions = [
    ...(isPartition ? [causes] : []),
    ...causes.slice(0, 4).map((cause) => [cause, notEvent(cause)]),
  ];
  return partitions.map((cases) =>
    rule(
      'Law of total probability',
      cases.flatMap((cause) => [term(event, cause), term(cause)]),
      (terms) => abridge([...cases.keys()], (at) => `${terms[2 * at]} × ${terms[2 * at + 1]}`).join(' + '),
    ),
  );
}

function product(terms: readonly string[]): string {
  return abridge(terms, String).join(' × ');
}

function rule(name: string, terms: RuleTerm[], write: TextbookRule['write']): TextbookRule {
  return { name, terms, write };
}

function term(event: Formula, given = SURE_EVENT): RuleTerm {
  return { event, given };
}

/** The complement, by De Morgan's laws where they remove every `not`. */
function opposite(event: Formula): Formula {
  if (event.kind !== 'and' && event.kind !== 'or') return notEvent(event);
  if (!event.operands.every(({ kind }) => kind === 'not')) return notEvent(event);
  return (event.kind === 'and' ? anyOf : allOf)(event.operands.map(notEvent));
}

/** `A and (A or B)` is just A. */
function both(event: Formula, given: Formula): Formula {
  const implies = (a: Formula, b: Formula) =>
    (b.kind === 'or' && b.operands.some(isLike(a))) || (a.kind === 'and' && a.operands.some(isLike(b)));
  if (implies(event, given)) return event;
  return implies(given, event) ? given : allOf([event, given]);
}

/** The conditions under which an event's probability is stated: its own, its complement's or its first part's. */
function conditionsOn(event: Formula, facts: readonly Fact[]): Formula[] {
  const subjects = event.kind === 'and' ? [event, event.operands[0]] : [event];
  const keys = new Set(subjects.flatMap((subject) => [keyOf(subject), keyOf(notEvent(subject))]));
  const conditions = facts.flatMap((fact) =>
    fact.kind === 'probability' && !isAlways(fact.given) && keys.has(keyOf(fact.event)) ? [fact.given] : [],
  );
  return [...new Map(conditions.map((condition) => [keyOf(condition), condition])).values()];
}

function isLike(formula: Formula): (other: Formula) => boolean {
  const key = keyOf(formula);
  return (other) => keyOf(other) === key;
}

/** The most of these events that one `exclusive` lists. */
function countExclusive(operands: readonly Formula[], facts: readonly Fact[]): number {
  const counts = facts.map((fact) => (fact.kind === 'exclusive' ? countListed(operands, fact) : 0));
  return counts.reduce((a, b) => Math.max(a, b), 0);
}

/** They are members of one `independent`, or are built from separate members of one. */
function areIndependent(operands: readonly Formula[], facts: readonly Fact[], given = SURE_EVENT): boolean {
  const names = operands.flatMap((operand) => eventsIn([operand]));
  const areSeparate = new Set(names).size === names.length;
  const positive = operands.map((operand) => (operand.kind === 'not' ? operand.operand : operand));
  return facts.some(
    (fact) =>
      fact.kind === 'independent' &&
      isLike(given)(fact.given) &&
      ((areSeparate && names.every((name) => fact.plain.has(name))) ||
        countListed(positive, fact) === operands.length),
  );
}

function countListed(operands: readonly Formula[], { members }: Relation): number {
  const keys = new Set(operands.map(keyOf));
  return members.filter((member) => keys.has(keyOf(member))).length;
}
