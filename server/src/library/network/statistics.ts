// The statistics that `graph` can give of one distance.
import type { Estimate } from '../../math/estimate';
import { SMOOTH } from '../../math/network/adaptive';
import type { ExactStatistic } from '../../math/network/exact/piecewise';
import type { DistanceDistribution } from '../../math/network/laws/distribution';
import type { LinearStatistic } from '../../math/network/distance-law';
import { nearestFinite } from '../../math/precision';
import { type Fraction, toFraction } from '../../math/rational';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import type { Distance } from './model';

export const STATISTICS = ['cdf', 'pdf', 'moment', 'quantile', 'mean', 'variance', 'sd', 'median'] as const;
export type StatisticName = (typeof STATISTICS)[number];

/** A statistic with its distance, order or probability. One that takes none has the argument 0. */
export interface DistanceStatistic {
  name: StatisticName;
  argument: number;
}

const MOST_ORDER = 1000;

/** Past this the upper tail, which is then what a lens shows, is worked out directly. */
const NEAR_ONE = 1 - 1e-6;

/** What each takes, if anything. */
const ARGUMENTS: Partial<
  Record<StatisticName, { expected: string; example: string; accepts(value: number): boolean }>
> = {
  cdf: { expected: 'a distance', example: '9.5', accepts: (x) => !Number.isNaN(x) },
  pdf: { expected: 'a distance', example: '9.5', accepts: (x) => !Number.isNaN(x) },
  moment: {
    expected: `an order from -${MOST_ORDER} to ${MOST_ORDER}`,
    example: '2',
    accepts: (k) => Math.abs(k) <= MOST_ORDER,
  },
  quantile: { expected: 'a probability between 0 and 1', example: '0.9', accepts: (p) => p >= 0 && p <= 1 },
};

export function statisticsAt(
  name: StatisticName,
  points: readonly number[] | undefined,
): DistanceStatistic[] {
  const takes = ARGUMENTS[name];
  if (!takes) {
    if (!points) return [{ name, argument: 0 }];
    throw new Problem('extra-argument', `${name} takes no number after it.`, { parameter: 'points' });
  }
  if (!points?.length)
    throw new Problem('missing-argument', `${name} needs ${takes.expected}, as in ${name} ${takes.example}.`);
  return points.map((argument) => {
    if (takes.accepts(argument)) return { name, argument };
    const found = Number.isNaN(argument) ? 'a missing value' : argument;
    throw new Problem('invalid-argument', `${name} needs ${takes.expected}, not ${found}.`, {
      parameter: 'points',
    });
  });
}

/** The statistics differ only in their arguments. */
export function estimates(
  distribution: DistanceDistribution,
  statistics: readonly DistanceStatistic[],
): Estimate[] {
  const { law } = distribution;
  const { name } = statistics[0];
  // One pass serves all the points.
  const atPoints = name === 'cdf' || name === 'pdf' ? law.at(statistics.map(({ argument }) => argument)) : [];
  // So does the pass for the highest whole order.
  const orders = statistics.map(({ argument }) => argument).filter(Number.isInteger);
  if (name === 'moment') distribution.moment(Math.max(0, ...orders));
  const rougher = distribution.rougher.map((each) => estimates(each, statistics));
  return statistics.map(({ argument }, index) => {
    const value = {
      cdf: () => Math.min(1, atPoints[index].cdf),
      pdf: () => Math.max(0, atPoints[index].density),
      moment: () => distribution.moment(argument),
      quantile: () => distribution.quantile(argument),
      mean: () => distribution.mean(),
      variance: () => distribution.variance(),
      sd: () => Math.sqrt(distribution.variance()),
      median: () => distribution.quantile(0.5),
    }[name]();
    const complement = name !== 'cdf' ? undefined : value < NEAR_ONE ? 1 - value : distribution.sf(argument);
    const estimate = withError(value, { distribution }, statistics[index], complement);
    const differences = rougher.map((each) => Math.abs(each[index].value - value) || 0);
    return rougher.length > 0
      ? { ...estimate, error: Math.max(estimate.error ?? 0, ...differences) }
      : estimate;
  });
}

/** Even for a polynomial phi, a moment of an order that is not whole needs quadrature. */
export function withError(
  value: number,
  { distribution }: Pick<Distance, 'distribution'>,
  { name, argument }: DistanceStatistic,
  complement?: number,
): Estimate {
  const isPolynomial = name !== 'moment' || (Number.isInteger(argument) && argument >= 0);
  const share = distribution.law.error || (isPolynomial ? 0 : SMOOTH.error);
  if (share === 0 || value === Infinity) return { value, complement, method: 'exact' };
  return { value, complement, method: 'numeric', error: share * Math.min(value, complement ?? value) };
}

export function fractions(distance: Distance, statistics: readonly DistanceStatistic[]): Fraction[] {
  if (statistics[0].name === 'variance') {
    const [mean, square] = distance.exact().values([1, 2].map((order) => ({ kind: 'moment', order })));
    return [square.sub(mean.mul(mean))];
  }
  const wanted = statistics.map((statistic) =>
    exactStatistic(linearStatistic(statistic, 'is in general no fraction')),
  );
  return distance.exact().values(wanted);
}

/** `otherwise` says what is wrong with a statistic that is not linear in the chances. */
export function linearStatistic({ name, argument }: DistanceStatistic, otherwise: string): LinearStatistic {
  if (name === 'cdf' || name === 'pdf') return { kind: name, x: argument };
  if (name === 'moment' || name === 'mean') return { kind: 'moment', order: name === 'mean' ? 1 : argument };
  throw new Problem('conflicting-arguments', `The ${name} ${otherwise}. Ask for cdf, pdf, moment or mean.`, {
    parameter: 'statistic',
  });
}

export function exactStatistic(statistic: LinearStatistic): ExactStatistic {
  return statistic.kind === 'moment'
    ? statistic
    : { kind: statistic.kind, x: toFraction(nearestFinite(statistic.x)) };
}

export function statisticLabel({ name, argument }: DistanceStatistic, format: Formatter): string {
  const shown = format.number(argument);
  const labels = {
    cdf: `P(D ≤ ${shown})`,
    pdf: `density at ${shown}`,
    moment: argument === 1 ? 'E(D)' : `E(D^${shown})`,
    quantile: `quantile ${shown}`,
    mean: 'E(D)',
    variance: 'Var(D)',
    sd: 'SD(D)',
    median: 'median',
  };
  return labels[name];
}
