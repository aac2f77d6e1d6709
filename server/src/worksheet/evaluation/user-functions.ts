import { DECLARATIONS, declarationsOf } from '../../library';
import { counted } from '../../library/core/plurals';
import { Problem } from '../../library/core/problems';
import { asNumber, type FunctionValue, isKind, operand, type Value } from '../../library/core/values';
import type { WrittenFunction } from '../../library/core/written-function';
import { checkpoint } from '../../math/job';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { bindersOf, childrenOf, descendants, nameUsedBy } from '../../syntax/walk';
import { functionKey, type UserFunction, valueKey } from '../scope';
import { rollOf } from './dice';
import { Failure } from './failures';
import { at, type Frame, placeIn } from './frame';
import { findCallee, findUserFunction, findValue, unknownName } from './names';
import { numberOf } from './numbers';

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
  captureNames(value, frame, name.text, false);
  const captured = new Map(frame.run.around.inputs.bindings);
  const defined = {
    name: name.text,
    parameters: names,
    body: value,
    source: frame.source,
    captured,
    origin: frame.run.around.id,
  };
  leastCalls.set(defined, 1 + callsIn(value, frame));
  return defined;
}

/** `mayBeColumn` holds where a name that is unknown now may be a column of a table when the function is called. */
function captureNames(node: Expression, frame: Frame, defined: string, mayBeColumn: boolean): void {
  if (node.kind === 'name') {
    at(frame, node, () => {
      const found = findValue(node.text, frame) ?? findUserFunction(node.text, frame) ?? rollOf(node, frame);
      if (found === undefined && !mayBeColumn) throw unknownName(node.text, frame);
    });
  } else if (node.kind === 'call') {
    at(frame, node.name, () => {
      const { text } = node.name;
      if (text === defined) throw new Problem('unknown-function', `${text} cannot call itself.`);
      // A parameter may turn out to be a function, so all that the name could mean is captured.
      if (frame.locals?.has(text) || (mayBeColumn && text === 'I')) findUserFunction(text, frame);
      else findCallee(text, frame);
    });
  }
  const binders = bindersOf(node);
  childrenOf(node).forEach((child, index) => {
    const bound = binders
      .filter(({ within }) => within.includes(child))
      .map(({ name }): [string, Value] => [name.text, 0]);
    const inner =
      bound.length > 0 ? { ...frame, locals: new Map([...(frame.locals ?? []), ...bound]) } : frame;
    const isCalled =
      node.kind === 'index' && child.kind === 'name' && index === 0 && DECLARATIONS.has(child.text);
    captureNames(child, inner, defined, mayBeColumn || isCalled || seesColumns(node, index, frame));
  });
}

function seesColumns(node: Expression, child: number, frame: Frame): boolean {
  if (node.kind === 'formula') return true;
  if (child === 0) return false;
  if (node.kind === 'call') return declarationsOf(node.name.text).some(({ columnsOf }) => columnsOf);
  if (node.kind !== 'index') return false;
  const isKnown = node.left.kind === 'name' && !frame.locals?.has(node.left.text);
  const whole = isKnown ? findValue(nameUsedBy(node.left) ?? '', frame) : undefined;
  return !isKnown || (whole !== undefined && isKind(operand(whole), 'table'));
}

/** The calls that evaluating an expression cannot avoid. */
function callsIn(node: Expression, frame: Frame): number {
  const name = node.kind === 'call' && !frame.locals?.has(node.name.text) ? node.name.text : undefined;
  const called = name === undefined ? undefined : findUserFunction(name, frame);
  if (node.kind === 'comprehension') return 0;
  const parameters = Object.values((name && DECLARATIONS.get(name)?.parameters) || {});
  const mayStopEarly =
    parameters.some(({ isUnevaluated }) => isUnevaluated) || node.kind === 'and' || node.kind === 'or';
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
    return caller.evaluate(body, {
      run,
      source,
      evaluate: caller.evaluate,
      locals,
      inside,
      isRepeated: caller.isRepeated,
    });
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
  const value: WrittenFunction = {
    kind: 'function',
    name,
    parameters,
    call,
    landmarks: () => numbersIn(called),
  };
  definitions.set(value, called);
  return value;
}

function numbersIn({ body, captured }: UserFunction, depth = 0): number[] {
  return descendants([body]).flatMap((node) => {
    if (node.kind === 'number') return asNumber(numberOf(node)) ?? [];
    const key = node.kind === 'call' ? functionKey(node.name.text) : valueKey(nameUsedBy(node) ?? '');
    const binding = captured.get(key);
    if (binding?.state !== 'ready') return [];
    if (node.kind !== 'call') return asNumber(binding.content as Value) ?? [];
    return depth < 2 ? numbersIn(binding.content as UserFunction, depth + 1) : [];
  });
}

/** After `g = f`, the notes, facts and random numbers of `g(1)` are those of its own statement, not of that one. */
export function calledFrom(value: FunctionValue, frame: Frame, span: Span): FunctionValue {
  const called = definitions.get(value);
  return called ? functionValue(called, frame, span) : value;
}
