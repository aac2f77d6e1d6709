// The statement `observe`. It checks that what is observed can happen, and leaves the learning to the questions.
import { type Formula, simplify } from '../../math/events/formula';
import { boundsFrom } from '../../math/events/knowledge';
import { checkPossible } from '../../math/learning/check';
import { ImpossibleItem } from '../../math/learning/model/likelihood';
import { contradiction } from '../../math/learning/model/model';
import { type Evidence, groupsLinkedTo, observationOf } from '../../math/learning/model/observation';
import { type Condition, conjunction, successOf } from '../../math/variables/model/expression';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { isKind, nounOf, operand, type Value } from '../core/values';
import { observedAbout, type ObservedEvent } from '../events/observed';
import { type ObservedData, observedDataOf } from './data';
import { type ObservedContent, settledIn } from '../variables/resolver';
import { observationView } from './view';

const NOUN = 'an observation';
const MOST_QUOTED = 40;

/** `observe event`, or with a law, `observe data ~ law`. The context's parameters are `data` and `law`. */
export function observe(subject: Value, law: Value | undefined, context: Context): Value {
  if (law !== undefined) {
    const data = observedDataOf(subject, law, context);
    return learnFrom(
      { kind: 'data', values: data.values, laws: data.laws },
      `observed ${counted(data.values.length, 'value')}`,
      context,
      data,
    );
  }
  const source = context.sourceOf('data') ?? '';
  const headline = source.length <= MOST_QUOTED ? `observed ${source}` : 'observed';
  const value = operand(subject);
  if (isKind(value, 'event')) return observeNamed(value.formula, headline, context);
  return learnFrom({ kind: 'event', condition: conditionOf(value) }, headline, context);
}

function conditionOf(value: Value): Condition {
  if (isKind(value, 'condition')) return value.condition;
  if (typeof value === 'boolean') return { kind: 'truth', value };
  if (isKind(value, 'list') && !value.origin) return conjunction(value.items.map(operand).map(conditionOf));
  const success = isKind(value, 'variable') && successOf(value.variable);
  if (success) return success;
  const mend = isKind(value, 'variable')
    ? 'Say what was seen, as in observe X = 7.'
    : 'Write an event, as in observe X = 7, or data with their distribution, as in observe [3, 5] ~ Po(rate).';
  throw new Problem('wrong-type', `Only an event can be observed, not ${nounOf(value)}. ${mend}`);
}

function learnFrom(evidence: Evidence, headline: string, context: Context, data?: ObservedData): Value {
  const observation = observationOf(evidence, String(context.random().uint32()));
  const [group = [observation]] = groupsLinkedTo(observation.subjects, [
    ...settledIn(context.observations()),
    observation,
  ]);
  try {
    checkPossible(group);
  } catch (error) {
    if (!(error instanceof ImpossibleItem)) throw error;
    throw data?.values === error.values ? data.problemOf(error) : contradiction();
  }
  if (observation.subjects.size === 0) {
    const message = data
      ? 'This distribution has no named unknown, so the data change no answer. Give a parameter a prior above, as in mu ~ N(0, 10).'
      : 'This holds no random variable, so it changes no answer.';
    context.warn('doubtful-result', message, { parameter: data ? 'law' : 'data' });
  }
  const content: ObservedContent = { observation };
  return { kind: 'object', noun: NOUN, content, view: observationView(headline, group) };
}

function observeNamed(formula: Formula, headline: string, context: Context): Value {
  const event = simplify(formula);
  const bounds = boundsFrom(context.facts().list, event, simplify(observedAbout([event], context)));
  if (!bounds || bounds.upper.equals(0)) {
    throw new Problem(
      'impossible-condition',
      'This cannot have happened: the facts and observations above give it probability 0.',
    );
  }
  const content: ObservedEvent = { event };
  const text = 'Every probability below that the facts link to this event is conditional on it.';
  return {
    kind: 'object',
    noun: NOUN,
    content,
    view: { text: () => headline, report: () => [{ kind: 'text', text }], json: () => headline },
  };
}
