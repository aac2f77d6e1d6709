import { MathError } from '../errors';
import { Sum } from '../summation';
import { extent, inUnit, mean, unitOf } from './descriptive';

/** One variable, as deviations from its mean in a unit that keeps their squares from overflowing. */
interface Centred {
  mean: number;
  /** What rounding left out of `mean`. */
  meanRest: number;
  unit: number;
  deviations: Float64Array;
  /** The sum of the squared deviations. */
  squares: number;
}

/** The least-squares line through centred data, in their units. */
export interface FittedLine {
  count: number;
  x: Centred;
  y: Centred;
  slope: number;
  /** The sum of the squared residuals. It is 0 for points that miss the line only by rounding. */
  residualSquares: number;
  r: number;
  /** 1 − r², computed from the residuals, so that it keeps its digits in a close fit. */
  unexplained: number;
}

/**
 * Sums of raw squares and products cancel where the data lie far from 0, so everything is taken from deviations
 * (Chan, Golub and LeVeque, 1983). Needs at least 3 pairs of finite numbers, and neither variable constant.
 */
export function fitLine(xs: ArrayLike<number>, ys: ArrayLike<number>): FittedLine {
  const count = xs.length;
  if (count < 3) {
    const message = `Too few points: at least 3 complete pairs are needed, and there ${count === 1 ? 'is' : 'are'} ${count}.`;
    throw new MathError('invalid-data', message);
  }
  const [x, y] = [centre(xs, 'x'), centre(ys, 'y')];
  const products = dot(x.deviations, y.deviations);
  const slope = products / x.squares;
  const residuals = residualsOf({ x, y, slope });
  const missed = dot(residuals, residuals);
  const residualSquares = missed <= (4 * Number.EPSILON) ** 2 * y.squares ? 0 : missed;
  const unexplained = Math.min(1, residualSquares / y.squares);
  const r =
    unexplained < 0.5
      ? Math.sign(slope) * Math.sqrt(1 - unexplained)
      : products / Math.sqrt(x.squares * y.squares);
  return { count, x, y, slope, residualSquares, r, unexplained };
}

/** The mean is taken out twice: near 1e12 its own rounding error is as large as 1e-4. */
function centre(values: ArrayLike<number>, name: string): Centred {
  const [least, most] = extent(values);
  if (least === most) {
    const message = `${name} is constant: all its values are the same, so it cannot vary with anything.`;
    throw new MathError('invalid-data', message, name);
  }
  const unit = unitOf([least, most]);
  const deviations = inUnit(unit, values);
  const shift = subtractMean(deviations);
  const rest = subtractMean(deviations);
  return {
    mean: shift * unit,
    meanRest: rest * unit,
    unit,
    deviations,
    squares: dot(deviations, deviations),
  };
}

/** Gives the mean that it took out. */
function subtractMean(values: Float64Array): number {
  const shift = mean(values);
  for (let index = 0; index < values.length; index++) values[index] -= shift;
  return shift;
}

/** Each y less the line, in the unit of y. */
export function residualsOf({ x, y, slope }: Pick<FittedLine, 'x' | 'y' | 'slope'>): Float64Array {
  const residuals = y.deviations.slice();
  for (let index = 0; index < residuals.length; index++) residuals[index] -= slope * x.deviations[index];
  return residuals;
}

function dot(first: Float64Array, second: Float64Array): number {
  const total = new Sum();
  for (let index = 0; index < first.length; index++) total.add(first[index] * second[index]);
  return total.value;
}
