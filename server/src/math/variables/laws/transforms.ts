// A law's own functions, applied to a random variable.
import type { Distribution } from '../../distributions/distribution';
import { LOG_NORMAL } from '../../distributions/log-normal';
import { NORMAL, standardScore } from '../../distributions/normal';
import { uniform } from '../../distributions/uniform';
import { normalTails } from '../../special/normal';
import { tableOf } from '../exact/table';
import { binary, type Callee, constant, type Traits, type Variable } from '../model/expression';
import { outcomeCount } from '../numeric/landmarks';
import { outcomeBefore } from '../numeric/regions';
import { quantileTableOf } from './quantile-table';
import { STANDARD_NORMAL } from '../terms/graph';
import { takesWholeNumbers } from '../terms/range';

const MOST_LISTED_STEPS = 2000;
/** Most quantiles are found by a search. */
const QUANTILE_COST = 1000;

type Tail = 'lower' | 'upper';

/** P(X ≤ point), or P(X > point), as a function of the point. The upper tail is negated twice, so that it rises. */
export function tailAt(law: Distribution, tail: Tail, point: Variable): Variable {
  const sign = tail === 'lower' ? 1 : -1;
  const support = tail === 'lower' ? { min: 0, max: 1 } : { min: -1, max: 0 };
  const invert = (chance: number) =>
    law[tail === 'lower' ? 'quantile' : 'isf'](Math.max(0, Math.min(1, chance)));
  const isStrict = !law.discrete && law.support.min === -Infinity && law.support.max === Infinity;
  const callee: Callee = {
    label: tail === 'lower' ? 'cdf' : 'sf',
    apply: ([x]) => (tail === 'lower' ? law.cdf(x) : -law.sf(x)),
    traits: { values: law.discrete ? 'discrete' : isStrict ? 'continuous' : 'mixed', support },
    rising: {
      // The function may stay at the level for a stretch, whose two ends lie just to each side of it.
      inverse: (level) => [1, 1 - 1e-12, 1 + 1e-12].map((nudge) => invert(sign * level * nudge)),
      bends: () => (law.discrete ? outcomesOf(law) : endsOf(law)),
      carries: law.discrete ? undefined : [law, uniform(support.min, support.max)],
    },
  };
  return signed(sign, { kind: 'call', ...callee, operands: [point] });
}

/** The value that leaves a random chance in the tail. */
export function quantileAt(law: Distribution, tail: Tail, chance: Variable): Variable {
  const sign = tail === 'lower' ? 1 : -1;
  const from = tail === 'lower' ? uniform(0, 1) : uniform(-1, 0);
  const callee = quantileCallee(law, from, {
    tailsOf(x) {
      const share = Math.max(0, Math.min(1, sign * x));
      return tail === 'lower' ? { lower: share, upper: 1 - share } : { lower: 1 - share, upper: share };
    },
    pointOf: (x) => (tail === 'lower' ? law.cdf(x) : -law.sf(x)),
  });
  return { kind: 'call', ...callee, operands: [signed(sign, chance)] };
}

/** The value with the same rank in its law as the score has in the standard normal. */
export function fromScore(law: Distribution, score: Variable): Variable {
  const { descriptor, parameters } = law;
  const scaled = (centre: number, spread: number) =>
    binary('+', constant(centre), binary('*', constant(spread), score));
  if (descriptor === NORMAL) return scaled(parameters.mean, parameters.sd);
  if (descriptor === LOG_NORMAL)
    return { kind: 'unary', operator: 'exp', operand: scaled(parameters.mu, parameters.sigma) };
  const callee = quantileCallee(law, STANDARD_NORMAL, {
    tailsOf: normalTails,
    pointOf(x) {
      const [lower, upper] = [law.cdf(x), law.sf(x)];
      return lower === 0 ? -Infinity : upper === 0 ? Infinity : standardScore({ lower, upper });
    },
  });
  return { kind: 'call', ...callee, operands: [score] };
}

/** Between an operand and the tails that it stands for. */
interface Ranking {
  tailsOf(operand: number): { lower: number; upper: number };
  /** The operand that stands for a value of the law. */
  pointOf(x: number): number;
}

function quantileCallee(law: Distribution, from: Distribution, { tailsOf, pointOf }: Ranking): Callee {
  const values: Traits['values'] = takesWholeNumbers(law)
    ? 'whole'
    : law.discrete
      ? 'discrete'
      : 'continuous';
  const valueBy = (find: (tail: number, isUpper: boolean) => number) => (operand: number) => {
    const { lower, upper } = tailsOf(operand);
    return find(Math.min(lower, upper), upper < lower);
  };
  const exactly = valueBy((tail, isUpper) => (isUpper ? law.isf(tail) : law.quantile(tail)));
  const steps = () => (law.discrete ? outcomesOf(law) : endsOf(law))?.map(pointOf);
  return {
    label: 'quantile',
    cost: QUANTILE_COST,
    apply: ([operand]) => exactly(operand),
    traits: { values, support: law.support },
    rising: {
      inverse: (level) =>
        (law.discrete ? [level, outcomeBefore(law, level), level + 1e-9] : [level]).map(pointOf),
      bends: steps,
      carries: [from, law],
      likeness() {
        if (law.discrete) return byOutcomes(law, pointOf) ?? exactly;
        const table = quantileTableOf(law);
        return valueBy((tail, isUpper) => table.at(tail, isUpper));
      },
    },
  };
}

/** By halving the list of the operands at which it steps. */
function byOutcomes(
  law: Distribution,
  pointOf: Ranking['pointOf'],
): ((operand: number) => number) | undefined {
  const outcomes = outcomesOf(law);
  const steps = outcomes?.map(pointOf);
  if (!outcomes || !steps) return undefined;
  return (operand) => {
    let [low, high] = [0, steps.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (steps[middle] >= operand) high = middle;
      else low = middle + 1;
    }
    return outcomes[low];
  };
}

function outcomesOf(law: Distribution): number[] | undefined {
  const table = outcomeCount(law) <= MOST_LISTED_STEPS ? tableOf(law) : undefined;
  return table && Array.from(table.outcomes).filter((_, index) => table.masses[index] > 1e-30);
}

function endsOf({ support, breakpoints = [] }: Distribution): number[] {
  return [support.min, ...Array.from(breakpoints), support.max].filter(Number.isFinite);
}

function signed(sign: number, variable: Variable): Variable {
  return sign > 0 ? variable : binary('*', constant(-1), variable);
}
