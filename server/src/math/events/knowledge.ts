import { MathError } from '../errors';
import { checkpoint } from '../job';
import {
  type ChanceBounds,
  type Fact,
  marginalOf,
  type Model,
  ONE,
  reconcile,
  relationFact,
  type Stated,
  totalChance,
  ZERO,
} from './fact';
import { FactList } from './fact-list';
import { SURE_EVENT, eventsIn, type Formula, eventNamed } from './formula';
import { relatedEventsOf, isOnlyExclusive, modelOf } from './models';
import { boundsAcross } from './unlinked';

/** Facts about events that agree with each other. Adding one gives a new set. */
export class Knowledge {
  static readonly NONE = new Knowledge(FactList.of([]), new Map());

  private constructor(
    readonly list: FactList,
    /** For an `exclusive` that has nothing but probabilities stated, their sum. It spares adding them anew. */
    private readonly sums: ReadonlyMap<Fact, Stated>,
  ) {}

  /** Nothing if the fact contradicts the others. */
  with(fact: Fact): Knowledge | undefined {
    const earlier = fact.events.length > 0 ? this.list.about(fact.events[0]) : [];
    if (earlier.some(({ key }) => key === fact.key)) return this;
    const list = this.list.with(fact);

    const marginal = marginalOf(fact);
    if (marginal && earlier.length < 2) {
      const [other] = earlier;
      const isFree = !other || (other.kind === 'independent' && other.plain.has(marginal.name));
      if (isFree) return new Knowledge(list, this.sums);
      const before = this.sums.get(other);
      if (before) {
        const sum = totalChance([before, marginal]);
        const fits = reconcile(sum, { lower: ZERO, upper: ONE });
        return fits && new Knowledge(list, new Map(this.sums).set(other, sum));
      }
    }

    const group = fact.events.length > 0 ? list.linkedTo(fact.events) : [fact];
    if (!modelOf(group, [])) return undefined;
    const sums = new Map(this.sums);
    for (const member of group) sums.delete(member);
    const family = relatedEventsOf(group, []);
    if (family && isOnlyExclusive(family))
      sums.set(family.relation, totalChance([...family.chances.values()]));
    return new Knowledge(list, sums);
  }
}

/** The tightest bounds on P(question | given), or nothing where the facts do not let `given` happen. */
export function boundsFrom(list: FactList, question: Formula, given: Formula): ChanceBounds | undefined {
  const events = eventsIn([question, given]);
  const decisive = factsThatFix(events, list);
  if (decisive) return solved(decisive, events).bounds(question, given);
  const groups = new Map<string, readonly Fact[]>();
  for (const event of events) {
    if (groups.has(event)) continue;
    const group = list.linkedTo([event]);
    groups.set(event, group);
    for (const fact of group) for (const other of fact.events) groups.set(other, group);
  }
  const distinct = [...new Set(groups.values())];
  const boundsOf = (formula: Formula) => {
    checkpoint();
    const names = eventsIn([formula]);
    const bounds = solved(groups.get(names[0]) ?? [], names).bounds(formula, SURE_EVENT);
    return bounds ?? { lower: ZERO, upper: ONE };
  };
  const across =
    distinct.length > 1 && boundsAcross(question, given, { groupOf: (name) => groups.get(name), boundsOf });
  return across || solved(distinct.flat(), events).bounds(question, given);
}

/**
 * One relation over these events, with the probability of each, fixes every question about them, whatever else
 * they are linked to.
 */
function factsThatFix(events: readonly string[], list: FactList): Fact[] | undefined {
  const relation =
    events.length > 1 &&
    list
      .about(events[0])
      .find((fact) => fact.kind !== 'probability' && events.every((name) => fact.plain.has(name)));
  if (!relation || relation.kind === 'probability') return undefined;
  const marginals = events.flatMap((name) => list.about(name).find(marginalOf) ?? []);
  if (marginals.length < events.length) return undefined;
  return [relationFact(relation.kind, events.map(eventNamed), SURE_EVENT, relation.origin), ...marginals];
}

function solved(facts: readonly Fact[], asked: readonly string[]): Model {
  const model = modelOf(facts, asked);
  if (model) return model;
  const message =
    'The facts above agree only up to rounding. State their probabilities as decimals or fractions.';
  throw new MathError('undefined-result', message);
}
