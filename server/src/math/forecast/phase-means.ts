// A season may change over the years, and then its latest cycles say most about the next. So the mean of each
// phase discounts older cycles, at the rates that would have foretold each cycle best from those before it.
import { mean, variance } from '../statistics/descriptive';
import { sum } from '../summation';
import { ROUNDING } from './residuals';

/** The weight of a cycle against the one after it. */
const DISCOUNTS = [1, 0.85, 0.7, 0.5];
/** Neighbouring phases err together, so their errors are less evidence than their number suggests. */
const TEMPERING = 0.3;

export interface PhaseMeans {
  /** NaN for a phase with no value. */
  means: number[];
  /** The variance of the error of each. */
  noise: number;
}

/** Takes the values of each phase, oldest first. */
export function phaseMeans(phases: readonly number[][]): PhaseMeans {
  const repeated = phases.filter((phase) => phase.length > 1);
  if (repeated.length === 0) return { means: phases.map((phase) => phase[0] ?? NaN), noise: Infinity };
  const count = sum(repeated.map((phase) => phase.length - 1));
  const fits = DISCOUNTS.map((discount) => phases.map((phase) => discounted(phase, discount)));
  const evidence = fits.map(
    (fit) => TEMPERING * (-count / 2) * Math.log(sum(fit.map(({ squares }) => squares)) + ROUNDING ** 2),
  );
  const odds = evidence.map((each) => Math.exp(each - Math.max(...evidence)));
  const averaged = (phase: number, part: 'level' | 'share') =>
    sum(fits.map((fit, which) => odds[which] * fit[phase][part])) / sum(odds);
  const shares = phases.flatMap((values, phase) => (values.length > 0 ? averaged(phase, 'share') : []));
  return {
    means: phases.map((values, phase) => (values.length > 0 ? averaged(phase, 'level') : NaN)),
    noise: mean(repeated.map(variance)) * mean(shares),
  };
}

/** The discounted mean, its variance as a share of one value's, and the squared errors of the means on the way. */
function discounted(values: readonly number[], discount: number) {
  let [level, weight, squaredWeights, squares] = [0, 0, 0, 0];
  for (const value of values) {
    if (weight > 0) squares += (value - level) ** 2;
    weight = discount * weight + 1;
    squaredWeights = discount * discount * squaredWeights + 1;
    level += (value - level) / weight;
  }
  return { level, squares, share: squaredWeights / weight ** 2 };
}
