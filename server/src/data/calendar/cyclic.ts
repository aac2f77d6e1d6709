// Dates without a year, which come round again. Only the order of the rows tells one round from the next.
import { DAY, dateAt, midnight, readClock, writeMoment } from './moments';
import { monthNamed, monthOf, MONTHS, weekdayNamed, WEEKDAYS } from './names';
import { byOpenDay, remainder, type Scale, WEEK, weekdayOf, YEAR } from './scales';
import type { Spelling } from './spellings';

/** Every day of the calendar is one of this year's. */
const LEAP_YEAR = 1972;
const NEW_YEAR = Date.UTC(LEAP_YEAR, 0) / 1000;
const LEAP_DAY = 59;

/** `5 Mar`, `05-Mar`, `March 5`. */
export const NAMED_DAYS = daysOfYear(
  /^(?<day>\d\d?)[-. ]{0,2}(?<month>\p{L}{3,10})\.?$/u,
  /^(?<month>\p{L}{3,10})[-. ]{0,2}(?<day>\d\d?)$/u,
);

/** `03/05`, either way round. */
export const DAYS_IN_FIGURES = [
  daysOfYear(/^(?<day>\d\d?)[-/.](?<month>\d\d?)\.?$/),
  daysOfYear(/^(?<month>\d\d?)[-/](?<day>\d\d?)$/),
];

/** Months, quarters, weekdays and times of day. */
export const CYCLIC_SPELLINGS: Spelling[] = [
  cyclic(12, monthNamed, shortName),
  cyclic(
    4,
    (text) => (/^Q[1-4]$/i.test(text) ? Number(text[1]) - 1 : undefined),
    (quarter) => `Q${quarter + 1}`,
  ),
  {
    read: weekdayNamed,
    scales(weekdays) {
      const days = unwound(weekdays, WEEK).map((place) => place - weekdayOf(0));
      const label = (day: number) => WEEKDAYS[weekdayOf(day)].slice(0, 3);
      return [{ places: days, label, cycles: [WEEK] }, ...byOpenDay(days, label)];
    },
  },
  cyclic(DAY, readClock, (seconds) => writeMoment(seconds, seconds % 60 ? 1 : 60).split(' ')[1]),
];

function daysOfYear(...patterns: RegExp[]): Spelling {
  return {
    read(text) {
      const { day, month } = patterns.map((pattern) => pattern.exec(text)).find(Boolean)?.groups ?? {};
      const index = month ? monthOf(month) : undefined;
      const start = index === undefined ? undefined : midnight(LEAP_YEAR, index, Number(day));
      return start === undefined ? undefined : (start - NEW_YEAR) / DAY;
    },
    scales: (days) => [...(days.includes(LEAP_DAY) ? [] : [byDay(days, 365)]), byDay(days, 366)],
  };
}

function byDay(days: number[], length: 365 | 366): Scale {
  const skipped = 366 - length;
  const phases = days.map((day) => (day > LEAP_DAY ? day - skipped : day));
  const label = (place: number) => {
    const phase = remainder(place, length);
    const date = dateAt(NEW_YEAR + DAY * (phase >= LEAP_DAY ? phase + skipped : phase));
    return `${date.getUTCDate()} ${shortName(date.getUTCMonth())}`;
  };
  return { places: unwound(phases, length), label, cycles: [WEEK, YEAR] };
}

function shortName(month: number): string {
  return MONTHS[month].slice(0, 3);
}

function cyclic(cycle: number, read: Spelling['read'], name: (phase: number) => string): Spelling {
  const label = (place: number) => name(remainder(place, cycle));
  return { read, scales: (phases) => [{ places: unwound(phases, cycle), label, cycles: [cycle] }] };
}

/** Counts on through the cycles, backwards where that is the shorter way for most rows. */
function unwound(phases: number[], cycle: number): number[] {
  const steps = phases.slice(1).map((phase, row) => remainder(phase - phases[row], cycle));
  const backwards = steps.filter((step) => step > cycle / 2).length > steps.length / 2;
  let place = phases[0];
  return [place, ...steps.map((step) => (place += backwards && step > 0 ? step - cycle : step))];
}
