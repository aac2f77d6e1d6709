// Checks and converts a declaration's arguments, whether a call or a command supplied them, and runs it.
import { mapOverLists } from '../../library/arithmetic/mapping';
import { isMissingItem, numericColumn } from '../../library/arithmetic/operators';
import { isTiny, tooSmall } from '../../library/arithmetic/tiny';
import type { Word } from '../../library/core/context';
import type { Declaration, ParameterType } from '../../library/core/declaration';
import { Formatter } from '../../library/core/formatter';
import { inWords, Problem } from '../../library/core/problems';
import { flagsOf } from '../../library/core/spelling';
import { anyValue } from '../../library/core/types';
import { asNumber, isKind, type ListValue, nounOf, operand, type Value } from '../../library/core/values';
import { onlyNumericColumn } from '../../library/columns/choice';
import type { Expression, Span } from '../../syntax/tree';
import { withoutConditions } from './conditionals';
import { CallContext } from './context';
import { asProblem, failure } from './failures';
import { type Frame, placeIn } from './frame';

export interface Supplied {
  span: Span;
  /** Evaluates it, or says why it has no value. */
  value(): Value;
  /** The name that a call gave it. */
  name?: string;
  /** Set where a command spelt it bare. A number is tried as a word only where it will not do as a value. */
  word?: Word & { isNumber: boolean };
  /** Set where a command gave one argument for each part of a tuple. */
  parts?: Supplied[];
}

/** Each parameter's arguments. Only a `rest` parameter has more than one. */
export type Supplies = Map<string, Supplied[]>;

export function invoke(declaration: Declaration, supplies: Supplies, node: Expression, frame: Frame): Value {
  const context = new CallContext(frame, {
    node,
    spanOf: (parameter) => spanOf(parameter, supplies),
    spell: (parameter) => spell(parameter, declaration, node),
  });
  try {
    checkPresence(declaration, supplies, context);
    return withOutput(
      convertAndRun(declaration, supplies, context, frame),
      declaration,
      supplies,
      context,
      frame,
    );
  } catch (error) {
    const problem = asProblem(error);
    const place = context.placeOf(problem);
    throw failure(
      problem,
      problem.code === 'file-not-found' ? (placeOfFile(problem, supplies, frame) ?? place) : place,
    );
  }
}

/** `values.2` is the third argument of a `rest` parameter. */
function spanOf(parameter: string, supplies: Supplies): Span | undefined {
  const [name, index] = parameter.split('.');
  const all = supplies.get(name);
  if (index !== undefined) return all?.[Number(index)]?.span;
  if (all?.length === 1) return all[0].span;
  return all && { start: all[0].span.start, end: all[all.length - 1].span.end };
}

/** The disk does not know which argument named the file, but its message quotes the name. */
function placeOfFile({ message }: Problem, supplies: Supplies, frame: Frame) {
  const textOf = ({ span }: Supplied) => frame.source.slice(span.start, span.end).replace(/^["']|["']$/g, '');
  const culprit = [...supplies.values()]
    .flat()
    .find((supplied) => message.includes(`file ${textOf(supplied)}`));
  return culprit && placeIn(frame, culprit.span);
}

function spell(parameter: string, { parameters, command }: Declaration, node: Expression): string {
  if (node.kind !== 'command' || !Object.hasOwn(parameters, parameter)) return parameter;
  const { presence, type } = parameters[parameter];
  if (presence === 'required' && !type.choices && command?.positional?.includes(parameter))
    return `the ${parameter}`;
  const flags = flagsOf(parameter, parameters[parameter]);
  const long = flags.find((flag) => flag.startsWith('--') && flag.length > 3) ?? flags[0];
  return flags[0] === long ? long : `${long} (${flags[0]})`;
}

function checkPresence(
  { name, parameters, oneOf = [] }: Declaration,
  supplies: Supplies,
  context: CallContext,
): void {
  const spelt = (names: readonly string[], conjunction: 'and' | 'or') =>
    inWords(
      names.map((key) => context.spell(key)),
      conjunction,
    );
  const missing = Object.keys(parameters).filter(
    (key) => parameters[key].presence === 'required' && !supplies.has(key),
  );
  if (missing.length > 0) {
    const help = missing.length === 1 ? ` ${parameters[missing[0]].help}` : '';
    throw new Problem('missing-argument', `${name} needs ${spelt(missing, 'and')}.${help}`);
  }
  for (const group of oneOf) {
    const isOff = (key: string) =>
      parameters[key].type.takes === 'nothing' && supplies.get(key)?.[0].value() === false;
    const given = group.filter((key) => supplies.has(key) && !isOff(key));
    if (given.length === 0)
      throw new Problem('missing-argument', `${name} needs one of ${spelt(group, 'or')}.`);
    if (given.length === 1) continue;
    const message = `${spelt(given, 'and')} exclude each other. Keep one of them.`;
    throw new Problem('conflicting-arguments', message, { parameter: given[1] });
  }
}

function convertAndRun(
  declaration: Declaration,
  supplies: Supplies,
  context: CallContext,
  frame: Frame,
): Value {
  const converted: Record<string, unknown> = {};
  const mapped = new Map<string, Value>();
  for (const [name, { type, presence, maps, isUnevaluated, default: usual }] of Object.entries(
    declaration.parameters,
  )) {
    const all = supplies.get(name) ?? [];
    const each = (supplied: Supplied) => convertSupplied(supplied, type, name, context, frame);
    if (presence === 'rest') converted[name] = all.map(each);
    else if (presence === 'named') converted[name] = all.map((supplied) => [supplied.name, each(supplied)]);
    else if (isUnevaluated) converted[name] = () => each(all[0]);
    else if (all.length === 0)
      converted[name] = usual === undefined ? undefined : convert(usual, type, name, context);
    else if (maps && isKind(operand(all[0].value()), 'list')) mapped.set(name, numericColumn(all[0].value()));
    else converted[name] = each(all[0]);
  }
  if (mapped.size === 0) return declaration.run(converted, context);

  const names = [...mapped.keys()];
  for (const value of mapped.values()) frame.run.absorb(value);
  const lists = Object.fromEntries([...mapped].map(([name, value]) => [name, operand(value) as ListValue]));
  const whole = declaration.batch?.(converted, lists, context);
  if (whole !== undefined) return whole;
  return mapOverLists(
    [...mapped.values()],
    (items) => {
      if (items.some(isMissingItem)) return NaN;
      const row = { ...converted };
      names.forEach(
        (name, index) =>
          (row[name] = convert(items[index], declaration.parameters[name].type, name, context)),
      );
      return declaration.run(row, context);
    },
    names[0],
  );
}

function convertSupplied(
  supplied: Supplied,
  type: ParameterType<unknown>,
  name: string,
  context: CallContext,
  frame: Frame,
): unknown {
  const { parts, word } = supplied;
  if (parts && typeof type.takes === 'object') {
    const { takes } = type;
    return parts.map((part, index) =>
      convertSupplied(part, takes.parts[takes.repeats ? 0 : index], name, context, frame),
    );
  }
  if (word && type.fromWord) {
    const converted =
      (word.isNumber ? type.convert(supplied.value(), context, name) : undefined) ??
      type.fromWord(word, context, name);
    const named = word.value();
    if (named !== undefined) frame.run.absorb(named);
    if (converted !== undefined) return converted;
  }
  const value = supplied.value();
  // A function that takes any value sees its error for itself.
  if (type !== anyValue) frame.run.absorb(value);
  return convert(value, type, name, context);
}

function convert(
  value: Value,
  type: ParameterType<unknown>,
  parameter: string,
  context: CallContext,
): unknown {
  const given = type.takesCondition ? value : withoutConditions(value, () => context);
  const converted = type.convert(given, context, parameter);
  const number = asNumber(value);
  // It would pass for 0, whose quantile, for one, is quite another.
  if (number === 0 && type !== anyValue && isTiny(value)) {
    throw new Problem('limit', tooSmall().message, { parameter });
  }
  if (converted !== undefined) return converted;
  if (isKind(value, 'table') && type.takesColumn) {
    return convert(onlyNumericColumn(value, context, parameter), type, parameter, context);
  }
  const found = number === undefined ? nounOf(operand(value)) : telling(number);
  const isPercentage = type.isChance && number && number >= 2 && number <= 100;
  const hint = isPercentage ? ` For a percentage, write ${number}%.` : '';
  const message = `${context.spell(parameter)} must be ${type.expected}, not ${found}.${hint}`;
  throw new Problem(
    number === undefined ? 'wrong-type' : 'invalid-argument',
    message.replace(/^the /, 'The '),
    { parameter },
  );
}

/** With enough digits to show why a number next to a whole one was refused. */
function telling(number: number): string {
  const short = new Formatter(15).number(number);
  return Number.isInteger(Number(short)) ? new Formatter(17).number(number) : short;
}

/** Hands `--precision` and `--format` on to whatever shows the result. */
function withOutput(
  result: Value,
  { parameters }: Declaration,
  supplies: Supplies,
  context: CallContext,
  frame: Frame,
): Value {
  if (!isKind(result, 'record') || !('precision' in parameters || 'format' in parameters)) return result;
  const given = (name: string) => {
    const supplied = supplies.get(name)?.[0];
    return supplied && convertSupplied(supplied, parameters[name].type, name, context, frame);
  };
  const output = {
    decimals: given('precision') as number | undefined,
    usualDecimals: parameters.precision?.default as number | undefined,
    format: (given('format') as string | undefined) ?? result.view?.output?.format,
  };
  return { ...result, view: { ...result.view, output } };
}
