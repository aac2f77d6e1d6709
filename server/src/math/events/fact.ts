import { Fraction, simpleFraction, toFraction } from '../rational';
import { allOf, SURE_EVENT, eventsIn, type Formula, isAlways, keyOf } from './formula';

export type Fact = ProbabilityFact | Relation;

/** The statement that a fact comes from. */
interface Origin {
  source: string;
  statement: string;
}

interface FactBase {
  origin: Origin;
  /** Equal for facts that say the same. */
  key: string;
  events: readonly string[];
}

/** P(event | given) = value. It also says that `given` can happen. */
export interface ProbabilityFact extends FactBase, Stated {
  kind: 'probability';
  event: Formula;
  given: Formula;
}

/** A stated probability, with the doubt that floating point leaves about it. */
export interface Stated {
  value: Fraction;
  /** How far it may be moved to agree with other facts. */
  slack: number;
  /** How near it must be to the most or least that other facts allow, to be taken as just that. */
  blur: number;
}

export interface Relation extends FactBase {
  kind: 'exclusive' | 'independent';
  members: readonly Formula[];
  /** The condition under which the members are independent. That of an `exclusive` is part of its members. */
  given: Formula;
  /** The members that are bare names, and part of no other member. None under a condition. */
  plain: ReadonlySet<string>;
}

/** The least and the most that a probability can be. */
export interface ChanceBounds {
  lower: Fraction;
  upper: Fraction;
  /** Members of an `independent` whose probabilities it lacks. Bounds that differ may then be too wide. */
  lacking?: { relation: Relation; members: readonly Formula[] };
}

export const ZERO = new Fraction(0);
export const ONE = new Fraction(1);

export function probabilityFact(
  event: Formula,
  given: Formula,
  stated: Stated,
  origin: Origin,
): ProbabilityFact {
  const key = `${keyOf(event)}|${keyOf(given)}=${stated.value.n}/${stated.value.d}`;
  return { kind: 'probability', event, given, ...stated, origin, key, events: eventsIn([event, given]) };
}

export function relationFact(
  kind: Relation['kind'],
  listed: readonly Formula[],
  condition: Formula,
  origin: Origin,
): Relation {
  // An event is independent of whatever its complement is independent of.
  const members = listed.map((item) => {
    if (kind === 'exclusive') return allOf([item, condition]);
    return item.kind === 'not' ? item.operand : item;
  });
  const given = kind === 'exclusive' ? SURE_EVENT : condition;
  const inCompounds = new Set(eventsIn(members.filter((member) => member.kind !== 'event')));
  const events = eventsIn([...members, given]);
  const plain = new Set(isAlways(given) ? events.filter((name) => !inCompounds.has(name)) : []);
  const key = `${kind} ${members.map(keyOf).sort().join()}|${keyOf(given)}`;
  return { kind, members, given, plain, origin, events, key };
}

/**
 * Reads a double as a rational. A short decimal was typed, and is off by its last bit at most. Any other
 * was computed, and may carry the relative error of a distribution function, or the absolute error of a
 * subtraction such as 1 − p. The latter is capped so that a tiny probability stays what it is.
 */
export function stated(number: number): Stated {
  const value = toFraction(number);
  if (value.d === 1n) return { value, slack: 0, blur: 0 };
  const lastBit = Number.EPSILON * number;
  if (Number(number.toPrecision(12)) === number) return { value, slack: lastBit, blur: 0 };
  const slack = 1e-12 * Math.min(number, 1 - number) + Math.min(1e-6 * number, 4 * Number.EPSILON);
  return { value, slack, blur: simpleFraction(number) ? 0 : 4 * lastBit };
}

export function oneLess({ value, slack, blur }: Stated): Stated {
  return { value: ONE.sub(value), slack, blur };
}

/** The value within the bounds that a stated one stands for, or nothing if it lies outside them. */
export function reconcile(
  { value, slack, blur }: Stated,
  { lower, upper }: ChanceBounds,
): Fraction | undefined {
  const [aboveLower, belowUpper] = [value.sub(lower), upper.sub(value)];
  const [end, margin] = aboveLower.lt(belowUpper) ? [lower, aboveLower] : [upper, belowUpper];
  if (margin.gt(toFraction(blur))) return value;
  return margin.gte(toFraction(-slack)) ? end : undefined;
}

/** What a fact such as P(A) = 0.4 or P(not A) = 0.6 says of its one event. */
export function marginalOf(fact: Fact): (Stated & { name: string }) | undefined {
  if (fact.kind !== 'probability' || !isAlways(fact.given)) return undefined;
  const { event, value, slack, blur } = fact;
  if (event.kind === 'event') return { name: event.name, value, slack, blur };
  if (event.kind !== 'not' || event.operand.kind !== 'event') return undefined;
  return { name: event.operand.name, ...oneLess(fact) };
}

export function totalChance(parts: readonly Stated[]): Stated {
  return parts.reduce(
    (sum, part) => ({
      value: sum.value.add(part.value),
      slack: sum.slack + part.slack,
      blur: sum.blur + part.blur,
    }),
    { value: ZERO, slack: 0, blur: 0 },
  );
}

/** The bounds that just hold some values, or nothing if there are none. */
export function boundsAround(values: readonly Fraction[]): ChanceBounds | undefined {
  const sorted = values.toSorted((a, b) => a.compare(b));
  return sorted.length > 0 ? { lower: sorted[0], upper: sorted[sorted.length - 1] } : undefined;
}

export function isFixed({ lower, upper }: ChanceBounds): boolean {
  return lower.equals(upper);
}

/** What a set of facts allows. */
export interface Model {
  /** Nothing where `given` cannot happen. */
  bounds(question: Formula, given: Formula): ChanceBounds | undefined;
}
