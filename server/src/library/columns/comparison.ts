// Comparisons that depend on a column's type: with a level, with true or false, and with a date.
import { type Period, readPeriod } from '../../data/calendar/periods';
import { readTruth } from '../../data/column-type';
import { isMissing, parseNumber } from '../../data/numbers';
import { type DataColumn, unlessBadData } from '../../data/table';
import { twinTexts } from '../../data/twin-texts';
import type { Comparison } from '../../math/variables/model/expression';
import type { Context } from '../core/context';
import { closestMatch, inWords, Problem } from '../core/problems';
import { asNumber, isKind, itemAt, MISSING_TRUTH, operand, truthList, type Value } from '../core/values';
import { datesIn, pairedLength } from './date-arithmetic';
import { singleDate, typedColumn } from './typed';

const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

/** Whether each operator holds of something that is before, within and after the other side. */
const HOLDS: Record<Comparison, [boolean, boolean, boolean]> = {
  '<': [true, false, false],
  '<=': [true, true, false],
  '==': [false, true, false],
  '!=': [true, false, true],
  '>=': [false, true, true],
  '>': [false, false, true],
};

/** Looking for a near miss among more texts than this would take longer than the filter. */
const MOST_TEXTS_SEARCHED = 20_000;

/** Nothing where the usual comparison of the items is the right one. */
export function compareColumns(
  operator: Comparison,
  leftValue: Value,
  rightValue: Value,
  context: Context,
): Value | undefined {
  const [left, right] = [operand(leftValue), operand(rightValue)];
  const isSwapped = !datesIn(left) && (datesIn(right) !== undefined || !columnIn(left));
  const [subject, other] = isSwapped ? [right, left] : [left, right];
  const column = columnIn(subject);
  const truths =
    column && compareColumn(isSwapped ? MIRRORED[operator] : operator, subject, column, other, context);
  if (!truths) return undefined;
  const from = [subject, other].find((side) => isKind(side, 'list'));
  return from ? truthList(truths, from.origin) : itemAt(truthList(truths), 0);
}

function columnIn(value: Value): DataColumn | undefined {
  return isKind(value, 'list') ? value.origin?.column : singleDate(value);
}

function compareColumn(
  operator: Comparison,
  subject: Value,
  column: DataColumn,
  other: Value,
  context: Context,
): Uint8Array | undefined {
  const isEquality = operator === '==' || operator === '!=';
  if (datesIn(subject)) {
    if (typeof other === 'string') return compareWithDateText(operator, column, other, context);
    if (asNumber(other) !== undefined) return compareWithYear(operator, column, asNumber(other) ?? NaN);
    const dates = isKind(other, 'list') ? typedColumn(other) : singleDate(other);
    if (!dates || dates.isNumeric || dates.type !== 'date') return undefined;
    const compare = () =>
      compareDays(operator, [column, isKind(subject, 'list')], [dates, isKind(other, 'list')]);
    return isEquality ? unlessBadData(compare) : compare();
  }
  if (typeof other !== 'string') return undefined;
  const truth = !column.isNumeric && column.type === 'truth' ? readTruth(other) : undefined;
  if (truth !== undefined && isEquality)
    return placeIn(operator, column.floats(), { start: truth, end: truth });
  // Under a heading of dates, 20240131 is a number until it meets a date.
  const period = parseNumber(other, '.') === undefined ? readPeriod(other) : undefined;
  if (period && (column.isNumeric || !isEquality)) return placeIn(operator, column.days(), period);
  return isEquality ? matchText(operator, column, other, context) : undefined;
}

/** A day or a month stands for all its moments, so `<= "2024-03"` includes the 31st. */
function compareWithDateText(
  operator: Comparison,
  column: DataColumn,
  text: string,
  context: Context,
): Uint8Array {
  const period = readPeriod(text);
  const { texts, codes } = column.dictionary();
  const code = texts.indexOf(text);
  if (operator === '==' || operator === '!=') {
    // Cells such as `2015-16` or `2011-12` are met as they are spelled.
    const isSpelledSo = code >= 0 || isMissing(text);
    const days = period && !isSpelledSo ? column.days() : undefined;
    if (days && period) return placeIn(operator, days, period);
    if (isSpelledSo || !/^\d{4}-/.test(text)) return matchText(operator, column, text, context);
  }
  const own = code >= 0 ? column.days()[codes.indexOf(code)] : NaN;
  const isWholeDay = period && period.end - period.start === 1;
  const meant = Number.isNaN(own) || own === undefined || isWholeDay ? period : { start: own, end: own };
  if (meant) return placeIn(operator, column.days(), meant);
  throw new Problem(
    'invalid-argument',
    `"${text}" is not a date that can be compared. Write a day of the calendar, year first, as in "2024-03-01".`,
  );
}

/** Only `year(date) == 2024` may be written with a number: 2024-03-01 without quotes is a subtraction. */
function compareWithYear(operator: Comparison, column: DataColumn, number: number): Uint8Array {
  const period = readPeriod(String(number));
  if (period && column.dictionary().texts.every((text) => text === '' || text.endsWith('-01-01')))
    return placeIn(operator, column.days(), period);
  throw new Problem(
    'wrong-type',
    `${column.name} holds dates, which cannot be compared with the number ${number}. ` +
      'Put a date in double quotes: "2024-03-01" for a day, "2024-03" for a month, or "2024" for a year.',
  );
}

function placeIn(operator: Comparison, values: Float64Array, { start, end }: Period): Uint8Array {
  const [before, within, after] = HOLDS[operator].map(Number);
  const truths = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    truths[row] =
      value < start ? before : value === start || value < end ? within : value >= end ? after : MISSING_TRUTH;
  }
  return truths;
}

function compareDays(operator: Comparison, ...sides: [column: DataColumn, isList: boolean][]): Uint8Array {
  const [left, right] = sides.map(([column, isList]) => ({ days: column.days(), isList }));
  const differences = new Float64Array(pairedLength(left, right));
  for (let row = 0; row < differences.length; row++)
    differences[row] = left.days[left.isList ? row : 0] - right.days[right.isList ? row : 0];
  return placeIn(operator, differences, { start: 0, end: 0 });
}

function matchText(operator: Comparison, column: DataColumn, text: string, context: Context): Uint8Array {
  const { texts, codes } = column.dictionary();
  const code = texts.indexOf(text);
  if (code < 0 && text !== '') reportUnknownLevel(column.name, texts, text, context);
  else warnOfTwins(column, context, text);
  const isEqual = operator === '==';
  const truths = new Uint8Array(codes.length);
  for (let row = 0; row < codes.length; row++) truths[row] = Number((codes[row] === code) === isEqual);
  return truths;
}

export function warnOfTwins(column: DataColumn, context: Context, text?: string): void {
  const twins = twinTexts(column, text);
  if (!twins) return;
  const message = `${column.name} holds both "${twins[0]}" and "${twins[1]}", which count as different values. If they are one, spell them alike.`;
  context.warn('invalid-data', message);
}

/** A value that is far from all others may be asked about in earnest, as in a check that no row says "failed". */
function reportUnknownLevel(name: string, texts: readonly string[], text: string, context: Context): void {
  const levels = texts.slice(0, MOST_TEXTS_SEARCHED).filter((level) => !isMissing(level));
  const start = text.trim().toLowerCase();
  const match =
    closestMatch(text, levels) ??
    levels.find((level) => start !== '' && level.toLowerCase().startsWith(start)) ??
    levels.find((level) => level.length > 2 && start.startsWith(level.toLowerCase()));
  const fault = `No row of ${name} is "${text}".`;
  if (match !== undefined) context.warn('invalid-data', `${fault} Did you mean "${match}"?`);
  else if (levels.length > 0)
    context.inform('invalid-data', `${fault} It holds ${inWords(levels.map((level) => `"${level}"`))}.`);
}
