// Numbers below 1e-307, where a double first loses its digits and then becomes 0. They go on as logarithms, so
// that choose(2000, 1000) * 0.5^2000 is right. Of a probability that came here as 0, only a bound is known.
import { type Method, weakerMethod } from '../../math/estimate';
import { logOfSize } from '../../math/integers/whole-numbers';
import type { Size } from '../../math/numbers/hidden-digits';
import { LEAST_FULL_PRECISION } from '../../math/precision';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import type { Quantity, Value } from '../core/values';
import { calculate, requireFinite, type Operator, ROUNDING_SHARE } from './numbers';
import { methodOfScalar, plain, type Scalar } from './quantities';

const LEAST_LOG = Math.log(LEAST_FULL_PRECISION);

/** Down to here a double still has 12 digits. */
const LEAST_TRUSTED = 1e-311;

/** A logarithm this large fixes its number to only 10 digits. */
const MOST_CANCELLED_LOG = 1e5;

export function isTiny(value: Value): boolean {
  if (typeof value !== 'object' || value.kind !== 'quantity' || value.method === 'simulated') return false;
  return Math.abs(value.value) < LEAST_FULL_PRECISION && (value.value !== 0 || value.uncertain === true);
}

export function fromLogarithm(log: number): Scalar {
  return fromSize({ sign: 1, log }, 'exact');
}

/** The natural logarithm of a tiny number's absolute value. It throws where only a bound is known. */
export function logarithmOf(tiny: Scalar): number {
  const { log, isBound } = sizeOf(tiny);
  if (isBound) throw tooSmall();
  return log;
}

export function signOf(x: Scalar): number {
  return sizeOf(x).sign;
}

/**
 * Which of two tiny numbers is the greater: 1, −1, or 0 where their logarithms differ only by rounding. Nothing
 * where too little is known of them.
 */
export function orderOfTiny(left: Scalar, right: Scalar): number | undefined {
  const [a, b] = [sizeOf(left), sizeOf(right)];
  if (a.sign !== b.sign) return Math.sign(a.sign - b.sign);
  if ((a.isBound && a.log >= b.log) || (b.isBound && b.log >= a.log)) return undefined;
  return Math.abs(a.log - b.log) <= 4 * ROUNDING_SHARE * Math.abs(a.log)
    ? 0
    : a.sign * Math.sign(a.log - b.log);
}

/** For a tiny operand, or a tiny result of `*`, `/` or `^`. Nothing where plain arithmetic is right. */
export function calculateTiny(operator: Operator, left: Scalar, right: Scalar): Scalar | undefined {
  const [a, b] = [sizeOf(left), sizeOf(right)];
  const method = weakerMethod(methodOfScalar(left), methodOfScalar(right));
  if (operator === '+' || operator === '-') {
    if (Math.max(a.log, b.log) > LEAST_LOG + 40) return undefined;
    return fromSize(sum(a, operator === '+' ? b : { ...b, sign: -b.sign }), method);
  }
  if (operator === '^') return isTiny(right) && a.sign !== 0 ? undefined : power(a, right, method);
  if (operator !== '*' && b.sign === 0) return undefined;
  if (operator === 'mod' || (operator === '/' && b.isBound && a.sign !== 0)) throw tooSmall();
  if (a.sign === 0 || b.sign === 0) return 0;

  const log = operator === '*' ? a.log + b.log : a.log - b.log;
  if (log === Infinity) return a.sign * b.sign * Infinity;
  const cancels = Math.min(Math.abs(a.log), Math.abs(b.log)) > Math.max(MOST_CANCELLED_LOG, Math.abs(log));
  return fromSize({ sign: a.sign * b.sign, log, isBound: a.isBound || b.isBound || cancels }, method);
}

export function tooSmall(): Problem {
  return new Problem(
    'limit',
    'A number here is below 1e-307, too small to go on with. Work with logarithms instead.',
  );
}

function sizeOf(x: Scalar): Size {
  if (typeof x === 'object' && x.hidden?.form === 'tiny') return x.hidden.size;
  const value = plain(x);
  if (typeof value === 'bigint') return { sign: value < 0n ? -1 : 1, log: logOfSize(value) };
  if (!isTiny(x) || Math.abs(value) > LEAST_TRUSTED)
    return { sign: Math.sign(value), log: Math.log(Math.abs(value)) };
  return { sign: Math.sign(value) || 1, log: Math.log(Math.abs(value) + Number.MIN_VALUE), isBound: true };
}

function sum(a: Size, b: Size): Size {
  if (a.sign === 0 || b.sign === 0) return a.sign === 0 ? b : a;
  const [larger, smaller] = a.log > b.log ? [a, b] : [b, a];
  const share = a.sign * b.sign * Math.exp(smaller.log - larger.log);
  const isBound = larger.isBound || (smaller.isBound && Math.abs(share) > 1e-13);
  // What is left of a near cancellation has neither its digits nor a sure sign.
  if (isBound ? share < 0 : share < -0.999 && share !== -1) throw tooSmall();
  return { sign: larger.sign, log: larger.log + Math.log1p(share), isBound };
}

function power(base: Size, exponent: Scalar, method: Method): Scalar {
  if (base.sign === 0) return calculate('^', 0, signOf(exponent));
  const times = Number(plain(exponent));
  if (times === 0) return 1;
  if (base.isBound && times < 0) throw tooSmall();
  const sign = Number(calculate('^', base.sign, base.sign < 0 ? plain(exponent) : 1));
  // A huge whole exponent is not infinite, so the result is not 0.
  const log = Math.max(base.log * times, plain(exponent) === Infinity ? -Infinity : -Number.MAX_VALUE);
  return fromSize({ sign, log, isBound: base.isBound || log === -Number.MAX_VALUE }, method);
}

function fromSize(size: Size, method: Method): Scalar {
  const { sign, log } = size;
  if (log === -Infinity) return 0;
  // A logarithm cannot carry the error of a numeric result, so such a result is kept only as a bound.
  const isBound = size.isBound || method !== 'exact';
  if (log >= LEAST_LOG) {
    if (isBound) throw tooSmall();
    return requireFinite(sign * Math.exp(log));
  }
  const known = { sign, log, isBound };
  const tiny: Quantity & Value = {
    kind: 'quantity',
    method,
    value: isBound ? 0 : sign * Math.exp(log) + 0,
    uncertain: true,
    hidden: { form: 'tiny', size: known },
    view: { text: (format) => textOf(known, format) },
  };
  return tiny;
}

function textOf({ sign, log, isBound }: Size, format: Formatter): string {
  const figures = Math.min(format.significantFigures, Math.floor(14.5 - Math.log10(-log)));
  if (isBound || figures < 1) return sign > 0 ? `< ${LEAST_FULL_PRECISION}` : `> -${LEAST_FULL_PRECISION}`;
  const exponent = Math.floor(log / Math.LN10);
  const mantissa = Number(Math.exp(log - exponent * Math.LN10).toPrecision(figures));
  return mantissa < 10 ? `${sign * mantissa}e${exponent}` : `${sign}e${exponent + 1}`;
}
