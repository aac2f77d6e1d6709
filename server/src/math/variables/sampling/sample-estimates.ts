// Estimates from simulated trials, each with its standard error.
import { MathError } from '../../errors';
import type { Estimate } from '../../estimate';
import { mean, sorted, variance } from '../../statistics/descriptive';
import type { OrderStatistics } from './order-statistics';
import type { Trials } from './simulation';

/** An estimate, and any reason to doubt it that its error does not show. */
export interface DoubtedEstimate extends Estimate {
  doubt?: string;
}

/** A mean that rests on fewer trials than this, all others being equal, has a standard error that is itself a guess. */
const FEWEST_TELLING = 10;
/** With a tail index below this, a mean settles too slowly for its standard error to be trusted. */
const SETTLING_INDEX = 1.5;
const HEAVY_TAILS =
  'The tails are heavy, so this answer may be off by more than its error. The median and other quantiles are safer.';

/** Of the mean of a value for each trial. Trials that read the same stored draw count as one. */
export function errorOfMean(values: Float64Array, { reused }: Trials): number {
  const plain = variance(values) / values.length;
  if (!reused) return Math.sqrt(plain);
  const { stored, places, others } = reused;
  const centre = mean(values);
  const series = new Float64Array(stored.size);
  values.forEach(
    (value, trial) => (series[places[trial]] += ((value - centre) * stored.size) / values.length),
  );
  // Any other run adds at most what it would if the whole variance were its own.
  const ofOthers = others.map((run) => variance(values) * inefficiencyOf(run));
  return Math.sqrt(ofOthers.reduce((total, part) => total + part, stored.standardError(series) ** 2));
}

/** One over the effective size of a run, as its first component shows it. */
function inefficiencyOf(run: NonNullable<Trials['reused']>['stored']): number {
  const column = run.column(0);
  return run.standardError(column) ** 2 / variance(column) || 1 / run.size;
}

/** From trials that are 1 or 0. */
export function sampleChance(sample: Trials): Estimate {
  const [outcomes] = sample.columns;
  const value = mean(outcomes);
  const estimate = { value, complement: 1 - value, method: 'simulated' } as const;
  if (value > 0 && value < 1) return { ...estimate, error: errorOfMean(outcomes, sample) };
  const trials = Math.min(
    outcomes.length,
    sample.reused ? 1 / inefficiencyOf(sample.reused.stored) : Infinity,
  );
  return { ...estimate, unseenBelow: -Math.expm1(Math.log(0.05) / trials) };
}

/** With `exists`, the mean is known to be finite, however its tails look. */
export function sampleMean(values: Float64Array, sample: Trials, exists = false): DoubtedEstimate {
  // A few thousand stored draws have too short a tail to judge, so they get the benefit of the doubt.
  const isStored = sample.reused !== undefined;
  const index = tailIndex(
    values,
    isStored ? Math.floor(values.length / 100) : Math.min(200, values.length >> 4),
  );
  if (index < (isStored ? 1.1 : SETTLING_INDEX)) {
    const message = exists
      ? 'This can only be simulated, and a few huge values decide its mean, so the simulation does not settle. The median and other quantiles are safe.'
      : 'This can only be simulated, and its tails are so heavy that the mean may not exist. The median and other quantiles are safe.';
    throw new MathError('not-converged', message);
  }
  return {
    value: mean(values),
    method: 'simulated',
    error: errorOfMean(values, sample),
    doubt: index < SETTLING_INDEX ? HEAVY_TAILS : doubtAbout(values),
  };
}

function doubtAbout(values: Float64Array): string | undefined {
  const usual = values[0] === values[1] ? values[0] : values[2];
  let others = 0;
  for (let trial = 0; trial < values.length && others < FEWEST_TELLING; trial++)
    if (values[trial] !== usual) others++;
  if (others >= FEWEST_TELLING) return undefined;
  const seen = others === 0 ? 'was never seen' : `was seen in only ${others}`;
  return `Any value but the usual one ${seen} ${others === 0 ? 'in' : 'of'} ${values.length} simulated trials. If rare values matter here, this answer and its error miss them.`;
}

/** The standard error is half the distance between the quantiles one standard error of the chance to each side. */
export function sampleQuantile(ranked: OrderStatistics, p: number, sample: Trials): Estimate {
  const length = Math.min(ranked.length, sample.reused?.stored.size ?? Infinity);
  if (Math.min(p, 1 - p) * length < 10) {
    const message = `This variable can only be simulated, and ${length} trials do not reach so far into its tail.`;
    throw new MathError('not-converged', message);
  }
  const value = ranked.quantile(p);
  const deviation = sample.reused
    ? errorOfMean(
        sample.columns[0].map((x) => Number(x <= value)),
        sample,
      )
    : Math.sqrt((p * (1 - p)) / length);
  const [low, high] = [p - deviation, p + deviation].map((share) => ranked.quantile(share));
  return { value, method: 'simulated', error: (high - low) / 2 || 0 };
}

/** Hill's (1975) estimate of α in P(|X − middle| > x) ~ x^−α, from the largest values. A mean needs α > 1. */
function tailIndex(values: Float64Array, count: number): number {
  // A few thousand trials say roughly where the largest begin, which spares sorting them all.
  const pilot = sorted(values.subarray(0, 4096));
  const middle = pilot[pilot.length >> 1];
  const pilotSizes = sorted(pilot.map((value) => Math.abs(value - middle)));
  const floor = values.length > 50_000 ? pilotSizes[pilotSizes.length - 100] : 0;
  const sizes = sorted(
    values.filter((value) => !(Math.abs(value - middle) < floor)).map((value) => Math.abs(value - middle)),
  );
  if (!(sizes[sizes.length - 1] < Infinity)) return 0;
  const threshold = sizes[sizes.length - 1 - count];
  if (count < 10 || !threshold) return Infinity;
  return 1 / mean(sizes.subarray(-count).map((size) => Math.log(size / threshold)));
}
