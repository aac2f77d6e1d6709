// Dates differ by days, and a number of days moves a date.
import { DAY, zoneOffsetOf } from '../../data/calendar/moments';
import { readPeriod } from '../../data/calendar/periods';
import type { DataColumn } from '../../data/table';
import { Problem } from '../core/problems';
import { asNumber, isKind, operand, type Value } from '../core/values';
import { singleDate, typedColumn } from './typed';

/** The latest day that is written with four digits, 9999-12-31, and the earliest, 1000-01-01. */
const [FIRST_DAY, LAST_DAY] = [-354_285, 2_932_896];

interface Side {
  days: ArrayLike<number>;
  isDate: boolean;
  isList: boolean;
  column?: DataColumn;
}

/** The column behind a list or a single date, where it holds dates. */
export function datesIn(value: Value): DataColumn | undefined {
  const column = isKind(value, 'list') ? value.origin?.column : singleDate(value);
  return column && !column.isNumeric && column.type === 'date' ? column : undefined;
}

/** Nothing where neither side holds dates. */
export function dateArithmetic(
  operator: string,
  ...values: [Value, Value]
): { days: Float64Array; areDates: boolean } | undefined {
  if (!values.some(datesIn)) return undefined;
  const [left, right] = values.map((value) => sideOf(operand(value)));
  const isDifference = operator === '-' && left?.isDate && right?.isDate;
  const isShift = operator === '+' ? left?.isDate !== right?.isDate : operator === '-' && left?.isDate;
  if (!left || !right || !(isDifference || isShift)) return undefined;

  const length = pairedLength(left, right);
  const [from, by] = isDifference ? [left, right].map(inUniversalTime) : [left.days, right.days];
  const sign = operator === '-' ? -1 : 1;
  const days = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    // To the millisecond, since the fraction of a day is rounded: two hours are then 1/12 exactly.
    const sum = from[left.isList ? row : 0] + sign * by[right.isList ? row : 0];
    days[row] = Math.round(sum * DAY * 1000) / (DAY * 1000);
    if (!isDifference && (sum < FIRST_DAY || sum > LAST_DAY))
      throw new Problem(
        'invalid-argument',
        'This date falls outside the years 1000 to 9999. What is added to a date counts days.',
      );
  }
  return { days, areDates: !isDifference };
}

export function pairedLength(...sides: { days: ArrayLike<number>; isList: boolean }[]): number {
  const [first = 1, second = first] = sides.filter(({ isList }) => isList).map(({ days }) => days.length);
  if (first === second) return first;
  throw new Problem('invalid-argument', `These lists differ in length: ${first} and ${second} items.`);
}

function sideOf(value: Value): Side | undefined {
  const isList = isKind(value, 'list');
  const column = isList ? typedColumn(value) : singleDate(value);
  if (column) {
    const isDate = !column.isNumeric && column.type === 'date';
    return { days: isDate ? column.days() : column.floats(), isDate, isList, column };
  }
  const day = typeof value === 'string' ? readPeriod(value)?.start : asNumber(value);
  return day === undefined ? undefined : { days: [day], isDate: typeof value === 'string', isList };
}

/** Where the cells state their time zones, so that a change to summer time adds no hour. */
function inUniversalTime({ days, column }: Side): ArrayLike<number> {
  if (!column) return days;
  const { texts, codes } = column.dictionary();
  const offsets = texts.map(zoneOffsetOf);
  return offsets.some(Boolean)
    ? Float64Array.from(codes, (code, row) => days[row] - offsets[code] / DAY)
    : days;
}
