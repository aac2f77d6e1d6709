import { ELEMENTARY, type ElementaryFunction } from '../../math/elementary';
import { logOfSize, wholeSquareRoot } from '../../math/integers/whole-numbers';
import type { Ratio } from '../../math/numbers/hidden-digits';
import { Fraction, fractionToNumber, toFraction } from '../../math/rational';
import { roundedTo } from '../../math/variables/model/rounded';
import { type Declaration, declare, type Example, required, withDefault } from '../core/declaration';
import { Problem } from '../core/problems';
import { anyValue, wholeNumber } from '../core/types';
import { isKind, type Value, variable, whole } from '../core/values';
import { POWERS_OF_TEN } from './decimals';
import { mapOverLists } from './mapping';
import { exponentialOf, gapOf, isJustBelow, NEAR } from './near-one';
import { calculate, requireFinite, compareNumbers, isExactWhole, type Numeric } from './numbers';
import { notANumber, numericColumn, toVariable } from './operators';
import { blockOf, packedOperands, packedResults } from './packed';
import { isScalar, methodOfScalar, plain, propagate, type Scalar } from './quantities';
import { floorOf, keptRatio } from './ratios';
import { calculateScalars, isOrdinary, isPlain } from './scalars';
import { isTiny, logarithmOf, signOf, tooSmall } from './tiny';

const LOGARITHM_BASES: Partial<Record<ElementaryFunction, number>> = {
  ln: 1,
  log10: Math.LN10,
  log2: Math.LN2,
};

const number = required(anyValue, 'A number, a list or a random variable.');

function elementary(name: ElementaryFunction, summary: string, example: Example): Declaration {
  return declare({
    name,
    summary,
    parameters: { x: number },
    examples: [example],
    run: ({ x }) => applyElementary(name, x),
  });
}

export const numberFunctions = [
  elementary('sqrt', 'The square root.', { source: 'sqrt(2)', shows: '1.414213562' }),
  elementary('exp', 'e raised to the power x.', { source: 'exp(1)', shows: '2.718281828' }),
  elementary('ln', 'The natural logarithm.', { source: 'ln(10)', shows: '2.302585093' }),
  elementary('log10', 'The logarithm to base 10.', { source: 'log10(1000)', shows: '3' }),
  elementary('log2', 'The logarithm to base 2.', { source: 'log2(1024)', shows: '10' }),
  elementary('abs', 'The size of a number, without its sign.', { source: 'abs(-3)', shows: '3' }),
  elementary('floor', 'Rounds down to a whole number.', { source: 'floor(-2.5)', shows: '-3' }),
  elementary('ceil', 'Rounds up to a whole number.', { source: 'ceil(2.1)', shows: '3' }),
  elementary('sin', 'The sine of an angle in radians.', { source: 'sin(pi / 6)', shows: '0.5' }),
  elementary('cos', 'The cosine of an angle in radians.', { source: 'cos(pi)', shows: '-1' }),
  elementary('tan', 'The tangent of an angle in radians.', { source: 'tan(pi / 4)', shows: '1' }),
  elementary('erf', 'The error function.', { source: 'erf(1)', shows: '0.8427007929' }),
  declare({
    name: 'round',
    summary: 'Rounds to a number of decimal places, with halves away from zero.',
    parameters: { x: number, places: withDefault(wholeNumber(-300, 300), 0, 'Decimal places to keep.') },
    examples: [{ source: 'round(2.675, 2)', shows: '2.68' }],
    run: ({ x, places }) => (places === 0 ? applyElementary('round', x) : applyRounding(x, places)),
  }),
  declare({
    name: 'round_sig',
    aliases: ['round_sig_fig'],
    summary: 'Rounds to a number of significant figures.',
    parameters: { x: number, figures: required(wholeNumber(1, 100), 'Significant figures to keep.') },
    examples: [{ source: 'round_sig(0.123456, 3)', shows: '0.123' }],
    run: ({ x, figures }) => applyRounding(x, (value) => figures - 1 - exponentOf(value)),
  }),
];

function applyElementary(name: ElementaryFunction, argument: Value): Value {
  const numbers = numericColumn(argument);
  const operands = packedOperands([numbers]);
  if (operands) {
    const [side] = operands.sides;
    return packedResults(
      operands,
      (results, start, end) => applyToBlock(name, blockOf(side, start, end), results.subarray(start, end)),
      (index) => ofScalar(name, side.scalar(index)),
    );
  }
  return mapOverLists([numbers], ([x]) => {
    if (isKind(x, 'variable')) return variable({ kind: 'unary', operator: name, operand: toVariable(x) });
    if (!isScalar(x)) throw notANumber(x);
    return ofScalar(name, x);
  });
}

/** Settles the items for which `ofScalar` would give the plain function's value, and leaves NaN for the others. */
function applyToBlock(name: ElementaryFunction, xs: Float64Array, results: Float64Array): void {
  if (name === 'exp') return exponentials(xs, results);
  const apply = ELEMENTARY[name];
  const isOfAngle = name === 'sin' || name === 'cos' || name === 'tan';
  for (let at = 0; at < xs.length; at++) {
    const x = xs[at];
    if (!isPlain(x) || (isOfAngle && isNearRightAngles(x))) results[at] = NaN;
    else results[at] = apply(x) + 0;
  }
}

function exponentials(powers: Float64Array, results: Float64Array): void {
  for (let at = 0; at < powers.length; at++) {
    const size = Math.abs(powers[at]);
    results[at] = Math.exp(powers[at]);
    if (size < NEAR || size > 700) results[at] = NaN;
  }
}

function isNearRightAngles(angle: number): boolean {
  const count = angle / (Math.PI / 2);
  return Math.abs(count - Math.floor(count + 0.5)) < 1e-6;
}

function ofScalar(name: ElementaryFunction, x: Scalar): Scalar {
  if (typeof x === 'number' && name !== 'exp' && isOrdinary(x)) return ofNumber(name, x);
  return withHiddenDigits(name, x) ?? propagate([x], ([value]) => ofNumber(name, value));
}

/** The cases where a double has lost the argument or would lose the result. */
function withHiddenDigits(name: ElementaryFunction, x: Scalar): Scalar | undefined {
  if (name === 'exp') {
    const power = Math.max(Number(plain(x)), -Number.MAX_VALUE);
    const isFinite = plain(x) !== -Infinity && power < Infinity;
    if (isTiny(x)) return calculateScalars('+', 1, x);
    return isFinite && methodOfScalar(x) === 'exact' ? exponentialOf(power) : undefined;
  }
  const gap = isJustBelow(x) ? Number.MIN_VALUE : gapOf(x);
  const ratio = keptRatio(x);
  if (!gap && !ratio && !isTiny(x)) return undefined;

  const base = LOGARITHM_BASES[name];
  if (base && isJustBelow(x)) throw tooSmall();
  if (base && gap) return Math.log1p(-gap) / base;
  if (base && isTiny(x) && signOf(x) > 0) return logarithmOf(x) / base;
  if (name === 'abs') return signOf(x) < 0 ? calculateScalars('*', -1, x) : x;
  if (name === 'floor' || name === 'ceil' || name === 'round') {
    // A number just beside 0 or 1 rounds as any other on that side of it does.
    const standIn: Ratio = gap ? [BigInt(4 - Math.sign(gap)), 4n] : [BigInt(signOf(x)), 4n];
    return whole(roundedRatio(name, ratio ?? standIn));
  }
  if (isTiny(x) && signOf(x) < 0 && (base || name === 'sqrt')) return ofNumber(name, -1);
  if (name === 'sqrt') return gap || isTiny(x) ? calculateScalars('^', x, 0.5) : undefined;
  if (!isTiny(x) || name === 'cos') return undefined;
  return name === 'erf' ? calculateScalars('*', x, 2 / Math.sqrt(Math.PI)) : x;
}

function roundedRatio(name: 'floor' | 'ceil' | 'round', [numerator, denominator]: Ratio): bigint {
  if (name === 'floor') return floorOf([numerator, denominator]);
  if (name === 'ceil') return -floorOf([-numerator, denominator]);
  return (2n * numerator + (numerator < 0n ? -denominator : denominator)) / (2n * denominator);
}

function ofNumber(name: ElementaryFunction, x: Numeric): Numeric {
  if (Number.isNaN(x)) return NaN;
  const exact = typeof x === 'bigint' ? ofLargeWhole(name, x) : ofRightAngles(name, x);
  if (exact !== undefined) return exact;
  const result = ELEMENTARY[name](Number(x));
  if (Number.isNaN(result)) {
    const why = name === 'sqrt' || name in LOGARITHM_BASES ? 'a negative number' : 'an infinite angle';
    throw new Problem('undefined-result', `${name} has no value for ${why}.`);
  }
  return name === 'exp' && x !== Infinity ? requireFinite(result) : result + 0;
}

/** An angle within rounding of a multiple of π/2 is that multiple, so that sin(pi) is 0. */
function ofRightAngles(name: ElementaryFunction, angle: number): number | undefined {
  if (name !== 'sin' && name !== 'cos' && name !== 'tan') return undefined;
  const count = Math.round(angle / (Math.PI / 2));
  if (!(Math.abs(count) < 1e6) || !compareNumbers('==', angle, count * (Math.PI / 2))) return undefined;
  if (name === 'tan' && count % 2 !== 0)
    throw new Problem('undefined-result', 'tan has no value at a right angle.');
  return Math.round(ELEMENTARY[name](angle)) + 0;
}

function ofLargeWhole(name: ElementaryFunction, x: bigint): Numeric | undefined {
  if (name === 'floor' || name === 'ceil' || name === 'round') return x;
  if (name === 'abs') return x < 0n ? -x : x;
  if ((name === 'sin' || name === 'cos' || name === 'tan') && !(Number(x) <= x && Number(x) >= x)) {
    throw new Problem('limit', `This angle has more digits than ${name} can use.`);
  }
  if (x < 0n) return undefined;
  const base = LOGARITHM_BASES[name];
  if (base && Number(x) === Infinity) return logOfSize(x) / base;
  if (name !== 'sqrt') return undefined;
  const root = wholeSquareRoot(x);
  if (root * root === x) return whole(root);
  return requireFinite(Number(x) < Infinity ? Math.sqrt(Number(x)) : Number(root));
}

/** To a fixed number of places, or to one that depends on the value. */
function applyRounding(argument: Value, places: number | ((value: Numeric) => number)): Value {
  const round = (value: Numeric) =>
    typeof value === 'number' && !Number.isFinite(value)
      ? value
      : roundAt(value, typeof places === 'number' ? places : places(value));
  const roundScalar = (x: Scalar) => propagate([x], ([value]) => round(value));
  const numbers = numericColumn(argument);
  const operands = packedOperands([numbers]);
  if (operands) {
    const [side] = operands.sides;
    const scale = typeof places === 'number' ? quickScale(places) : NaN;
    const quick = (results: Float64Array, start: number, end: number) => {
      for (let at = start; at < end; at++) results[at] = roundInDoubles(side.numbers[at], scale);
    };
    return packedResults(operands, quick, (index) => roundScalar(side.scalar(index)));
  }
  return mapOverLists([numbers], ([x]) => {
    if (isScalar(x)) return roundScalar(x);
    if (!isKind(x, 'variable')) throw notANumber(x);
    if (typeof places === 'number') return variable(roundedTo(toVariable(x), places));
    return variable({
      kind: 'call',
      label: 'round_sig',
      operands: [toVariable(x)],
      apply: ([value]) => Number(round(value)),
    });
  });
}

/** Rounds the decimal that was meant, so 2.675 goes up although its double lies just below the half. */
function roundAt(value: Numeric, places: number): Numeric {
  const quick = typeof value === 'number' ? roundInDoubles(value, quickScale(places)) : NaN;
  if (!Number.isNaN(quick)) return quick;
  const unit = new Fraction(10n, 1n).pow(-places);
  const exact = typeof value === 'bigint' ? new Fraction(value, 1n) : toFraction(value);
  const size = exact.abs().div(unit).round().mul(unit);
  const rounded = isExactWhole(value) ? whole(size.n) : fractionToNumber(size);
  return value < 0 ? calculate('-', 0, rounded) : rounded;
}

/** 10 to the power of `places`, or NaN where doubles cannot round to that many. */
function quickScale(places: number): number {
  return places >= 0 && places <= 15 ? POWERS_OF_TEN[places] : NaN;
}

/** NaN for a number that is large or next to a half, since only those need the slow work in fractions. */
function roundInDoubles(value: number, scale: number): number {
  const scaled = value * scale;
  const nearest = Math.floor(scaled + 0.5);
  const size = Math.abs(scaled);
  return size < 1e11 && Math.abs(scaled - nearest) < 0.5 - 1e-14 * size ? nearest / scale + 0 : NaN;
}

function exponentOf(value: Numeric): number {
  if (typeof value === 'bigint') return String(value).replace('-', '').length - 1;
  return Number(value.toExponential().split('e')[1]);
}
