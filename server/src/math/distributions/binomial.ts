import { minusProduct } from '../special/double-double';
import { incompleteBeta } from '../special/incomplete-beta';
import { countOver, logBinomialTerm } from '../special/log-terms';
import { binomialTerm } from '../special/saddle-point';
import { swapped } from '../special/tails';
import { counting, type CountingLaw } from './counting';
import type { Distribution, Family } from './distribution';
import { CHANCE, COUNT, type Identity, memberOf, parameterList } from './family';
import { pointMass, runningTails } from './finite';
import { checkChance, checkCountable, checkWhole } from './parameters';
import { sampleBinomial } from './quick-samplers';

/** Up to here the binomial coefficients are exact as doubles. */
const MOST_TEXTBOOK_TRIALS = 50;

export const BINOMIAL: Family = {
  name: 'B',
  title: 'Binomial',
  discrete: true,
  parameters: parameterList({ n: COUNT, p: CHANCE }),
  support: { min: 0, max: { parameter: 0 } },
  create: (values) => binomial(values[0], values[1]),
  logDensity(k, values) {
    const n = values[0];
    const p = values[1];
    return Number.isInteger(k) && k >= 0 && k <= n ? logBinomialTerm(k, n - k, p) : -Infinity;
  },
  gradient(k, values, slopes) {
    const n = values[0];
    const p = values[1];
    slopes[0] = 0;
    slopes[1] = 0;
    slopes[2] = countOver(k, p) - countOver(n - k, 1 - p);
  },
  sample: (values, random) => sampleBinomial(values[0], values[1], random),
};

/** The number of successes in n independent trials. */
export function binomial(n: number, p: number): Distribution {
  checkWhole('n', n, 0);
  return successes(memberOf(BINOMIAL, n, p), n, p);
}

export const BERNOULLI: Family = {
  name: 'Bernoulli',
  title: 'Bernoulli',
  discrete: true,
  parameters: parameterList({ p: CHANCE }),
  support: { min: 0, max: 1 },
  create: (values) => bernoulli(values[0]),
  logDensity(k, values) {
    const p = values[0];
    return k === 1 ? Math.log(p) : k === 0 ? Math.log1p(-p) : -Infinity;
  },
  gradient(k, values, slopes) {
    const p = values[0];
    slopes[0] = 0;
    slopes[1] = k === 1 ? 1 / p : -1 / (1 - p);
  },
  sample: (values, random) => Number(random.uniform() < values[0]),
  fill(target, values, random) {
    for (let index = 0; index < target.length; index++) target[index] = Number(random.uniform() < values[0]);
  },
};

/** 1 with probability p, and otherwise 0. */
export function bernoulli(p: number): Distribution {
  return successes(memberOf(BERNOULLI, p), 1, p);
}

function successes(identity: Identity, n: number, p: number): Distribution {
  checkChance('p', p);
  checkCountable('n', n * p, 'The mean, n × p,');
  if (n === 0 || p === 0 || p === 1) return pointMass(identity, n * p);
  const q = 1 - p;
  const isSmall = n <= MOST_TEXTBOOK_TRIALS && Math.min(p, q) ** n > 1e-290;
  return counting({
    ...identity,
    support: { min: 0, max: n },
    ...(isSmall ? textbookForm(n, p) : saddlePointForm(n, p)),
    mean: () => n * p,
    variance: () => n * p * q,
    factorialRatio: (j) => (n - j) * p,
    mgf(t) {
      const change = p * Math.expm1(t);
      return Math.exp(n * (change > -0.5 ? Math.log1p(change) : Math.log(q + p * Math.exp(t))));
    },
  });
}

type Form = Pick<CountingLaw, 'mass' | 'tails'>;

/** For a few trials the plain formula is the more accurate, and for a fair coin it is exact. */
function textbookForm(n: number, p: number): Form {
  const masses = new Float64Array(n + 1);
  for (let k = 0, ways = 1; k <= n; ways = (ways * (n - k)) / ++k)
    masses[k] = ways * p ** k * (1 - p) ** (n - k);
  const tailsAfter = runningTails(masses, 1);
  return { mass: (k) => masses[k], tails: (k) => tailsAfter(k + 1) };
}

function saddlePointForm(n: number, p: number): Form {
  const q = 1 - p;
  return {
    mass: (k) => binomialTerm({ a: k, b: n - k, x: p, y: q, excess: minusProduct(k, n, p) }),
    // P(X > k) is I_p(k + 1, n − k).
    tails: (k) =>
      swapped(incompleteBeta({ a: k + 1, b: n - k, x: p, y: q, excess: minusProduct(k, n, p) + q })),
  };
}
