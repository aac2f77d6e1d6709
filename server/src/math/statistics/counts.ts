// Chances of a count, such as a binomial or a Poisson one, that takes every whole number in its support.
import type { Distribution } from '../distributions/distribution';
import { type Chance, opposite } from './chance';

export function exactly(k: number, law: Distribution): Chance {
  const { min, max } = law.support;
  const value = law.density(k);
  const complement = value < 0.5 ? 1 - value : law.cdf(k - 1) + law.sf(k);
  return { value, complement, uncertain: min < max && min <= k && k <= max };
}

export function atMost(k: number, law: Distribution): Chance {
  return { value: law.cdf(k), complement: law.sf(k), uncertain: law.support.min <= k && k < law.support.max };
}

export function atLeast(k: number, law: Distribution): Chance {
  return opposite(atMost(k - 1, law));
}
