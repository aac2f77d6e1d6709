// Finds the few facts that a contradiction or an answer rests on.
import { MathError } from '../errors';
import type { Bounds, Fact } from './fact';
import { FactList } from './fact-list';
import { eventsIn, type Formula } from './formula';
import { boundsFrom } from './knowledge';
import { modelOf } from './models';

/** Leaving facts out one by one takes a solution for each. */
const MOST_FACTS_TO_SIFT = 24;

/** The facts of a list that a further one contradicts. None if it contradicts itself. */
export function conflictsOf(list: FactList, fact: Fact): Fact[] {
  return fewestThat(list.linkedTo(fact.events), fact.events, (facts) => !modelOf([...facts, fact], []));
}

/** Facts of a list that alone give the bounds that the whole list gives. */
export function groundsOf(list: FactList, question: Formula, given: Formula, bounds: Bounds): Fact[] {
  const events = eventsIn([question, given]);
  return fewestThat(list.linkedTo(events), events, (facts) => {
    const found = boundsFrom(FactList.of(facts), question, given);
    return found !== undefined && found.lower.equals(bounds.lower) && found.upper.equals(bounds.upper);
  });
}

/** Tries ever more of the facts nearest to `events`, then leaves out each that can be spared. */
function fewestThat(
  facts: readonly Fact[],
  events: readonly string[],
  test: (facts: readonly Fact[]) => boolean,
): Fact[] {
  const inOrder = (some: ReadonlySet<Fact>) => facts.filter((fact) => some.has(fact));
  const suffices = (some: ReadonlySet<Fact>) => {
    try {
      return test(inOrder(some));
    } catch (error) {
      // Without its `exclusive` or `independent`, a large group is past the limit.
      if (error instanceof MathError) return false;
      throw error;
    }
  };
  const own = new Set(events);
  const remoteness = new Map(
    facts.map((fact) => [fact, fact.events.filter((name) => !own.has(name)).length / fact.events.length]),
  );
  const nearest = facts.toSorted((a, b) => (remoteness.get(a) ?? 0) - (remoteness.get(b) ?? 0));
  const relationsOnOwn = facts.filter(
    ({ kind, events }) => kind !== 'probability' && events.some((name) => own.has(name)),
  );

  let kept = new Set(nearest);
  for (let count = 3; count < facts.length && count <= MOST_FACTS_TO_SIFT; count *= 2) {
    const some = new Set([...nearest.slice(0, count), ...relationsOnOwn]);
    if (!suffices(some)) continue;
    kept = some;
    break;
  }
  if (kept.size > MOST_FACTS_TO_SIFT) return inOrder(kept);
  for (const fact of [...kept].reverse()) {
    kept.delete(fact);
    if (!suffices(kept)) kept.add(fact);
  }
  return inOrder(kept);
}
