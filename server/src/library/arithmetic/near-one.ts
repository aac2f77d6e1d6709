// A double next to 1 has lost the digits that matter, so that 1 - (1 - 1e-18)^1000 would be 0. Such a number
// keeps its distance from 1, and arithmetic works on that distance.
import { probability } from '../core/values';
import { inDecimals } from './decimals';
import { calculate, type Operator } from './numbers';
import { plain, type Scalar } from './quantities';
import { fromLogarithm, isTiny } from './tiny';

/** Further from 1 than this, a double gives the distance to 13 digits. */
export const NEAR = 1e-3;

/** Distances that agree this closely differ only by the rounding of the tails that they came from. */
const SAME = 1e-12;

/** A plain number with more decimals than this is the outcome of rounding, and does not know its distance. */
export const MOST_PLACES = 10;
const SHORT_SCALE = Number(`1e${MOST_PLACES}`);

/** 1 − x in full precision, where x is exact, near 1, and either a short decimal or kept with that distance. */
export function gapOf(x: Scalar): number | undefined {
  if (!(Math.abs(1 - Number(plain(x))) < NEAR)) return undefined;
  if (typeof x !== 'object')
    return Math.round(Number(x) * SHORT_SCALE) / SHORT_SCALE === x ? inDecimals('-', 1, x) : undefined;
  if (x.method !== 'exact') return undefined;
  return x.hidden?.form === 'above-one' ? -x.hidden.excess : x.complement;
}

/** e^power, which keeps its distance from 1 when the power is near 0, and its logarithm when it underflows. */
export function exponentialOf(power: number): Scalar {
  return Math.abs(power) < NEAR ? oneMinus(-Math.expm1(power)) : fromLogarithm(power);
}

/** For exact operands. Nothing where neither they nor the result are near 1. */
export function calculateNearOne(operator: Operator, left: Scalar, right: Scalar): Scalar | undefined {
  const [a, b] = [gapOf(left), gapOf(right)];
  const [x, y] = [Number(plain(left)), Number(plain(right))];
  if (operator === '^') return power(left, a, y);
  if (operator === '+' || operator === '-') {
    if (a !== undefined && Math.abs(y) < NEAR) return shifted(left, a, right, operator === '+' ? 1 : -1);
    if (b !== undefined && Math.abs(x) < NEAR && operator === '+') return shifted(right, b, left, 1);
  }
  if (a === undefined || b === undefined || operator === '+' || operator === 'mod') return undefined;

  if (a === 0 && b === 0 && (isJustBelow(left) || isJustBelow(right))) {
    return operator === '*' ? probability(1, 0, true) : undefined;
  }
  if (operator === '-') return difference(b, a);
  return exponentialOf(difference(Math.log1p(-a), (operator === '*' ? -1 : 1) * Math.log1p(-b)));
}

/** Whether x is known to be below 1, but by so little that even the distance has underflowed. */
export function isJustBelow(x: Scalar): boolean {
  return typeof x === 'object' && x.complement === 0 && x.uncertain === true;
}

function power(base: Scalar, gap: number | undefined, exponent: number): Scalar | undefined {
  if (!Number.isFinite(exponent)) return undefined;
  if (isJustBelow(base) && exponent > 0) return probability(1, 0, true);
  if (gap !== undefined) return exponentialOf(exponent * Math.log1p(-gap));
  const logarithm = exponent * Math.log(Number(plain(base)));
  return Math.abs(logarithm) < NEAR ? exponentialOf(logarithm) : undefined;
}

function shifted(near: Scalar, gap: number, small: Scalar, sign: number): Scalar | undefined {
  const step = sign * Number(plain(small));
  if (gap === 0 && step === 0) {
    const staysBelow = isTiny(small) ? sign < 0 : isJustBelow(near);
    return staysBelow ? probability(1, 0, true) : 1;
  }
  // Steps towards 1, as in a sum of all the masses, would end with a distance that is only rounding.
  return gap * step > 0 ? undefined : oneMinus(difference(gap, step));
}

function difference(a: number, b: number): number {
  return Math.abs(a - b) < SAME * Math.abs(a) ? 0 : Number(calculate('-', a, b));
}

function oneMinus(gap: number): Scalar {
  if (gap === 0) return 1;
  const value = inDecimals('-', 1, gap) ?? 1 - gap;
  if (gap > 0) return probability(value, gap);
  return { kind: 'quantity', method: 'exact', value, hidden: { form: 'above-one', excess: -gap } };
}
