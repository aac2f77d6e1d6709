// The general method: every fact becomes linear equations on the atoms of the events.
import { MathError } from '../errors';
import type { Fraction } from '../rational';
import { Atoms, type AtomSet } from './atoms';
import {
  type ChanceBounds,
  type Fact,
  isFixed,
  marginalOf,
  type Model,
  ONE,
  type ProbabilityFact,
  type Relation,
} from './fact';
import { type Formula, keyOf } from './formula';
import { Region } from './region';

/** Independence takes an equation for each combination of its events. */
const MOST_INDEPENDENT_MEMBERS = 10;
const MOST_LINKED_FACTS = 300;
/** Solutions kept, so that a further fact or question starts from the last one, and an edit elsewhere is free. */
const MOST_REMEMBERED = 2000;

/** What some facts, taken in order, have led to. */
interface Stage {
  region: Region;
  /** Each `independent` that still lacks the probabilities of two or more members, with only those members. */
  waiting: readonly { relation: Relation; members: readonly Formula[] }[];
  /** By the key of the next fact. Nothing stands for a contradiction. */
  next: Map<string, Stage | undefined>;
  /** By the key of the question. Nothing stands for a condition that cannot happen. */
  answers: Map<string, ChanceBounds | undefined>;
}

let memory = { starts: new Map<string, Stage | undefined>(), size: 0 };

/** Nothing if the facts contradict each other. `events` includes all those of the facts. */
export function linkedModel(facts: readonly Fact[], events: readonly string[]): Model | undefined {
  if (facts.length > MOST_LINKED_FACTS) {
    const message = `This links ${facts.length} facts, and the limit is ${MOST_LINKED_FACTS}. Leave out those that are not needed.`;
    throw new MathError('limit', message);
  }
  if (memory.size > MOST_REMEMBERED) memory = { starts: new Map(), size: 0 };
  const exclusions = facts.filter((fact): fact is Relation => fact.kind === 'exclusive');
  const names = events.toSorted();
  const start = remember(memory.starts, [names, ...exclusions.map(({ key }) => key)].join(';'), 1, () => {
    const region = Region.whole(Atoms.of(names, exclusions));
    return region && settle(region, []);
  });
  for (const order of ordersToTry(facts.filter((fact) => fact.kind !== 'exclusive'))) {
    const end = order.reduce(
      (stage, fact) =>
        stage &&
        remember(stage.next, fact.key, 1 + stage.region.atoms.count / 256, () => advance(stage, fact)),
      start,
    );
    if (end) return modelAt(end, facts);
  }
  return undefined;
}

function modelAt({ region, waiting, answers }: Stage, facts: readonly Fact[]): Model {
  // A remembered stage may hold the same fact from another line or worksheet.
  const lacking = waiting
    .flatMap(({ relation, members }) =>
      facts.flatMap((fact) =>
        fact.kind === 'independent' && fact.key === relation.key ? { relation: fact, members } : [],
      ),
    )
    .at(0);
  return {
    bounds(question, given) {
      const bounds = remember(answers, `${keyOf(question)}|${keyOf(given)}`, 1, () =>
        region.bounds(region.atoms.where(question), region.atoms.where(given)),
      );
      return bounds && { ...bounds, lacking };
    },
  };
}

function remember<T>(
  known: Map<string, T | undefined>,
  key: string,
  size: number,
  solve: () => T | undefined,
): T | undefined {
  if (!known.has(key)) {
    known.set(key, solve());
    memory.size += size;
  }
  return known.get(key);
}

/**
 * Order matters only to rounding, which the later of two facts must absorb. So where the order as stated
 * fails, the values that are least sure go last, and then the largest, and then all but the single events.
 */
function* ordersToTry(facts: readonly Fact[]): Generator<readonly Fact[]> {
  const relations = facts.filter((fact) => fact.kind !== 'probability');
  const values = facts.filter((fact) => fact.kind === 'probability');
  const [marginals, others] = [values.filter(marginalOf), values.filter((fact) => !marginalOf(fact))];
  yield [...marginals, ...relations, ...others];
  if (values.every(({ blur }) => blur === 0)) return;
  const ascending = values.toSorted((a, b) => a.value.compare(b.value));
  const doubt = (fact: ProbabilityFact) => (fact.blur > 0 ? fact.events.length : 0);
  yield [...relations, ...ascending.toSorted((a, b) => doubt(a) - doubt(b))];
  yield [...relations, ...ascending];
  yield [...relations, ...ascending.filter(marginalOf), ...ascending.filter((fact) => !marginalOf(fact))];
}

function advance({ region, waiting }: Stage, fact: Fact): Stage | undefined {
  if (fact.kind !== 'probability')
    return settle(region, [...waiting, { relation: fact, members: fact.members }]);
  const narrowed = region.stating(region.atoms.where(fact.event), region.atoms.where(fact.given), fact);
  return narrowed && settle(narrowed, waiting);
}

/** Applies each independence as far as probabilities are fixed, which may in turn fix others. */
function settle(region: Region, waiting: Stage['waiting']): Stage | undefined {
  for (const [index, { relation, members }] of waiting.entries()) {
    const sets = members.map((member) => region.atoms.where(member));
    const given = region.atoms.where(relation.given);
    const chances = sets.map((set) => {
      const bounds = region.bounds(set, given);
      return bounds && isFixed(bounds) ? bounds.lower : undefined;
    });
    const unknown = members.filter((_, place) => !chances[place]);
    if (unknown.length === members.length) continue;
    const narrowed = separate(region, sets, given, chances)?.ifConditionsPossible();
    const rest = unknown.length > 1 ? [{ relation, members: unknown }] : [];
    return narrowed && settle(narrowed, waiting.toSpliced(index, 1, ...rest));
  }
  return { region: region.rested(), waiting, next: new Map(), answers: new Map() };
}

/**
 * Independence is a product, and so linear only in what is unknown: within each combination of the members
 * without a probability, each combination of the others has its known share.
 */
function separate(
  region: Region,
  sets: readonly AtomSet[],
  condition: AtomSet,
  chances: readonly (Fraction | undefined)[],
): Region | undefined {
  if (sets.length > MOST_INDEPENDENT_MEMBERS) {
    const message = `This ties ${sets.length} independent events to other facts or events, and the limit is ${MOST_INDEPENDENT_MEMBERS}.`;
    throw new MathError('limit', message);
  }
  let cells = [{ event: region.atoms.all, given: condition, share: ONE }];
  sets.forEach((set, place) => {
    const chance = chances[place];
    cells = cells.flatMap(({ event, given, share }) =>
      chance
        ? [
            { event: event & set, given, share: share.mul(chance) },
            { event: event & ~set, given, share: share.mul(ONE.sub(chance)) },
          ]
        : [set, ~set].map((side) => ({ event, given: given & side, share })),
    );
  });
  return cells.reduce<Region | undefined>(
    (part, cell) => part?.where(cell.event, cell.given, cell.share),
    region,
  );
}
