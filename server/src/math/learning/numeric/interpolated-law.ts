// The distribution that an interpolated log density stands for.
import type { Distribution } from '../../distributions/distribution';
import { runningTails } from '../../distributions/finite';
import { checkChance } from '../../distributions/parameters';
import { MathError } from '../../errors';
import { findRoot, firstWhole } from '../../roots';
import { sum } from '../../summation';
import type { ApproximateLaw } from '../../variables/laws/approximate';
import { completeLaw } from '../../variables/numeric/complete-law';
import { type GaussCell, gaussCellsOf, heightIn, integralIn, type Interpolant } from './interpolant';
import type { Stretch } from './stretch';

const MOST_BREAKPOINTS = 40;

export interface Area {
  cells: GaussCell[];
  total: number;
  /** Of the integral of the curve itself. */
  logTotal: number;
  relativeError: number;
}

export function areaOf(interpolant: Interpolant, depth: number): Area {
  const cells = gaussCellsOf(interpolant, depth);
  const total = sum(cells.map(({ mass }) => mass));
  const error = sum(cells.map(({ mass, panel }) => mass * panel.error)) + interpolant.missed;
  return {
    cells,
    total,
    logTotal: interpolant.top + Math.log(total * interpolant.scale),
    relativeError: error / total,
  };
}

export function interpolatedLaw(
  interpolant: Interpolant,
  { cells, total }: Area,
  stretch: Stretch,
): Distribution {
  const { centre, scale, corners } = interpolant;
  const valueAt = (w: number) => stretch.valueAt(centre + scale * Math.sinh(w));
  const along = (x: number) => Math.asinh((stretch.placeOf(x) - centre) / scale);
  const last = cells.length - 1;
  const tailsAfter = runningTails(
    Float64Array.from(cells, ({ mass }) => mass),
    total,
  );
  /** The first cell that ends after w, or else the last. */
  const cellAt = (w: number) =>
    firstWhole((index) => index === last || cells[index].high > w, 0, last, last >> 1);
  const isWall = (w: number) => corners.some((corner) => Math.abs(corner - w) < 1e-9);
  const support = {
    min: isWall(cells[0].low) ? valueAt(cells[0].low) : stretch.range.min,
    max: isWall(cells[last].high) ? valueAt(cells[last].high) : stretch.range.max,
  };

  const tailIn = (index: number, w: number, side: 'lower' | 'upper') => {
    const { panel, low, high } = cells[index];
    const within = Math.min(high, Math.max(low, w));
    const part = side === 'lower' ? integralIn(panel, low, within) : integralIn(panel, within, high);
    return Math.min(1, tailsAfter(side === 'lower' ? index : index + 1)[side] + part / total);
  };
  const tail = (x: number, side: 'lower' | 'upper') => {
    if (x <= support.min || x >= support.max) return Number(x <= support.min === (side === 'upper'));
    const w = along(x);
    return tailIn(cellAt(w), w, side);
  };
  const invert = (p: number, side: 'lower' | 'upper'): number => {
    checkChance('p', p);
    if (p > 0.5) return invert(1 - p, side === 'lower' ? 'upper' : 'lower');
    if (p === 0) return side === 'lower' ? support.min : support.max;
    const isPast = (index: number) =>
      side === 'lower' ? tailsAfter(index + 1).lower >= p : tailsAfter(index + 1).upper <= p;
    const index = firstWhole((index) => index === last || isPast(index), 0, last, last >> 1);
    const { low, high } = cells[index];
    const miss = (w: number) => tailIn(index, w, side) / p - 1;
    if (miss(low) * miss(high) < 0) return valueAt(findRoot(miss, low, high, 1e-15));
    return valueAt(Math.abs(miss(low)) < Math.abs(miss(high)) ? low : high);
  };
  const meanOf = (f: (x: number) => number) => {
    const parts = cells.map(
      ({ panel, low, high }) => integralIn(panel, low, high, (w) => f(valueAt(w))) / total,
    );
    const size = sum(parts.map(Math.abs));
    // The cells end where the density is negligible, so a share that is not negligible there goes on for ever.
    const endless = [0, last].filter(
      (end) =>
        !Number.isFinite(end === 0 ? support.min : support.max) &&
        !(Math.abs(parts[end]) <= 1e-9 * size && size < Infinity),
    );
    const infinite = new Set(
      endless.map((end) => Math.sign(parts[end]) * Infinity).filter((value) => !Number.isNaN(value)),
    );
    if (infinite.size > 1)
      throw new MathError(
        'undefined-result',
        'The tails of this posterior are so heavy that its mean does not exist.',
      );
    return [...infinite].at(0) ?? sum(parts);
  };
  const inner = corners.map(valueAt).filter((x) => x > support.min && x < support.max);
  const law = completeLaw({
    title: 'Posterior',
    discrete: false,
    method: 'numeric',
    support,
    breakpoints: inner.length <= MOST_BREAKPOINTS ? inner.sort((a, b) => a - b) : undefined,
    density(x) {
      if (!(x > support.min && x < support.max)) return 0;
      const w = along(x);
      const { panel, low, high } = cells[cellAt(w)];
      if (w < low || w > high) return 0;
      return (
        Math.exp(heightIn(panel, w) - stretch.logSlope(stretch.placeOf(x))) / (total * scale * Math.cosh(w))
      );
    },
    cdf: (x) => tail(x, 'lower'),
    sf: (x) => tail(x, 'upper'),
    quantile: (p) => invert(p, 'lower'),
    isf: (p) => invert(p, 'upper'),
    mean: () => meanOf((x) => x),
    variance() {
      const mean = law.mean();
      return Number.isFinite(mean) ? meanOf((x) => (x - mean) ** 2) : Infinity;
    },
    moment: (order) => meanOf((x) => x ** order),
    draw: (random) => invert(random.uniform(), 'lower'),
  });
  const searched: ApproximateLaw = { ...law, drawsBySearch: true };
  return searched;
}
