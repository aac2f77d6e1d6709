// Finds the few facts that a contradiction or an answer rests on.
import { MathError } from '../errors';
import { MOST_LINKED_EVENTS } from './atoms';
import type { ChanceBounds, Fact } from './fact';
import { FactList } from './fact-list';
import { eventsIn, type Formula } from './formula';
import { boundsFrom } from './knowledge';
import { modelOf } from './models';

/** Each set of facts that is tried takes a solution. Past this effort, what has been found must do. */
const EFFORT_FOR_CONFLICTS = 400_000;
const EFFORT_FOR_GROUNDS = 60_000;
/** The effort of the smallest solution. */
const LEAST_EFFORT = 200;
const MOST_FACTS_TO_SIFT = 100;

/** The facts of a list that a further one contradicts. None if it contradicts itself. */
export function conflictsOf(list: FactList, fact: Fact): Fact[] {
  const contradict = (facts: readonly Fact[]) => !modelOf([...facts, fact], []);
  return fewestThat(contradict, list.linkedTo(fact.events), fact.events, EFFORT_FOR_CONFLICTS);
}

/** Whether some facts are found to agree. They are not if they are too many to solve. */
export function areKnownToAgree(facts: readonly Fact[]): boolean {
  return passesWithinLimits(() => modelOf(facts, []) !== undefined);
}

/** Facts of a list that alone give the bounds that the whole list gives. */
export function groundsOf(list: FactList, question: Formula, given: Formula, bounds: ChanceBounds): Fact[] {
  const events = eventsIn([question, given]);
  const giveBounds = (facts: readonly Fact[]) => {
    const found = boundsFrom(FactList.of(facts), question, given);
    return found !== undefined && found.lower.equals(bounds.lower) && found.upper.equals(bounds.upper);
  };
  return fewestThat(giveBounds, list.linkedTo(events), events, EFFORT_FOR_GROUNDS);
}

/**
 * Tries the facts about the `own` events alone, then with one other event. From the first set that passes, or
 * else from all, it leaves out each event and then each fact that can be spared.
 */
function fewestThat(
  test: (facts: readonly Fact[]) => boolean,
  facts: readonly Fact[],
  own: readonly string[],
  allowance: number,
): Fact[] {
  let effortLeft = allowance;
  const suffices = (some: readonly Fact[]) => {
    const effort = effortOf(some, own);
    if (effort > effortLeft) return false;
    effortLeft -= effort;
    return passesWithinLimits(() => test(some));
  };
  const within = (events: readonly string[]) => {
    const names = new Set(events);
    const isInside = (name: string) => names.has(name);
    return facts.filter((fact) =>
      fact.kind === 'probability' ? fact.events.every(isInside) : fact.events.filter(isInside).length > 1,
    );
  };
  const isOwn = new Set(own);
  const others = [...new Set(facts.flatMap((fact) => fact.events))].filter((name) => !isOwn.has(name));
  const neighbourhoods = [own, ...others.slice(0, MOST_LINKED_EVENTS).map((name) => [...own, name])];

  let kept = neighbourhoods.map(within).find((some) => some.length === facts.length || suffices(some)) ?? [
    ...facts,
  ];
  const spare = (isSpared: (fact: Fact) => boolean) => {
    const rest = kept.filter((fact) => !isSpared(fact));
    if (rest.length < kept.length && suffices(rest)) kept = rest;
  };
  if (kept.length > MOST_FACTS_TO_SIFT) return kept;
  for (const name of others.toReversed())
    spare((fact) => fact.kind === 'probability' && fact.events.includes(name));
  for (const spared of kept.toReversed()) spare((fact) => fact === spared);
  return kept;
}

/** Roughly the equations times the atoms. Members of a relation count only if more is said or asked of them. */
function effortOf(facts: readonly Fact[], own: readonly string[]): number {
  const active = new Set([
    ...own,
    ...facts.flatMap((fact) => (fact.kind === 'probability' ? fact.events : [])),
  ]);
  const membersOf = (kind: Fact['kind']) =>
    facts.flatMap((fact) =>
      fact.kind === kind ? fact.events.filter((name) => active.has(name)).length : [],
    );
  const exclusive = Math.max(0, ...membersOf('exclusive'));
  const equations = membersOf('independent').reduce((sum, members) => sum + 2 ** members, facts.length);
  return LEAST_EFFORT + equations * (exclusive + 1) * 2 ** (active.size - exclusive);
}

/** Without its `exclusive` or `independent`, or joined to another, a large group is past the limit. */
function passesWithinLimits(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof MathError) return false;
    throw error;
  }
}
