// A conditioned variable as a variable of its own.
import { ALWAYS, described, labelsOf, nameOf, type Variable } from '../../math/variables/model/expression';
import { conditionedDraw } from '../../math/variables/questions/conditioned-draw';
import type { Context } from '../core/context';
import { isKind, type Value, variable } from '../core/values';
import { allConditions, type Conditioned, isCondition, splitConditional } from './arguments';
import { inquiry } from './inquiry';
import { givenText, write } from './notation';

/** A value that has a name is one variable, however often it is used. */
const known = new WeakMap<object, Value>();

/** `(X | X > 6)` in arithmetic: a new variable with that law. Any other value stays what it is. */
export function asNewVariable(value: Value, context: Context): Value {
  if (!isKind(value, 'conditional')) return value;
  const { subject, conditions } = splitConditional(value);
  const areComparisons = conditions.every(isCondition);
  if (!isKind(subject, 'variable') || !areComparisons) return value;
  const given = allConditions(conditions);
  const isObserved = inquiry(context, [subject.variable, given]).isObserved;
  const earlier = isObserved ? undefined : known.get(value);
  if (earlier) return earlier;
  const notation = `(${write(subject.variable, context.format)}${givenText(given, context.format)})`;
  const made = variable(
    described(newVariable({ variable: subject.variable, given }, context), {
      notation,
      labels: labelsOf(subject.variable),
    }),
  );
  if (!isObserved) known.set(value, made);
  return made;
}

/** A variable with the law that the condition and the observations leave. Without either, the subject itself. */
export function newVariable(subject: Conditioned, context: Context): Variable {
  const asker = inquiry(context, [subject.variable, subject.given]);
  if (subject.given === ALWAYS && !asker.isObserved) return subject.variable;
  const { roots, given, resolution } = asker.resolve({
    roots: [subject.variable],
    given: subject.given,
    purpose: 'law',
  });
  if (resolution?.method === 'simulated') context.noteMethod('simulated');
  return conditionedDraw(roots[0] as Variable, given, resolution?.method);
}

/** `q ~ p` below an observation of p draws q from the prior, which is easily taken for the posterior. */
export function noteOnCopy(original: Variable, copy: Variable, context: Context): void {
  const name = nameOf(original);
  if (name === undefined || context.observations().length === 0) return;
  if (!inquiry(context, [original]).isObserved || inquiry(context, [copy]).isObserved) return;
  const message = `This copy has the law that ${name} had before the observations. For ${name} as they leave it, write = in place of ~.`;
  context.inform('doubtful-result', message);
}
