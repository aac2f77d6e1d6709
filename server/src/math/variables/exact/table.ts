// Discrete laws as lists of outcomes.
import type { Distribution } from '../../distributions/distribution';
import { finite } from '../../distributions/finite';
import { checkpoint } from '../../job';
import { completeLaw } from '../numeric/complete-law';
import { sameNumber } from '../../rounding';

export interface Table {
  /** Strictly ascending. */
  outcomes: Float64Array;
  /** Positive. Outcomes whose mass underflows are left out. */
  masses: Float64Array;
}

export const MOST_OUTCOMES = 2_000_000;
export const LEAST_TAIL = 1e-305;

export function tableOf(law: Distribution): Table | undefined {
  const [first, length] = extentOf(law);
  if (length > MOST_OUTCOMES) return undefined;
  const outcomes = law.outcomes
    ? Float64Array.from(law.outcomes)
    : Float64Array.from({ length }, (_, index) => first + index);
  const masses = outcomes.map((x, index) => (index % 4096 === 4095 && checkpoint(), law.density(x)));
  return withoutZeros({ outcomes, masses });
}

export function withoutZeros({ outcomes, masses }: Table): Table {
  let size = 0;
  for (let index = 0; index < masses.length; index++) {
    if (masses[index] < 1e-312) continue;
    outcomes[size] = outcomes[index];
    masses[size++] = masses[index];
  }
  return { outcomes: outcomes.subarray(0, size), masses: masses.subarray(0, size) };
}

/** Outcomes that differ only by rounding become one, under the value with the shortest decimal. */
export function collect(massByOutcome: ReadonlyMap<number, number>): Table {
  const outcomes = Float64Array.from(massByOutcome.keys()).sort();
  const masses = outcomes.map((x) => massByOutcome.get(x) ?? 0);
  for (let index = 1; index < outcomes.length; index++) {
    const [previous, x] = [outcomes[index - 1], outcomes[index]];
    if (!sameNumber(previous, x)) continue;
    if (String(previous).length < String(x).length) outcomes[index] = previous;
    masses[index] += masses[index - 1];
    masses[index - 1] = 0;
  }
  return withoutZeros({ outcomes, masses });
}

/** `reach` bounds the true support, which goes on past an end of the table where the masses underflow. */
export function tableLaw({ outcomes, masses }: Table, reach: Distribution['support']): Distribution {
  const listed = finite(outcomes, masses);
  const last = outcomes.length - 1;
  const support = {
    min: masses[0] < 1e-200 ? Math.min(reach.min, outcomes[0]) : outcomes[0],
    max: masses[last] < 1e-200 ? Math.max(reach.max, outcomes[last]) : outcomes[last],
  };
  const counts = outcomes[last] - outcomes[0] === last && outcomes.every(Number.isInteger);
  const { density, cdf, sf, between, draw, entropy } = listed;
  return completeLaw({
    title: 'Discrete',
    discrete: true,
    support: counts ? { min: Math.ceil(support.min), max: Math.floor(support.max) } : support,
    outcomes: counts ? undefined : outcomes,
    density: counts ? (x) => masses[x - outcomes[0]] ?? 0 : density,
    ...{ cdf, sf, between, draw, entropy },
    quantile: (p) => (p === 0 ? support.min : p === 1 ? support.max : listed.quantile(p)),
    isf: (p) => (p === 0 ? support.max : p === 1 ? support.min : listed.isf(p)),
  });
}

/** The first outcome of a table, and its length. */
export function extentOf(law: Distribution): [first: number, length: number] {
  if (law.outcomes) return [law.outcomes[0], law.outcomes.length];
  const { min, max } = law.support;
  const [first, last] = max - min < 1000 ? [min, max] : [law.quantile(LEAST_TAIL), law.isf(LEAST_TAIL)];
  return [first, last - first + 1];
}
