// The domains that families share, and the ways between a family and its members.
import type { Distribution, Domain, Family } from './distribution';

export const REAL: Domain = { min: -Infinity, max: Infinity, expected: 'a finite number' };
export const POSITIVE: Domain = { min: 0, max: Infinity, excludesMin: true, expected: 'a positive number' };
export const NOT_NEGATIVE: Domain = { min: 0, max: Infinity, expected: 'a finite number of 0 or more' };
export const CHANCE: Domain = { min: 0, max: 1, expected: 'a probability between 0 and 1' };
export const POSITIVE_CHANCE: Domain = {
  min: 0,
  max: 1,
  excludesMin: true,
  expected: 'a probability above 0',
};
export const WHOLE: Domain = { min: -Infinity, max: Infinity, whole: true, expected: 'a whole number' };
export const COUNT: Domain = { min: 0, max: Infinity, whole: true, expected: 'a whole number of 0 or more' };

export const WHOLE_LINE = { min: -Infinity, max: Infinity };
export const HALF_LINE = { min: 0, max: Infinity };

/** What tells one law from another. */
export type Identity = Pick<Distribution, 'descriptor' | 'family' | 'title' | 'parameters'>;

/** A family's parameters, from their domains by name. */
export function parameterList(domains: Record<string, Domain>): Family['parameters'] {
  return Object.entries(domains).map(([name, domain]) => ({ name, domain }));
}

export function memberOf(descriptor: Family, ...values: number[]): Identity {
  const parameters: Record<string, number> = {};
  descriptor.parameters.forEach(({ name }, index) => (parameters[name] = values[index]));
  return { descriptor, family: descriptor.name, title: descriptor.title, parameters };
}

/** In the order of its family's parameters. */
export function parameterValues(law: Distribution): number[] {
  return Object.values(law.parameters);
}

export function isInDomain({ min, max, excludesMin, whole }: Domain, value: number): boolean {
  if (!(excludesMin ? value > min : value >= min) || value > max) return false;
  return whole ? Number.isInteger(value) : Number.isFinite(value);
}

/** Whether the family has a member with these parameters. It allocates nothing. */
export function admits({ parameters, constraint }: Family, values: ArrayLike<number>): boolean {
  for (let index = 0; index < parameters.length; index++) {
    if (!isInDomain(parameters[index].domain, values[index])) return false;
  }
  return constraint?.holds(values) ?? true;
}

/** The logarithm of any law's mass or density. A family's stays finite where the density itself underflows. */
export function logDensityOf(law: Distribution, x: number): number {
  const density = law.density(x);
  if (density > 1e-300 || !law.descriptor || !Number.isFinite(x)) return Math.log(density);
  return law.descriptor.logDensity(x, parameterValues(law));
}
