import { firstWhole } from '../roots';
import { minusProduct, productError } from '../special/double-double';
import { logBinomialTerm } from '../special/log-terms';
import { binomialScale, deviance, timesExp } from '../special/saddle-point';
import { fromLower, fromUpper } from '../special/tails';
import { counting } from './counting';
import type { Distribution, Family } from './distribution';
import { COUNT, memberOf, parameterList } from './family';
import { pointMass } from './finite';
import { check, checkCountable, checkWhole } from './parameters';
import { sumSmooth } from './stretch';

/** A tail takes about nine terms for each unit of the standard deviation. Past this, an integral is quicker. */
const MOST_SUMMED_SD = 2000;

export const HYPERGEOMETRIC: Family = {
  name: 'Hypergeom',
  title: 'Hypergeometric',
  discrete: true,
  parameters: parameterList({ population: COUNT, successes: COUNT, draws: COUNT }),
  support: { min: 0, max: { parameter: 2 } },
  create: (values) => hypergeometric(values[0], values[1], values[2]),
  logDensity(k, values) {
    const population = values[0];
    const successes = values[1];
    const draws = values[2];
    const failures = population - successes;
    if (!Number.isInteger(k) || k < Math.max(0, draws - failures) || k > Math.min(successes, draws))
      return -Infinity;
    // A ratio of three binomial masses. Their chance cancels, and this one keeps each near its peak.
    const share = draws / population;
    return (
      logBinomialTerm(k, successes - k, share) +
      logBinomialTerm(draws - k, failures - draws + k, share) -
      logBinomialTerm(draws, population - draws, share)
    );
  },
  gradient(_, _values, slopes) {
    slopes.fill(0, 0, 4);
  },
  constraint: {
    holds: (values) => values[1] <= values[0] && values[2] <= values[0],
    text: 'successes and draws must be at most the population',
  },
};

/** The number of successes among `draws` items taken, without replacement, from a population. */
export function hypergeometric(population: number, successes: number, draws: number): Distribution {
  const parameters = { population, successes, draws };
  for (const [name, value] of Object.entries(parameters)) {
    checkWhole(name, value, 0);
    check(value <= population, name, value, `at most the population, ${population}`);
  }
  checkCountable('population', population);
  const identity = memberOf(HYPERGEOMETRIC, population, successes, draws);
  const urn = new Urn(population, successes, draws);
  if (urn.min === urn.max) return pointMass(identity, urn.min);
  return counting({
    ...identity,
    support: { min: urn.min, max: urn.max },
    mass: (k) => urn.mass(k),
    tails(k) {
      // The tail away from the mean is the quicker, but in a lopsided law it can be the larger.
      const isBelow = k < urn.mean;
      const outer = isBelow ? urn.tailFrom(k, -1) : urn.tailFrom(k + 1, 1);
      if (outer <= 0.9) return isBelow ? fromLower(outer) : fromUpper(outer);
      return isBelow ? fromUpper(urn.tailFrom(k + 1, 1)) : fromLower(urn.tailFrom(k, -1));
    },
    mean: () => urn.mean,
    variance: () => urn.variance,
    factorialRatio: (j) => (j < urn.max ? ((successes - j) * (draws - j)) / (population - j) : 0),
    mgf: (t) => urn.mgf(t),
  });
}

class Urn {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly variance: number;
  private readonly failures: number;

  constructor(
    private readonly population: number,
    private readonly successes: number,
    private readonly draws: number,
  ) {
    this.failures = population - successes;
    this.min = Math.max(0, draws - this.failures);
    this.max = Math.min(successes, draws);
    this.mean = (successes * draws) / population;
    this.variance = (this.mean * this.failures * (population - draws)) / (population * (population - 1));
  }

  /**
   * The mass times e^tilt, in Loader's form. The four cells of the table of drawn or left against success or
   * failure all differ from their expected counts by the same amount.
   */
  mass(k: number, tilt = 0): number {
    const { population, successes, draws, failures } = this;
    const left = population - draws;
    const excess =
      -(minusProduct(successes * draws, k, population) + productError(successes, draws)) / population;
    const exponent =
      deviance(k, this.mean, excess) +
      deviance(successes - k, (successes * left) / population, -excess) +
      deviance(draws - k, (failures * draws) / population, -excess) +
      deviance(failures - draws + k, (failures * left) / population, excess);
    const scale = binomialScale(k, successes - k) * binomialScale(draws - k, failures - draws + k);
    return timesExp(scale / binomialScale(draws, left), tilt - exponent);
  }

  /** The mass of `start` and all beyond it in one direction. */
  tailFrom(start: number, direction: 1 | -1): number {
    const sd = Math.sqrt(this.variance);
    const first = this.mass(start);
    if (first === 0) return 0;
    if (sd > MOST_SUMMED_SD) {
      const end = start + direction * Math.ceil(sd * Math.min(10, (45 * sd) / Math.abs(start - this.mean)));
      return sumSmooth((k) => this.mass(k), Math.min(start, end), Math.max(start, end));
    }
    let total = 0;
    for (let k = start, term = 1; term > 1e-19 * total; k += direction) {
      total += term;
      term *= direction > 0 ? this.rise(k) : 1 / this.rise(k - 1);
    }
    return first * total;
  }

  /** Sums around the peak of e^(tk)·mass(k), which can lie where the mass alone underflows. */
  mgf(t: number): number {
    const { min, max } = this;
    const peak = firstWhole((k) => Math.log(this.rise(k)) + t < 0, min, max, this.mean);
    const reach = Math.ceil(40 + 10 * Math.sqrt(Math.min(peak - min, max - peak)));
    return sumSmooth((k) => this.mass(k, t * k), Math.max(min, peak - reach), Math.min(max, peak + reach));
  }

  /** mass(k + 1)/mass(k). */
  private rise(k: number): number {
    return ((this.successes - k) * (this.draws - k)) / ((k + 1) * (this.failures - this.draws + k + 1));
  }
}
