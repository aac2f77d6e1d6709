// Fits a family to data by maximum likelihood. Standard errors come from the curvature of the log-likelihood.
import type { Distribution, Domain, Family } from '../distributions/distribution';
import { admits } from '../distributions/family';
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { cholesky, choleskyInverse, choleskySolve } from '../linear/cholesky';
import { rowOf } from '../linear/matrix';
import { hessian } from '../optimize/differences';
import { type Differentiable, quasiNewton } from '../optimize/quasi-newton';
import { sorted } from '../statistics/descriptive';
import { Sum } from '../summation';
import type { Estimator } from './estimators';

const POLISHING_STEPS = 3;
/** Of the differences that give the slope of a tail, which no family has in closed form. */
const TAIL_STEP = 1e-3;
/** On the scale of the search, an error this large says that the likelihood has no peak. */
const FLAT = 1e3;

export interface Observations {
  /** All the values, censored or not. */
  values: Float64Array;
  seen: ValueCounts;
  /** Of these it is known only that the true value is larger. */
  censored: ValueCounts;
}

/** Each different value once, ascending. */
export interface ValueCounts {
  values: number[];
  counts: number[];
}

export interface FamilyFit {
  law: Distribution;
  /** NaN for a parameter at an edge, where no standard error applies. */
  errors: number[];
  logLikelihood: number;
  aic: number;
  bic: number;
}

/** `flags` are 1 where a value is censored. */
export function observationsOf(values: Float64Array, flags?: Float64Array): Observations {
  const where = (flag: number) => tallyOf(values.filter((_, row) => (flags?.[row] ?? 0) === flag));
  return { values, seen: where(0), censored: where(1) };
}

export function fitFamily(estimator: Estimator, data: Observations): FamilyFit {
  const { family } = estimator;
  const start = estimator.estimate(data.values);
  if (!admits(family, start)) throw noPeak(family);
  const isAtEdge = family.parameters.some(
    ({ domain }, index) => domain.min === start[index] || domain.max === start[index],
  );
  const isKnown = estimator.isMaximum && data.censored.values.length === 0;
  const { parameters, errors } =
    estimator.errors || (isAtEdge && isKnown)
      ? { parameters: start, errors: estimator.errors?.(start, data.values.length) ?? start.map(() => NaN) }
      : climb(family, data, start, isKnown);
  const logLikelihood = ofSeen(family, data.seen, parameters) + ofCensored(family, data.censored, parameters);
  if (!Number.isFinite(logLikelihood)) throw noPeak(family);
  const penalised = (cost: number) => cost * parameters.length - 2 * logLikelihood;
  return {
    law: family.create(parameters),
    errors,
    logLikelihood,
    aic: penalised(2),
    bic: penalised(Math.log(data.values.length)),
  };
}

function climb(family: Family, data: Observations, start: number[], isKnown: boolean) {
  // A location comes with a scale, which is the last parameter.
  const axes = family.parameters.map(({ domain }, index) =>
    axisFor(domain, start[index], start[start.length - 1]),
  );
  const parametersAt = (point: Float64Array) => axes.map((axis, index) => axis.value(point[index]));
  const tails = (point: Float64Array) => ofCensored(family, data.censored, parametersAt(point));
  const count = data.values.length;
  const loss: Differentiable = (point, gradient) => {
    checkpoint();
    const parameters = parametersAt(point);
    if (!admits(family, parameters)) return Infinity;
    const total = ofSeen(family, data.seen, parameters, gradient.fill(0)) + tails(point);
    axes.forEach((axis, index) => {
      const across = (step: number) =>
        tails(point.with(index, point[index] + step)) - tails(point.with(index, point[index] - step));
      const tailSlope = (8 * across(TAIL_STEP) - across(2 * TAIL_STEP)) / (12 * TAIL_STEP);
      gradient[index] = -(gradient[index] * axis.slope(parameters[index]) + tailSlope) / count;
    });
    return -total / count;
  };

  const [origin, gradient] = [new Float64Array(start.length), new Float64Array(start.length)];
  if (!isKnown && !Number.isFinite(loss(origin, gradient))) throw noPeak(family);
  let point = isKnown ? origin : quasiNewton(loss, origin).point;
  let lower = cholesky(hessian(loss, point));
  // A search by values stalls at half the digits. Newton's steps on the gradient find the rest.
  for (let step = 0; lower && !isKnown && step < POLISHING_STEPS; step++) {
    loss(point, gradient);
    const move = choleskySolve(lower, gradient);
    if (!(Math.hypot(...move) < 0.1)) throw noPeak(family);
    point = point.map((coordinate, index) => coordinate - move[index]);
    if (step === 0) lower = cholesky(hessian(loss, point));
  }
  const covariance = lower && choleskyInverse(lower);
  const spreads = axes.map((_, index) =>
    covariance ? Math.sqrt(rowOf(covariance, index)[index] / count) : NaN,
  );
  if (!isKnown && !spreads.every((spread) => spread < FLAT)) throw noPeak(family);
  const parameters = isKnown ? start : parametersAt(point);
  return {
    parameters,
    errors: spreads.map((spread, index) => spread * axes[index].slope(parameters[index])),
  };
}

/** A coordinate that may take any value, is 0 at the start, and changes the law markedly over a distance of 1. */
function axisFor({ min, max }: Domain, start: number, scale: number) {
  if (min === -Infinity) return { value: (u: number) => start + u * scale, slope: () => scale };
  if (max === Infinity) return { value: (u: number) => start * Math.exp(u), slope: (x: number) => x };
  return {
    value: (u: number) => start / (start + (1 - start) * Math.exp(-u)),
    slope: (p: number) => p * (1 - p),
  };
}

/** The log-likelihood. Its slopes in the parameters are added to `gradient`. */
function ofSeen(
  family: Family,
  { values, counts }: ValueCounts,
  parameters: number[],
  gradient?: Float64Array,
): number {
  const [total, slopes] = [new Sum(), new Float64Array(parameters.length + 1)];
  for (let place = 0; place < values.length; place++) {
    total.add(counts[place] * family.logDensity(values[place], parameters));
    if (!gradient) continue;
    family.gradient(values[place], parameters, slopes);
    for (let index = 0; index < gradient.length; index++)
      gradient[index] += counts[place] * slopes[index + 1];
  }
  return total.value;
}

function ofCensored(family: Family, { values, counts }: ValueCounts, parameters: number[]): number {
  if (values.length === 0) return 0;
  checkpoint();
  try {
    const law = family.create(parameters);
    return values.reduce((total, value, place) => total + counts[place] * Math.log(law.sf(value)), 0);
  } catch (error) {
    // The search has strayed past what the family can compute, and will step back.
    if (error instanceof MathError) return -Infinity;
    throw error;
  }
}

function tallyOf(all: Float64Array): ValueCounts {
  const tally: ValueCounts = { values: [], counts: [] };
  for (const value of sorted(all)) {
    if (value === tally.values[tally.values.length - 1]) tally.counts[tally.counts.length - 1]++;
    else {
      tally.values.push(value);
      tally.counts.push(1);
    }
  }
  return tally;
}

function noPeak({ title }: Family): MathError {
  return new MathError(
    'not-converged',
    `No ${title} distribution fits these data best: the likelihood has no peak. Try another family.`,
  );
}

/**
 * Each different value that was seen, with the share of the law below it: the middle of its step in the estimate of
 * Kaplan and Meier (1958). Without censoring or ties, that is (i − ½)/n.
 */
export function plottingPositions({ values, seen, censored }: Observations): {
  values: number[];
  shares: number[];
} {
  let [atRisk, surviving, passed] = [values.length, 1, 0];
  const shares = seen.values.map((value, place) => {
    while (censored.values[passed] < value) atRisk -= censored.counts[passed++];
    const step = (surviving * seen.counts[place]) / atRisk;
    atRisk -= seen.counts[place];
    surviving -= step;
    return 1 - surviving - step / 2;
  });
  return { values: seen.values, shares };
}
