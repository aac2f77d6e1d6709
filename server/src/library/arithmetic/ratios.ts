// A quotient of whole numbers past 2^53 keeps its two parts, so that floor(10^30 / 7) has every digit.
import { multiplyWhole } from '../../math/integers/whole-numbers';
import type { Ratio } from '../../math/numbers/hidden-digits';
import { ratioToNumber } from '../../math/rational';
import { LEAST_FULL_PRECISION } from '../../math/precision';
import { NEAR } from './near-one';
import { asRatio, requireFinite, isExactWhole, type Operator } from './numbers';
import { plain, type Scalar } from './quantities';

/** A long sum would otherwise multiply its denominators without end. */
const MOST_DENOMINATOR = 10n ** 1000n;

export function keptRatio(x: Scalar): Ratio | undefined {
  return typeof x === 'object' && x.hidden?.form === 'ratio' ? x.hidden.ratio : undefined;
}

/** Nothing where doubles or whole numbers do as well, or where an operand is not known exactly. */
export function calculateRatios(operator: Operator, left: Scalar, right: Scalar): Scalar | undefined {
  if (operator === '^' || ![left, right].some((x) => typeof x === 'bigint' || keptRatio(x))) return undefined;
  const areWhole = [left, right].every((x) => !keptRatio(x) && isExactWhole(plain(x)));
  const [first, second] = [ratioOf(left), ratioOf(right)];
  if (!first || !second || (second[0] === 0n && (operator === '/' || operator === 'mod'))) return undefined;
  if (areWhole && (operator !== '/' || first[0] % second[0] === 0n)) return undefined;
  return fromRatio(combined(operator, first, second));
}

/** The greatest whole number that is not above it. */
export function floorOf([numerator, denominator]: Ratio): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}

function ratioOf(x: Scalar): Ratio | undefined {
  if (typeof x === 'object') return keptRatio(x);
  if (isExactWhole(x)) return [BigInt(x), 1n];
  const number = Number(x);
  if (!Number.isFinite(number) || Number(number.toPrecision(10)) !== number) return undefined;
  return asRatio(number);
}

function combined(operator: Exclude<Operator, '^'>, [a, b]: Ratio, [c, d]: Ratio): Ratio {
  if (operator === '*') return [multiplyWhole(a, c), b * d];
  if (operator === '/') return c < 0n ? [-a * d, -b * c] : [a * d, b * c];
  const [x, y, denominator] = b === d ? [a, c, b] : [a * d, c * b, b * d];
  return [operator === 'mod' ? ((x % y) + y) % y : operator === '+' ? x + y : x - y, denominator];
}

function fromRatio(ratio: Ratio): Scalar | undefined {
  const [numerator, denominator] = ratio;
  const value = requireFinite(ratioToNumber(numerator, denominator));
  if (Number.isSafeInteger(value) && BigInt(value) * denominator === numerator) return value;
  if (Math.abs(value) < LEAST_FULL_PRECISION) return undefined;
  const isJustBelowOne = numerator < denominator && value > 1 - NEAR;
  return {
    kind: 'quantity',
    method: 'exact',
    value,
    ...(isJustBelowOne && {
      complement: ratioToNumber(denominator - numerator, denominator),
      uncertain: true,
    }),
    ...(denominator < MOST_DENOMINATOR && { hidden: { form: 'ratio', ratio } }),
  };
}
