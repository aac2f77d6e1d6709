// Demand that is often zero. After Croston (1972) and Teunter, Syntetos and Babai (2011), the chance of any
// demand and its size are smoothed apart. Each forecast has a whole law: zero, or else a size from a gamma law.
import type { Distribution } from '../distributions/distribution';
import { finite } from '../distributions/finite';
import { gamma } from '../distributions/gamma';
import { checkpoint } from '../job';
import { normalDensity, normalQuantile } from '../special/normal';
import { mean, unitOf, variance } from '../statistics/descriptive';
import { sum } from '../summation';
import { type Forecast, type ForecastRequest, errorSizes } from './forecast';
import { byPhase, isKnown } from './gaps';

export interface IntermittentModel {
  kind: 'intermittent';
  /** Of any demand in a period, and its mean size if there is some. */
  chance: number;
  size: number;
  /** How fast the chance follows the data. */
  alpha: number;
  hasSeason: boolean;
}

const LEAST_ZERO_SHARE = 0.2;
const LEAST_VALUES = 6;
/** At 0, all values count the same. */
const RATES = [0, 0.02, 0.05, 0.1, 0.2, 0.35];
/** The law of a size is held as this many equally likely quantiles. */
const QUANTILES = 1000;
/** More than this leaves a path hardly any chance of its own. */
const MOST_CORRELATION = 0.9;

/** Zeros before a launch do not count, and neither does one stretch of them in a series that is otherwise busy. */
export function isIntermittent(values: Float64Array): boolean {
  const known = values.filter(isKnown);
  const first = known.findIndex((value) => value !== 0);
  if (first < 0 || known.length < LEAST_VALUES || known.some((value) => value < 0)) return false;
  const since = known.subarray(first);
  const zeros = since.filter((value) => value === 0).length;
  const stretches = known.filter((value, index) => value === 0 && known[index - 1] !== 0).length;
  return (
    zeros >= LEAST_ZERO_SHARE * since.length &&
    (stretches > 2 || (stretches === 2 && 2 * zeros > since.length))
  );
}

/** `closed` are the phases at which the value is always 0, and at which `values` are NaN. */
export function intermittentForecast(
  values: Float64Array,
  { period, closed }: { period: number; closed: ReadonlySet<number> },
  { horizon, confidence }: ForecastRequest,
): Forecast<IntermittentModel> {
  const unit = unitOf(values.filter(isKnown));
  const occurred = values.map((value) => (isKnown(value) ? Number(value > 0) : NaN));
  const amounts = values.map((value) => (value > 0 ? value / unit : NaN));
  const [busier, larger] = [occurred, amounts].map((each) => seasonalFactors(each, period));
  const chance = followed(occurred, busier, { value: 0.5, weight: 1 }, chanceLoss);
  const size = followed(amounts, larger, { value: mean(amounts.filter(isKnown)), weight: 0.01 }, sizeLoss);

  const sizes = sizeQuantiles(amounts, size);
  const areWhole = values.every((value) => !isKnown(value) || Number.isInteger(value));
  const phaseLaws = busier.map((factor, phase) => {
    checkpoint();
    const exact = sizes.map((each) => unit * size.last * larger[phase] * each);
    const outcomes = areWhole ? exact.map((each) => Math.max(1, Math.round(each))) : exact;
    const any = closed.has(phase) ? 0 : Math.min(1, chance.last * factor);
    return finite([0, ...outcomes], [1 - any, ...outcomes.map(() => any / outcomes.length)]);
  });
  const laws = Array.from({ length: horizon }, (_, step) => phaseLaws[(values.length + step) % period]);

  // The mean's doubt and its wandering tie the periods. A score shows only in part in a value that is mostly zero.
  const strength = 1 / Math.min(1, mean(phaseLaws.filter((law) => law.support.max > 0).map(shareShown)));
  const alpha = Math.min(1, strength * chance.rate);
  const doubt = Math.min(MOST_CORRELATION, strength / (chance.weight + 1));
  const fitted = Array.from(chance.fitted, (each, index) =>
    closed.has(index % period) ? 0 : unit * Math.min(1, each) * size.fitted[index],
  );
  const tail = (1 - confidence) / 2;
  return {
    model: {
      kind: 'intermittent',
      chance: chance.last,
      size: unit * size.last,
      alpha: chance.rate,
      hasSeason: closed.size > 0 || [...busier, ...larger].some((factor) => factor !== 1),
    },
    fitted: fitted.slice(1),
    ...errorSizes(Array.from(values, (value, index) => value - fitted[index]).slice(1)),
    values: laws.map((law) => law.mean()),
    // Where demand is rarer than the tail, the mean lies above the upper quantile.
    lower: laws.map((law) => Math.min(law.mean(), law.quantile(tail))),
    upper: laws.map((law) => Math.max(law.mean(), law.isf(tail))),
    future: {
      kind: 'listed',
      laws,
      dependence: {
        smoother: { alpha, beta: 0, gamma: 0, damping: 1 },
        period,
        lead: 0,
        shockShares: laws.map(() => 1 - doubt),
      },
    },
  };
}

/** Each phase's mean over that of all, shrunk by its share of noise. All are 1 unless that share is under a half. */
function seasonalFactors(values: Float64Array, period: number): number[] {
  const known = values.filter(isKnown);
  const phases = byPhase(values, period);
  const seen = phases.filter((phase) => phase.length > 0);
  if (seen.length < 2 || known.length < 2 * seen.length) return phases.map(() => 1);
  const overall = mean(known);
  const between = sum(seen.map((phase) => phase.length * (mean(phase) - overall) ** 2));
  const within = (known.length - 1) * variance(known) - between;
  const noiseShare = within / (known.length - seen.length) / (between / (seen.length - 1));
  if (!(noiseShare < 0.5)) return phases.map(() => 1);
  // At least one value's worth of shrinkage, so that no phase is ruled out for good.
  const prior = Math.max(1, ((known.length / seen.length) * noiseShare) / (1 - noiseShare));
  return phases.map((phase) => (sum(phase) + prior * overall) / (phase.length + prior) / overall);
}

/** −log of the Bernoulli likelihood, in total. */
function chanceLoss(values: readonly number[], chances: readonly number[]): number {
  const clamped = (chance: number) => Math.min(0.999, Math.max(0.001, chance));
  return -sum(values.map((value, index) => Math.log(clamped(value ? chances[index] : 1 - chances[index]))));
}

/** −log of the normal likelihood, with the variance at its best. */
function sizeLoss(values: readonly number[], means: readonly number[]): number {
  const squares = sum(values.map((value, index) => (value - means[index]) ** 2));
  return (values.length / 2) * Math.log(squares + Number.MIN_VALUE);
}

interface Followed {
  fitted: Float64Array;
  last: number;
  rate: number;
  /** How many values the last mean rests on. */
  weight: number;
}

/** Discounted means at each of the rates, averaged by how well they foretold the values. */
function followed(
  values: Float64Array,
  factors: readonly number[],
  start: { value: number; weight: number },
  loss: (values: readonly number[], fitted: readonly number[]) => number,
): Followed {
  const known = (all: Float64Array) => Array.from(all.filter((_, index) => isKnown(values[index])));
  const runs = RATES.map((rate) => {
    let { value: last, weight } = start;
    const fitted = values.map((value, index) => {
      const factor = factors[index % factors.length];
      const forecast = last * factor;
      if (isKnown(value)) {
        weight = (1 - rate) * weight + factor;
        last += (value - forecast) / weight;
      }
      return forecast;
    });
    // A mean that does not move is as likely beforehand as all the others together.
    const prior = rate === 0 ? Math.log(RATES.length - 1) : 0;
    return { fitted, last, rate, weight, evidence: prior - loss(known(values), known(fitted)) };
  });
  const best = Math.max(...runs.map(({ evidence }) => evidence));
  const odds = runs.map(({ evidence }) => Math.exp(evidence - best));
  const averaged = (part: (run: Followed) => number) =>
    sum(runs.map((run, which) => odds[which] * part(run))) / sum(odds);
  return {
    fitted: values.map((_, index) => averaged(({ fitted }) => fitted[index])),
    last: averaged(({ last }) => last),
    rate: averaged(({ rate }) => rate),
    weight: 1 / averaged(({ weight }) => 1 / weight),
  };
}

/** Of a size over its mean: a gamma law with the spread of the sizes around their forecasts. */
function sizeQuantiles(amounts: Float64Array, { fitted }: Followed): number[] {
  const pairs = Array.from(amounts, (amount, index) => [amount, fitted[index]]).filter(([amount]) =>
    isKnown(amount),
  );
  // One size shows no spread, so it is given that of an exponential law.
  const spread =
    pairs.length < 2
      ? 1
      : sum(pairs.map(([amount, forecast]) => (amount - forecast) ** 2)) /
        sum(pairs.map(([, forecast]) => forecast ** 2));
  if (spread < 1e-12) return [1];
  const law = gamma(1 / spread, spread);
  return Array.from({ length: QUANTILES }, (_, rank) => law.quantile((rank + 0.5) / QUANTILES));
}

/** The squared correlation of a value with the normal score that picks it. */
function shareShown(law: Distribution): number {
  const outcomes = Array.from(law.outcomes ?? []);
  const unit = law.support.max;
  const masses = outcomes.map((outcome) => law.density(outcome));
  const spread = sum(outcomes.map((outcome, rank) => masses[rank] * ((outcome - law.mean()) / unit) ** 2));
  const rises = outcomes
    .slice(1)
    .map(
      (outcome, rank) =>
        ((outcome - outcomes[rank]) / unit) * normalDensity(normalQuantile(law.cdf(outcomes[rank]))),
    );
  return spread > 0 ? sum(rises) ** 2 / spread : 1;
}
