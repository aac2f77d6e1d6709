// The statements that give facts about events: `P(…) = …`, `exclusive` and `independent`.
import { conflictsOf } from '../../math/events/evidence';
import {
  oneLess,
  type Fact,
  isFixed,
  marginalOf,
  probabilityFact,
  type Relation,
  relationFact,
  stated,
  totalChance,
  ZERO,
} from '../../math/events/fact';
import { FactList } from '../../math/events/fact-list';
import { allOf, SURE_EVENT, type Formula, isAlways, keyOf, simplify } from '../../math/events/formula';
import { boundsFrom, Knowledge } from '../../math/events/knowledge';
import { relatedEventsOf } from '../../math/events/models';
import { fractionToNumber } from '../../math/rational';
import type { Context } from '../core/context';
import { Formatter } from '../core/formatter';
import { inWords, Problem } from '../core/problems';
import { asNumber, isKind, nounOf, operand, probability, type Quantity, type Value } from '../core/values';
import {
  abridge,
  formatterToTell,
  quote,
  toProbability,
  WORDS,
  writeBounds,
  writeChance,
  writeEvent,
  writeProbability,
} from './notation';

/** All that a worksheet has stated about its events so far. Adding a fact gives a new set. */
export type Facts = Knowledge;

export const NO_FACTS: Facts = Knowledge.NONE;

const MOST_FACTS_QUOTED = 6;

/** The facts with one more, and what its line shows. */
interface Statement {
  facts: Facts;
  value: Value;
}

/** What may stand after `P(…) =`. Rounding, as in 0.33 + 0.56 + 0.11, may have left it just outside 0 to 1. */
export function toChance(value: Value): Quantity {
  const inner = operand(value);
  const number = asNumber(inner);
  if (number === undefined) {
    const isRange = isKind(inner, 'record') && 'lower' in inner.fields;
    const mend = isRange ? ' This is only a range: state more facts, or take .lower or .upper.' : '';
    throw new Problem(
      'invalid-argument',
      `A probability must be a number between 0 and 1, not ${nounOf(inner)}.${mend}`,
    );
  }
  if (!(number >= -Number.EPSILON && number <= 1 + 4 * Number.EPSILON)) {
    const mend = number >= 2 && number <= 100 ? ` For a percentage, write ${number}%.` : '';
    const shown = Number.isFinite(number) ? String(number) : new Formatter().number(number);
    throw new Problem('invalid-argument', `A probability must be between 0 and 1, not ${shown}.${mend}`);
  }
  const chance = Math.min(1, Math.max(0, number));
  return probability(chance, (isKind(inner, 'quantity') ? inner.complement : undefined) ?? 1 - chance);
}

export function stateProbability(
  event: Formula,
  given: Formula | undefined,
  { value: chance, complement = 1 - chance }: Quantity,
  source: string,
  context: Context,
): Statement {
  // Next to 1, a computed probability has its digits in its complement.
  const exact = chance > 0.5 && complement !== 1 - chance ? oneLess(stated(complement)) : stated(chance);
  const origin = { source, statement: context.statement };
  const fact = probabilityFact(simplify(event), simplify(given ?? SURE_EVENT), exact, origin);
  return { facts: add(fact, context), value: toProbability(fact.value) };
}

/** With `given`, the relation holds only under that condition, as in `independent A, B | C`. */
export function stateRelation(
  relation: 'exclusive' | 'independent',
  events: Formula[],
  source: string,
  context: Context,
  given: Formula = SURE_EVENT,
): Statement {
  if (events.length < 2) {
    throw new Problem('missing-argument', `${relation} needs two or more events, as in: ${relation} A, B`);
  }
  const condition = simplify(given);
  const fact = relationFact(relation, events.map(simplify), condition, {
    source,
    statement: context.statement,
  });
  const seen = new Set<string>();
  for (const member of fact.members) {
    const key = keyOf(member);
    if (seen.has(key)) {
      throw new Problem(
        'invalid-argument',
        `${writeEvent(member, WORDS)} is listed twice. List each event once.`,
      );
    }
    seen.add(key);
  }
  const text = `${events.length} ${relation} events${isAlways(condition) ? '' : `, given ${writeEvent(condition, WORDS)}`}`;
  const meaning =
    relation === 'exclusive'
      ? 'No two of them happen together.'
      : 'Whether some of them happen says nothing about the others.';
  const view = {
    text: () => text,
    report: () => [{ kind: 'text' as const, text: meaning }],
    json: () => text,
  };
  return { facts: add(fact, context), value: { kind: 'object', noun: 'a fact', view } };
}

function add(fact: Fact, context: Context): Facts {
  const above = context.facts();
  const facts = above.with(fact);
  if (facts) return facts;

  const conflicts = conflictsOf(above.list, fact);
  const quoted = conflicts.slice(0, MOST_FACTS_QUOTED).map(({ origin }) => `"${quote(origin.source)}"`);
  const more = conflicts.length > quoted.length ? [`${conflicts.length - quoted.length} more`] : [];
  const opening =
    quoted.length > 0 ? `This contradicts ${inWords([...quoted, ...more])}` : 'This cannot be true';
  const reason = reasonAgainst(fact, conflicts, context.format);
  throw new Problem('contradictory-fact', `${opening}${reason ? `: ${reason}` : ''}. It is left out.`, {
    related: conflicts.slice(0, MOST_FACTS_QUOTED).map(({ origin }) => origin.statement),
  });
}

function reasonAgainst(fact: Fact, conflicts: readonly Fact[], format: Formatter): string | undefined {
  const family = relatedEventsOf([...conflicts, fact], []);
  if (family?.relation.kind === 'exclusive' && family.others.length === 0) {
    const parts = [...conflicts, fact].flatMap((part) => marginalOf(part) ?? []);
    const sum = fractionToNumber(totalChance(parts).value);
    const terms = abridge(parts, ({ value }) => writeChance(value, format)).join(' + ');
    const shown = Number(format.number(sum)) > 1 ? format.number(sum) : String(sum);
    return `the probabilities of exclusive events cannot sum to more than 1, and ${terms} = ${shown}`;
  }
  if (fact.kind !== 'probability') return reasonAgainstRelation(fact, conflicts, format);
  const bounds = boundsFrom(FactList.of(conflicts), fact.event, fact.given);
  if (!bounds) return `its condition, ${writeEvent(fact.given, WORDS)}, cannot happen`;
  const isAbove = fact.value.gt(bounds.upper);
  if (!isAbove && fact.value.gte(bounds.lower)) return reasonFromConditions(conflicts);
  const finer = formatterToTell(fact.value, isAbove ? bounds.upper : bounds.lower, format);
  return `${writeProbability(fact.event, fact.given, WORDS)} must be ${writeBounds(bounds, finer)}`;
}

/** For two events: the overlap that the relation needs, and the one that the facts allow. */
function reasonAgainstRelation(
  fact: Relation,
  conflicts: readonly Fact[],
  format: Formatter,
): string | undefined {
  if (fact.members.length > 2) return undefined;
  const list = FactList.of(conflicts);
  const both = allOf(fact.members);
  const [overlap, first, second] = [both, ...fact.members].map((event) =>
    boundsFrom(list, event, fact.given),
  );
  if (!overlap || !first || !second) return undefined;
  const product = isFixed(first) && isFixed(second) ? first.lower.mul(second.lower) : undefined;
  const needed = fact.kind === 'exclusive' ? ZERO : product;
  if (!needed || (needed.gte(overlap.lower) && needed.lte(overlap.upper))) return undefined;
  const finer = formatterToTell(needed, needed.gt(overlap.upper) ? overlap.upper : overlap.lower, format);
  const term = writeProbability(both, fact.given, WORDS);
  return `${term} is ${writeBounds(overlap, finer)}, and for ${fact.kind} events it would be ${writeChance(needed, finer)}`;
}

/** A value within the bounds fails only where it leaves the condition of another fact no chance. */
function reasonFromConditions(conflicts: readonly Fact[]): string | undefined {
  const conditional = conflicts.filter(({ given }) => !isAlways(given));
  return conditional.length === 1
    ? `the condition ${writeEvent(conditional[0].given, WORDS)} could no longer happen`
    : undefined;
}
