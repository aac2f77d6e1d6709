// A law given that its value lies in a range.
import type { Distribution, Family } from '../../distributions/distribution';
import { admits } from '../../distributions/family';
import { checkChance } from '../../distributions/parameters';
import { MathError } from '../../errors';
import { tableLaw, tableOf, withoutZeros } from '../exact/table';
import { completeLaw } from '../numeric/complete-law';
import { outcomeBefore } from '../numeric/regions';
import type { ApproximateLaw } from './approximate';

/** Below this, the range's own probabilities have too few digits to divide by. */
const LEAST_CHANCE = 1e-200;

/** Both ends belong to the range. Nothing if it is impossible, or too unlikely. */
export function truncatedLaw(law: Distribution, low: number, high: number): ApproximateLaw | undefined {
  const [min, max] = [Math.max(law.support.min, low), Math.min(law.support.max, high)];
  if (min === law.support.min && max === law.support.max) return law;
  if (law.outcomes) return truncatedTable(law, min, max);
  const support = law.discrete ? { min: Math.ceil(min), max: Math.floor(max) } : { min, max };
  const before = law.discrete ? outcomeBefore(law, support.min) : min;
  const chance = law.between(before, support.max);
  if (!(chance > LEAST_CHANCE)) return undefined;
  const between = (from: number, to: number) =>
    Math.min(1, law.between(Math.max(before, from), Math.min(support.max, to)) / chance);
  const clamp = (x: number) => Math.min(support.max, Math.max(support.min, x));
  /** By the law's own quantiles, from whichever of its tails is the smaller there. */
  const near = (lower: number, upper: number) => {
    const below = law.cdf(before) + lower * chance;
    return clamp(
      below < 0.5 ? law.quantile(below) : law.isf(Math.min(1, law.sf(support.max) + upper * chance)),
    );
  };
  const searched = completeLaw({
    title: `Truncated ${law.title.toLowerCase()}`,
    discrete: law.discrete,
    support,
    method: law.method,
    breakpoints: Array.from(law.breakpoints ?? []).filter((x) => x > min && x < max),
    density: (x) => (x < min || x > max ? 0 : law.density(x) / chance),
    cdf: (x) => between(before, x),
    sf: (x) => between(x, support.max),
    between,
    typical: () => ({ guess: near(0.5, 0.5), step: near(0.75, 0.25) - near(0.25, 0.75) || 1 }),
    draw: (random) => invert(random.uniform(), false),
  });
  /** A share that is lost beside the tail which was cut off has to be searched for. */
  const invert = (p: number, isUpper: boolean): number => {
    checkChance('p', p);
    const cut = Math.min(
      isUpper === p < 0.5 ? law.sf(support.max) : law.cdf(before),
      law.cdf(support.max),
      law.sf(before),
    );
    if (law.discrete || !(Math.min(p, 1 - p) * chance > 1e-3 * cut + 1e-300))
      return isUpper ? searched.isf(p) : searched.quantile(p);
    return isUpper ? near(1 - p, p) : near(p, 1 - p);
  };
  return { ...searched, quantile: (p) => invert(p, false), isf: (p) => invert(p, true), drawsBySearch: true };
}

function truncatedTable(law: Distribution, min: number, max: number): Distribution | undefined {
  const table = tableOf(law);
  if (!table) return undefined;
  const kept = table.masses.map((mass, index) =>
    table.outcomes[index] >= min && table.outcomes[index] <= max ? mass : 0,
  );
  const chance = kept.reduce((total, mass) => total + mass, 0);
  if (!(chance > LEAST_CHANCE)) return undefined;
  const listed = tableLaw(
    withoutZeros({ outcomes: table.outcomes, masses: kept.map((mass) => mass / chance) }),
    { min, max },
  );
  return { ...listed, method: law.method };
}

const families = new WeakMap<Family, Family>();

/** Its parameters are those of the base, and then the two ends. An open end is written as the largest number. */
export function truncatedFamily(base: Family): Family {
  const family = families.get(base) ?? makeFamily(base);
  families.set(base, family);
  return family;
}

/** The base of a truncated family. */
export function baseOf(family: Family): Family | undefined {
  return 'base' in family ? (family.base as Family) : undefined;
}

function makeFamily(base: Family): Family & { base: Family } {
  const count = base.parameters.length;
  const end = { min: -Infinity, max: Infinity, expected: 'a number' };
  const endsOf = (values: ArrayLike<number>) =>
    [values[count], values[count + 1]].map((x) => (Math.abs(x) === Number.MAX_VALUE ? x * Infinity : x));
  const logChance = (values: ArrayLike<number>) => {
    if (!admits(base, values)) return NaN;
    const [low, high] = endsOf(values);
    return Math.log(base.create(values).between(base.discrete ? Math.ceil(low) - 1 : low, high));
  };
  const parameters = [...base.parameters, { name: 'low', domain: end }, { name: 'high', domain: end }];
  return {
    base,
    name: `truncated ${base.name}`,
    title: `Truncated ${base.title.toLowerCase()}`,
    discrete: base.discrete,
    parameters,
    support: { min: { parameter: count }, max: { parameter: count + 1 } },
    constraint: {
      holds: (values) => values[count] <= values[count + 1] && (base.constraint?.holds(values) ?? true),
      text: 'low ≤ high',
    },
    create(values) {
      const [low, high] = endsOf(values);
      const law = truncatedLaw(base.create(values), low, high);
      if (law) return law;
      const message = `For some values of its parameters, this ${base.name} has no chance left between ${low} and ${high}.`;
      throw new MathError('impossible-condition', message.replaceAll('Infinity', 'inf'));
    },
    logDensity(x, values) {
      const chance = x < values[count] || x > values[count + 1] ? NaN : logChance(values);
      return chance > -Infinity ? base.logDensity(x, values) - chance : -Infinity;
    },
    gradient(x, values, slopes) {
      slopes.fill(0, 0, parameters.length + 1);
      base.gradient(x, values, slopes);
      // The chance of the range has no formula for its slopes, so they come from central differences.
      const moved = Float64Array.from(values);
      parameters.forEach(({ domain }, index) => {
        const value = values[index];
        if (
          ('whole' in domain && domain.whole) ||
          Math.abs(value) === Number.MAX_VALUE ||
          (base.discrete && index >= count)
        )
          return;
        const step = 1e-5 * Math.min(Math.max(1, Math.abs(value)), value - domain.min, domain.max - value);
        const [before, after] = [-step, step].map(
          (change) => ((moved[index] = value + change), logChance(moved)),
        );
        moved[index] = value;
        slopes[index + 1] -= (after - before) / (2 * step) || 0;
      });
    },
  };
}
