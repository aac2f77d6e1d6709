// The sum of a random number of positive amounts, on a lattice. Each amount is spread over its two neighbouring
// points so that its mean is kept, and the sums are taken by the Fourier transform. An exponential tilt keeps what
// lies past the lattice from wrapping round (Grübel and Hermesmeier, 1999). The error goes as the square of the
// step, so two steps extrapolate (Richardson, 1911).
import type { Distribution } from '../../distributions/distribution';
import { POISSON } from '../../distributions/poisson';
import { checkpoint } from '../../job';
import { integrate } from '../../quadrature';
import { Sum } from '../../summation';
import type { Table } from '../exact/table';
import { type ComplexList, fourierTransform } from './fourier';

/** What wraps round is damped by e to this power, and rounding grows by e to a third of it. */
const TILT = 24;
/** The lattice is this many times as long as the stretch that is read from it. */
const PADDING = 4;
/** Cells next to 0, where the amounts' law may change within a step. */
const ROUGH_CELLS = 16;

export interface Claims {
  count: Distribution;
  counts: Table;
  amount: Distribution;
}

/** P(two or more amounts, with a sum up to x), and its density. */
export interface LatticeCurve {
  cumulative(x: number): number;
  density(x: number): number;
}

/** For x from a small part of `reach` up to it, with `cells` steps and with half as many. */
export function latticeCurves(
  claims: Claims,
  reach: number,
  cells: number,
): { fine: LatticeCurve; rough: LatticeCurve } {
  // A few cells past the reach, for interpolation.
  const step = reach / (cells - 16);
  let areas = cellAreas(claims.amount, step, cells);
  const curves = [1, 2, 4].map((width) => {
    if (width > 1)
      areas = Float64Array.from(
        { length: areas.length / 2 },
        (_, index) => areas[2 * index] + areas[2 * index + 1],
      );
    return latticeCurve(claims, areas, width * step);
  });
  return { fine: extrapolated(curves[0], curves[1]), rough: extrapolated(curves[1], curves[2]) };
}

/** The integral of the survival function over each cell, by Simpson's rule where it is smooth. */
function cellAreas(amount: Distribution, step: number, cells: number): Float64Array {
  const bends = [amount.support.min, amount.support.max, ...Array.from(amount.breakpoints ?? [])];
  const scales = [1e-9, 0.01, 0.5].flatMap((p) => [amount.quantile(p), amount.isf(p)]);
  const roughCells = new Set([...bends, ...scales].map((x) => Math.floor(x / step)));
  const areas = new Float64Array(cells);
  let left = 1;
  for (let index = 0; index < cells; index++) {
    if (index % 512 === 0) checkpoint();
    const [low, high] = [index * step, (index + 1) * step];
    const right = left < 1e-30 ? 0 : amount.sf(high);
    if (index < ROUGH_CELLS || roughCells.has(index) || left - right > 0.01)
      areas[index] = integrate((x) => amount.sf(x), low, high, { breakpoints: [...bends, ...scales] }).value;
    else if (left >= 1e-30) areas[index] = (step * (left + 4 * amount.sf(low + step / 2) + right)) / 6;
    left = right;
  }
  return areas;
}

function latticeCurve(claims: Claims, areas: Float64Array, step: number): LatticeCurve {
  checkpoint();
  const length = PADDING * areas.length;
  const sums = { real: new Float64Array(length), imaginary: new Float64Array(length) };
  for (let index = 0; index < areas.length; index++) {
    const mass = ((index === 0 ? step : areas[index - 1]) - areas[index]) / step;
    sums.real[index] = mass * Math.exp((-TILT * index) / length);
  }
  fourierTransform(sums);
  applyCounts(claims, sums);
  fourierTransform({ real: sums.imaginary, imaginary: sums.real });
  const masses = areas.map((_, index) => (sums.real[index] / length) * Math.exp((TILT * index) / length));
  const total = new Sum();
  const totals = masses.map((mass) => (total.add(mass), total.value));
  return {
    cumulative: (x) => interpolate(totals, x / step - 0.5),
    density: (x) => interpolate(masses, x / step) / step,
  };
}

/** Σ P(count = n)·zⁿ over n ≥ 2, in place of each z. The terms for 0 and 1 are known exactly, and are left out. */
function applyCounts({ count, counts }: Claims, { real, imaginary }: ComplexList): void {
  const [none, one] = [count.density(0), count.density(1)];
  const last = counts.outcomes[counts.masses.findLastIndex((mass) => mass > 1e-18)];
  const chances =
    count.descriptor === POISSON
      ? undefined
      : Float64Array.from({ length: last + 1 }, (_, n) => count.density(n));
  for (let index = 0; index <= real.length / 2; index++) {
    const [x, y] = [real[index], imaginary[index]];
    let [u, v] = [0, 0];
    if (chances) {
      if (index % 1024 === 0) checkpoint();
      // Powers of a small number soon stop counting.
      const highest = Math.min(last, Math.ceil(90 / Math.max(1e-9, -Math.log(x * x + y * y))) + 2);
      for (let n = highest; n >= 0; n--) {
        const next = u * x - v * y + chances[n];
        v = u * y + v * x;
        u = next;
      }
    } else {
      const size = Math.exp(count.parameters.rate * (x - 1));
      [u, v] = [size * Math.cos(count.parameters.rate * y), size * Math.sin(count.parameters.rate * y)];
    }
    const mirror = (real.length - index) % real.length;
    real[index] = real[mirror] = u - none - one * x;
    imaginary[mirror] = one * y - v;
    imaginary[index] = v - one * y;
  }
}

/** By the cubic through the four nearest values. */
function interpolate(values: Float64Array, place: number): number {
  const index = Math.max(1, Math.min(values.length - 3, Math.floor(place)));
  const t = place - index;
  return (
    (t * (t - 1) * ((t + 1) * values[index + 2] - (t - 2) * values[index - 1])) / 6 +
    ((t + 1) * (t - 2) * ((t - 1) * values[index] - t * values[index + 1])) / 2
  );
}

function extrapolated(fine: LatticeCurve, coarse: LatticeCurve): LatticeCurve {
  return {
    cumulative: (x) => (4 * fine.cumulative(x) - coarse.cumulative(x)) / 3,
    density: (x) => (4 * fine.density(x) - coarse.density(x)) / 3,
  };
}
