// What would settle a question that the facts leave open.
import { type Fact, isFixed, marginalOf, relationFact } from '../../math/events/fact';
import { allOf, ALWAYS, eventsIn, isAlways, named, not } from '../../math/events/formula';
import { boundsFrom } from '../../math/events/knowledge';
import { modelOf } from '../../math/events/models';
import { type Fix, inWords } from '../core/problems';
import type { Answer } from './answer';
import { abridge, WORDS, writeProbability } from './notation';
import type { Term } from './rules';

/** Each hint is tried on the solver, which among more linked events would take longer than the answer did. */
const MOST_EVENTS_TO_TRY = 5;

export function hintFor(answer: Answer): { message: string; fixes: Fix[] } {
  const events = eventsIn([answer.event, answer.given]);
  const facts = answer.list.linkedTo(events);
  const isSmall = new Set(facts.flatMap((fact) => fact.events)).size <= MOST_EVENTS_TO_TRY;
  const canTry = isSmall || facts.every(marginalOf);
  const relations = canTry && events.length > 1 ? possibleRelations(events, facts) : [];
  const missing = isSmall ? candidateTerms(events, facts).find((term) => isOpen(term, answer)) : undefined;

  const names = events.length > 6 ? `these ${events.length} events` : inWords(events);
  const isOverlap = events.length > 1 && (!missing || missing.event.kind === 'and');
  const cause = isOverlap
    ? `The facts above do not say how ${names} overlap, so this is only a range.`
    : 'The facts above give only a range for this.';
  const lacking = missing
    ? writeProbability(missing.event, missing.given, WORDS)
    : 'more of their probabilities';
  const statements = relations.map((kind) => `"${kind} ${abridge(events, String).join(', ')}"`);
  const alternative = relations.length > 0 ? `, or if it is so, ${inWords(statements, 'or')}` : '';
  return {
    message: `${cause} To narrow it, state ${lacking}${alternative}.`,
    fixes: relations.map((kind) => ({
      title: `State that ${names} are ${kind}`,
      insertAbove: `${kind} ${events.join(', ')}`,
    })),
  };
}

/** Those that are not stated yet, and would not contradict the facts. */
function possibleRelations(events: readonly string[], facts: readonly Fact[]): string[] {
  return (['exclusive', 'independent'] as const).filter((kind) => {
    const relation = relationFact(kind, events.map(named), { source: '', statement: '' });
    const isStated = facts.some((fact) => fact.kind === kind && events.every((name) => fact.plain.has(name)));
    return !isStated && modelOf([...facts, relation], []);
  });
}

/** Probabilities that a user is likely to know, the likeliest first. */
function candidateTerms(events: readonly string[], facts: readonly Fact[]): Term[] {
  const conditionals = facts
    .filter((fact) => fact.kind === 'probability')
    .filter(({ given }) => !isAlways(given));
  const conditionalsAsked = conditionals.filter(({ event }) =>
    eventsIn([event]).every((name) => events.includes(name)),
  );
  const singles = events.map(named);
  const pairs = singles.flatMap((first, index) =>
    singles.slice(index + 1).map((second) => allOf([first, second])),
  );
  return [
    ...conditionalsAsked.flatMap(({ event, given }) => [
      { event: given, given: ALWAYS },
      { event, given: not(given) },
    ]),
    ...[...singles, ...pairs, allOf(singles)].map((event) => ({ event, given: ALWAYS })),
  ];
}

function isOpen({ event, given }: Term, { list }: Answer): boolean {
  const bounds = boundsFrom(list, event, given);
  return bounds !== undefined && !isFixed(bounds);
}
