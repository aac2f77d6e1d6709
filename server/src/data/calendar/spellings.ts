// The ways in which a column may spell its dates. One spelling must suit the whole column.
import {
  type DateOrder,
  DAY,
  dateAt,
  fullYear,
  offsetOf,
  readClock,
  readMoment,
  writeMoment,
} from './moments';
import { monthNamed, MONTHS, weekdayNamed, WEEKDAYS } from './names';
import { byOpenDay, remainder, type Scale, scalesOfMoments, WEEK, weekdayOf, writeMonth } from './scales';

export interface Spelling {
  order?: DateOrder;
  /** Any number that `scales` understands, or nothing for a cell that is not spelled so. */
  read(text: string): number | undefined;
  /** None where the column as a whole speaks against this spelling. */
  scales(numbers: number[], texts: string[]): Scale[];
}

/** Dates that name their year, the likelier spellings first. */
export function datedSpellings(order?: DateOrder): Spelling[] {
  const orders: DateOrder[] = order ? [order] : ['dmy', 'mdy'];
  return [...orders.map(fullDates), FISCAL_YEARS, MONTHS_OF_YEARS, QUARTERS, WEEKS, YEARS];
}

function fullDates(order: DateOrder): Spelling {
  return {
    order,
    read: (text) => readMoment(text, order),
    scales: (moments, texts) => scalesOfMoments(moments, texts.map(offsetOf)),
  };
}

/** `2023/24`. */
const FISCAL_YEARS: Spelling = {
  read(text) {
    const [, first, second] = /^(?:FY ?)?(\d{4})[-/–](?:\d\d)?(\d\d)$/i.exec(text) ?? [];
    return (Number(first) + 1) % 100 === Number(second) ? Number(first) : undefined;
  },
  scales: (places) => [{ places, label: (year) => `${year}/${String(year + 1).slice(-2)}`, cycles: [1] }],
};

/** `2024-01`, `202401`, `2024M01`, `01/2024`, `Jan 2024`, `2024 Jan`, `Jan-24`, `24-Jan`. */
const MONTHS_OF_YEARS: Spelling = {
  read(text) {
    const { year, month } =
      (
        /^(?<year>[12]\d{3})(?:[-/.]|[- ]?M|(?=\d\d))(?<month>\d\d?)$/i.exec(text) ??
        /^(?<month>\d\d?)[-/.](?<year>[12]\d{3})$/.exec(text) ??
        /^(?<month>\p{L}{3,10})[-/.,' ’]{0,3}(?<year>\d\d|\d{4})$/u.exec(text) ??
        /^(?<year>\d\d|\d{4})[-/., ]{0,2}(?<month>\p{L}{3,10})\.?$/u.exec(text)
      )?.groups ?? {};
    if (!year) return undefined;
    const index = /\d/.test(month) ? Number(month) - 1 : monthNamed(month);
    return index !== undefined && index >= 0 && index < 12 ? 12 * fullYear(year) + index : undefined;
  },
  scales(places, texts) {
    // In `Jan-08, Jan-15` the figures are days.
    const keepsMonth = (place: number, row: number) =>
      place !== places[row] && (place - places[row]) % 12 === 0;
    const namesDays = !/\d{4}/.test(texts[0]) && places.slice(1).some(keepsMonth);
    return namesDays ? [] : [{ places, label: writeMonth, cycles: [12] }];
  },
};

/** `2024 Q1`, `2024-Q1`, `Q1 2024`, `Q1-24`, `1Q24`. */
const QUARTERS: Spelling = {
  read(text) {
    const { year, quarter } =
      (
        /^(?:FY ?)?(?<year>\d\d|\d{4})[-/. ]?Q(?<quarter>[1-4])$/i.exec(text) ??
        /^Q(?<quarter>[1-4])[-/.,' ]{0,2}(?:FY ?)?(?<year>\d\d|\d{4})$/i.exec(text) ??
        /^(?<quarter>[1-4])Q[-/' ]?(?<year>\d\d|\d{4})$/i.exec(text)
      )?.groups ?? {};
    return year ? 4 * fullYear(year) + Number(quarter) - 1 : undefined;
  },
  scales: (places) => [
    { places, label: (place) => `${Math.floor(place / 4)} Q${(place % 4) + 1}`, cycles: [4] },
  ],
};

/** `2024-W05`. An ISO week belongs to the year of its Thursday, and day 0 was a Thursday. */
const WEEKS: Spelling = {
  read(text) {
    const [, year, week] = /^(\d{4})[- ]?W(\d\d?)$/i.exec(text) ?? [];
    if (!year || Number(week) > 53) return undefined;
    return Math.ceil(Date.UTC(Number(year), 0) / 1000 / DAY / WEEK) + Number(week) - 1;
  },
  scales: (places) => [{ places, label: writeWeek, cycles: [52] }],
};

function writeWeek(place: number): string {
  const year = dateAt(place * WEEK * DAY).getUTCFullYear();
  const week = Math.floor((place * WEEK - Date.UTC(year, 0) / 1000 / DAY) / WEEK) + 1;
  return `${year}-W${String(week).padStart(2, '0')}`;
}

const YEARS: Spelling = {
  read: (text) =>
    /^(FY ?)?(1[5-9]|2[01])\d\d(\.0)?$/i.test(text) ? Number(text.replace(/^FY/i, '')) : undefined,
  scales: (places) => [{ places, label: String, cycles: [1] }],
};

/** A spreadsheet counts days from the end of 1899, and this is 1 January 1970. */
const SERIAL_OF_1970 = 25_569;

/** Plain numbers, which are dates only under a heading that says so: a spreadsheet's serial, or Unix time. */
export const NUMBERED_MOMENTS: Spelling = {
  read(text) {
    const number = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (number >= 20_000 && number < 80_000) return Math.round((number - SERIAL_OF_1970) * DAY);
    return [number, number / 1000].find((seconds) => seconds >= 3e8 && seconds < 5e9);
  },
  scales: (moments) => scalesOfMoments(moments, new Array<number>(moments.length).fill(0)),
};

/** Periods that are only counted, as in `week` 1, 2, 3. A count that starts again is no such column. */
export const COUNTED: Spelling = {
  read: (text) => (/^\d{1,9}$/.test(text) ? Number(text) : undefined),
  scales(places) {
    const directions = new Set(places.slice(1).map((place, row) => Math.sign(place - places[row])));
    return directions.size === 1 ? [{ places, label: String, cycles: [] }] : [];
  },
};

/** Names that come round again, without a year: months, quarters, weekdays and times of day. */
export const CYCLIC_SPELLINGS: Spelling[] = [
  cyclic(12, monthNamed, (month) => MONTHS[month].slice(0, 3)),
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
