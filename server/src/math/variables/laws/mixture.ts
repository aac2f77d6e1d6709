// One of several laws, picked by chance.
import { indexSampler, type Sampler } from '../../distributions/discrete-samplers';
import type { Distribution } from '../../distributions/distribution';
import { checkpoint } from '../../job';
import { sum } from '../../summation';
import { collect, extentOf, tableLaw, tableOf } from '../exact/table';
import { completeLaw } from '../numeric/complete-law';
import { ascending, landmarksOf } from '../numeric/landmarks';

/** Masses that may be worked out to tabulate a mixture. */
const MOST_MASSES = 600_000;

/**
 * The weights add up to 1. `reach` bounds the values of any parts that were too unlikely to list. Nothing if the
 * laws are not all discrete or all continuous, or their table would be too large.
 */
export function mixtureLaw(
  laws: readonly Distribution[],
  weights: Float64Array,
  reach?: Distribution['support'],
): Distribution | undefined {
  const { discrete } = laws[0];
  if (laws.some((law) => law.discrete !== discrete)) return undefined;
  const support = {
    min: laws.reduce((least, law) => Math.min(least, law.support.min), reach?.min ?? Infinity),
    max: laws.reduce((most, law) => Math.max(most, law.support.max), reach?.max ?? -Infinity),
  };
  const method = laws.find((law) => law.method === 'numeric')?.method;
  if (discrete) {
    const law = tabulated(laws, weights, support);
    return law && { ...law, method };
  }
  const over = (of: (law: Distribution) => number) => {
    if (laws.length > 100) checkpoint();
    return sum(weights.map((weight, index) => weight * of(laws[index])));
  };
  const likeliest = laws[weights.indexOf(weights.reduce((most, weight) => Math.max(most, weight)))];
  const mean = () => over((law) => law.mean());
  let sampler: Sampler | undefined;
  return completeLaw({
    title: 'Mixture',
    discrete,
    support,
    method,
    breakpoints: breakpointsOf(laws, weights).filter((x) => x > support.min && x < support.max),
    density: (x) => over((law) => law.density(x)),
    cdf: (x) =>
      Math.min(
        1,
        over((law) => law.cdf(x)),
      ),
    sf: (x) =>
      Math.min(
        1,
        over((law) => law.sf(x)),
      ),
    between: (low, high) =>
      Math.min(
        1,
        over((law) => law.between(low, high)),
      ),
    typical: () => ({ guess: landmarksOf(likeliest).median, step: landmarksOf(likeliest).spread }),
    mean,
    variance() {
      const centre = mean();
      return Number.isFinite(centre) ? over((law) => law.variance() + (law.mean() - centre) ** 2) : Infinity;
    },
    draw: (random) => laws[(sampler ??= indexSampler(weights))(random)].draw(random),
  });
}

/** Quadrature must be told of each part that stands apart from its neighbour, or it may pass that part by. */
function breakpointsOf(laws: readonly Distribution[], weights: Float64Array): number[] {
  const parts = laws.filter((_, index) => weights[index] > 1e-18);
  const points = parts.flatMap((law, index) => {
    const ends = [law.support.min, law.support.max, ...Array.from(law.breakpoints ?? [])];
    const neighbour = parts[index === 0 ? 1 : index - 1] ?? law;
    const median = law.quantile(0.5);
    const overlaps =
      Math.min(neighbour.cdf(median), neighbour.sf(median)) > 0.02 &&
      law.density(median) < 5 * neighbour.density(median);
    return overlaps
      ? ends
      : [...ends, law.quantile(1e-12), law.quantile(0.01), median, law.isf(0.01), law.isf(1e-12)];
  });
  return ascending(points);
}

function tabulated(laws: readonly Distribution[], weights: Float64Array, support: Distribution['support']) {
  let length = 0;
  for (const law of laws) if ((length += extentOf(law)[1]) > MOST_MASSES) return undefined;
  const massByOutcome = new Map<number, number>();
  for (const [index, law] of laws.entries()) {
    checkpoint();
    const table = tableOf(law);
    if (!table) return undefined;
    table.outcomes.forEach((x, place) =>
      massByOutcome.set(x, (massByOutcome.get(x) ?? 0) + weights[index] * table.masses[place]),
    );
  }
  return tableLaw(collect(massByOutcome), support);
}
