// The common types of parameters. A subject with a type of its own, such as a network, keeps it there.
import type { Context } from './context';
import { type Parameter, type ParameterType, withDefault } from './declaration';
import { inWords, misspelling, Problem } from './problems';
import { choiceSpelt } from './spelling';
import { asNumber, type FunctionValue, isKind, type ListValue, operand, type Value } from './values';

export const anyValue: ParameterType<Value> = { expected: 'a value', convert: (value) => value };

export function numberWhere(expected: string, accepts: (value: number) => boolean): ParameterType<number> {
  return {
    expected,
    convert(value) {
      const number = asNumber(value);
      return number !== undefined && !Number.isNaN(number) && accepts(number) ? number : undefined;
    },
  };
}

/** Infinities included. */
export const anyNumber = numberWhere('a number', () => true);
export const finiteNumber = numberWhere('a finite number', Number.isFinite);
export const positiveNumber = numberWhere('a positive number', (x) => x > 0 && x < Infinity);
export const chance = numberWhere('a probability between 0 and 1', (x) => x >= 0 && x <= 1);
export const strictChance = numberWhere('between 0 and 1, and neither of them', (x) => x > 0 && x < 1);

/** It forgives the last bits of rounding, so that `0.07 * 100` counts as 7. */
export function wholeNumber(least = -Infinity, most = Infinity): ParameterType<number> {
  const lowerOnly = least > -Infinity ? ` of ${least} or more` : '';
  return {
    expected: `a whole number${most < Infinity ? ` from ${least} to ${most}` : lowerOnly}`,
    convert(value) {
      const number = asNumber(value) ?? NaN;
      const nearest = Math.round(number);
      const isWhole = Math.abs(number - nearest) <= Math.min(1e-6, 4 * Number.EPSILON * Math.abs(nearest));
      return isWhole && nearest >= least && nearest <= most ? nearest + 0 : undefined;
    },
  };
}

/** A whole number of any size, which must be exact. */
export function bigWhole(least?: bigint): ParameterType<bigint> {
  return {
    expected: `an exact whole number${least === undefined ? '' : ` of ${least} or more`}`,
    convert(value, context, parameter) {
      const inner = operand(value);
      const small = wholeNumber(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
      const number = typeof inner === 'bigint' ? inner : small.convert(inner, context, parameter);
      return number !== undefined && (least === undefined || number >= least) ? BigInt(number) : undefined;
    },
  };
}

export const truth: ParameterType<boolean> = {
  expected: 'true or false',
  convert(value) {
    const inner = operand(value);
    return typeof inner === 'boolean' ? inner : undefined;
  },
  takes: 'nothing',
};

/** In a command, a word is the text itself, unless it names a text. */
export const text: ParameterType<string> = {
  expected: 'text in double quotes',
  convert: (value) => (typeof value === 'string' ? value : undefined),
  fromWord(word) {
    const named = word.value();
    return typeof named === 'string' ? named : word.text;
  },
};

export const fileName: ParameterType<string> = {
  ...text,
  expected: 'a file name in double quotes',
  suggests: 'file',
};

export function choice<const Choice extends string>(...choices: Choice[]): ParameterType<Choice> {
  const insist = (word: string, context: Context, parameter: string, quoted: boolean) => {
    const found = choiceSpelt(word, choices);
    if (found !== undefined) return found;
    const message = `${context.spell(parameter)} must be ${inWords(choices, 'or')}, not "${word}".`;
    throw misspelling('invalid-argument', message, { word, candidates: choices, parameter, quoted });
  };
  return {
    expected: inWords(choices, 'or'),
    choices,
    convert: (value, context, parameter) =>
      typeof value === 'string' ? insist(value, context, parameter, true) : undefined,
    fromWord(word, context, parameter) {
      const named = choiceSpelt(word.text, choices) ?? word.value();
      return insist(typeof named === 'string' ? named : word.text, context, parameter, false);
    },
  };
}

export const userFunction: ParameterType<FunctionValue> = {
  expected: 'a function, defined above like f(p, q) = …',
  convert: (value) => (isKind(value, 'function') ? value : undefined),
  suggests: 'function',
};

/** A fixed number of parts: `--range 1 40` in a command, and the list `range=[1, 40]` in a function. */
export function tuple<const Parts extends unknown[]>(
  expected: string,
  ...parts: { [Index in keyof Parts]: ParameterType<Parts[Index]> }
): ParameterType<Parts> {
  return {
    expected,
    takes: { parts },
    convert(value, context, parameter) {
      const inner = operand(value);
      if (!isKind(inner, 'list') || inner.items.length !== parts.length) return undefined;
      const converted = parts.map((part, index) => part.convert(inner.items[index], context, parameter));
      return converted.includes(undefined) ? undefined : (converted as Parts);
    },
  };
}

/** Numbers, where NaN is a missing cell. Keep `origin` for messages and labels. */
export interface NumberList {
  values: readonly number[];
  origin?: ListValue['origin'];
  rowsOf?: ListValue['rowsOf'];
}

/** A list of numbers, or one number as a list of one. */
export const numberList: ParameterType<NumberList> = {
  expected: 'a list of numbers',
  takes: 'numbers',
  convert(value, context, parameter) {
    const inner = operand(value);
    if (!isKind(inner, 'list')) {
      const single = asNumber(inner);
      return single === undefined ? undefined : { values: [single] };
    }
    if (inner.origin) return { values: inner.origin.column.numbers(), origin: inner.origin };
    const values = inner.items.map((item, index) => {
      const number = asNumber(item);
      if (number !== undefined) return number;
      const message = `${context.spell(parameter)} must hold only numbers, and item ${index + 1} is not one.`;
      throw new Problem('wrong-type', message, { parameter });
    });
    return { values, rowsOf: inner.rowsOf };
  },
};

/** Leaves out every row that any of the lists, all of one length, is missing, and warns of it. */
export function completeRows(lists: readonly NumberList[], context: Context): (readonly number[])[] {
  const missing = new Set<number>();
  for (const { values } of lists) {
    for (let index = 0; index < values.length; index++) if (Number.isNaN(values[index])) missing.add(index);
  }
  if (missing.size === 0) return lists.map(({ values }) => values);

  const file = lists.find(({ origin }) => origin)?.origin?.table;
  const places = [...missing]
    .sort((a, b) => a - b)
    .map((index) => String(file?.rowNumber(index) ?? index + 1));
  const which = `${file ? 'row' : 'item'}${places.length > 1 ? 's' : ''} ${inWords(places)}`;
  context.warn(
    'missing-values',
    `Left out ${which}${file ? ` of ${file.file}` : ''}, where a value is missing.`,
  );
  return lists.map(({ values }) => values.filter((_, index) => !missing.has(index)));
}

/** A switch: `--longest` in a command, `longest=true` in a function. */
export function toggle(help: string, flags?: string[]): Parameter<boolean> {
  return withDefault(truth, false, help, { flags, namedOnly: true });
}

/** Declare it as `precision`. The evaluator passes it on to the formatter that the result's view is given. */
export function precision(usualDecimals: number, flags: string[] = ['-P']): Parameter<number> {
  return withDefault(wholeNumber(0, 17), usualDecimals, 'Decimal places shown.', { flags, namedOnly: true });
}

/** Declare it as `format`. The evaluator applies it when the result is copied or printed. */
export function outputFormat(usual: 'table' | 'text', flags: string[] = []): Parameter<string> {
  const forms = choice('table', 'text', 'json', 'csv');
  return withDefault(forms, usual, 'The form that is copied or printed.', { flags, namedOnly: true });
}
