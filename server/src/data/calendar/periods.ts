// Stretches of the calendar: the one that a text names, and the one that holds a date.
import { DAY, dateAt, readMoment } from './moments';
import { startOfMonth, weekdayOf } from './scales';

/** In days since 1970. A moment has no length. */
export interface Period {
  start: number;
  end: number;
}

export type CalendarUnit = 'year' | 'quarter' | 'month' | 'week' | 'day';

/** ISO text: `2024`, `2024-03`, `2024 Q1`, `2024-03-01` or `2024-03-01 14:30`. */
export function readPeriod(written: string): Period | undefined {
  const text = written.trim();
  const [, year, month, quarter] = /^([12]\d{3})(?:-(0?[1-9]|1[0-2])|[- ]?Q([1-4]))?$/i.exec(text) ?? [];
  if (year) {
    const length = month ? 1 : quarter ? 3 : 12;
    const first = 12 * Number(year) + length * (Number(month || quarter || 1) - 1);
    return { start: startOfMonth(first), end: startOfMonth(first + length) };
  }
  const moment = /^\d{4}[-/]|\p{L}{3}/u.test(text) ? readMoment(text, 'dmy') : undefined;
  if (moment === undefined) return undefined;
  return { start: moment / DAY, end: moment / DAY + (text.includes(':') ? 0 : 1) };
}

/** The first day of the period that holds this moment. Weeks start on Monday. */
export function startOfPeriod(unit: CalendarUnit, moment: number): number {
  const day = Math.floor(moment);
  if (unit === 'day') return day;
  if (unit === 'week') return day - weekdayOf(day);
  const date = dateAt(day * DAY);
  const length = { month: 1, quarter: 3, year: 12 }[unit];
  return startOfMonth(12 * date.getUTCFullYear() + length * Math.floor(date.getUTCMonth() / length));
}
