// The ways in which a column may spell its dates. One spelling must suit the whole column.
import { type DateOrder, DAY, dateAt, fullYear, zoneOffsetOf, readMoment, SERIAL_OF_1970 } from './moments';
import { monthOf } from './names';
import { type Scale, scalesOfMoments, startOfMonth, WEEK, writeMonth } from './scales';

export interface Spelling {
  order?: DateOrder;
  /** Any number that `scales` understands, or nothing for a cell that is not spelled so. */
  read(text: string): number | undefined;
  /** The day on which the date that `read` gave starts, counted from 1970. Absent where dates name no year. */
  firstDay?(number: number): number;
  /** None where the column as a whole speaks against this spelling. */
  scales(numbers: number[], texts: string[]): Scale[];
}

/** Dates that name their year, the likelier spellings first. */
export function datedSpellings(order?: DateOrder): Spelling[] {
  const orders: DateOrder[] = order ? [order] : ['dmy', 'mdy', 'ymd'];
  return [
    ...orders.map(fullDates),
    FISCAL_YEARS,
    MONTHS_OF_YEARS,
    QUARTERS,
    HALF_YEARS,
    WEEKS,
    YEARS,
    DECIMAL_YEARS,
  ];
}

function fullDates(order: DateOrder): Spelling {
  return {
    order,
    read: (text) => readMoment(text, order),
    firstDay: (moment) => moment / DAY,
    scales: (moments, texts) => scalesOfMoments(moments, texts.map(zoneOffsetOf)),
  };
}

/** `2023/24`. */
const FISCAL_YEARS: Spelling = {
  read(text) {
    const [, first, second] = /^(?:FY ?)?(\d{4})[-/–](?:\d\d)?(\d\d)$/i.exec(text) ?? [];
    return (Number(first) + 1) % 100 === Number(second) ? Number(first) : undefined;
  },
  firstDay: (year) => startOfMonth(12 * year),
  scales: (places) => [{ places, label: (year) => `${year}/${String(year + 1).slice(-2)}`, cycles: [1] }],
};

/** `2024-01`, `202401`, `2024M01`, `01/2024`, `Jan 2024`, `2024 Jan`, `Jan-24`, `24-Jan`. */
const MONTHS_OF_YEARS: Spelling = {
  read(text) {
    const { year, month } =
      (
        /^(?<year>[12]\d{3})(?:[-/._ 年]|년 ?|[- ]?M|(?=\d\d))(?<month>\d\d?)[月월]?$/i.exec(text) ??
        /^(?<month>\d\d?)[-/.](?<year>[12]\d{3})$/.exec(text) ??
        /^(?<month>\p{L}{3,10})[-/.,' ’]{0,3}(?<year>\d\d|\d{4})$/u.exec(text) ??
        /^(?<year>\d\d|\d{4})[-/., ]{0,2}(?<month>\p{L}{3,10})\.?$/u.exec(text)
      )?.groups ?? {};
    return monthCount(year, month);
  },
  firstDay: startOfMonth,
  scales(places, texts) {
    // In `Jan-08, Jan-15` the figures are days.
    const keepsMonth = (place: number, row: number) =>
      place !== places[row] && (place - places[row]) % 12 === 0;
    const namesDays = !/\d{4}/.test(texts[0]) && places.slice(1).some(keepsMonth);
    return namesDays ? [] : [inMonths(places)];
  },
};

/** `01/24` and `24-01`, or `1-01` for the first month of a first year. */
export const SHORT_MONTHS = [/^(?<month>\d\d?)[-/](?<year>\d\d)$/, /^(?<year>\d\d?)[-/](?<month>\d\d)$/].map(
  (pattern): Spelling => ({
    read(text) {
      const { year, month } = pattern.exec(text)?.groups ?? {};
      return monthCount(year, month);
    },
    firstDay: startOfMonth,
    scales(places, texts) {
      // With one month throughout, the other figures are its days.
      if (places.every((place) => (place - places[0]) % 12 === 0)) return [];
      const countsYears = texts.some((text) => pattern.exec(text)?.groups?.year.length === 1);
      return [inMonths(countsYears ? places.map((place) => place - 12 * fullYear('0')) : places)];
    },
  }),
);

function monthCount(year: string | undefined, month: string): number | undefined {
  const index = year === undefined ? undefined : monthOf(month);
  return year === undefined || index === undefined ? undefined : 12 * fullYear(year) + index;
}

function inMonths(places: number[]): Scale {
  return { places, label: writeMonth, cycles: [12] };
}

function inQuarters(places: number[]): Scale {
  return { places, label: (place) => `${Math.floor(place / 4)} Q${(place % 4) + 1}`, cycles: [4] };
}

/** `2024 Q1`, `2024-Q1`, `Q1 2024`, `Q1-24`, `1Q24`, `Qtr 1 2024`, `2024 T1`, `2024.1`. */
const QUARTERS: Spelling = {
  read(text) {
    const { year, quarter } =
      (
        /^(?:FY ?)?(?<year>\d\d|\d{4})[-/.:_ ]?(?:[QT]|Qtr ?|Quarter ?)(?<quarter>[1-4])$/i.exec(text) ??
        /^(?<year>[12]\d{3})[-/.:](?<quarter>[1-4])$/.exec(text) ??
        /^(?:[QT]|Qtr ?|Quarter ?)(?<quarter>[1-4])[-/.,'_ ]{0,2}(?:FY ?)?(?<year>\d\d|\d{4})$/i.exec(text) ??
        /^(?<quarter>[1-4])Q[-/' ]?(?<year>\d\d|\d{4})$/i.exec(text)
      )?.groups ?? {};
    return year ? 4 * fullYear(year) + Number(quarter) - 1 : undefined;
  },
  firstDay: (quarter) => startOfMonth(3 * quarter),
  scales: (places) => [inQuarters(places)],
};

/** `2014 H2`, `2014-S2`, `H2 2014`, `H2-14`, `2H14`, `1st half 2014`. */
const HALF_YEARS: Spelling = {
  read(text) {
    const { year, half } =
      (
        /^(?:FY ?)?(?<year>\d\d|\d{4})[-/.:_ ]?(?:[HS]|HY|HJ|Half ?|Sem(?:ester)? ?)(?<half>[12])$/i.exec(
          text,
        ) ??
        /^(?:[HS]|HY|HJ|Half ?|Sem(?:ester)? ?)(?<half>[12])[-/.,'_ ]{1,2}(?:FY ?)?(?<year>\d\d|\d{4})$/i.exec(
          text,
        ) ??
        /^(?<half>[12])(?:H|(?:st|nd) half|\. ?(?:HJ|Halbjahr))[-/' ]?(?<year>\d\d|\d{4})$/i.exec(text)
      )?.groups ?? {};
    return year ? 2 * fullYear(year) + Number(half) - 1 : undefined;
  },
  firstDay: (half) => startOfMonth(6 * half),
  scales: (places) => [
    { places, label: (place) => `${Math.floor(place / 2)} H${(place % 2) + 1}`, cycles: [2] },
  ],
};

/** `2024-W05`. An ISO week belongs to the year of its Thursday, and day 0 was a Thursday. */
const WEEKS: Spelling = {
  read(text) {
    const [, year, week] = /^(\d{4})[- ]?W(\d\d?)$/i.exec(text) ?? [];
    if (!year || Number(week) > 53) return undefined;
    return Math.ceil(Date.UTC(Number(year), 0) / 1000 / DAY / WEEK) + Number(week) - 1;
  },
  firstDay: (week) => WEEK * week - 3,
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
  firstDay: (year) => startOfMonth(12 * year),
  scales: (places) => [{ places, label: String, cycles: [1] }],
};

/** `2024.25`, as R writes the times of a series. */
const DECIMAL_YEARS: Spelling = {
  read: (text) => (/^(1[5-9]|2[01])\d\d(\.\d+)?$/.test(text) ? Number(text) : undefined),
  firstDay: (year) => startOfMonth(Math.round(12 * year)),
  scales(years) {
    const months = years.map((year) => Math.round(12 * year));
    if (months.some((month, row) => Math.abs(month / 12 - years[row]) > 0.005)) return [];
    return [
      months.every((month) => month % 3 === 0)
        ? inQuarters(months.map((month) => month / 3))
        : inMonths(months),
    ];
  },
};

/** Plain numbers, which are dates only under a heading that says so: a spreadsheet's serial, or Unix time. */
export const NUMBERED_MOMENTS: Spelling = {
  read(text) {
    const number = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (number >= 20_000 && number < 80_000) return Math.round((number - SERIAL_OF_1970) * DAY);
    return [number, number / 1000].find((seconds) => seconds >= 3e8 && seconds < 5e9);
  },
  firstDay: (moment) => moment / DAY,
  scales: (moments) => scalesOfMoments(moments, new Array<number>(moments.length).fill(0)),
};

/** Periods that are only counted, as in 1, 2, 3 or `Week 1`, `Week 2`. A count that starts again is no such column. */
export const COUNTED: Spelling = {
  read(text) {
    const count = /^(?:\p{L}{1,10}[-_. ]{0,2})?(\d{1,9})$/u.exec(text)?.[1];
    return count === undefined ? undefined : Number(count);
  },
  scales(places, [first]) {
    const label = (count: number) => first.replace(/\d+$/, String(count));
    const directions = new Set(places.slice(1).map((place, row) => Math.sign(place - places[row])));
    return directions.size === 1 ? [{ places, label, cycles: [] }] : [];
  },
};
