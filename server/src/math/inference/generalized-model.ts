// Logistic and Poisson regression, by iteratively reweighted least squares (McCullagh and Nelder, 1989). The start
// and the stopping rule are those that R documents, so the standard errors agree with R's to the last digits.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { leastSquares } from '../linear/least-squares';
import { logGamma } from '../special/gamma';
import { extent } from '../statistics/descriptive';
import { Sum, sum } from '../summation';
import {
  combination,
  type DesignMatrix,
  requireSpareRows,
  shifted,
  type ShiftedDesign,
  type RegressionSolution,
  solutionOf,
} from './linear-model';

const MOST_STEPS = 25;
/** The share by which the deviance changes in the last step. */
const CONVERGED = 1e-8;
/** Where no estimate exists, some row's linear predictor moves by about 1 in every step. Otherwise all come to rest. */
const AT_REST = 0.01;

/** A family with its canonical link. Each row is a count out of a size: its trials, or its exposure. */
export interface ResponseFamily {
  /** The mean for each unit of size. */
  mean(predictor: number): number;
  link(mean: number): number;
  /** Also the slope of `mean`. */
  variance(mean: number): number;
  start(count: number, size: number): number;
  deviance(count: number, size: number, mean: number): number;
  /** The log-likelihood of a row whose mean is its own count. */
  saturated(count: number, size: number): number;
}

export const LOGISTIC_FAMILY: ResponseFamily = {
  mean: (predictor) => Math.min(1 - Number.EPSILON, Math.max(Number.EPSILON, 1 / (1 + Math.exp(-predictor)))),
  link: (mean) => Math.log(mean / (1 - mean)),
  variance: (mean) => mean * (1 - mean),
  start: (count, size) => (count + 0.5) / (size + 1),
  deviance: (count, size, mean) =>
    2 * (logRatio(count, size * mean) + logRatio(size - count, size * (1 - mean))),
  saturated: (count, size) =>
    count === 0 || count === size
      ? 0
      : logGamma(size + 1) -
        logGamma(count + 1) -
        logGamma(size - count + 1) +
        logRatio(count, size) +
        logRatio(size - count, size),
};

export const POISSON_FAMILY: ResponseFamily = {
  mean: (predictor) => Math.max(1e-100, Math.exp(predictor)),
  link: Math.log,
  variance: (mean) => mean,
  start: (count, size) => (count + 0.1) / size,
  deviance: (count, size, mean) => 2 * (logRatio(count, size * mean) - count + size * mean),
  saturated: (count) => logRatio(count, 1) - count - logGamma(count + 1),
};

export interface CountedResponse {
  family: ResponseFamily;
  counts: Float64Array;
  sizes: Float64Array;
}

export interface GeneralizedModel extends RegressionSolution {
  count: number;
  residualDf: number;
  deviance: number;
  /** Of the model with only the intercept, or with nothing. */
  nullDeviance: number;
  logLikelihood: number;
  /** Pearson's statistic over its degrees of freedom. It is near 1 where the family's variance is right. */
  dispersion: number;
  /** The columns whose coefficients grow without end, because they separate the outcomes. */
  diverging: number[];
}

export function generalizedModel(design: DesignMatrix, outcomes: CountedResponse): GeneralizedModel {
  const { family, counts, sizes } = outcomes;
  const moved = shifted(design);
  const iteration = new Reweighting(moved, outcomes);
  let isConverged = false;
  while (!isConverged && iteration.steps < MOST_STEPS) isConverged = iteration.advance() < CONVERGED;
  const { solved, deviance, pearson } = iteration;
  while (iteration.movement > AT_REST && iteration.steps < MOST_STEPS) iteration.advance();
  const diverging = iteration.movement > AT_REST ? iteration.movingColumns() : [];
  if (!solved || (!isConverged && diverging.length === 0)) throw notConverged();

  const nullMean = design.hasIntercept ? sum(counts) / sum(sizes) : family.mean(0);
  const [nullDeviance, saturated] = [new Sum(), new Sum()];
  for (let row = 0; row < counts.length; row++) {
    nullDeviance.add(family.deviance(counts[row], sizes[row], nullMean));
    saturated.add(family.saturated(counts[row], sizes[row]));
  }
  const residualDf = counts.length - solved.kept.length;
  return {
    ...solutionOf(solved, moved, 1),
    count: counts.length,
    residualDf,
    deviance: Math.max(0, deviance),
    nullDeviance: nullDeviance.value,
    logLikelihood: saturated.value - deviance / 2,
    dispersion: residualDf > 0 ? pearson / residualDf : NaN,
    diverging,
  };
}

class Reweighting {
  steps = 0;
  solved?: ReturnType<typeof leastSquares>;
  deviance = 0;
  pearson = 0;
  /** The most that a row's linear predictor changed in the last step. */
  movement = Infinity;
  private before?: Float64Array;
  private columns: DesignMatrix['columns'];
  private predictors: Float64Array;
  private readonly weights: Float64Array;
  private readonly targets: Float64Array;

  constructor(
    private readonly design: ShiftedDesign,
    private readonly outcomes: CountedResponse,
  ) {
    const { family, counts, sizes } = outcomes;
    this.columns = design.columns;
    this.weights = new Float64Array(counts.length);
    this.targets = new Float64Array(counts.length);
    this.predictors = counts.map((count, row) => family.link(family.start(count, sizes[row])));
    this.moveTo(this.predictors);
  }

  /** Gives the share by which the deviance changed. */
  advance(): number {
    checkpoint();
    const isFirst = this.steps++ === 0;
    // Tiny weights make columns look alike, so the first step alone decides which are collinear.
    const solved = leastSquares(this.columns, this.targets, {
      weights: this.weights,
      tolerance: isFirst ? undefined : 1e-13,
    });
    if (isFirst) {
      const { length } = this.targets;
      if (solved.kept.length < this.columns.length)
        requireSpareRows(length, solved.kept.length, this.columns.length);
      this.columns = this.columns.map((column, index) =>
        solved.kept.includes(index) ? column : new Float64Array(length),
      );
    }
    const earlier = this.deviance;
    [this.before, this.solved] = [this.solved?.coefficients, solved];
    this.moveTo(combination(this.columns, solved.coefficients));
    if (!Number.isFinite(this.deviance)) throw notConverged();
    return Math.abs(this.deviance - earlier) / (Math.abs(this.deviance) + 0.1);
  }

  movingColumns(): number[] {
    const { solved, before, design } = this;
    if (!solved || !before) return [];
    return solved.kept.filter((column) => {
      const [least, most] = extent(design.columns[column]);
      return Math.abs(solved.coefficients[column] - before[column]) * (most - least) > AT_REST;
    });
  }

  private moveTo(predictors: Float64Array): void {
    const { weights, targets, predictors: earlier } = this;
    const { family, counts, sizes } = this.outcomes;
    let [deviance, pearson, movement] = [0, 0, 0];
    for (let row = 0; row < counts.length; row++) {
      const mean = family.mean(predictors[row]);
      const miss = counts[row] - sizes[row] * mean;
      weights[row] = sizes[row] * family.variance(mean);
      targets[row] = predictors[row] + miss / weights[row];
      deviance += family.deviance(counts[row], sizes[row], mean);
      pearson += (miss * miss) / weights[row];
      movement = Math.max(movement, Math.abs(predictors[row] - earlier[row]));
    }
    Object.assign(this, { predictors, deviance, pearson, movement });
  }
}

/** x ln(x / y), which is 0 at x = 0. */
function logRatio(x: number, y: number): number {
  return x === 0 ? 0 : x * Math.log(x / y);
}

function notConverged(): MathError {
  return new MathError(
    'not-converged',
    'The fit did not settle. Look for extreme values among the predictors, or use fewer terms.',
  );
}
