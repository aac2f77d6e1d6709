// The statements that give facts about events: `P(…) = …`, `exclusive` and `independent`.
import { conflictsOf } from '../../math/events/evidence';
import { type Fact, marginalOf, probabilityFact, relationFact, stated, total } from '../../math/events/fact';
import { FactList } from '../../math/events/fact-list';
import { ALWAYS, type Formula, keyOf, simplify } from '../../math/events/formula';
import { boundsFrom, Knowledge } from '../../math/events/knowledge';
import { familyOf } from '../../math/events/models';
import { fractionToNumber } from '../../math/rational';
import type { Context } from '../core/context';
import type { Formatter } from '../core/formatter';
import { inWords, Problem } from '../core/problems';
import type { Value } from '../core/values';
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

export function stateProbability(
  event: Formula,
  given: Formula | undefined,
  value: number,
  source: string,
  context: Context,
): Statement {
  if (!(value >= 0 && value <= 1 + 2 * Number.EPSILON)) {
    const shown = value > 1 && value < 1.001 ? String(value) : context.format.number(value);
    const mend = value >= 2 && value <= 100 ? ` For a percentage, write ${shown}%.` : '';
    throw new Problem('invalid-argument', `A probability must be between 0 and 1, not ${shown}.${mend}`);
  }
  const origin = { source, statement: context.statement };
  const fact = probabilityFact(simplify(event), simplify(given ?? ALWAYS), stated(value), origin);
  return { facts: add(fact, context), value: toProbability(fact.value) };
}

export function stateRelation(
  relation: 'exclusive' | 'independent',
  events: Formula[],
  source: string,
  context: Context,
): Statement {
  if (events.length < 2) {
    throw new Problem('missing-argument', `${relation} needs two or more events, as in: ${relation} A, B`);
  }
  const fact = relationFact(relation, events.map(simplify), { source, statement: context.statement });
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
  const text = `${events.length} ${relation} events`;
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
  const family = familyOf([...conflicts, fact], []);
  if (family?.relation.kind === 'exclusive' && family.others.length === 0) {
    const parts = [...conflicts, fact].flatMap((part) => marginalOf(part) ?? []);
    const sum = fractionToNumber(total(parts).value);
    const terms = abridge(parts, ({ value }) => writeChance(value, format)).join(' + ');
    const shown = Number(format.number(sum)) > 1 ? format.number(sum) : String(sum);
    return `the probabilities of exclusive events cannot sum to more than 1, and ${terms} = ${shown}`;
  }
  if (fact.kind !== 'probability') return undefined;
  const bounds = boundsFrom(FactList.of(conflicts), fact.event, fact.given);
  if (!bounds) return `its condition, ${writeEvent(fact.given, WORDS)}, cannot happen`;
  const isAbove = fact.value.gt(bounds.upper);
  if (!isAbove && fact.value.gte(bounds.lower)) return undefined;
  const finer = formatterToTell(fact.value, isAbove ? bounds.upper : bounds.lower, format);
  return `${writeProbability(fact.event, fact.given, WORDS)} must be ${writeBounds(bounds, finer)}`;
}
