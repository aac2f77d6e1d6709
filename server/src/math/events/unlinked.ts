// Bounds across groups of events that no fact links. Such groups are not independent: they may be coupled in
// any way, so the tightest bounds follow from each part's own (Fréchet, 1935; Rüger, 1978, for "at least k").
// That holds only where each group enters the question in one place.
import { Fraction } from '../rational';
import { type ChanceBounds, ONE, ZERO } from './fact';
import { allOf, anyOf, eventsIn, type Formula, type Gate, isAlways, thresholdOf } from './formula';

export interface UnlinkedGroups {
  /** The same object for the events of one group. */
  groupOf(event: string): unknown;
  /** For a formula within one group. */
  boundsOf(formula: Formula): ChanceBounds;
}

/** Nothing where a group enters in several places, or where the condition cannot happen. */
export function boundsAcross(
  question: Formula,
  given: Formula,
  groups: UnlinkedGroups,
): ChanceBounds | undefined {
  if (!areApart([question, given], groups)) return undefined;
  const asked = combine(question, groups);
  if (!asked || isAlways(given)) return asked;
  const condition = combine(given, groups);
  if (!condition || condition.upper.equals(0)) return undefined;
  // The condition, at its least likely, takes in as much of the question or of its complement as it can.
  const mostGiven = (most: Fraction) => {
    if (most.equals(0)) return ZERO;
    return most.gte(condition.lower) ? ONE : most.div(condition.lower);
  };
  const lacking = asked.lacking ?? condition.lacking;
  return { lower: ONE.sub(mostGiven(ONE.sub(asked.lower))), upper: mostGiven(asked.upper), lacking };
}

function combine(formula: Formula, groups: UnlinkedGroups): ChanceBounds | undefined {
  if (formula.kind === 'truth')
    return formula.value ? { lower: ONE, upper: ONE } : { lower: ZERO, upper: ZERO };
  if (formula.kind === 'event' || groupsIn(formula, groups).length === 1) return groups.boundsOf(formula);
  if (formula.kind === 'not') {
    const inner = combine(formula.operand, groups);
    return inner && { ...inner, lower: ONE.sub(inner.upper), upper: ONE.sub(inner.lower) };
  }
  const gate = gatherByGroup(formula, groups);
  if (!areApart(gate.operands, groups)) return undefined;
  const parts = gate.operands.map((operand) => combine(operand, groups));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const count = thresholdOf(gate);
  const [happen, fail] = [parts.map(({ upper }) => upper), parts.map(({ lower }) => ONE.sub(lower))];
  return {
    lower: ONE.sub(mostForAtLeast(parts.length - count + 1, fail)),
    upper: mostForAtLeast(count, happen),
    lacking: parts.find(({ lacking }) => lacking)?.lacking,
  };
}

/** Markov's inequality for the number that happen, at its best once the likeliest are taken for granted. */
function mostForAtLeast(count: number, chances: readonly Fraction[]): Fraction {
  let [least, sum] = [ONE, ZERO];
  chances
    .toSorted((a, b) => a.compare(b))
    .forEach((chance, index) => {
      sum = sum.add(chance);
      const needed = count - (chances.length - 1 - index);
      if (needed > 0 && sum.lt(least.mul(needed))) least = sum.div(new Fraction(needed));
    });
  return least;
}

/** `A or X or B` as `(A or B) or X`, where A and B are of one group. */
function gatherByGroup(gate: Gate, groups: UnlinkedGroups): Gate {
  if (gate.kind === 'atLeast') return gate;
  const gathered = new Map<unknown, Formula[]>();
  for (const operand of gate.operands) {
    const own = groupsIn(operand, groups);
    const key = own.length === 1 ? own[0] : operand;
    const operands = gathered.get(key) ?? [];
    operands.push(operand);
    gathered.set(key, operands);
  }
  return { kind: gate.kind, operands: [...gathered.values()].map(gate.kind === 'and' ? allOf : anyOf) };
}

function areApart(formulas: readonly Formula[], groups: UnlinkedGroups): boolean {
  const entries = formulas.flatMap((formula) => groupsIn(formula, groups));
  return new Set(entries).size === entries.length;
}

function groupsIn(formula: Formula, groups: UnlinkedGroups): unknown[] {
  return [...new Set(eventsIn([formula]).map(groups.groupOf))];
}
