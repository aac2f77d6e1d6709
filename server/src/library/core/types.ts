// The common types of parameters. A subject with a type of its own, such as a network, keeps it there.
import type { Context } from './context';
import { type Parameter, type ParameterType, withDefault } from './declaration';
import { inWords, misspelling, Problem } from './problems';
import { choiceSpelt } from './spelling';
import {
  asNumber,
  type FunctionValue,
  isKind,
  type ListValue,
  operand,
  plainArray,
  type Value,
} from './values';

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
export const chance = asChance(numberWhere('a probability between 0 and 1', (x) => x >= 0 && x <= 1));
export const strictChance = asChance(
  numberWhere('between 0 and 1, and neither of them', (x) => x > 0 && x < 1),
);

function asChance(type: ParameterType<number>): ParameterType<number> {
  return { ...type, isChance: true };
}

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

/** A choice that is also taken under other names, which completion does not offer. */
export function withSynonyms<Choice extends string>(
  type: ParameterType<Choice>,
  synonyms: Readonly<Record<string, NoInfer<Choice>>>,
): ParameterType<Choice> {
  const meant = (word: string) => new Map(Object.entries(synonyms)).get(word.toLowerCase());
  return {
    ...type,
    convert: (value, ...rest) =>
      (typeof value === 'string' ? meant(value) : undefined) ?? type.convert(value, ...rest),
    fromWord: (word, ...rest) => meant(word.text) ?? type.fromWord?.(word, ...rest),
  };
}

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
  /** Made when first read, where there are `floats`. For long lists, prefer `floatsOf` and `completeFloats`. */
  readonly values: readonly number[];
  readonly floats?: Float64Array;
  origin?: ListValue['origin'];
  rowsOf?: ListValue['rowsOf'];
}

/** A list of numbers, or one number as a list of one. */
export const numberList: ParameterType<NumberList> = {
  expected: 'a list of numbers',
  takes: 'numbers',
  takesColumn: true,
  convert(value, context, parameter) {
    const inner = operand(value);
    if (!isKind(inner, 'list')) {
      const single = asNumber(inner);
      return single === undefined ? undefined : { values: [single] };
    }
    if (inner.origin) return packedNumbers(inner.origin.column.floats(), { origin: inner.origin });
    if (inner.numbers) return packedNumbers(inner.numbers, { rowsOf: inner.rowsOf });
    const values = inner.items.map((item, index) => {
      const number = asNumber(item);
      if (number !== undefined) return number;
      const message = `${context.spell(parameter)} must hold only numbers, and item ${index + 1} is not one.`;
      throw new Problem('wrong-type', message, { parameter });
    });
    return { values, rowsOf: inner.rowsOf };
  },
};

export function packedNumbers(
  floats: Float64Array,
  rows: Pick<NumberList, 'origin' | 'rowsOf'> = {},
): NumberList {
  let values: number[] | undefined;
  const made = {
    floats,
    get values() {
      return (values ??= plainArray(floats));
    },
  };
  return Object.assign(made, rows);
}

/** Never write to the result: it may be the list itself. */
export function floatsOf(numbers: NumberList): Float64Array {
  return numbers.floats ?? new Float64Array(numbers.values);
}

/** Leaves out every row that any of the lists, all of one length, is missing, and warns of it. */
export function completeRows(lists: readonly NumberList[], context: Context): (readonly number[])[] {
  const missing = missingRows(lists, context);
  return lists.map(({ values }) => (missing ? values.filter((_, row) => !missing[row]) : values));
}

/** As `completeRows`, without unpacking. Never write to the results. */
export function completeFloats(lists: readonly NumberList[], context: Context): Float64Array[] {
  const missing = missingRows(lists, context);
  return lists.map(floatsOf).map((floats) => (missing ? floats.filter((_, row) => !missing[row]) : floats));
}

/** More rows than a warning names. */
const MANY_ROWS = 21;

/** 1 for each row that is missing from some list, or nothing where all are complete. */
function missingRows(lists: readonly NumberList[], context: Context): Uint8Array | undefined {
  let missing: Uint8Array | undefined;
  let count = 0;
  for (const floats of lists.map(floatsOf)) {
    for (let row = 0; row < floats.length; row++) {
      if (!Number.isNaN(floats[row]) || missing?.[row]) continue;
      (missing ??= new Uint8Array(floats.length))[row] = 1;
      count++;
    }
  }
  if (!missing) return undefined;

  const file = lists.find(({ origin }) => origin)?.origin?.table;
  const places: string[] = [];
  for (let row = missing.indexOf(1); row >= 0 && places.length < MANY_ROWS; row = missing.indexOf(1, row + 1))
    places.push(String(file?.rowNumber(row) ?? row + 1));
  const named = count < MANY_ROWS ? places : [...places.slice(0, 18), `${count - 18} more`];
  const which = `${file ? 'row' : 'item'}${count > 1 ? 's' : ''} ${inWords(named)}`;
  context.warn(
    'missing-values',
    `Left out ${which}${file ? ` of ${file.file}` : ''}, where a value is missing.`,
  );
  return missing;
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
