// The log densities of laws, as formulas.
import { BERNOULLI, BINOMIAL } from '../../distributions/binomial';
import type { Distribution, Family } from '../../distributions/distribution';
import { EXPONENTIAL } from '../../distributions/exponential';
import { admits, isInDomain, logDensityOf, parameterValues } from '../../distributions/family';
import { LOG_NORMAL } from '../../distributions/log-normal';
import { NORMAL } from '../../distributions/normal';
import { POISSON } from '../../distributions/poisson';
import { STUDENT_T } from '../../distributions/student-t';
import { derivative } from '../../optimize/differences';
import { LOG_ROOT_TWO_PI, logFactorial } from '../../special/gamma';
import { extent, mean, variance } from '../../statistics/descriptive';
import { baseOf } from '../../variables/laws/truncated';
import { postOrder } from '../../variables/model/walk';
import {
  application,
  literal,
  type NumericFormula,
  isApplicationOf,
  type Law,
  linear,
  type Operation,
  scaled,
  type Summand,
  valueOf,
} from './formula';
import {
  apply,
  byDifferences,
  COMPARISONS,
  EXP,
  IMPOSSIBLE,
  LOG_PROBIT,
  INVERSE_LOGIT,
  orUndefined,
  PROBIT,
  REQUIRE,
  SOFTPLUS,
  unaryOperation,
} from './operations';
import { endsOf, opened, type Ranges } from './range';

/** Its operands are the family's parameters, and then the point unless it has data of its own. */
interface Density extends Operation {
  family: Family;
}

const FAMILY_COST = 50;
const TRUNCATED_COST = 1000;
/** Past this count, k·ln(rate) − rate − ln k! cancels too many digits. */
const MOST_PLAIN_COUNT = 1000;

export function fixedLaw(fixed: Distribution): Law {
  if (fixed.descriptor)
    return { family: fixed.descriptor, parameters: parameterValues(fixed).map(literal), fixed };
  const logDensity = (x: number) => (Number.isNaN(x) ? -Infinity : logDensityOf(fixed, x));
  const family: Family = {
    name: fixed.family,
    title: fixed.title,
    discrete: fixed.discrete,
    parameters: [],
    support: fixed.support,
    create: () => fixed,
    logDensity,
    gradient(x, _, slopes) {
      const room = Math.min(x - fixed.support.min, fixed.support.max - x, Math.max(1, Math.abs(x)));
      slopes[0] = fixed.discrete ? 0 : derivative(logDensity, x, Math.max(room, 1e-6 * Math.abs(x))) || 0;
    },
  };
  return { family, parameters: [], fixed };
}

export function logDensityAt(law: Law, at: NumericFormula): NumericFormula {
  const x = valueOf(at);
  return (
    (x === undefined ? undefined : onLinkScale(law, x)) ??
    application(densityOf(law.family), [...law.parameters, at])
  );
}

/** Counts whose parameter is a logistic, a probit or an exponential, as in a regression: quicker so, and safe from rounding. */
function onLinkScale({ family, parameters }: Law, k: number): NumericFormula | undefined {
  const last = parameters.at(-1);
  if (!last || !Number.isInteger(k) || k < 0) return undefined;
  if (family === POISSON && isApplicationOf(EXP, last) && k <= MOST_PLAIN_COUNT) {
    return linear(
      [
        [k, last.operands[0]],
        [-1, last],
      ],
      -logFactorial(k),
    );
  }
  const n = family === BERNOULLI ? 1 : family === BINOMIAL ? valueOf(parameters[0]) : undefined;
  const isProbit = isApplicationOf(PROBIT, last);
  if (n === undefined || !(isProbit || isApplicationOf(INVERSE_LOGIT, last))) return undefined;
  if (k > n) return IMPOSSIBLE;
  const [score] = last.operands;
  /** For the successes, or with the sign −1 for the failures. */
  const side = (count: number, sign: number): Summand[] => {
    if (count === 0) return [];
    return [
      isProbit
        ? [count, apply(LOG_PROBIT, scaled(sign, score))]
        : [-count, apply(SOFTPLUS, scaled(-sign, score))],
    ];
  };
  const ways = k === 0 || k === n ? 0 : logFactorial(n) - logFactorial(k) - logFactorial(n - k);
  return linear([...side(k, 1), ...side(n - k, -1)], ways);
}

/** Regressions spend most of their time here, so it skips the family's checks and calls. */
export const NORMAL_DENSITY: Density = {
  name: 'density',
  family: NORMAL,
  cost: 10,
  compute(values, slopes) {
    const precision = 1 / values[1];
    const z = (values[2] - values[0]) * precision;
    if (slopes) {
      slopes[0] = z * precision;
      slopes[1] = (z * z - 1) * precision;
      slopes[2] = -z * precision;
    }
    const result = Math.log(precision) - 0.5 * z * z - LOG_ROOT_TWO_PI;
    return result < Infinity ? result : -Infinity;
  },
};

/** Rows share their degrees of freedom, so the gamma functions of the last one seen are kept. */
function studentDensity(): Density {
  const atCentre = { df: NaN, height: NaN, slopes: new Float64Array(2) };
  return {
    name: 'density',
    family: STUDENT_T,
    cost: 20,
    compute(values, slopes) {
      const df = values[0];
      const x = values[1];
      if (df !== atCentre.df) {
        if (!admits(STUDENT_T, values)) return -Infinity;
        Object.assign(atCentre, { df, height: STUDENT_T.logDensity(0, values) });
        STUDENT_T.gradient(0, values, atCentre.slopes);
      }
      const fall = Math.log1p((x * x) / df);
      if (slopes) {
        slopes[1] = (-(df + 1) * x) / (df + x * x);
        slopes[0] = atCentre.slopes[1] - fall / 2 - (x * slopes[1]) / (2 * df);
      }
      return atCentre.height - ((df + 1) / 2) * fall;
    },
  };
}

const densities = new WeakMap<Family, Density>([
  [NORMAL, NORMAL_DENSITY],
  [STUDENT_T, studentDensity()],
]);

function densityOf(family: Family): Density {
  let density = densities.get(family);
  if (density) return density;
  const size = family.parameters.length;
  const own = new Float64Array(size + 1);
  density = {
    name: 'density',
    family,
    cost: costOf(family),
    compute(values, slopes) {
      const x = values[size];
      const result = admits(family, values) && Number.isFinite(x) ? family.logDensity(x, values) : -Infinity;
      if (slopes && result > -Infinity) {
        family.gradient(x, values, own);
        for (let index = 0; index < size; index++) slopes[index] = own[index + 1];
        slopes[size] = own[0];
      }
      return result;
    },
  };
  densities.set(family, guarded(density));
  return densityOf(family);
}

/** Of independent draws from one law. */
export function logLikelihood(law: Law, data: Float64Array): NumericFormula {
  if (data.length === 1) return logDensityAt(law, literal(data[0]));
  const { family } = law;
  const base = baseOf(family);
  if (base) return truncatedLikelihood(base, law.parameters, data);
  const { points, weights } = summarize(family, data);
  if (points.length <= 2)
    return linear(Array.from(points, (x, index) => [weights[index], logDensityAt(law, literal(x))]));
  const size = family.parameters.length;
  const own = new Float64Array(size + 1);
  const density: Density = {
    name: 'likelihood',
    family,
    cost: FAMILY_COST * points.length,
    compute(values, slopes) {
      if (!admits(family, values)) return -Infinity;
      slopes?.fill(0, 0, size);
      let result = 0;
      for (let row = 0; row < points.length && result > -Infinity; row++) {
        result += weights[row] * family.logDensity(points[row], values);
        if (!slopes) continue;
        family.gradient(points[row], values, own);
        for (let index = 0; index < size; index++) slopes[index] += weights[row] * own[index + 1];
      }
      return result;
    },
  };
  return application(density, law.parameters);
}

/** The chance of the range is the same for all the data, so it is worked out once. */
function truncatedLikelihood(
  family: Family,
  all: readonly NumericFormula[],
  data: Float64Array,
): NumericFormula {
  const base = { family, parameters: all.slice(0, -2) };
  const [low, high] = all.slice(-2);
  const [least, most] = extent(data).map(literal);
  const before = family.discrete ? linear([[1, apply(unaryOperation('ceil'), low)]], -1) : low;
  return linear([
    [1, logLikelihood(base, data)],
    [-data.length, logChanceBetween(base, before, high)],
    [1, apply(REQUIRE, apply(COMPARISONS['<='], low, least))],
    [1, apply(REQUIRE, apply(COMPARISONS['<='], most, high))],
  ]);
}

function costOf(family: Family): number {
  return baseOf(family) ? TRUNCATED_COST : FAMILY_COST;
}

/** A truncated family builds a member of its base for each value, and that may refuse an extreme parameter. */
function guarded(density: Density): Density {
  if (!baseOf(density.family)) return density;
  return { ...density, compute: (values, slopes) => orUndefined(() => density.compute(values, slopes)) };
}

/** The fewest weighted points that have the same likelihood as the data, for all values of the parameters. */
function summarize(
  family: Family,
  data: Float64Array,
): { points: ArrayLike<number>; weights: ArrayLike<number> } {
  if (family === EXPONENTIAL) return { points: [mean(data)], weights: [data.length] };
  if (family === NORMAL || family === LOG_NORMAL) {
    // Only the mean and the variance matter, and two points can match both.
    const values = family === NORMAL ? data : data.map(Math.log);
    const [centre, spread] = [mean(values), Math.sqrt(variance(values) * (1 - 1 / data.length))];
    const points = [centre - spread, centre + spread];
    return {
      points: family === NORMAL ? points : points.map(Math.exp),
      weights: points.map(() => data.length / 2),
    };
  }
  const counts = countsOf(data);
  return { points: Float64Array.from(counts.keys()), weights: Float64Array.from(counts.values()) };
}

export function countsOf(data: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const x of data) counts.set(x, (counts.get(x) ?? 0) + 1);
  return counts;
}

/** ln P(low < X ≤ high), for a value that is known only to lie in a range. */
export function logChanceBetween(
  { family, parameters }: Law,
  low: NumericFormula,
  high: NumericFormula,
): NumericFormula {
  const size = parameters.length;
  const operation = byDifferences('chance', size + 2, (values) => {
    if (!admits(family, values) || !(values[size] < values[size + 1])) return -Infinity;
    return Math.log(family.create(values).between(opened(values[size]), opened(values[size + 1])));
  });
  return application(operation, [...parameters, low, high]);
}

/** Whether the density may drop to 0 at an edge inside the space of the unknowns. */
export function hasWalls(formulas: readonly NumericFormula[], ranges: Ranges): boolean {
  return postOrder(formulas, ({ operands }) => operands).some((node) => {
    if (node.kind !== 'application') return false;
    if (!('family' in node.operation)) return node.operation === REQUIRE;
    const { family } = node.operation as Density;
    const [low, high] = endsOf({ family, parameters: node.operands });
    if (low.kind !== 'constant' || high.kind !== 'constant' || family.constraint) return true;
    const domains = [...family.parameters.map(({ domain }) => domain), { min: low.value, max: high.value }];
    return node.operands.some((operand, index) => {
      const { min, max } = ranges.of(operand);
      return min < domains[index].min || max > domains[index].max;
    });
  });
}

/** Whether some values of the unknowns might give x. */
export function mayProduce(law: Law, range: { min: number; max: number }, x: number): boolean {
  if (law.fixed) return logDensityOf(law.fixed, x) > -Infinity;
  const { family, parameters } = law;
  // At a fixed end, a density with a shape is 0 or infinite unless that shape is 1.
  const isAtEnd = !family.discrete && (x === family.support.min || x === family.support.max);
  const shape = parameters[x === 0 ? 0 : 1];
  if (isAtEnd && family !== EXPONENTIAL && (family === LOG_NORMAL || !shape || valueOf(shape) !== 1))
    return false;
  return isInDomain({ min: range.min, max: range.max, whole: law.family.discrete, expected: '' }, x);
}
