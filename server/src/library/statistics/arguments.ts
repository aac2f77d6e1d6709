// Checks of arguments that several of these commands make.
import { complementOf } from '../../math/statistics/chance';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import { floatsOf, type NumberList, numberWhere, tuple, wholeNumber } from '../core/types';
import { isKind, list } from '../core/values';
import { confidenceFor, given } from './reports';

/** The most rows in a table over a range. */
const MOST_ROWS = 100_000;
/** The most rows in a table of every trial or resample. */
const MOST_DUMPED = 1_000_000;

/** A count that a double holds to the unit. */
export function exactCount(least: number) {
  const { expected } = wholeNumber(least);
  return { ...wholeNumber(least, Number.MAX_SAFE_INTEGER), expected: `${expected}, up to 9e15` };
}

export const notNegativeNumber = numberWhere('a number of 0 or more', (x) => x >= 0 && x < Infinity);

/** The two ends, or all of `1..40`. */
export function wholeRange(least: number): ParameterType<[number, number]> {
  const count = exactCount(least);
  const ends = tuple<[number, number]>(`two whole numbers of ${least} or more`, count, count);
  return {
    ...ends,
    convert(value, context, parameter) {
      const items = isKind(value, 'list') ? value.items : [];
      const [first] = items;
      const isRun =
        items.length > 2 && typeof first === 'number' && items.every((item, index) => item === first + index);
      return ends.convert(isRun ? list([first, items[items.length - 1]]) : value, context, parameter);
    },
  };
}

/** The whole numbers of a range, for the rows of a table. */
export function rowsOfRange(
  [low, high]: [number, number],
  step: number,
  parameter: string,
  context: Context,
) {
  if (low > high) {
    const message = `${context.spell(parameter)} runs backwards, from ${low} to ${high}. Put the smaller end first.`;
    throw new Problem('invalid-argument', message, { parameter });
  }
  const length = Math.floor((high - low) / step) + 1;
  if (length > MOST_ROWS) {
    const message = `That table would have ${length} rows, and the limit is ${MOST_ROWS}. Narrow the range.`;
    throw new Problem('limit', message, { parameter });
  }
  return Array.from({ length }, (_, index) => low + index * step);
}

export function insistDumpFits(rows: number, plural: string, context: Context): void {
  if (rows <= MOST_DUMPED) return;
  const message = `The limit for ${context.spell('dump')} is ${MOST_DUMPED} ${plural}. Ask for fewer.`;
  throw new Problem('limit', message, { parameter: 'dump' });
}

/** Nobody tests at the 0.95 level, but many write the confidence where the significance level belongs. */
export function checkAlpha(alpha: number, context: Context): void {
  if (alpha < 0.8) return;
  const meant = given(complementOf(alpha));
  const message = `${context.spell('alpha')} is the significance level, so ${given(alpha)} means a confidence of only ${confidenceFor(alpha)}. Did you mean ${meant}?`;
  const fixes = [{ title: `Change to ${meant}`, replace: meant }];
  context.warn('doubtful-result', message, { parameter: 'alpha', fixes });
}

/** For each pair, refuses the first parameter where it is given without the second. */
export function insistTogether<Name extends string>(
  values: Record<Name, unknown>,
  needs: [given: NoInfer<Name>, needed: NoInfer<Name>][],
  context: Context,
): void {
  for (const [parameter, needed] of needs) {
    if (values[parameter] === undefined || values[needed] !== undefined) continue;
    const message = `${context.spell(parameter)} needs ${context.spell(needed)} too.`;
    throw new Problem('missing-argument', message, { parameter });
  }
}

/** Refuses an infinite value in data. */
export function insistFinite(numbers: NumberList, parameter: string, context: Context): void {
  const floats = floatsOf(numbers);
  if (!floats.includes(Infinity) && !floats.includes(-Infinity)) return;
  const place = floats.findIndex((value) => Math.abs(value) === Infinity);
  const message = `${context.spell(parameter)} must hold finite numbers, and item ${place + 1} is infinite.`;
  throw new Problem('invalid-data', message, { parameter });
}

export function insistSameLength(lists: Record<string, NumberList>, context: Context): void {
  const [first, second] = Object.keys(lists);
  const [left, right] = Object.values(lists).map(floatsOf);
  if (left.length === right.length) return;
  const message = `${context.spell(first)} has ${left.length} values and ${context.spell(second)} has ${right.length}. They must have the same length.`;
  throw new Problem('invalid-data', message, { parameter: second });
}
