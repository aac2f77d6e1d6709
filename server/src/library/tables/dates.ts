// The period of the calendar that a date falls in, and its day of the week.
import { WEEKDAYS } from '../../data/calendar/names';
import { type CalendarUnit, readPeriod, startOfPeriod } from '../../data/calendar/periods';
import { weekdayOf } from '../../data/calendar/scales';
import { hasDateHeading } from '../../data/calendar/sources';
import { codesAt, encodeValues, floatsAt } from '../../data/coding';
import { levelsOf } from '../../data/levels';
import { dateColumn, orderedColumn, writeDay } from '../../data/made-columns';
import type { DataColumn } from '../../data/table';
import { datesIn } from '../columns/date-arithmetic';
import { singleDate, typedColumn } from '../columns/typed';
import { dateValue, derivedColumn } from '../columns/values';
import type { Context } from '../core/context';
import { type Declaration, declare, type ParameterType, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { isKind, type ListValue, operand } from '../core/values';
import { aColumn, type KeyColumn, warnOfMissing } from './arguments';

/** A column has few different dates, so the calendar is worked out once for each. */
interface Dates {
  distinct: number[];
  codes: Int32Array;
  /** Absent for a single date. */
  list?: ListValue;
}

const dates: ParameterType<Dates> = {
  expected: 'a column of dates, or a date in double quotes such as "2024-03-01"',
  convert(value, _context, parameter) {
    const inner = operand(value);
    if (!isKind(inner, 'list')) {
      const day = typeof inner === 'string' ? readPeriod(inner)?.start : singleDate(inner)?.days()[0];
      return day === undefined ? undefined : { distinct: [day], codes: Int32Array.of(0) };
    }
    const column = typedColumn(inner);
    if (column.isNumeric && column.length > 0 && !mayBeNumberedDates(column)) {
      const message = `This column holds numbers such as ${column.text(0)}, and not dates. Write dates like 2024-01-31.`;
      throw new Problem('wrong-type', message, { parameter });
    }
    const days = column.days();
    return { ...encodeValues(days.length, (row) => days[row]), list: inner };
  },
};

/** Such as 20240131. Any other number might pass for a spreadsheet's serial, and give a date that nobody meant. */
function mayBeNumberedDates(column: DataColumn): boolean {
  return hasDateHeading(column) || /^(?:19|20)\d\d(?:[01]\d[0-3]\d)$/.test(column.text(0));
}

const parameters = { dates: required(dates, 'A column of dates, or one date.') };

/** The dates that each column of periods was made from. */
const periodSources = new WeakMap<ListValue, { unit: CalendarUnit; days: number[] }>();

function period(unit: CalendarUnit, summary: string, shows: string): Declaration {
  return declare({
    name: unit,
    summary,
    parameters,
    examples: [{ source: `${unit}("2024-05-16 14:30")`, shows }],
    run({ dates: { distinct, codes, list } }) {
      const starts = distinct.map((day) => (Number.isNaN(day) ? NaN : startOfPeriod(unit, day)));
      const column = dateColumn(unit, floatsAt(starts, codes));
      if (!list) return dateValue(column, 0);
      const periods = derivedColumn(column, list);
      periodSources.set(periods, { unit, days: distinct });
      return periods;
    },
  });
}

const SHORT_WEEKDAYS = WEEKDAYS.map((name) => name.slice(0, 3));

const weekday = declare({
  name: 'weekday',
  summary: 'The day of the week of each date, from "Mon" to "Sun".',
  parameters,
  examples: [{ source: 'weekday("2024-05-16")', shows: '"Thu"' }],
  run({ dates: { distinct, codes, list } }) {
    const texts = [...SHORT_WEEKDAYS, ''];
    const places = Int32Array.from(distinct, (day) =>
      Number.isNaN(day) ? texts.length - 1 : weekdayOf(Math.floor(day)),
    );
    if (!list) return texts[places[0]];
    return derivedColumn(orderedColumn('weekday', { texts, codes: codesAt(places, codes) }), list);
  },
});

function extremeDate(name: 'min' | 'max', adjective: string, shows: string): Declaration {
  return declare({
    name,
    when: ({ values }) =>
      values.length === 1 && isKind(values[0], 'list') && datesIn(values[0]) !== undefined,
    summary: `Of a column of dates, the ${adjective}.`,
    parameters: { dates: required(aColumn, 'A column of dates.') },
    examples: [{ source: `${name}(read("data/visits.csv").date)`, shows }],
    run({ dates }, context) {
      const column = typedColumn(dates);
      warnOfMissing(column, dates, context);
      const row = levelsOf(column).firstRows.at(name === 'min' ? 0 : -1);
      if (row === undefined) throw new Problem('invalid-data', 'This column has no date.');
      return dateValue(column, row);
    },
  });
}

export const dateFunctions = [
  period('year', 'The 1st of January of the year of each date.', '2024-01-01'),
  period('quarter', 'The first day of the quarter of each date.', '2024-04-01'),
  period('month', 'The first day of the month of each date.', '2024-05-01'),
  period('week', 'The Monday that starts the week of each date.', '2024-05-13'),
  period('day', 'Each date without its time.', '2024-05-16'),
  weekday,
  extremeDate('min', 'earliest', '2024-01-01'),
  extremeDate('max', 'latest', '2024-06-30'),
];

/** A total over half a month looks like a fall in sales, and a forecast would carry it on. */
export function notePartialPeriods(keys: readonly KeyColumn[], context: Context): void {
  for (const key of keys) {
    const source = typeof key === 'string' ? undefined : periodSources.get(key);
    if (!source || source.unit === 'day') continue;
    const { unit } = source;
    const days = [...new Set(source.days.map(Math.floor))].filter(Number.isFinite).sort((a, b) => a - b);
    if (days.length < 3) continue;
    // The data may well go without a row for as long as it does elsewhere.
    const slack = days.reduce((most, day, place) => Math.max(most, day - (days[place - 1] ?? day)), 0);
    const [first, last] = [days[0], days[days.length - 1]];
    const note = (verb: string, day: number, which: string) =>
      context.inform(
        'doubtful-result',
        `The dates ${verb} on ${writeDay(day)}, so the ${which} ${unit} is not complete.`,
      );
    if (startOfPeriod(unit, first - slack) === startOfPeriod(unit, first)) note('start', first, 'first');
    if (startOfPeriod(unit, last + slack) === startOfPeriod(unit, last)) note('end', last, 'last');
  }
}
