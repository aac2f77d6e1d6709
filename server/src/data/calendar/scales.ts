// Dates are evenly spaced only on the right scale: month ends in months, trading days in weekdays.
import { DAY, dateAt, writeMoment } from './moments';

/** A way to count time. */
export interface Scale {
  /** Each row's place, as a whole number. */
  places: number[];
  label(place: number): string;
  /** The lengths of the calendar's cycles in this scale's unit, the likeliest season first. */
  cycles: number[];
}

export const WEEK = 7;
/** Whole weeks, as weekly data has them. */
export const YEAR = 52 * WEEK;

/** The scales on which these moments may be evenly spaced, the likeliest first. */
export function scalesOfMoments(moments: number[], offsets: number[]): Scale[] {
  const days = moments.map((moment) => Math.floor(moment / DAY));
  const daily: Scale = { places: days, label: (day) => writeMoment(day * DAY), cycles: [WEEK, YEAR] };
  const timed = moments.some((moment) => moment % DAY !== moments[0] % DAY)
    ? [byClock(moments, offsets)]
    : [];
  const { monthly, keepsItsDay } = byMonth(days);
  const others = [daily, ...byOpenDay(days), ...timed];
  return keepsItsDay ? [monthly, ...others] : [...others, monthly];
}

/** From 0 for Monday. */
export function weekdayOf(day: number): number {
  return remainder(day + 3, WEEK);
}

/** Never negative. */
export function remainder(place: number, cycle: number): number {
  return place - cycle * Math.floor(place / cycle);
}

/** `2024-03`, for a count of months since the year 0. */
export function writeMonth(month: number): string {
  return `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`;
}

/** The first day of a month, for a count of months since the year 0. */
export function startOfMonth(month: number): number {
  return Date.UTC(Math.floor(month / 12), month % 12) / 1000 / DAY;
}

function byMonth(days: number[]): { monthly: Scale; keepsItsDay: boolean } {
  let usualDay = 0;
  const places = days.map((day) => {
    const date = dateAt(day * DAY);
    usualDay = Math.max(usualDay, date.getUTCDate());
    return 12 * date.getUTCFullYear() + date.getUTCMonth();
  });
  if (days.every((day, row) => day + 1 === startOfMonth(places[row] + 1))) usualDay = 31;
  const dayIn = (month: number) => Math.min(startOfMonth(month) + usualDay, startOfMonth(month + 1)) - 1;
  const keepsItsDay = days.every((day, row) => day === dayIn(places[row]));
  const label = keepsItsDay ? (month: number) => writeMoment(dayIn(month) * DAY) : writeMonth;
  return { monthly: { places, label, cycles: [12] }, keepsItsDay };
}

/** For a week with days off: a weekend, or other days that are missing in two weeks or more. */
export function byOpenDay(days: number[], label = (day: number) => writeMoment(day * DAY)): Scale[] {
  const open = [...new Set(days.map(weekdayOf))].sort();
  const span = days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));
  const skipsWeekend = open.every((weekday) => weekday < 5) && days.length < 2 * WEEK;
  if (span < 2 * WEEK && !skipsWeekend) return [];
  const week = span < 2 * WEEK ? [0, 1, 2, 3, 4] : open;
  if (week.length < 5 || week.length === WEEK) return [];
  const places = days.map((day) => week.length * Math.floor((day + 3) / WEEK) + week.indexOf(weekdayOf(day)));
  const dayAt = (place: number) =>
    WEEK * Math.floor(place / week.length) + week[remainder(place, week.length)] - 3;
  return [{ places, label: (place) => label(dayAt(place)), cycles: [week.length] }];
}

/** In milliseconds of UTC, so that a change to summer time is no gap. Labels keep the latest row's offset. */
function byClock(moments: number[], offsets: number[]): Scale {
  const places = moments.map((moment, row) => Math.round(1000 * (moment - offsets[row])));
  const latest = places.reduce((best, place, row) => (place > places[best] ? row : best), 0);
  const precision = [60, 1].find((unit) => moments.every((moment) => moment % unit === 0)) ?? 0;
  return {
    places,
    label: (place) => writeMoment(place / 1000 + offsets[latest], precision),
    cycles: [DAY, 3600, 60].map((seconds) => 1000 * seconds),
  };
}
