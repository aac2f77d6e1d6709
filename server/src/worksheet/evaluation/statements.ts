import { Formatter } from '../../library/core/formatter';
import { Problem } from '../../library/core/problems';
import { isKind, nounOf, operand, type Value } from '../../library/core/values';
import { textOf } from '../../library/display/views';
import { weakerMethod } from '../../math/estimate';
import { independentCopy } from '../../math/variables/copy';
import type { Expression, Statement } from '../../syntax/tree';
import { shownText } from '../display';
import type { Outcome } from '../entry';
import { functionKey, ready, valueKey } from '../scope';
import { evaluate } from './expressions';
import { type Effect, stateFact } from './facts';
import { lastResort, Waiting } from './failures';
import { at, type Frame } from './frame';
import { requireDistribution } from './names';
import { methodOf, Run, type Surroundings } from './run';
import { applySetting } from './settings';
import { syntaxError } from './syntax-errors';
import { defineFunction, functionValue } from './user-functions';

/** Evaluates one statement. Nothing escapes but an `Interruption`. */
export function execute(around: Surroundings, figures: number | undefined): Outcome {
  const { source, tree, fault } = around.statement;
  if (fault) return { status: 'failed', notes: [syntaxError(fault, source)] };
  const run = new Run(around);
  try {
    const { value, defines } = effectOf(tree, { run, source, evaluate });
    const method = weakerMethod(run.method, methodOf(value));
    const shown = { figures, text: shownText(value, method, figures) };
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
    return {
      status: 'failed',
      notes: [lastResort(error, { source, start: 0, end: source.length })],
      parts: run.parts,
    };
  }
}

function effectOf(tree: Statement, frame: Frame): Effect {
  switch (tree.kind) {
    case 'expression':
      return { value: evaluate(tree.value, frame) };
    case 'assignment':
    case 'variable': {
      const value = tree.kind === 'variable' ? newVariable(tree, frame) : assigned(tree, frame);
      return { value, defines: [[valueKey(tree.name.text), ready(value, frame.run.method)]] };
    }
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

function assigned({ name, value: node }: Statement & { kind: 'assignment' }, frame: Frame): Value {
  const value = evaluate(node, frame);
  const isNew = node.kind !== 'name' && node.kind !== 'index' && node.kind !== 'field';
  if (isNew && isKind(value, 'variable') && (node.kind === 'dice' || !value.variable.name))
    value.variable.name = name.text;
  return value;
}

function newVariable({ name, value: node }: Statement & { kind: 'variable' }, frame: Frame): Value {
  if (node.kind === 'call') at(frame, node.name, () => requireDistribution(node.name.text, frame));
  const value = operand(evaluate(node, frame));
  return at(frame, node, () => {
    if (isKind(value, 'variable'))
      return { ...value, variable: { ...independentCopy(value.variable), name: name.text } };
    if (node.kind === 'call' && node.name.text === 'exp') {
      const replace = `E${frame.source.slice(node.start + 1, node.end)}`;
      const fixes = [{ title: `Change to ${replace}`, replace }];
      throw new Problem('wrong-type', 'exp is the power of e. The distribution is called Exp.', { fixes });
    }
    throw new Problem(
      'wrong-type',
      `After ~ comes a distribution, such as N(0, 1), not ${nounOf(value)}. To name a value, write =.`,
    );
  });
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
