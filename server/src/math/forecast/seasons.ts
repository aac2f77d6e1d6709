// Which seasons a series has: one, or a day within a week, or a week within a year.
import { tamed } from './breaks';
import { byPhase, knownCount } from './gaps';
import { addsToSeason, exactPeriod, findPeriod } from './period';

export interface Seasons {
  /** The one length of a pattern, which is 1 for none, or a shorter and a multiple of it. */
  periods: number[];
  /** The length of a year to try beside them. It is no whole number of weeks, so it is followed by waves. */
  year?: number;
}

const DAYS = { week: 7, year: 365.25 };
/** The lengths of a week with or without days off, and of a day in steps of an hour or less. */
const [WEEKS, DAYS_IN_STEPS] = [
  [5, 6, 7],
  [24, 48, 96, 144, 288],
];
/** A phase is closed if it was 0 in at least this many cycles, and never anything else. */
const LEAST_CLOSED_CYCLES = 3;

/** `expected` is the period that the dates suggest. The values are scaled to about 1. */
export function findSeasons(series: Float64Array, expected?: number): Seasons {
  const exact = exactPeriod(series);
  if (exact) return { periods: [exact] };
  const values = tamed(series);
  let period = findPeriod(values, expected);
  // The search stops at one period, which may be the longer of two.
  const isYear = Math.abs(period - DAYS.year) <= DAYS.week;
  const shorter = isYear ? DAYS.week : period / DAYS.week;
  if (
    (isYear || DAYS_IN_STEPS.includes(shorter)) &&
    (expected === shorter || addsToSeason(values, shorter, 1))
  )
    period = shorter;

  const week = DAYS.week * period;
  if (DAYS_IN_STEPS.includes(period) && addsToSeason(values, week, period))
    return { periods: [period, week] };
  const year = (period / DAYS.week) * DAYS.year;
  const spansTwoYears = values.length >= 2 * (year - period) && knownCount(values) >= year;
  return { periods: [period], year: WEEKS.includes(period) && spansTwoYears ? year : undefined };
}

/** The phases at which the value is always 0, as on a shop's Sundays, where chance alone would not explain it. */
export function closedPhases(values: Float64Array, period: number): Set<number> {
  const phases = byPhase(values, period);
  const isClosed = (phase: number[]) =>
    phase.length >= LEAST_CLOSED_CYCLES && phase.every((value) => value === 0);
  const open = phases.filter((phase) => !isClosed(phase)).flat();
  if (open.length < LEAST_CLOSED_CYCLES) return new Set();
  const zeroShare = open.filter((value) => value === 0).length / open.length;
  const isNoAccident = (phase: number[]) => period * zeroShare ** phase.length < 0.001;
  return new Set(
    [...phases.keys()].filter((phase) => isClosed(phases[phase]) && isNoAccident(phases[phase])),
  );
}
