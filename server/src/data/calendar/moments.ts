// Reads a date with an optional time. A moment is what the clock showed, in seconds since 1970 as though that
// were UTC, so that the machine's own time zone plays no part.
import { monthNamed, weekdayNamed } from './names';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export const DAY = 86_400;
/** A spreadsheet counts days from the end of 1899, and this is 1 January 1970. */
export const SERIAL_OF_1970 = 25_569;

const CLOCK =
  /(?:^|[T\s,]+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC?|[A-Z]{2,4}T)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const IN_FIGURES = /^(\d{1,4})([-/._ ])\s?(\d\d?)\2\s?(\d{1,4})\.?$/;
/** Chinese, Japanese and Korean. */
const WITH_UNITS = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
/** `08022024`, whose first zero a spreadsheet may have dropped. No month is 19 or 20, so it is never `COMPACT` too. */
const COMPACT_YEAR_LAST = /^(\d\d?)(\d\d)((?:19|20)\d\d)$/;
/** Cells are short. This keeps the patterns from searching a long text. */
const LONGEST_DATE = 60;

/** `order` is for dates in figures that do not start with a four-digit year. Dots mean day first by custom. */
export function readMoment(text: string, order: DateOrder): number | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const clock = text.includes(':') ? CLOCK.exec(text) : null;
  const date = readDate(clock ? text.slice(0, clock.index) : text, order);
  const time = clock ? secondsOf(clock) : 0;
  return date === undefined || time === undefined ? undefined : date + time;
}

/** A time of day alone, in seconds. */
export function readClock(text: string): number | undefined {
  const clock = text.length > LONGEST_DATE ? null : CLOCK.exec(text);
  return clock?.index === 0 ? secondsOf(clock) : undefined;
}

/** How many seconds the clock of a moment's text is ahead of UTC. */
export function zoneOffsetOf(text: string): number {
  const [sign, hours, minutes = 0] = (text.includes(':') && CLOCK.exec(text)?.slice(5)) || [];
  return sign ? (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes)) : 0;
}

/** Two digits stand for 1950 to 2049. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 50 ? 2000 : 1900);
}

/** The start of a day, or nothing if the calendar has no such day. Months count from 0. */
export function midnight(year: number, month: number, day: number): number | undefined {
  const start = Date.UTC(year, month, day);
  const exists = year >= 1000 && month >= 0 && month < 12 && day >= 1 && start < Date.UTC(year, month + 1);
  return exists ? start / 1000 : undefined;
}

export function dateAt(moment: number): Date {
  return new Date(1000 * moment);
}

/** `2024-03-01`, with as much of the time as `precision`, in seconds, calls for. */
export function writeMoment(moment: number, precision = DAY): string {
  const [date, time] = dateAt(moment).toISOString().split('T');
  return precision >= DAY ? date : `${date} ${time.slice(0, precision >= 60 ? 5 : precision >= 1 ? 8 : 12)}`;
}

function readDate(text: string, order: DateOrder): number | undefined {
  const figures = IN_FIGURES.exec(text);
  if (figures) {
    const [, first, separator, second, third] = figures;
    if (first.length === 4 || order === 'ymd') return dayOf(first, Number(second) - 1, third);
    const monthFirst = order === 'mdy' && (separator !== '.' || Number(second) > 12);
    return monthFirst ? dayOf(third, Number(first) - 1, second) : dayOf(third, Number(second) - 1, first);
  }
  const yearLast = order === 'ymd' ? null : COMPACT_YEAR_LAST.exec(text);
  if (yearLast) {
    const [day, month] = order === 'mdy' ? [yearLast[2], yearLast[1]] : [yearLast[1], yearLast[2]];
    return dayOf(yearLast[3], Number(month) - 1, day);
  }
  const compact = COMPACT.exec(text) ?? WITH_UNITS.exec(text);
  return compact ? dayOf(compact[1], Number(compact[2]) - 1, compact[3]) : readInWords(text);
}

/** `5 Jan 2024`, `05-Jan-24`, `Friday, January 5th, 2024`, `2024-Jan-05`. */
function readInWords(text: string): number | undefined {
  const numbers = text.match(/\d+/g);
  if (numbers?.length !== 2) return undefined;
  const words = (text.replace(/(?<=\d)(st|nd|rd|th)\b/i, '').match(/\p{L}+/gu) ?? []).filter(
    (word) => !/^(of|de)$/i.test(word) && weekdayNamed(word) === undefined,
  );
  const month = words.length === 1 ? monthNamed(words[0]) : undefined;
  if (month === undefined) return undefined;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return dayOf(year, month, day);
}

function dayOf(year: string, month: number, day: string): number | undefined {
  return year.length % 2 === 0 && day.length <= 2 ? midnight(fullYear(year), month, Number(day)) : undefined;
}

function secondsOf([, hour, minute, second = '0', half]: RegExpExecArray): number | undefined {
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59) return undefined;
  return 3600 * hours + 60 * Number(minute) + Number(second.replace(',', '.'));
}
