import { MathError } from '../errors';
import { type Fraction, fractionToNumber, toFraction } from '../rational';
import { asWritten, type Chance } from './chance';

export interface Update {
  posterior: Chance;
  evidence: number;
}

/** Forgives an evidence that was computed, and so rounded, at the very end of its possible range. */
const SLACK = 1e-14;

/** Bayes' theorem from P(A), P(B | A) and P(B | not A). In rationals, so that tiny products do not underflow. */
export function updateByFalsePositive(prior: number, likelihood: number, falsePositive: number): Update {
  const joint = asWritten(prior).mul(asWritten(likelihood));
  const otherwise = toFraction(1).sub(asWritten(prior)).mul(asWritten(falsePositive));
  return update(joint, otherwise, 'false_positive');
}

/** The same from P(B), which must lie between P(A and B) and P(A and B) + P(not A). */
export function updateByEvidence(prior: number, likelihood: number, evidence: number): Update {
  const joint = asWritten(prior).mul(asWritten(likelihood));
  const least = fractionToNumber(joint);
  const most = fractionToNumber(joint.add(1).sub(asWritten(prior)));
  if (evidence < least * (1 - SLACK) || evidence > most * (1 + SLACK)) {
    const [low, high] = [least, most].map((end) => Number(end.toPrecision(10)));
    const message = `The evidence ${evidence} cannot be: with this prior and likelihood, P(B) lies between ${low} and ${high}. If it is P(B | not A), give it as the false-positive rate.`;
    throw new MathError('invalid-argument', message, 'evidence');
  }
  const otherwise = asWritten(evidence).sub(joint);
  return update(joint, otherwise.gt(0) ? otherwise : toFraction(0), 'evidence');
}

/** From P(A and B) and P(not A and B). */
function update(joint: Fraction, otherwise: Fraction, parameter: string): Update {
  const evidence = joint.add(otherwise);
  if (evidence.n === 0n) {
    const message = 'The evidence P(B) is 0: B never happens, so there is no probability given B.';
    throw new MathError('impossible-condition', message, parameter);
  }
  const [value, complement] = [joint, otherwise].map((part) => fractionToNumber(part.div(evidence)));
  const uncertain = joint.n > 0n && otherwise.n > 0n;
  return { posterior: { value, complement, uncertain }, evidence: fractionToNumber(evidence) };
}
