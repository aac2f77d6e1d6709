// Statements about named events.
import { toFormula } from '../../library/arithmetic/operators';
import { Problem } from '../../library/core/problems';
import { isKind, isPacked, type Value } from '../../library/core/values';
import { stateProbability, stateRelation, toChance } from '../../library/events/facts';
import type { Formula } from '../../math/events/formula';
import type { Expression, Statement } from '../../syntax/tree';
import { eventNamesOf } from '../../syntax/walk';
import { type Binding, FACTS, type Key, ready, valueKey } from '../scope';
import { contextAt } from './context';
import { noteSlipsAmong } from './event-slips';
import { at, type Frame } from './frame';

export interface Effect {
  value: Value;
  defines?: [Key, Binding][];
}

export function stateFact(tree: Statement & { kind: 'fact' | 'relation' }, outer: Frame): Effect {
  const declared = newEvents(tree, outer);
  noteSlipsAmong(
    eventNamesOf(tree).filter(({ text }) => declared.has(text)),
    outer,
  );
  const frame = { ...outer, locals: declared };
  const { facts, value } = tree.kind === 'fact' ? probabilityFact(tree, frame) : relationFact(tree, frame);
  const events = [...declared].map(([name, event]): [Key, Binding] => [valueKey(name), ready(event)]);
  return { value, defines: [[FACTS, ready(facts, frame.run.method)], ...events] };
}

/** A name in a fact declares an event, unless it already stands for events or for something random. */
function newEvents(tree: Statement, frame: Frame): Map<string, Value> {
  const declared = new Map<string, Value>();
  for (const { text: name } of eventNamesOf(tree)) {
    const binding = frame.run.read(valueKey(name));
    const isFree = !binding || (binding.state === 'ready' ? !isChance(binding.content) : binding.byFact);
    if (isFree) declared.set(name, { kind: 'event', formula: { kind: 'event', name } });
  }
  return declared;
}

function isChance(value: Value): boolean {
  if (isKind(value, 'list')) return !value.origin && !isPacked(value) && value.items.some(isChance);
  return typeof value === 'object' && ['event', 'variable', 'condition', 'conditional'].includes(value.kind);
}

function probabilityFact({ question, value }: Statement & { kind: 'fact' }, frame: Frame) {
  const about = question.arguments[0].value;
  const event = frame.evaluate(about, frame);
  const [subject, given] = isKind(event, 'conditional') ? [event.subject, event.given] : [event];
  const formulas = at(
    frame,
    about,
    () => [formulaOf(subject), given === undefined ? undefined : formulaOf(given)] as const,
  );

  const stated = frame.evaluate(value, frame);
  const chance = at(frame, value, () => toChance(stated));
  frame.run.absorb(stated);
  return stateProbability(...formulas, chance, frame.source, contextAt(frame, wholeOf(frame)));
}

/** A condition after the last event, as in `independent A, B | C`, holds for them all. */
function relationFact({ relation, events }: Statement & { kind: 'relation' }, frame: Frame) {
  let given: Formula | undefined;
  const formulas = events.flatMap((node, index) => {
    const value = frame.evaluate(node, frame);
    return at(frame, node, () => {
      const hasCondition = index === events.length - 1 && isKind(value, 'conditional');
      if (hasCondition) given = formulaOf(value.given);
      const listed = hasCondition ? value.subject : value;
      return (isKind(listed, 'list') ? listed.items : [listed]).map(formulaOf);
    });
  });
  return stateRelation(relation, formulas, frame.source, contextAt(frame, wholeOf(frame)), given);
}

function formulaOf(value: Value): Formula {
  if (!isKind(value, 'variable') && !isKind(value, 'condition')) return toFormula(value);
  throw new Problem(
    'wrong-type',
    'Facts are about named events. A random variable has its probabilities from its distribution, and is ' +
      'independent of the others already. To check a value, use assert.',
  );
}

function wholeOf({ source }: Frame): Expression {
  return { kind: 'invalid', start: 0, end: source.length };
}
