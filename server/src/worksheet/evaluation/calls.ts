// Matches the arguments of `name(…)` to its parameters.
import { declarationsOf, formsOf } from '../../library';
import type { Declaration } from '../../library/core/declaration';
import { inWords, misspelling, Problem } from '../../library/core/problems';
import { isChoice, parameterNamed, positionalParameters, signatureOf } from '../../library/core/spelling';
import { asNumber, isKind, type Value } from '../../library/core/values';
import { isFileName } from '../../syntax/command-text';
import type { Argument, Call, Expression, Name } from '../../syntax/tree';
import { valueKey } from '../scope';
import { CallReader } from './call-reader';
import { failure } from './failures';
import { at, bindingIn, type Frame, placeIn } from './frame';
import { invoke, type Supplies } from './invoke';
import { familyNamed, findCallee, findUserFunction } from './names';
import { checkCommas } from './numbers';
import { calledFrom, callFunction, functionValue } from './user-functions';

/** The functions whose first argument is often a comparison. */
const COUNTING = ['count', 'sum', 'mean'];

export function evaluateCall(node: Call, frame: Frame): Value {
  if (frame.expectsLaw) return evaluateLaw(node, { ...frame, expectsLaw: false });
  const callee = at(frame, node.name, () => findCallee(node.name.text, frame));
  if (callee.kind === 'library')
    return callDeclaration(callee.declaration, withComparison(node, frame), frame);

  const parameters = callee.kind === 'user' ? callee.called.parameters : callee.parameters;
  const values = inOrder(node, parameters, frame).map(({ value }) => frame.evaluate(value, frame));
  if (callee.kind === 'user') return callFunction(callee.called, values, frame, node);
  return calledFrom(callee, frame, node).call(values);
}

/** In `count(hand = "red")`, the name is a list above and no parameter, so the `=` compares. */
function withComparison(call: Call, frame: Frame): Call {
  const [first, ...others] = call.arguments;
  if (!first?.name || !COUNTING.includes(call.name.text)) return call;
  const { name, value } = first;
  if (!['text', 'number', 'name', 'truth', 'negate'].includes(value.kind)) return call;
  const isParameter = declarationsOf(call.name.text).some((declaration) =>
    parameterNamed(declaration, name.text),
  );
  const binding = isParameter ? undefined : bindingIn(frame, valueKey(name.text));
  if (binding?.state !== 'ready' || !isKind(binding.content, 'list')) return call;
  const operands: Expression[] = [{ kind: 'name', ...name }, value];
  return {
    ...call,
    arguments: [
      { value: { kind: 'comparison', operands, operators: ['=='], start: name.start, end: value.end } },
      ...others,
    ],
  };
}

function evaluateLaw(node: Call, frame: Frame): Value {
  const { text } = node.name;
  const isOwn = at(frame, node.name, () => findUserFunction(text, frame)) !== undefined;
  const family = isOwn ? undefined : familyNamed(text);
  if (!family) return evaluateCall(node, frame);
  // `exp(N(0, 1))` is a lognormal variable, and `exp(2)` can only be meant as the family.
  if (text === 'exp' && node.arguments.every(({ name }) => !name)) {
    const power = evaluateCall(node, frame);
    if (asNumber(power) === undefined) return power;
  }
  return callDeclaration(family, node, frame);
}

/** A name that is given where a function is wanted means the function, even if a value has that name too. */
export function functionNamed(name: Name, frame: Frame): Value | undefined {
  const called = frame.locals?.has(name.text)
    ? undefined
    : at(frame, name, () => findUserFunction(name.text, frame));
  return called && functionValue(called, frame, name);
}

export function callDeclaration(plain: Declaration, node: Call, frame: Frame): Value {
  const forms = formsOf(plain.name);
  const reader = new CallReader(node, [plain, ...forms], frame);
  const declaration = forms.find((form) => form.when?.(reader.shape())) ?? plain;
  const given = match(declaration, node, frame, (argument) => reader.valueOf(argument));
  const table = given.find(([name]) => name === declaration.columnsOf)?.[1];
  if (table) reader.seeColumnsOf(table);

  const supplies: Supplies = new Map();
  for (const [name, argument] of given) {
    const { type, isUnevaluated } = declaration.parameters[name];
    const { value: span } = argument;
    const called =
      type.suggests === 'function' && span.kind === 'name' ? functionNamed(span, frame) : undefined;
    // As in a command, a choice needs no quotes: `family=poisson`.
    const isBareChoice =
      argument.name &&
      span.kind === 'name' &&
      isChoice(span.text, type) &&
      !bindingIn(frame, valueKey(span.text));
    const value = () => (isBareChoice ? span.text : (called ?? reader.valueOf(argument)));
    if (!isUnevaluated) value();
    if (!supplies.has(name)) supplies.set(name, []);
    supplies.get(name)?.push({ span, value, name: argument.name?.text });
  }
  if (given.length > 1)
    checkCommas(
      node.arguments.map(({ value }) => value),
      frame,
      isVariadic(declaration),
    );
  return invoke(declaration, supplies, node, frame);
}

function isVariadic({ parameters }: Declaration): boolean {
  return Object.values(parameters).some(({ presence }) => presence === 'rest');
}

/** Unnamed arguments fill, in order, the parameters that no named one has taken. */
function match(
  declaration: Declaration,
  node: Call,
  frame: Frame,
  evaluate: (argument: Argument) => Value,
): [string, Argument][] {
  const { parameters } = declaration;
  const named = new Map<Argument, string>();
  for (const argument of node.arguments) {
    if (!argument.name) continue;
    const { text } = argument.name;
    const name =
      parameterNamed(declaration, text) ??
      Object.keys(parameters).find((key) => parameters[key].presence === 'named');
    if (name === undefined) throw unknownArgument(argument.name, node, Object.keys(parameters), frame);
    const { presence } = parameters[name];
    const isRepeated = [...named].some(
      ([earlier, taken]) => taken === name && (presence !== 'named' || earlier.name?.text === text),
    );
    if (presence !== 'rest' && isRepeated) throw givenTwice(argument.name, frame);
    named.set(argument, name);
  }
  const taken = [...named.values()];
  const free = positionalParameters(declaration).filter((name) => !taken.includes(name));
  const first = node.arguments.find(({ name }) => !name);
  if (first && isOptionalChoice(declaration, free[0])) {
    // As in a command, `forecast(sales)` leaves out the method that `forecast("double", sales)` gives.
    const value = evaluate(first);
    if (typeof value !== 'string' || isFileName(value)) free.shift();
  }
  return node.arguments.map((argument) => {
    const name = named.get(argument) ?? (parameters[free[0]]?.presence === 'rest' ? free[0] : free.shift());
    if (name !== undefined) return [name, argument];
    throw extraArgument(argument, node, declaration, frame);
  });
}

function extraArgument(argument: Argument, call: Call, declaration: Declaration, frame: Frame): Error {
  const before = call.arguments[call.arguments.indexOf(argument) - 1]?.value;
  const { value } = argument;
  const hasCommaInNumber = /(?<![\d.])(0,\d|\d+,\d{3}\b)/.test(frame.source.slice(call.start, call.end));
  const { name, joinsWith } = declaration;
  if (joinsWith && before && value.kind !== 'number') {
    const fixes = [{ title: `Change to ${joinsWith}`, replace: ` ${joinsWith} ` }];
    const problem = new Problem(
      'extra-argument',
      `${name} takes one event. For both, join them with ${joinsWith}.`,
      { fixes },
    );
    return failure(problem, placeIn(frame, { start: before.end, end: value.start }));
  }
  const hint = hasCommaInNumber ? ' Numbers are written 0.5 and 10_000, without commas.' : '';
  const message = `This argument is one too many for ${signatureOf(declaration)}.${hint}`;
  return failure(new Problem('extra-argument', message), placeIn(frame, value));
}

function isOptionalChoice({ parameters }: Declaration, name: string | undefined): boolean {
  return (
    name !== undefined &&
    parameters[name].presence === 'optional' &&
    parameters[name].type.choices !== undefined
  );
}

/** The arguments of a worksheet's own function, with the named ones moved to their places. */
function inOrder(node: Call, parameters: readonly string[], frame: Frame): Argument[] {
  const unnamed = node.arguments.filter(({ name }) => !name);
  if (unnamed.length === node.arguments.length) return unnamed;
  const named = new Map<string, Argument>();
  for (const argument of node.arguments) {
    const { name } = argument;
    if (!name) continue;
    if (!parameters.includes(name.text)) throw unknownArgument(name, node, parameters, frame);
    if (named.has(name.text)) throw givenTwice(name, frame);
    named.set(name.text, argument);
  }
  return [...parameters.flatMap((parameter) => named.get(parameter) ?? unnamed.shift() ?? []), ...unnamed];
}

function unknownArgument(name: Name, call: Call, candidates: readonly string[], frame: Frame): Error {
  const problem = misspelling('unknown-option', `${call.name.text} has no argument called ${name.text}.`, {
    word: name.text,
    candidates,
    otherwise: `It takes ${inWords(candidates) || 'none'}. To compare, write ==.`,
  });
  return failure(problem, placeIn(frame, name));
}

export function givenTwice(name: Name, frame: Frame): Error {
  return failure(
    new Problem('conflicting-arguments', `${name.text} is given twice. Keep one.`),
    placeIn(frame, name),
  );
}
