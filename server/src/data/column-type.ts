// What a column holds, judged from a sample of its cells.
import { looksLikeDates } from './calendar/days';
import { hasDateHeading } from './calendar/sources';
import type { Cell } from './grid';
import { isMissing, isNumber } from './numbers';
import type { ColumnType } from './table';

/** How many cells, spread over the column, decide its type. */
export const TYPE_SAMPLE = 500;

/** `1/2024`, `2015/16` and `2015/2016`, which would also pass for fractions. */
const SLASHED_DATE = /^(?:(?:0?[1-9]|1[0-2])\/(?:19|20)\d\d|(?:19|20)\d\d\/(?:\d\d?|(?:19|20)\d\d))$/;
const DOTTED_MONTH = /^(?:0[1-9]|1[0-2])\.(?:19|20)\d\d$/;
const SHORT_SLASHED = /^\d\d?\/\d\d$/;
const FRACTION_NAME = /^(?:p|prob.*|chances?|odds|weights?|shares?|fractions?|ratios?|rates?|risks?)$/i;

/** Whether its numbers are all whole is left to the caller, since a sample cannot tell. */
export function judgeType(
  name: string,
  length: number,
  cell: (index: number) => Cell,
): Exclude<ColumnType, 'whole'> {
  const sample: Cell[] = [];
  const stride = Math.ceil(length / TYPE_SAMPLE);
  for (let index = 0; index < length; index++) {
    if (isMissing(cell(index))) continue;
    sample.push(cell(index));
    index += stride - 1;
  }
  if (sample.length === 0) return 'text';
  const texts = sample.map(String);
  if (2 * sample.filter(isNumber).length >= sample.length && !onlyLookLikeNumbers(name, texts))
    return 'number';
  if (sample.every((text) => readTruth(text) !== undefined)) return 'truth';
  return looksLikeDates(texts) ? 'date' : 'text';
}

/** 1 for true and 0 for false, in any case. */
export function readTruth(cell: Cell): number | undefined {
  const word = typeof cell === 'string' && cell.length <= 5 ? cell.toLowerCase() : '';
  return word === 'true' ? 1 : word === 'false' ? 0 : undefined;
}

function onlyLookLikeNumbers(name: string, texts: string[]): boolean {
  const mostlyMatch = (pattern: RegExp) =>
    texts.filter((text) => pattern.test(text)).length > 0.8 * texts.length;
  if (hasDateHeading({ name }) || /^season$/i.test(name))
    return [SLASHED_DATE, DOTTED_MONTH, SHORT_SLASHED].some(mostlyMatch);
  if (FRACTION_NAME.test(name) || texts.every((text) => text.endsWith('/2000'))) return false;
  return (
    mostlyMatch(SLASHED_DATE) || (mostlyMatch(DOTTED_MONTH) && texts.some((text) => text.startsWith('0')))
  );
}
