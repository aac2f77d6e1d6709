import { COMMAND_WORDS } from '../../library';
import { Formatter } from '../../library/core/formatter';
import { Problem } from '../../library/core/problems';
import { isKind, nounOf, operand, type Value } from '../../library/core/values';
import { textOf } from '../../library/display/views';
import { FIRST_NAMES } from '../../library/first-release';
import { underObservations } from '../../library/variables/views';
import { weakerMethod } from '../../math/estimate';
import { parseStatement } from '../../syntax/parse';
import type { Expression, ParsedStatement, Statement } from '../../syntax/tree';
import { childrenOf, expressionsOf } from '../../syntax/walk';
import { shownText } from '../display';
import type { Outcome } from '../entry';
import { syntaxError } from '../mends/syntax-errors';
import { functionKey, OBSERVATION, ready, valueKey } from '../scope';
import { CallContext, contextAt } from './context';
import { evaluate } from './expressions';
import { type Effect, stateFact } from './facts';
import { asProblem, failure, lastResort, Waiting } from './failures';
import { at, type Frame } from './frame';
import { mending, observing } from './lazy';
import { bytesAdded, dropLargeParts, overBudget } from './memory';
import { defineVariable, unpack, withName } from './naming';
import { doubtDefinition } from './redefinitions';
import { doubtRepetitions } from './repetitions';
import { methodOf, Run, type Surroundings } from './run';
import { applySetting } from './settings';
import { defineFunction, functionValue } from './user-functions';

/** No number of figures equals NaN, so the text is made when it is first wanted. */
const NOT_YET_SHOWN = { figures: NaN, text: '' };

/** Evaluates one statement. Nothing escapes but an `Interruption`. */
export function execute(around: Surroundings, figures?: number): Outcome {
  const { source } = around.statement;
  const run = new Run(around);
  try {
    const { tree, fault } = withOwnNames(run);
    if (fault) return { status: 'failed', notes: [mending().withMends(syntaxError(fault, source), run)] };
    const frame = { run, source, evaluate };
    const effect = effectOf(tree, frame);
    const value = around.isTrial ? effect.value : reviewed(effect.value, tree, frame);
    const method = weakerMethod(run.method, methodOf(value));
    const shown = around.isTrial ? NOT_YET_SHOWN : { figures, text: shownText(value, method, figures) };
    return {
      status: 'done',
      value,
      method,
      notes: [...run.notes],
      defines: new Map(effect.defines),
      parts: dropLargeParts(run.parts, value),
      shown,
    };
  } catch (error) {
    if (error instanceof Waiting) return { status: 'waiting', on: error.on };
    const note = lastResort(error, { source, start: 0, end: source.length });
    return {
      status: 'failed',
      notes: [around.isTrial ? note : mending().withMends(note, run)],
      parts: dropLargeParts(run.parts),
    };
  } finally {
    run.hasEnded = true;
  }
}

/** What only a line that is shown needs: doubts about its text, room for its result, and the observations' view of it. */
function reviewed(value: Value, tree: Statement, frame: Frame): Value {
  const { inputs, memoryLeft } = frame.run.around;
  doubtRepetitions(expressionsOf(tree), frame);
  inputs.memory = { bytes: bytesAdded(value, inputs), wasLeft: memoryLeft };
  if (inputs.memory.bytes > memoryLeft) throw overBudget(inputs.memory.bytes);
  if (typeof value !== 'object' || !['list', 'variable', 'condition', 'conditional'].includes(value.kind))
    return value;
  return underObservations(value, contextAt(frame, { kind: 'invalid', start: 0, end: frame.source.length }));
}

/** After `pvalue = 3`, `pvalue -1` is the subtraction that it was before there was a command of that name. */
function withOwnNames(run: Run): ParsedStatement {
  const { statement } = run.around;
  const outermost = expressionsOf(statement.tree).flatMap((node) => [
    node,
    ...(node.kind === 'call' || node.kind === 'what-if' ? childrenOf(node) : []),
  ]);
  const words = outermost.flatMap((node) =>
    node.kind === 'command' && !FIRST_NAMES.has(node.name.text) && run.read(valueKey(node.name.text))
      ? node.name.text
      : [],
  );
  if (words.length === 0) return statement;
  const reading = parseStatement(
    statement.source,
    new Set([...COMMAND_WORDS].filter((word) => !words.includes(word))),
  );
  return reading.fault ? statement : reading;
}

function effectOf(tree: Statement, frame: Frame): Effect {
  switch (tree.kind) {
    case 'expression':
      return { value: evaluate(tree.value, frame) };
    case 'assignment':
    case 'variable': {
      const value =
        tree.kind === 'variable'
          ? defineVariable(tree, frame)
          : withName(evaluate(tree.value, frame), tree.name.text);
      return { value, defines: [[valueKey(tree.name.text), ready(value, frame.run.method)]] };
    }
    case 'unpacking':
      return unpack(tree, frame);
    case 'observation':
      return observation(tree, frame);
    case 'function': {
      const defined = defineFunction(tree, frame);
      doubtDefinition(tree, frame);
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
