import { digamma, digammaGap, LOG_ROOT_TWO_PI, logGamma, logGammaRatio } from '../special/gamma';
import { incompleteBeta } from '../special/incomplete-beta';
import { timesExp } from '../special/saddle-point';
import { fromLower, fromUpper, type Tails } from '../special/tails';
import { continuous, searchTails } from './continuous';
import { drawGammaRatio } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { memberOf, parameterList, POSITIVE, WHOLE_LINE } from './family';
import { product } from './moments';
import { checkShape } from './parameters';
import { sampleGamma, sampleNormal } from './quick-samplers';

/** Past here t² may overflow, and the tail is a pure power of t. */
const POWER_LAW_FROM = 1e100;

export const STUDENT_T: Family = {
  name: 'T',
  title: 'Student’s t',
  discrete: false,
  parameters: parameterList({ df: POSITIVE }),
  support: WHOLE_LINE,
  create: (values) => studentT(values[0]),
  logDensity(x, values) {
    const df = values[0];
    const half = df / 2;
    // For a large df the two logarithms would cancel.
    const logRatio =
      half < 100
        ? logGamma(half + 0.5) - logGamma(half) - Math.log(half) / 2
        : logGammaRatio(half, 0.5, 1 / half);
    return logRatio - LOG_ROOT_TWO_PI - (half + 0.5) * logBase(x, df);
  },
  gradient(x, values, slopes) {
    const df = values[0];
    const pull = ((df + 1) * x) / (df + x * x);
    slopes[0] = -pull;
    slopes[1] = (digamma((df + 1) / 2) - digamma(df / 2) - logBase(x, df) + (pull * x - 1) / df) / 2;
  },
  sample: (values, random) =>
    sampleNormal(random) / Math.sqrt((2 * sampleGamma(values[0] / 2, random)) / values[0]),
};

export function studentT(df: number): Distribution {
  checkShape('df', df);
  const half = df / 2;
  const logPeak = logGammaRatio(half, 0.5, 1 / half) - Math.log(2 * Math.PI) / 2;
  return continuous({
    ...memberOf(STUDENT_T, df),
    support: { min: -Infinity, max: Infinity },
    density(t, unit) {
      return timesExp(Math.exp(logPeak), -(half + 0.5) * logBase(t, df), 1 / unit);
    },
    tails: (t) => (t < 0 ? fromLower : fromUpper)(sizeTails(df, Math.abs(t)).upper / 2),
    invert({ lower, upper }) {
      const outside = 2 * Math.min(lower, upper);
      if (outside === 1) return 0;
      const size = searchTails((t) => sizeTails(df, t), fromUpper(outside), { guess: 1, step: 1 });
      return lower < upper ? -size : size;
    },
    finiteOrders: { above: -1, below: df },
    mean: () => 0,
    variance: () => df / (df - 2),
    moment: (order) =>
      order % 2 === 1 ? 0 : product(order / 2, (j) => ((2 * j + 1) * df) / (df - 2 * j - 2)),
    entropy: () => (half + 0.5) * (Math.log1p(1 / df) + digammaGap(half) - digammaGap(half + 0.5)) - logPeak,
    mgfDiverges: () => true,
    mgf: () => Infinity,
    draw: (random) => (random.uniform() < 0.5 ? -1 : 1) * Math.sqrt(df * drawGammaRatio(0.5, half, random)),
  });
}

/** ln(1 + t²/df). */
function logBase(t: number, df: number): number {
  const size = Math.abs(t);
  return size < POWER_LAW_FROM ? Math.log1p((t * t) / df) : 2 * Math.log(size) - Math.log(df);
}

/** The tails of |T|, from T²/(df + T²), which is Beta(½, df/2). */
function sizeTails(df: number, t: number): Tails {
  if (t > POWER_LAW_FROM) {
    const { lower, upper } = sizeTails(df, POWER_LAW_FROM);
    const logShare = df * Math.log(POWER_LAW_FROM / t);
    return { lower: lower - upper * Math.expm1(logShare), upper: upper * Math.exp(logShare) };
  }
  const total = df + t * t;
  const y = df / total;
  return incompleteBeta({ a: 0.5, b: df / 2, x: (t * t) / total, y, excess: (y * (1 - t) * (1 + t)) / 2 });
}
