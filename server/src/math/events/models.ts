// Chooses how to solve a set of facts. All ways give the answer of the general method, but two need no atoms.
import { exclusiveModel } from './exclusive';
import {
  type Fact,
  marginalOf,
  type Model,
  probabilityFact,
  type ProbabilityFact,
  type Relation,
  relationFact,
  type Stated,
  totalChance,
} from './fact';
import { FactList } from './fact-list';
import { SURE_EVENT, eventNamed } from './formula';
import { independentModel } from './independent';
import { linkedModel } from './linked';

/** Up to here the general method is as quick for independent events, and it gives exact fractions. */
const FEW_EVENTS = 5;

/** One relation between bare events, their stated probabilities, and any other facts about just them. */
interface Family {
  relation: Relation;
  chances: Map<string, Stated>;
  others: ProbabilityFact[];
}

/** A model for questions about the events `asked`, or nothing if the facts contradict each other. */
export function modelOf(allFacts: readonly Fact[], asked: readonly string[]): Model | undefined {
  const whole = relatedEventsOf(allFacts, asked);
  if (whole && isOnlyExclusive(whole)) return exclusiveModel(whole.relation.events, whole.chances);

  const facts = withoutBystanders(allFacts, new Set(asked));
  const events = [...new Set([...asked, ...facts.flatMap((fact) => fact.events)])];
  const family = events.length > FEW_EVENTS ? relatedEventsOf(facts, asked) : undefined;
  if (family?.relation.kind === 'independent') {
    const { relation, chances, others } = family;
    if (others.length === 0 || events.length - chances.size < 2)
      return independentModel(relation, chances, others);
  }
  return linkedModel(facts, events);
}

export function relatedEventsOf(facts: readonly Fact[], asked: readonly string[]): Family | undefined {
  const relations = facts.filter((fact) => fact.kind !== 'probability');
  if (relations.length !== 1) return undefined;
  const family: Family = { relation: relations[0], chances: new Map(), others: [] };
  const isMember = (name: string) => family.relation.plain.has(name);
  if (!asked.every(isMember) || !facts.every(({ events }) => events.every(isMember))) return undefined;
  for (const fact of facts) {
    const marginal = marginalOf(fact);
    if (marginal && !family.chances.has(marginal.name)) family.chances.set(marginal.name, marginal);
    else if (fact.kind === 'probability') family.others.push(fact);
  }
  return family;
}

export function isOnlyExclusive({ relation, others }: Family): boolean {
  return relation.kind === 'exclusive' && others.length === 0;
}

/**
 * A bystander is a member of one relation of which nothing else is said or asked, but for its probability.
 * An independent one constrains nothing. Exclusive ones only take up room, and so count as one event.
 */
function withoutBystanders(facts: readonly Fact[], asked: ReadonlySet<string>): Fact[] {
  const list = FactList.of(facts);
  const dropped = new Set<Fact>();
  const reduced = facts.flatMap((fact): Fact[] => {
    if (fact.kind === 'probability') return [fact];
    const besides = (name: string) => list.about(name).filter((other) => other !== fact);
    const bystanders = new Set(
      [...fact.plain].filter((name) => {
        const others = besides(name);
        return !asked.has(name) && others.length < 2 && others.every(marginalOf);
      }),
    );
    if (bystanders.size === 0) return [fact];
    const marginals = [...bystanders].flatMap(besides);
    for (const marginal of marginals) dropped.add(marginal);
    const members = fact.members.filter((member) => member.kind !== 'event' || !bystanders.has(member.name));
    if (fact.kind === 'independent' || marginals.length === 0) {
      return members.length > 1 ? [relationFact(fact.kind, members, SURE_EVENT, fact.origin)] : [];
    }
    const rest = eventNamed(marginals[0].events[0]);
    const room = totalChance(marginals.flatMap((marginal) => marginalOf(marginal) ?? []));
    return [
      relationFact(fact.kind, [...members, rest], SURE_EVENT, fact.origin),
      probabilityFact(rest, SURE_EVENT, room, fact.origin),
    ];
  });
  return reduced.filter((fact) => !dropped.has(fact));
}
