// `with`: a value as it would be with other inputs, or a list of them.
import { nestedList } from '../../../library/arithmetic/mapping';
import { Formatter } from '../../../library/core/formatter';
import { Problem } from '../../../library/core/problems';
import { isKind, isPacked, operand, type Value } from '../../../library/core/values';
import { textOf } from '../../../library/display/views';
import { sweepView, whatIfView } from '../../../library/solving/sweep-view';
import { checkpoint } from '../../../math/job';
import type { Node } from '../../../syntax/tree';
import { descendants, nameUsedBy } from '../../../syntax/walk';
import { choicesOf } from '../comprehensions';
import { contextAt } from '../context';
import { Failure } from '../failures';
import type { Frame } from '../frame';
import { observationsAbove } from '../observations';
import { FACTS } from '../../scope';
import { MOST_TRIALS, textOfNode, tooManyTrials, type Trial, Variation } from './variation';

export function evaluateWhatIf(node: Node<'what-if'>, frame: Frame): Value {
  const { body, overrides } = node;
  const names = overrides.map(({ name }) => name.text);
  const variation = new Variation(
    overrides.map(({ name }) => name),
    body,
    frame,
  );
  const isSweep = overrides.some(({ sweeps }) => sweeps);
  const axes = new Map<string, readonly Value[]>();
  let [done, planned] = [0, 1];
  let last: { trial: Trial; given: Value[] } | undefined;

  const visit = (given: Value[]): Value => {
    if (given.length === overrides.length) {
      if (isSweep && !frame.isRepeated) checkpoint(Math.min(1, done++ / planned));
      last = { trial: variation.try(given, [body]), given };
      variation.adoptNotes(last.trial, body, isSweep);
      return resultOf(last.trial, names, given);
    }
    const { name, value, sweeps } = overrides[given.length];
    // As in `with n = 30, p = 3/n`, a later value sees the earlier ones.
    const earlier = given.map((one, index) => [names[index], one] as const);
    const inner =
      earlier.length > 0 ? { ...frame, locals: new Map([...(frame.locals ?? []), ...earlier]) } : frame;
    if (!sweeps) return visit([...given, frame.evaluate(value, inner)]);
    const choices = choicesOf(value, inner);
    if (!axes.has(name.text)) {
      axes.set(name.text, choices);
      if ((planned *= choices.length) > MOST_TRIALS) throw tooManyTrials();
    }
    return nestedList(choices.map((choice) => visit([...given, choice])));
  };
  const result = visit([]);
  if (!last) return result;

  remark(node, variation, frame);
  const label = textOfNode(frame, body);
  if (isSweep && isKind(result, 'list'))
    return Object.assign(result, { view: sweepView(label, [...axes], result) });
  for (const [part, shown] of last.trial.run.parts) frame.run.parts.set(part, shown);
  const redone = last.trial.alternative.redone.sort(
    (first, second) => first.origin.position - second.origin.position,
  );
  const changes = last.given.map((value, index) => ({
    name: names[index],
    value,
    was: variation.valueAbove(index),
  }));
  return whatIfView(
    result,
    changes,
    redone.map(({ origin }) => origin.statement.source),
  );
}

function resultOf(trial: Trial, names: readonly string[], given: readonly Value[]): Value {
  const setting = () =>
    given.map((value, index) => `${names[index]} = ${textOf(value, new Formatter())}`).join(', ');
  const { error, values } = trial;
  if (error) {
    const isOwnSlip = error.code.startsWith('unknown-') || error.code === 'failed-dependency';
    throw new Failure(isOwnSlip ? error : { ...error, message: `With ${setting()}: ${error.message}` });
  }
  requireNoLostEvidence(trial, setting);
  return values[0];
}

/** A variable that left the `with` would go on without the redone observations, and an event without the redone facts. */
function requireNoLostEvidence({ values: [value], run, alternative }: Trial, setting: () => string): void {
  let inner = operand(value);
  while (isKind(inner, 'list') && !isPacked(inner) && !inner.origin && inner.items.length > 0)
    inner = operand(inner.items[0]);
  if (isKind(inner, 'conditional')) inner = inner.subject;
  const isEvent = isKind(inner, 'event');
  if (isEvent) run.read(FACTS);
  else if (isKind(inner, 'variable') || isKind(inner, 'condition')) observationsAbove(run);
  else return;
  if (
    !alternative.redone.some(
      ({ origin }) => origin.statement.tree.kind === (isEvent ? 'fact' : 'observation'),
    )
  )
    return;
  const [changed, question] = isEvent ? ['a fact', 'P(…)'] : ['an observation', 'E(…)'];
  throw new Problem(
    'wrong-type',
    `This changes ${changed}, which holds only before the word with. Ask the whole question there, as in ${question} with ${setting()}.`,
  );
}

function remark({ body, overrides }: Node<'what-if'>, variation: Variation, frame: Frame): void {
  const unused = variation.firstUnused();
  if (unused) {
    const hint =
      variation.valueAbove(overrides.findIndex(({ name }) => name === unused)) === undefined
        ? ' Nothing above has that name.'
        : '';
    contextAt(frame, { kind: 'name', ...unused }).warn(
      'doubtful-result',
      `${textOfNode(frame, body)} does not depend on ${unused.text}, so its new value changes nothing.${hint}`,
    );
  }
  overrides.forEach(({ value }, index) => {
    const mentioned = descendants([value]).map(nameUsedBy);
    const earlier = overrides.slice(0, index).find(({ name }) => mentioned.includes(name.text));
    if (earlier)
      contextAt(frame, value).inform('doubtful-result', `Here ${earlier.name.text} has its new value.`);
  });
}
