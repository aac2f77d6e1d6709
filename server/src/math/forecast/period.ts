// Finds the length of a season. Peaks of the autocorrelation or the spectrum mistake trends and slow waves for
// seasons, and miss them in short series. So each candidate faces an F test: do seasonal means add anything to
// a regression of each value on time and on the value before it?
import { fisherF } from '../distributions/fisher-f';
import { checkpoint } from '../job';
import { inUnit, mean, unitOf } from '../statistics/descriptive';
import { isKnown, isPositive, knownCount } from './gaps';
import { ROUNDING } from './residuals';

const LONGEST_FOUND_PERIOD = 400;
const MOST_VALUES_SEARCHED = 2000;
const [LEAST_VALUES_GLANCED_AT, MOST_VALUES_GLANCED_AT] = [8, 400];
/** Without a season, the difference of two steps is √2 times as large as one. */
const PLAIN_SURPRISE = 0.8;

/** Quarters, days, months, hours and weeks. They need less evidence than other periods. */
const CALENDAR_PERIODS = [4, 7, 12, 24, 52];
const SIGNIFICANCE = { calendar: 0.01, other: 0.001 };

interface Regression {
  period: number;
  squares: number;
  freedom: number;
}

/**
 * The period of the season, or 1 for none. `expected`, which dates suggest, stands wherever the values span it
 * twice, unless they show no sign of it and clear signs of another. The values are scaled to about 1.
 */
export function findPeriod(series: Float64Array, expected?: number): number {
  const values = series.subarray(-MOST_VALUES_SEARCHED);
  const longest = Math.min(LONGEST_FOUND_PERIOD, Math.floor(values.length / 2));
  const exact = exactPeriod(values);
  if (exact) return exact;

  const versions = versionsOf(values);
  const fits = Array.from({ length: longest }, (_, index) => bestFit(versions, index + 1));
  const [plain] = fits;
  const dated = fits.find(({ period }) => period === expected);
  if (dated && pValue(dated, plain) < SIGNIFICANCE.calendar) return dated.period;

  // The many other periods share one chance of a false find.
  const threshold = ({ period }: Regression) =>
    !dated && CALENDAR_PERIODS.includes(period) ? SIGNIFICANCE.calendar : SIGNIFICANCE.other / longest;
  const count = knownCount(values);
  const cost = (fit: Regression) =>
    count * Math.log(fit.squares) + 2 * fit.period - 2 * Math.log(threshold(fit));
  const [best] = fits
    .filter((fit) => isCredible(fit.period, count) && pValue(fit, plain) < threshold(fit))
    .sort((left, right) => cost(left) - cost(right));
  if (!best) return dated?.period ?? 1;

  // A multiple of the true period fits as well as it does.
  const divisor = fits.find(
    (fit) => fit.period > 1 && best.period % fit.period === 0 && pValue(best, fit) >= threshold(best),
  );
  return (divisor ?? best).period;
}

/** An exact repetition needs no test, and may be too short for one. */
export function exactPeriod(series: Float64Array): number | undefined {
  const values = series.subarray(-MOST_VALUES_SEARCHED);
  const count = knownCount(values);
  for (let period = 1; period <= Math.min(LONGEST_FOUND_PERIOD, values.length / 2); period++) {
    const latest = values.slice(0, period);
    const repeats = values.every((value, index) => {
      if (!isKnown(latest[index % period])) latest[index % period] = value;
      return !isKnown(value) || value === latest[index % period];
    });
    // A long stretch of zeros with two like values in it repeats by accident.
    if (repeats) return count >= 1.5 * period && isCredibleRepeat(latest, count) ? period : undefined;
  }
  return undefined;
}

function isCredibleRepeat(cycle: Float64Array, count: number): boolean {
  return new Set(cycle).size > 2 || isCredible(cycle.length, count);
}

/** Whether a season of this period says more than the shorter one that divides it. */
export function addsToSeason(values: Float64Array, period: number, shorter: number): boolean {
  if (values.length < 2 * period) return false;
  const versions = versionsOf(values);
  return pValue(bestFit(versions, period), bestFit(versions, shorter)) < SIGNIFICANCE.other;
}

/** The period of a season that is too plain to ignore: one by which the last cycle foretells each step. */
export function plainSeason(series: readonly number[]): number | undefined {
  const recent = series.slice(-MOST_VALUES_GLANCED_AT);
  const values = inUnit(unitOf(recent), recent);
  const period = values.length < LEAST_VALUES_GLANCED_AT ? 1 : findPeriod(values);
  let [steps, surprises] = [0, 0];
  for (let index = period + 1; index < values.length; index++) {
    const step = values[index] - values[index - 1];
    steps += Math.abs(step);
    surprises += Math.abs(step - (values[index - period] - values[index - period - 1]));
  }
  return period > 1 && surprises < PLAIN_SURPRISE * steps ? period : undefined;
}

function versionsOf(values: Float64Array): Float64Array[] {
  return isPositive(values) ? [values, comparableLogs(values)] : [values];
}

function bestFit(versions: readonly Float64Array[], period: number): Regression {
  return versions
    .map((version) => regress(version, period))
    .reduce((best, fit) => (fit.squares < best.squares ? fit : best));
}

/** Logarithms suit a multiplicative season. Times the geometric mean, their errors compare with plain ones. */
function comparableLogs(values: Float64Array): Float64Array {
  const logs = values.map(Math.log);
  const geometricMean = Math.exp(mean(logs.filter(isKnown)));
  return logs.map((log) => geometricMean * log);
}

/** Two cycles of a long, odd period are more often one step or two outliers than a season. */
function isCredible(period: number, count: number): boolean {
  return period <= 4 || CALENDAR_PERIODS.includes(period) || count >= 3 * period;
}

/** The chance that noise alone would make the fuller regression this much better than the simpler. */
function pValue(fuller: Regression, simpler: Regression): number {
  const extra = simpler.freedom - fuller.freedom;
  if (extra < 1 || fuller.freedom < 1) return 1;
  const ratio = (simpler.squares - fuller.squares) / extra / (fuller.squares / fuller.freedom);
  return ratio > 1 ? fisherF(extra, fuller.freedom).sf(ratio) : 1;
}

/** Takes out each phase's means, then time, then the previous value (Frisch and Waugh, 1933). */
function regress(values: Float64Array, period: number): Regression {
  checkpoint();
  const sums = centredProducts(values, period);
  const perTime = sums.times > 0 ? 1 / sums.times : 0;
  const now = sums.now - sums.nowTime ** 2 * perTime;
  const before = sums.before - sums.beforeTime ** 2 * perTime;
  const shared = sums.nowBefore - sums.nowTime * sums.beforeTime * perTime;
  // A negative slope would pass a season of two off as noise.
  const slope = before > 0 ? Math.min(1, Math.max(0, shared / before)) : 0;
  const squares = now - 2 * slope * shared + slope * slope * before;
  const rounding = values.length * ROUNDING * (sums.now + 100 * ROUNDING);
  return { period, squares: Math.max(squares, rounding), freedom: sums.freedom - 2 };
}

/** Sums of products of each value, the one before it and its time, each less its mean within the phase, over the known pairs. */
function centredProducts(values: Float64Array, period: number) {
  const sums = { now: 0, before: 0, times: 0, nowBefore: 0, nowTime: 0, beforeTime: 0, freedom: 0 };
  for (let first = 1; first <= period; first++) {
    let [count, nowTotal, beforeTotal, timeTotal] = [0, 0, 0, 0];
    for (let cycle = 0, index = first; index < values.length; cycle++, index += period) {
      if (!isKnown(values[index] + values[index - 1])) continue;
      nowTotal += values[index];
      beforeTotal += values[index - 1];
      timeTotal += cycle;
      count++;
    }
    sums.freedom += Math.max(0, count - 1);
    for (let cycle = 0, index = first; index < values.length; cycle++, index += period) {
      const now = values[index] - nowTotal / count;
      const before = values[index - 1] - beforeTotal / count;
      if (!isKnown(now + before)) continue;
      const time = cycle - timeTotal / count;
      sums.now += now * now;
      sums.before += before * before;
      sums.times += time * time;
      sums.nowBefore += now * before;
      sums.nowTime += now * time;
      sums.beforeTime += before * time;
    }
  }
  return sums;
}
