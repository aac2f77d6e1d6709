import { counted } from '../../library/core/plurals';
import { Problem } from '../../library/core/problems';
import type { FunctionValue, Value } from '../../library/core/values';
import { checkpoint } from '../../math/job';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { childrenOf, descendants } from '../../syntax/walk';
import type { UserFunction } from '../scope';
import { Failure } from './failures';
import { at, type Frame, placeIn } from './frame';
import { findCallee, findUserFunction, findValue, unknownName } from './names';

const MOST_CALL_DEPTH = 100;
const MOST_CALLS = 5_000_000;

/** Known beforehand, so that functions which double their calls at each level are refused at once. */
const leastCalls = new WeakMap<UserFunction, number>();

const definitions = new WeakMap<FunctionValue, UserFunction>();

/** The names in the body are looked up here and now, so a slip shows on this line and later names change nothing. */
export function defineFunction(
  { name, parameters, value }: Statement & { kind: 'function' },
  outer: Frame,
): UserFunction {
  const names = parameters.map(({ text }) => text);
  const frame = { ...outer, locals: new Map(names.map((parameter) => [parameter, 0])) };
  for (const node of descendants([value])) {
    if (node.kind === 'name') {
      at(frame, node, () => {
        if ((findValue(node.text, frame) ?? findUserFunction(node.text, frame)) === undefined)
          throw unknownName(node.text, frame);
      });
    } else if (node.kind === 'call') {
      at(frame, node.name, () => {
        if (node.name.text === name.text)
          throw new Problem('unknown-function', `${name.text} cannot call itself.`);
        // A parameter may turn out to be a function, so all that the name could mean is captured.
        if (names.includes(node.name.text)) findUserFunction(node.name.text, frame);
        else findCallee(node.name.text, frame);
      });
    }
  }
  const captured = new Map(frame.run.around.inputs.bindings);
  const defined = { name: name.text, parameters: names, body: value, source: frame.source, captured };
  leastCalls.set(defined, 1 + callsIn(value, frame));
  return defined;
}

/** The calls that evaluating an expression cannot avoid. */
function callsIn(node: Expression, frame: Frame): number {
  const name = node.kind === 'call' && !frame.locals?.has(node.name.text) ? node.name.text : undefined;
  const called = name === undefined ? undefined : findUserFunction(name, frame);
  const mayStopEarly = name === 'if' || node.kind === 'and' || node.kind === 'or';
  const evaluated = mayStopEarly ? childrenOf(node).slice(0, 1) : childrenOf(node);
  return evaluated.reduce(
    (total, child) => total + callsIn(child, frame),
    (called && leastCalls.get(called)) ?? 0,
  );
}

export function callFunction(
  called: UserFunction,
  values: readonly Value[],
  caller: Frame,
  span: Span,
): Value {
  const { name, parameters, body, source } = called;
  const { run } = caller;
  if (values.length !== parameters.length) {
    const code = values.length < parameters.length ? 'missing-argument' : 'extra-argument';
    const wanted = counted(parameters.length, 'argument');
    throw new Problem(code, `${name}(${parameters.join(', ')}) takes ${wanted}, not ${values.length}.`);
  }
  const depth = (caller.inside?.depth ?? 0) + 1;
  if (depth > MOST_CALL_DEPTH)
    throw new Problem('limit', `Functions may call one another ${MOST_CALL_DEPTH} deep.`);
  if (run.calls++ + (leastCalls.get(called) ?? 1) > MOST_CALLS)
    throw new Problem('limit', `A statement may call functions ${MOST_CALLS} times.`);
  if (run.calls % 64 === 0) checkpoint();

  const inside = { called, depth, site: caller.inside?.site ?? placeIn(caller, span) };
  const locals = new Map(parameters.map((parameter, index) => [parameter, values[index]]));
  try {
    return caller.evaluate(body, { run, source, evaluate: caller.evaluate, locals, inside });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // Its place is in another statement, so it becomes a problem of the call.
    const { code, message, related } = error.note;
    throw new Problem(code, /^In \S+: /.test(message) ? message : `In ${name}: ${message}`, { related });
  }
}

export function functionValue(called: UserFunction, frame: Frame, span: Span): FunctionValue {
  const { name, parameters } = called;
  const call = (values: readonly Value[]) => callFunction(called, values, frame, span);
  const value: FunctionValue = { kind: 'function', name, parameters, call };
  definitions.set(value, called);
  return value;
}

/** After `g = f`, the notes, facts and random numbers of `g(1)` are those of its own statement, not of that one. */
export function calledFrom(value: FunctionValue, frame: Frame, span: Span): FunctionValue {
  const called = definitions.get(value);
  return called ? functionValue(called, frame, span) : value;
}
