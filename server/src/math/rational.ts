import Fraction from 'fraction.js';
import { convergents } from './rounding';

export { Fraction };

/**
 * The rational that a finite double most likely stands for: 0.1 gives 1/10, 1/3 gives 1/3, and 0.1 + 0.2
 * gives 3/10. Anything else, such as π, gives its shortest decimal.
 */
export function toFraction(value: number): Fraction {
  return simpleFraction(value) ?? decimalFraction(value);
}

/** As `toFraction`, but nothing for a number that is neither a short decimal nor a simple ratio. */
export function simpleFraction(value: number): Fraction | undefined {
  if (Number.isSafeInteger(value) || Number(value.toPrecision(13)) === value) return decimalFraction(value);
  const size = Math.abs(value);
  const isClose = (candidate: number) => Math.abs(candidate - size) <= 2 * Number.EPSILON * size;

  for (const [numerator, denominator] of convergents(size)) {
    // Past this product a match could be a coincidence.
    if (numerator * denominator > 1e13 || denominator > 1e13) break;
    if (isClose(numerator / denominator)) {
      return new Fraction(BigInt(Math.sign(value) * numerator), BigInt(denominator));
    }
  }
  const rounded = Number(size.toPrecision(13));
  return isClose(rounded) ? decimalFraction(Math.sign(value) * rounded) : undefined;
}

/** The double nearest to a ratio, also where both parts are too large for a double. */
export function ratioToNumber(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  const [roughTop, roughBottom] = [Number(numerator), Number(denominator)];
  if (Number.isSafeInteger(roughTop) && Number.isSafeInteger(roughBottom)) return roughTop / roughBottom;
  const sign = numerator < 0n === denominator < 0n ? 1 : -1;
  const [top, bottom] = [numerator, denominator].map(magnitude);
  const shift = 72 - 4 * (top.toString(16).length - bottom.toString(16).length);
  const [dividend, divisor] = shift > 0 ? [top << BigInt(shift), bottom] : [top, bottom << BigInt(-shift)];
  // The last bit records that something was left over, which settles what would look like a tie.
  const quotient = (dividend / divisor) | (dividend % divisor === 0n ? 0n : 1n);
  const half = Math.trunc(shift / 2);
  return sign * Number(quotient) * 2 ** -half * 2 ** (half - shift);
}

export function fractionToNumber(fraction: Fraction): number {
  return ratioToNumber(fraction.s * fraction.n, fraction.d);
}

export function magnitude(number: bigint): bigint {
  return number < 0n ? -number : number;
}

function decimalFraction(value: number): Fraction {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  const power = Number(exponent) - decimals.length;
  const scale = 10n ** BigInt(Math.abs(power));
  const digits = BigInt(whole + decimals);
  return power >= 0 ? new Fraction(digits * scale, 1n) : new Fraction(digits, scale);
}
