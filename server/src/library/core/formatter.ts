import { LEAST_FULL_PRECISION } from '../../math/precision';
import type { Estimate } from '../../math/estimate';

/** What a double is always good for. */
const SURE_FIGURES = 15;

/** Six decimals must not show a slope of 1.54e-6 as 0.000002. */
const LEAST_USUAL_FIGURES = 3;

/** Turns numbers into the text that every lens, hover, chart and terminal shows. */
export class Formatter {
  /** With `decimals`, as `--precision` sets them, numbers have a fixed number of places. */
  constructor(
    readonly significantFigures = 10,
    readonly decimals?: number,
    /** The decimals are only a command's usual ones: zeros at the end are dropped, and a small number keeps some figures. */
    private readonly areUsual = false,
  ) {}

  number(value: number | bigint): string {
    if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
    if (Number.isNaN(value)) return 'missing';
    if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
    if (this.decimals === undefined || Math.abs(value) >= 1e15)
      return significant(value, this.significantFigures);
    const digitsBefore = Math.floor(Math.log10(Math.abs(value))) + 1;
    if (this.areUsual && digitsBefore + this.decimals < LEAST_USUAL_FIGURES)
      return significant(value, LEAST_USUAL_FIGURES);
    const fixed = value.toFixed(
      digitsBefore > 1 ? Math.min(this.decimals, SURE_FIGURES - digitsBefore) : this.decimals,
    );
    if (Number(fixed) === 0) return significant(value, Math.max(this.decimals, 2));
    return this.areUsual ? String(Number(fixed)) : fixed;
  }

  /** Never 0 or 1 by rounding. `uncertain` says that a value of 0, or a complement of 0, has underflowed. */
  probability(value: number, complement = 1 - value, uncertain = false): string {
    if (value < LEAST_FULL_PRECISION && (uncertain || value > 0)) return `< ${LEAST_FULL_PRECISION}`;
    const text = this.number(value);
    if (Number(text) !== 1 || (complement <= 0 && !uncertain)) return text;
    if (complement < LEAST_FULL_PRECISION) return `> 1 - ${LEAST_FULL_PRECISION}`;
    return `1 - ${significant(complement, this.decimals === undefined ? this.significantFigures : Math.max(this.decimals, 2))}`;
  }

  /** A probability as a percentage, with four significant figures unless decimals are set. */
  percent(value: number, complement = 1 - value): string {
    const short = new Formatter(Math.min(4, this.significantFigures), this.decimals, this.areUsual);
    const text = short.number(100 * value);
    return Number(text) === 100 && complement > 0
      ? `100% - ${significant(100 * complement, 4)}%`
      : `${text}%`;
  }

  /** With only the digits that the method has earned. */
  estimate(estimate: Estimate): string {
    const { value, method, error, complement, unseenBelow } = estimate;
    if (unseenBelow !== undefined) {
      return `${value < 0.5 ? '<' : '> 1 -'} ${significant(roundUp(unseenBelow), 1)} (${value < 0.5 ? 'never' : 'always'} seen)`;
    }
    if (estimate.uncertain && value >= 0 && value < LEAST_FULL_PRECISION) return this.probability(0, 1, true);
    if (method === 'simulated') return `≈ ${withError(value, error)}`;
    const size = complement === undefined ? Math.abs(value) : Math.min(value, complement || value);
    const earned = error && size ? Math.max(1, Math.floor(Math.log10(size / error))) : Infinity;
    const format =
      earned < this.significantFigures ? new Formatter(earned, this.decimals, this.areUsual) : this;
    if (error === Infinity) return `${this.number(value)} ± inf`;
    if (error && error > Math.abs(value)) return `0 ± ${significant(roundUp(error), 1)}`;
    return complement === undefined
      ? format.number(value)
      : format.probability(value, complement, estimate.uncertain);
  }

  /** An interval, such as `[0.1, 0.4]`. */
  interval(low: number, high: number): string {
    return `[${this.number(low)}, ${this.number(high)}]`;
  }
}

/** Without trailing zeros, and with an exponent where the number is tiny or has more digits than are shown. */
function significant(value: number, figures: number): string {
  const [mantissa, exponent] = value.toExponential(figures - 1).split('e');
  const power = Number(exponent);
  if (power < -5 || power >= Math.max(figures, 15)) return `${Number(mantissa)}e${power}`;
  return String(Number(`${mantissa}e${power}`));
}

/** The value rounded to the first digit of its standard error. */
function withError(value: number, error: number | undefined): string {
  if (!error || !Number.isFinite(error)) return significant(value, 3);
  const shownError = roundUp(error);
  const place = Number(shownError.toExponential().split('e')[1]);
  const scale = Math.floor(Math.log10(Math.abs(value) || error));
  if (place < -7 || place > 14) {
    return `${significant(value, Math.min(15, Math.max(1, scale - place + 1)))} ± ${significant(shownError, 1)}`;
  }
  const atPlace = (x: number) =>
    place < 0 ? x.toFixed(-place) : String(Math.round(x / 10 ** place) * 10 ** place);
  return `${atPlace(value).replace(/^-(?=[0.]+$)/, '')} ± ${atPlace(shownError)}`;
}

/** Up to one significant figure, since an error must not be understated. */
function roundUp(error: number): number {
  const [mantissa, exponent] = error.toExponential(6).split('e');
  return Number(`${Math.ceil(Number(mantissa))}e${exponent}`);
}
