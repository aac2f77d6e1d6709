// Discrete laws as lists of outcomes.
import type { Distribution } from '../distributions/distribution';
import { finite } from '../distributions/finite';
import { checkpoint } from '../job';
import { completeLaw } from './complete-law';
import { rangeOf } from './range';
import { sameNumber } from './rounding';
import { evaluate, type Source, stepsOf, type Term } from './term';

export interface Table {
  /** Strictly ascending. */
  outcomes: Float64Array;
  /** Positive. Outcomes whose mass underflows are left out. */
  masses: Float64Array;
}

export const MOST_OUTCOMES = 2_000_000;
/** Combinations of outcomes times the steps to evaluate each. */
const MOST_ENUMERATION_STEPS = 4e7;
const LEAST_TAIL = 1e-305;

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

/** The law of a term in discrete sources, from every combination of their outcomes. Nothing if it may be undefined. */
export function enumerate(term: Term): Distribution | undefined {
  const sources = [...term.leaves];
  if (!sources.every((leaf): leaf is Source => leaf.kind === 'source' && leaf.discrete)) return undefined;
  const cost = sources.reduce((product, { law }) => product * extentOf(law)[1], stepsOf(term).length + 10);
  if (cost > MOST_ENUMERATION_STEPS) return undefined;
  const tables = sources.map(({ law }) => tableOf(law));
  if (!tables.every((table) => table !== undefined)) return undefined;

  const massByOutcome = new Map<number, number>();
  let visits = 0;
  const visit = (depth: number, mass: number): boolean => {
    if (depth < sources.length) {
      const { outcomes, masses } = tables[depth];
      return outcomes.every((x, index) => {
        sources[depth].value = x;
        return mass * masses[index] < LEAST_TAIL || visit(depth + 1, mass * masses[index]);
      });
    }
    if (++visits % 4096 === 0) checkpoint();
    const value = evaluate(term) + 0;
    massByOutcome.set(value, (massByOutcome.get(value) ?? 0) + mass);
    return Number.isFinite(value) && massByOutcome.size <= MOST_OUTCOMES;
  };
  return visit(0, 1) ? tableLaw(collect(massByOutcome), rangeOf(term)) : undefined;
}

/** The first outcome of a table, and its length. */
function extentOf(law: Distribution): [first: number, length: number] {
  if (law.outcomes) return [law.outcomes[0], law.outcomes.length];
  const { min, max } = law.support;
  const [first, last] = max - min < 1000 ? [min, max] : [law.quantile(LEAST_TAIL), law.isf(LEAST_TAIL)];
  return [first, last - first + 1];
}
