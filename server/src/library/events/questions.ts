import { type ChanceBounds, isFixed } from '../../math/events/fact';
import { allOf, SURE_EVENT, type Formula, simplify } from '../../math/events/formula';
import { boundsFrom } from '../../math/events/knowledge';
import type { Context } from '../core/context';
import { inWords, Problem } from '../core/problems';
import { record, type Value } from '../core/values';
import { hintFor } from './hints';
import { abridge, quote, toProbability, WORDS, writeEvent, writeProbability } from './notation';
import { observedAbout } from './observed';
import { answerView } from './views';

/** P(question | given): a number where the facts above fix it, and otherwise its tightest bounds. */
export function askAboutEvents(question: Formula, given: Formula | undefined, context: Context): Value {
  const { list } = context.facts();
  const observed = observedAbout([question, given ?? SURE_EVENT], context);
  const asked = { list, event: simplify(question), given: simplify(allOf([given ?? SURE_EVENT, observed])) };
  const found = boundsFrom(list, asked.event, asked.given);
  if (!found) {
    const condition = writeEvent(asked.given, WORDS);
    const message = `The condition, ${condition}, cannot happen, so a probability given it has no value.`;
    throw new Problem('impossible-condition', message);
  }
  if (isFixed(found) || isWithinRounding(found)) {
    return { ...toProbability(found.lower), view: answerView({ ...asked, bounds: found, isOpen: false }) };
  }
  if (found.lacking) throw lackOfProbabilities(found.lacking);

  const answer = { ...asked, bounds: found, isOpen: true };
  const { message, fixes } = hintFor(answer);
  context.inform('unstated-overlap', message, { fixes });
  return record({ lower: toProbability(found.lower), upper: toProbability(found.upper) }, answerView(answer));
}

/** Whether no double could tell the bounds, or their complements, apart. */
function isWithinRounding({ lower, upper }: ChanceBounds): boolean {
  const widened = upper.sub(lower).mul(2n ** 52n);
  return widened.lte(lower) && widened.add(upper).lte(1);
}

function lackOfProbabilities({ relation, members }: NonNullable<ChanceBounds['lacking']>): Problem {
  const missing = abridge(members, (member) => writeProbability(member, relation.given, WORDS));
  const mend =
    members.length === 2
      ? `State ${inWords(missing, 'or')} above.`
      : `State all but one of ${missing.join(', ')} above.`;
  const message = `"${quote(relation.origin.source)}" needs the probabilities of all its events but one. ${mend}`;
  return new Problem('undefined-result', message, { related: [relation.origin.statement] });
}
