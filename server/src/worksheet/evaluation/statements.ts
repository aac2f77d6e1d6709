import { Formatter } from '../../library/core/formatter';
import { Problem } from '../../library/core/problems';
import { isKind, nounOf, operand, type Value } from '../../library/core/values';
import { textOf } from '../../library/display/views';
import { weakerMethod } from '../../math/estimate';
import type { Expression, Statement } from '../../syntax/tree';
import { shownText } from '../display';
import type { Outcome } from '../entry';
import { withMends } from '../mends';
import { syntaxError } from '../mends/syntax-errors';
import { functionKey, OBSERVATION, ready, valueKey } from '../scope';
import { CallContext } from './context';
import { evaluate } from './expressions';
import { type Effect, stateFact } from './facts';
import { asProblem, failure, lastResort, Waiting } from './failures';
import { at, type Frame } from './frame';
import { observing } from './lazy';
import { newVariable, unpack, withName } from './naming';
import { methodOf, Run, type Surroundings } from './run';
import { applySetting } from './settings';
import { defineFunction, functionValue } from './user-functions';

/** No number of figures equals NaN, so the text is made when it is first wanted. */
const NOT_YET_SHOWN = { figures: NaN, text: '' };

/** Evaluates one statement. Nothing escapes but an `Interruption`. */
export function execute(around: Surroundings, figures?: number): Outcome {
  const { source, tree, fault } = around.statement;
  const run = new Run(around);
  try {
    if (fault) return { status: 'failed', notes: [withMends(syntaxError(fault, source), run)] };
    const { value, defines } = effectOf(tree, { run, source, evaluate });
    const method = weakerMethod(run.method, methodOf(value));
    const shown = around.isTrial ? NOT_YET_SHOWN : { figures, text: shownText(value, method, figures) };
    return {
      status: 'done',
      value,
      method,
      notes: [...run.notes],
      defines: new Map(defines),
      parts: run.parts,
      shown,
    };
  } catch (error) {
    if (error instanceof Waiting) return { status: 'waiting', on: error.on };
    const note = lastResort(error, { source, start: 0, end: source.length });
    return {
      status: 'failed',
      notes: [around.isTrial ? note : withMends(note, run)],
      parts: run.parts,
    };
  } finally {
    run.hasEnded = true;
  }
}

function effectOf(tree: Statement, frame: Frame): Effect {
  switch (tree.kind) {
    case 'expression':
      return { value: evaluate(tree.value, frame) };
    case 'assignment':
    case 'variable': {
      const value =
        tree.kind === 'variable'
          ? newVariable(tree, frame)
          : withName(evaluate(tree.value, frame), tree.name.text);
      return { value, defines: [[valueKey(tree.name.text), ready(value, frame.run.method)]] };
    }
    case 'unpacking':
      return unpack(tree, frame);
    case 'observation':
      return observation(tree, frame);
    case 'function': {
      const defined = defineFunction(tree, frame);
      const value = functionValue(defined, frame, tree.name);
      return { value, defines: [[functionKey(defined.name), ready(defined, frame.run.method)]] };
    }
    case 'fact':
    case 'relation':
      return stateFact(tree, frame);
    case 'assert':
      return { value: assertion(tree.value, frame) };
    case 'set':
      return applySetting(tree, frame);
  }
}

function observation({ value: data, law }: Statement & { kind: 'observation' }, frame: Frame): Effect {
  const node: Expression = { kind: 'invalid', start: data.start, end: (law ?? data).end };
  const spanOf = (parameter: string) => (parameter === 'law' ? law : data);
  const context = new CallContext(frame, { node, spanOf, spell: (parameter) => `the ${parameter}` });
  const sides = [evaluate(data, frame), law && evaluate(law, { ...frame, expectsLaw: true })] as const;
  try {
    const value = observing().observe(...sides, context);
    return { value, defines: [[OBSERVATION, ready(value)]] };
  } catch (error) {
    const problem = asProblem(error);
    throw failure(problem, context.placeOf(problem));
  }
}

function assertion(node: Expression, frame: Frame): Value {
  const value = operand(evaluate(node, frame));
  return at(frame, node, () => {
    const verdicts = isKind(value, 'list') ? value.items : [value];
    const odd = verdicts.find((verdict) => typeof verdict !== 'boolean');
    if (odd !== undefined) {
      const hint =
        isKind(odd, 'condition') || isKind(odd, 'event')
          ? ' Compare its probability, as in assert P(…) > 0.9.'
          : '';
      throw new Problem(
        'wrong-type',
        `assert needs something that is true or false, not ${nounOf(odd)}.${hint}`,
      );
    }
    if (verdicts.every(Boolean)) return true;
    const which = isKind(value, 'list') ? ` for item ${verdicts.indexOf(false) + 1}` : '';
    throw new Problem('assertion-failed', `The assertion is false${which}${withValues(node, frame)}.`);
  });
}

/** The comparison with its numbers put in, at full length, since they may differ only in the last digits. */
function withValues(node: Expression, { run }: Frame): string {
  if (node.kind !== 'comparison') return '';
  const sides = node.operands.map((side) =>
    textOf(operand(run.parts.get(side)?.value ?? ''), new Formatter(16)),
  );
  const links = node.operators.map((operator, index) => `${operator} ${sides[index + 1]}`);
  return `: ${sides[0]} ${links.join(' ')} does not hold`;
}
