// How far a claim is from holding, as a number whose sign is exact.
import type { Measurement } from '../../math/solving/survey';
import { MathError } from '../../math/errors';
import { isScalar, plain, type Scalar } from '../arithmetic/quantities';
import { calculateScalars, orderOfScalars } from '../arithmetic/scalars';
import { isTiny, logarithmOf } from '../arithmetic/tiny';
import { Problem } from '../core/problems';
import { isKind, nounOf, type Value } from '../core/values';
import type { Claim, ComparedSides } from './inquiry';

/** The relative error that an exact result may have from rounding. */
const ROUNDING = 32 * Number.EPSILON;

export function measureSide(sides: readonly Value[], index: number): Measurement | undefined {
  const side = scalarIn(sides, index);
  const value = Number(plain(side));
  return Number.isNaN(value) ? undefined : { value, ...uncertaintyOf([side]) };
}

/** The left side less the right, which is 0 only where the language calls them equal. */
export function differenceIn(
  sides: readonly Value[],
  { left, right }: ComparedSides,
): Measurement | undefined {
  const pair = [scalarIn(sides, left), scalarIn(sides, right)] as const;
  if (pair.some(Number.isNaN)) return undefined;
  const order = orderOfScalars(...pair);
  const size = order === 0 ? 0 : Math.max(Number.MIN_VALUE, distanceBetween(...pair));
  return { value: order * size, ...uncertaintyOf(pair) };
}

/** Positive where the claim holds, and negative elsewhere. */
export function marginOf(sides: readonly Value[], claim: Claim): Measurement | undefined {
  if (claim.kind === 'truth')
    return { value: truthIn(sides, claim.side) ? 1 : -1, error: 0, isSimulated: false };
  if (claim.kind === 'compare') {
    const reading = differenceIn(sides, claim);
    if (!reading) return undefined;
    const { operator } = claim;
    if (reading.value === 0)
      return { ...reading, value: operator.endsWith('=') ? Number.MIN_VALUE : -Number.MIN_VALUE };
    return { ...reading, value: operator.startsWith('<') ? -reading.value : reading.value };
  }
  const margins = claim.claims.flatMap((part) => marginOf(sides, part) ?? []);
  margins.sort((first, second) => first.value - second.value);
  return margins.length < claim.claims.length ? undefined : margins.at(claim.kind === 'and' ? 0 : -1);
}

/** Far from its target a probability is flat, and Newton's method would find no slope. Its log-odds is not. */
export function steepDifferenceIn(sides: readonly Value[], relation: ComparedSides): Measurement | undefined {
  const pair = [relation.left, relation.right].map((index) => scalarIn(sides, index));
  const reading = differenceIn(sides, relation);
  const isChance = (side: Scalar) => isKind(side, 'quantity') && side.complement !== undefined;
  const target = pair.find((side) => !isChance(side));
  if (!reading || !pair.some(isChance) || (target !== undefined && !Number.isFinite(logOdds(target))))
    return reading;
  const value = logOdds(pair[0]) - logOdds(pair[1]);
  const p = Number(plain(target ?? pair[0]));
  return Number.isFinite(value)
    ? { ...reading, value, error: reading.error / (p * (1 - p) || 1) + ROUNDING }
    : undefined;
}

function logOdds(chance: Scalar): number {
  const p = Number(plain(chance));
  const complement = (isKind(chance, 'quantity') ? chance.complement : undefined) ?? 1 - p;
  return logSizeOf(chance) - Math.log(p < 0 ? NaN : complement);
}

/** The logarithm of a number's size, which a number too small for a double may still know. */
export function logSizeOf(x: Scalar): number {
  return (
    (isTiny(x) ? unlessOutOfDomain(() => logarithmOf(x)) : undefined) ?? Math.log(Math.abs(Number(plain(x))))
  );
}

/** Nothing where the work fails for the numbers that it was given. */
export function unlessOutOfDomain<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if ((error instanceof Problem && error.code !== 'wrong-type') || error instanceof MathError)
      return undefined;
    throw error;
  }
}

function distanceBetween(left: Scalar, right: Scalar): number {
  const rough = Math.abs(Number(plain(left)) - Number(plain(right)));
  if (!Number.isFinite(rough)) return Infinity;
  return Math.abs(Number(plain(unlessOutOfDomain(() => calculateScalars('-', left, right)) ?? rough)));
}

function uncertaintyOf(sides: readonly Scalar[]): Omit<Measurement, 'value'> {
  const quantities = sides.filter((side) => isKind(side, 'quantity'));
  // Next to 1, a probability is as accurate as its complement.
  const size = Math.min(
    Math.max(...sides.map((side) => Math.abs(Number(plain(side))))),
    ...quantities.map(({ complement }) => complement ?? Infinity),
  );
  const stated = quantities.reduce(
    (total, { error, unseenBelow }) => total + (error || (unseenBelow ?? 0)),
    0,
  );
  return {
    error: stated + (size < Infinity ? ROUNDING * size : 0),
    isSimulated: quantities.some(({ method }) => method === 'simulated'),
  };
}

function scalarIn(sides: readonly Value[], index: number): Scalar {
  const side = sides[index];
  if (isScalar(side)) return side;
  const isRandom =
    typeof side === 'object' && ['variable', 'condition', 'conditional', 'event'].includes(side.kind);
  const hint = isRandom
    ? ' Ask a question about it, such as P(…) or E(…).'
    : isKind(side, 'record')
      ? ` Take one of its fields, such as .${Object.keys(side.fields)[0]}.`
      : '';
  throw new Problem('wrong-type', `This must be one number, not ${nounOf(side)}.${hint}`, {
    parameter: String(index),
  });
}

function truthIn(sides: readonly Value[], index: number): boolean {
  const side = sides[index];
  if (typeof side === 'boolean') return side;
  const message = `solve needs an equation or an inequality, and this is ${nounOf(side)}. Say what it should be, as in solve P(X > 6) = 0.5 for p.`;
  throw new Problem('wrong-type', message, { parameter: String(index) });
}
