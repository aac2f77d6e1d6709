import type { Estimate } from '../../math/estimate';
import { ALWAYS, type Condition } from '../../math/variables/model/expression';
import { mapOverLists } from '../arithmetic/mapping';
import { connect, toFormula } from '../arithmetic/operators';
import type { Context } from '../core/context';
import { declare, required } from '../core/declaration';
import { anyValue } from '../core/types';
import { isKind, lengthOf, quantity, truthsOf, type Value } from '../core/values';
import { askAboutEvents } from '../events/questions';
import { allConditions, isRandom, splitConditional, toCondition } from './arguments';
import { chanceView, whyImpossible } from './chance-view';
import { unlessRefused } from './explanation';
import { type Finding, type Inquiry, inquiry } from './inquiry';

export const probabilityOfEvent = declare({
  name: 'P',
  summary: 'The probability of a comparison of random variables, or of named events.',
  details:
    'Join comparisons with and, or and not, and put a condition after |. Both tails are computed directly. The result is exact, numeric or simulated, whichever comes first.',
  parameters: {
    event: required({ ...anyValue, takesCondition: true }, 'Such as X > 6, 4 < X <= 12 | X > 2, or A or B.'),
  },
  examples: [
    { source: 'P(B(20, 0.5) > 6)', shows: '0.9423408508' },
    { source: 'X ~ B(20, 0.5)\nP(X > 10 | X > 6)', shows: '0.4371045505' },
    { source: 'P(2d6 = 7)', shows: '0.1666666667' },
  ],
  joinsWith: 'and',
  run({ event }, context) {
    const { subject, conditions } = splitConditional(event);
    if (isKind(subject, 'list') && lengthOf(subject) > 1 && truthsOf(subject)) {
      const message =
        'Nothing here is random, so this is 1 or 0 for each item. For the share of them that are true, write mean(…) in place of P(…).';
      context.inform('doubtful-result', message);
    }
    const isList = [subject, ...conditions].some((value) => isKind(value, 'list'));
    return mapOverLists([subject, ...conditions], (values) => ask(values, isList, context));
  },
});

/** P(event | given) as a value, with its working and chart. */
export function probabilityValue(
  event: Condition,
  given: Condition,
  chance: Finding<Estimate>,
  asker: Inquiry,
): Value {
  return quantity(chance.result, chanceView(event, given, chance, asker.forViews()));
}

function ask([subject, ...conditions]: Value[], isItem: boolean, context: Context): Value {
  const all = [subject, ...conditions];
  if (all.some((value) => isKind(value, 'event')) && !all.some(isRandom)) {
    const given = conditions.length > 1 ? connect('and', conditions) : conditions.at(0);
    return askAboutEvents(toFormula(subject), given === undefined ? undefined : toFormula(given), context);
  }
  const [event, given] = [toCondition(subject), allConditions(conditions)];
  const asker = inquiry(context, [event, given]);
  const found = asker.chance(event, given);
  const chance = found.result;
  const isImpossible = chance.value === 0 && !chance.uncertain && chance.method !== 'simulated';
  if (chance.equatesContinuous) {
    const message =
      'A continuous variable equals any one value with probability 0. Ask for a range, or use pdf for the density.';
    context.warn('continuous-equality', message, { parameter: 'event' });
  } else if (isImpossible && !isItem && !asker.isObserved) {
    // In a list, or once something is observed, a chance of 0 is an answer like any other.
    const reason =
      unlessRefused(() => whyImpossible(event, context.format)) ??
      (given === ALWAYS ? 'no values satisfy it' : 'no values satisfy both it and its condition');
    context.warn('impossible-event', `This event cannot happen: ${reason}.`, { parameter: 'event' });
  }
  return probabilityValue(event, given, found, asker);
}
