// The Kolmogorov–Smirnov tests. As in R, `greater` is the alternative that the first CDF lies above the second.
import { evaluateAll } from '../distributions/batch';
import type { Distribution } from '../distributions/distribution';
import { dot, zeros, rowOf, timesVector } from '../linear/matrix';
import { logFactorial } from '../special/gamma';
import { sorted } from '../statistics/descriptive';
import { Sum } from '../summation';
import type { Sided } from './sides';

const EXACT_BELOW = 100;
const EXACT_PAIRS_BELOW = 10_000;
/** Below this, crossing both bounds is too rare to change 12 digits, and 1 − P(D < d) would lose more. */
const SMALL_TAIL = 1e-4;

export interface GapTest {
  /** The widest gap between the two CDFs. */
  statistic: number;
  /** Where that is. */
  at: number;
  pValue: number;
  isExact: boolean;
  hasTies: boolean;
  /** The n for which √n D has Kolmogorov's distribution. */
  size: number;
}

export function oneSampleGap(values: Float64Array, law: Distribution, sided: Sided): GapTest {
  const ascending = sorted(values);
  const size = values.length;
  let [statistic, at] = [0, ascending[0]];
  evaluateAll(law, 'cdf', ascending).forEach((chance, place) => {
    const gap = Math.max(gapOn(sided, (place + 1) / size - chance), gapOn(sided, place / size - chance));
    if (gap > statistic) [statistic, at] = [gap, ascending[place]];
  });
  const hasTies = ascending.some((value, place) => value === ascending[place + 1]);
  const isExact = size < EXACT_BELOW && !hasTies;
  const pValue = isExact
    ? exactTail(statistic, size, sided)
    : limitingTail(statistic * Math.sqrt(size), sided);
  return { statistic, at, pValue, isExact, hasTies, size };
}

export function twoSampleGap(first: Float64Array, second: Float64Array, sided: Sided): GapTest {
  const [xs, ys, m, n] = [sorted(first), sorted(second), first.length, second.length];
  /** The gap can be seen only after this many values, where a run of equal ones ends. */
  const isSeen = new Uint8Array(m + n + 1);
  let [widest, at, distinct] = [0, xs[0], 0];
  for (let i = 0, j = 0; i < m || j < n; distinct++) {
    const next = Math.min(i < m ? xs[i] : Infinity, j < n ? ys[j] : Infinity);
    while (xs[i] === next) i++;
    while (ys[j] === next) j++;
    isSeen[i + j] = 1;
    if (gapOn(sided, i * n - j * m) > widest) [widest, at] = [gapOn(sided, i * n - j * m), next];
  }
  const [statistic, size, isExact] = [widest / (m * n), (m * n) / (m + n), m * n < EXACT_PAIRS_BELOW];
  const pValue = isExact
    ? chanceOfReaching(m, n, (i, j) => isSeen[i + j] === 1 && gapOn(sided, i * n - j * m) >= widest)
    : limitingTail(statistic * Math.sqrt(size), sided);
  return { statistic, at, pValue, isExact, hasTies: distinct < m + n, size };
}

/** P(√n D > x) for a large n. Each of the two series is quick on its own side of 1. */
export function limitingTail(x: number, sided: Sided): number {
  if (x <= 0) return 1;
  if (sided !== 'two') return Math.exp(-2 * x * x);
  let total = 0;
  for (let k = 6; k >= 1; k--)
    total +=
      x < 1
        ? Math.exp(-(((2 * k - 1) * Math.PI) ** 2) / (8 * x * x))
        : (-1) ** (k - 1) * Math.exp(-2 * (k * x) ** 2);
  return x < 1 ? 1 - (Math.sqrt(2 * Math.PI) / x) * total : 2 * total;
}

function gapOn(sided: Sided, excess: number): number {
  return sided === 'two' ? Math.abs(excess) : sided === 'greater' ? excess : -excess;
}

function exactTail(gap: number, count: number, sided: Sided): number {
  if (gap <= 0) return 1;
  // Birnbaum and Tingey (1951).
  const terms = new Sum();
  for (let j = 0; j < count * (1 - gap); j++) {
    const logWays = logFactorial(count) - logFactorial(j) - logFactorial(count - j);
    const reach = Math.min(1, gap + j / count);
    terms.add(Math.exp(logWays + (count - j) * Math.log1p(-reach) + (j - 1) * Math.log(reach)));
  }
  const oneSided = gap * terms.value;
  if (sided !== 'two') return Math.min(1, oneSided);
  return oneSided < SMALL_TAIL ? 2 * oneSided : Math.min(1, 1 - chanceWithin(gap, count));
}

/** P(D < gap), from Durbin's matrix as Marsaglia, Tsang and Wang (2003) give it. */
function chanceWithin(gap: number, count: number): number {
  const middle = Math.floor(count * gap);
  const [size, h] = [2 * middle + 1, middle + 1 - count * gap];
  const matrix = zeros(size, size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= Math.min(row + 1, size - 1); column++) {
      const jump = row - column + 1;
      const edges = Number(column === 0) + Number(row === size - 1);
      const corner = edges === 2 ? Math.max(0, 2 * h - 1) ** size : 0;
      rowOf(matrix, row)[column] = (1 - edges * h ** jump + corner) / Math.exp(logFactorial(jump));
    }
  }
  const start = new Float64Array(size).fill(1, middle, middle + 1);
  let state: Float64Array = start;
  for (let step = 1; step <= count; step++)
    state = timesVector(matrix, state).map((entry) => (entry * step) / count);
  return dot(start, state);
}

/** The chance that a random order of m and n values passes a point, of i from one and j from the other, that `stops`. */
function chanceOfReaching(m: number, n: number, stops: (i: number, j: number) => boolean): number {
  const passing = new Float64Array(n + 2).fill(1, 0, 1);
  let reached = 0;
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n; j++) {
      const left = m - i + n - j;
      if (stops(i, j)) [reached, passing[j]] = [reached + passing[j], 0];
      if (left === 0) break;
      passing[j + 1] += (passing[j] * (n - j)) / left;
      passing[j] *= (m - i) / left;
    }
  }
  return Math.min(1, reached);
}
