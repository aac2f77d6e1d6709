// Many events that are only independent. A probability is a sum of products along a decision diagram, with no
// subtraction, so it keeps its relative accuracy; the complement is summed in its own right.
import { Fraction, fractionToNumber, toFraction } from '../rational';
import { Diagram, NO, YES } from './diagram';
import {
  type ChanceBounds,
  type Model,
  ONE,
  type ProbabilityFact,
  reconcile,
  type Relation,
  boundsAround,
  type Stated,
  ZERO,
} from './fact';
import { eventsIn, type Formula, eventNamed } from './formula';

/** Products of a thousand probabilities underflow, so each number carries a count of factors of 2^-256. */
const SHIFT = 256;
const SMALL = 2 ** -SHIFT;

interface Scaled {
  size: number;
  shifts: number;
}

/** P(question and given) and P(not question and given). */
interface Split {
  yes: Fraction;
  no: Fraction;
}

/**
 * `others` are further facts about the same events, where at most one event lacks a probability. They are
 * checked, and the first that can gives the missing one. Nothing if one of them fails.
 */
export function independentModel(
  relation: Relation,
  stated: ReadonlyMap<string, Stated>,
  others: readonly ProbabilityFact[],
): Model | undefined {
  const chances = new Map([...stated].map(([name, { value }]) => [name, value]));
  const missingFrom = (events: readonly string[]) => events.filter((name) => !chances.has(name));

  for (const fact of others) {
    const ends = splitsOf(fact.event, fact.given, chances);
    const bounds = boundsOf(ends);
    // The sums are rounded too, a little for each event.
    const size = Math.min(fractionToNumber(fact.value), fractionToNumber(ONE.sub(fact.value)));
    const error = fact.events.length * Number.EPSILON * size;
    const value =
      bounds && reconcile({ ...fact, slack: fact.slack + error, blur: fact.blur + error }, bounds);
    if (!value) return undefined;
    if (bounds.upper.sub(bounds.lower).gt(toFraction(error))) {
      chances.set(missingFrom(fact.events)[0], chanceThatGives(value, ends));
    }
  }
  return {
    bounds(question, given) {
      const missing = missingFrom(eventsIn([question, given]));
      if (missing.length < 2) return boundsOf(splitsOf(question, given, chances));
      return { lower: ZERO, upper: ONE, lacking: { relation, members: missing.map(eventNamed) } };
    },
  };
}

/** One split; or with a probability missing, those for 0 and for 1, between which the split is linear. */
function splitsOf(question: Formula, given: Formula, chances: ReadonlyMap<string, Fraction>): Split[] {
  const events = eventsIn([question, given]);
  const diagram = new Diagram(events);
  const [asked, condition] = [diagram.nodeOf(question), diagram.nodeOf(given)];
  const yes = diagram.choose(condition, asked, NO);
  const notNo = diagram.choose(condition, asked, YES);
  return (events.every((name) => chances.has(name)) ? [ZERO] : [ZERO, ONE]).map((missing) => {
    const values = events.map((name) => chances.get(name) ?? missing);
    return { yes: chanceOfLeaf(diagram, yes, YES, values), no: chanceOfLeaf(diagram, notNo, NO, values) };
  });
}

function boundsOf(splits: readonly Split[]): ChanceBounds | undefined {
  return boundsAround(splits.flatMap(({ yes, no }) => (yes.add(no).gt(0) ? [yes.div(yes.add(no))] : [])));
}

function chanceThatGives(value: Fraction, ends: readonly Split[]): Fraction {
  const [atZero, atOne] = ends.map(({ yes, no }) => yes.sub(value.mul(yes.add(no))));
  return atZero.div(atZero.sub(atOne));
}

/** The probability that the path from `root` ends at `leaf`. */
function chanceOfLeaf(diagram: Diagram, root: number, leaf: number, chances: readonly Fraction[]): Fraction {
  const happens = chances.map((chance) => scaled(fractionToNumber(chance), 0));
  const fails = chances.map((chance) => scaled(fractionToNumber(ONE.sub(chance)), 0));
  const sizes = new Float64Array(root + 2);
  const shifts = new Int32Array(root + 2);
  sizes[leaf] = 1;
  diagram.forEachNode(root, (node, place, low, high) => {
    const sum = add(
      scaled(fails[place].size * sizes[low], fails[place].shifts + shifts[low]),
      scaled(happens[place].size * sizes[high], happens[place].shifts + shifts[high]),
    );
    sizes[node] = sum.size;
    shifts[node] = sum.shifts;
  });
  // Shifted up twice, the size is a whole number.
  return new Fraction(BigInt(sizes[root] / SMALL / SMALL), 1n << BigInt(SHIFT * (shifts[root] + 2)));
}

function scaled(size: number, shifts: number): Scaled {
  for (; size > 0 && size < SMALL; shifts++) size /= SMALL;
  return { size, shifts };
}

function add(a: Scaled, b: Scaled): Scaled {
  const aLeads = b.size === 0 || (a.size > 0 && a.shifts <= b.shifts);
  const large = aLeads ? a : b;
  const small = aLeads ? b : a;
  const gap = small.shifts - large.shifts;
  const size = large.size + (gap > 1 ? 0 : small.size * (gap === 1 ? SMALL : 1));
  // A sum can also grow, and must then give a shift back.
  const outgrown = size > 1 && large.shifts > 0;
  return { size: outgrown ? size * SMALL : size, shifts: large.shifts - (outgrown ? 1 : 0) };
}
