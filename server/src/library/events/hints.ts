// What would settle a question that the facts leave open.
import { areKnownToAgree } from '../../math/events/evidence';
import { type Fact, isFixed, marginalOf, type Relation, relationFact } from '../../math/events/fact';
import { allOf, SURE_EVENT, eventsIn, isAlways, eventNamed, notEvent } from '../../math/events/formula';
import { boundsFrom } from '../../math/events/knowledge';
import { type Fix, inWords } from '../core/problems';
import type { Answer } from './answer';
import { abridge, WORDS, writeProbability } from './notation';
import type { RuleTerm } from './rules';

/** Each hint is tried on the solver, which among more linked events would take longer than the answer did. */
const MOST_EVENTS_TO_TRY = 7;

interface Hint {
  message: string;
  fixes: Fix[];
}

export function hintFor(answer: Answer): Hint {
  const events = eventsIn([answer.event, answer.given]);
  const facts = answer.list.linkedTo(events);
  const causes = causesOf(events, facts);
  if (causes.length > 1 && couldBe('exclusive', causes, facts)) return overlapHint(causes, ['exclusive']);

  const isSmall = new Set(facts.flatMap((fact) => fact.events)).size <= MOST_EVENTS_TO_TRY;
  const missing = isSmall ? candidateTerms(events, facts).find((term) => isOpen(term, answer)) : undefined;
  const term = missing ? writeProbability(missing.event, missing.given, WORDS) : undefined;
  if (events.length < 2 || (missing && missing.event.kind !== 'and')) {
    const message = `The facts above give only a range for this. To narrow it, state ${term ?? 'more of them'}.`;
    return { message, fixes: [] };
  }
  const canTry = isSmall || facts.every(marginalOf);
  const kinds = (['exclusive', 'independent'] as const).filter(
    (kind) => canTry && couldBe(kind, events, facts),
  );
  return overlapHint(events, kinds, term ?? 'the probabilities of their overlaps');
}

function overlapHint(events: readonly string[], kinds: readonly Relation['kind'][], term?: string): Hint {
  const names = events.length > 6 ? `these ${events.length} events` : inWords(events);
  const statements = inWords(
    kinds.map((kind) => `"${kind} ${abridge(events, String).join(', ')}"`),
    'or',
  );
  const mend = term
    ? `To narrow it, state ${term}${statements && `, or if it is so, ${statements}`}.`
    : `If they never do, state ${statements}.`;
  return {
    message: `The facts above do not say how ${names} overlap, so this is only a range. ${mend}`,
    fixes: kinds.map((kind) => ({
      title: `State that ${names} are ${kind}`,
      insertAbove: `${kind} ${events.join(', ')}`,
    })),
  };
}

/** The events under which one of these has its probability stated, as in a problem of total probability. */
function causesOf(events: readonly string[], facts: readonly Fact[]): string[] {
  const asked = new Set(events);
  const causes = new Map<string, Set<string>>();
  for (const fact of facts) {
    if (fact.kind !== 'probability' || fact.given.kind !== 'event' || fact.events.length !== 2) continue;
    const [effect] = fact.events;
    if (asked.has(effect)) causes.set(effect, (causes.get(effect) ?? new Set<string>()).add(fact.given.name));
  }
  return [...([...causes.values()].find(({ size }) => size > 1) ?? [])];
}

/** Whether the relation is news, and agrees with the facts. */
function couldBe(kind: Relation['kind'], events: readonly string[], facts: readonly Fact[]): boolean {
  const isRelated = facts.some(
    (fact) => fact.kind !== 'probability' && events.every((name) => fact.plain.has(name)),
  );
  const relation = relationFact(kind, events.map(eventNamed), SURE_EVENT, { source: '', statement: '' });
  return !isRelated && areKnownToAgree([...facts, relation]);
}

/** Probabilities that a user is likely to know, the likeliest first. */
function candidateTerms(events: readonly string[], facts: readonly Fact[]): RuleTerm[] {
  const conditionals = facts
    .filter((fact) => fact.kind === 'probability')
    .filter(
      ({ event, given }) => !isAlways(given) && eventsIn([event]).every((name) => events.includes(name)),
    );
  // It is no help to be told to state the one event asked about, so its neighbours come in.
  const neighbours = [...new Set(facts.flatMap((fact) => fact.events))].filter((name) => name !== events[0]);
  const usesNeighbours = events.length === 1 && neighbours.length > 0;
  const singles = (usesNeighbours ? [...events, ...neighbours] : events).map(eventNamed);
  const pairs = singles.flatMap((first, index) =>
    singles.slice(index + 1).map((second) => allOf([first, second])),
  );
  return [
    ...conditionals.map(({ given }) => ({ event: given, given: SURE_EVENT })),
    ...conditionals.map(({ event, given }) => ({ event, given: notEvent(given) })),
    ...[...singles.slice(usesNeighbours ? 1 : 0), ...pairs, allOf(singles)].map((event) => ({
      event,
      given: SURE_EVENT,
    })),
  ];
}

function isOpen({ event, given }: RuleTerm, { list }: Answer): boolean {
  const bounds = boundsFrom(list, event, given);
  return bounds !== undefined && !isFixed(bounds);
}
