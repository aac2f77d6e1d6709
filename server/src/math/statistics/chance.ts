import { leavesAtMost, reaches } from '../distributions/ties';
import { type Fraction, fractionToNumber, toFraction } from '../rational';

/** A probability beside its complement, each to full relative accuracy. */
export interface Chance {
  value: number;
  complement: number;
  /** It is neither 0 nor 1, though either part may have underflowed. */
  uncertain: boolean;
}

export const NO_CHANCE: Chance = { value: 0, complement: 1, uncertain: false };
export const CERTAIN: Chance = { value: 1, complement: 0, uncertain: false };

export function opposite({ value, complement, uncertain }: Chance): Chance {
  return { value: complement, complement: value, uncertain };
}

/** The chance of an event that may or may not happen, from the logarithm of the chance that it does not. */
export function fromLogComplement(logComplement: number): Chance {
  return { value: Math.abs(Math.expm1(logComplement)), complement: Math.exp(logComplement), uncertain: true };
}

/** A probability as it was written. One just short of 1 is not rounded up, as any other number would be. */
export function asWritten(p: number): Fraction {
  const fraction = toFraction(p);
  return p < 1 && fraction.equals(1) ? fraction.sub(toFraction(1 - p)) : fraction;
}

/** 1 − p for p as it was written: in doubles, 1 − 0.999999999 is wrong in its eighth digit. */
export function complementOf(p: number): number {
  return fractionToNumber(toFraction(1).sub(asWritten(p)));
}

/** A test of whether a chance is at least the target, on whichever side has more digits. */
export function reachesTarget(target: number): (chance: Chance) => boolean {
  if (target <= 0.5) return ({ value }) => reaches(value, target);
  const spare = complementOf(target);
  return ({ complement, uncertain }) => leavesAtMost(complement, spare) && !(uncertain && target === 1);
}
