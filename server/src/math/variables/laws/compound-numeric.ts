// The law of a sum of a random number of positive, continuous amounts, given that there is at least one.
// Whether the sum is below x turns only on the amounts below x, so each band of x has a lattice of its own scale,
// and a heavy tail costs nothing.
import type { Distribution } from '../../distributions/distribution';
import { findCrossing } from '../../roots';
import { completeLaw } from '../numeric/complete-law';
import type { ApproximateLaw } from './approximate';
import { type Claims, type LatticeCurve, latticeCurves } from './compound-lattice';

/** Each band reaches this many times as far as the one before it. */
const BAND_RATIO = 4;
const FEWEST_CELLS = 2 ** 10;
const MOST_CELLS = 2 ** 18;
/** A lattice is refined until halving its step moves no probability by more than this. */
const WANTED_GAP = 1e-6;
const WORST_GAP = 2e-5;
/** The lattice's rounding swamps a tail below this, which is then carried on by its trend. */
const LEAST_TAIL = 1e-9;

type Fineness = 'fine' | 'rough';

/** Nothing if the finest lattice is still too coarse for the amounts. */
export function numericCompound(claims: Claims): ApproximateLaw | undefined {
  const { count, counts, amount } = claims;
  const some = count.sf(0);
  const meanCount = count.mean() / some;
  const guess = meanCount * amount.quantile(0.5);
  const bands = new Bands(claims, guess);
  const bulk = Math.min(count.isf(some / 100) * amount.mean(), 100 * guess);
  if (bands.at(guess).gap > WORST_GAP || bands.at(bulk).gap > WORST_GAP) return undefined;
  const lawWith = (fineness: Fineness) =>
    completeLaw({
      title: 'Compound sum',
      discrete: false,
      support: {
        min: Math.max(1, count.support.min) * amount.support.min,
        max: count.support.max * amount.support.max,
      },
      method: 'numeric',
      breakpoints: [amount.support.max, ...Array.from(amount.breakpoints ?? [])].filter(Number.isFinite),
      ...tailsOf(claims, bands, fineness, guess),
      typical: () => ({ guess, step: guess }),
      mean: () => meanCount * amount.mean(),
      variance() {
        const spread = counts.masses.reduce((total, mass, index) => {
          const n = counts.outcomes[index];
          return n > 0 ? total + (mass / some) * (n - meanCount) ** 2 : total;
        }, 0);
        return meanCount * amount.variance() + (spread && spread * amount.mean() ** 2);
      },
      mgf: (t) =>
        counts.masses.reduce(
          (total, mass, index) =>
            counts.outcomes[index] > 0
              ? total + (mass / some) * amount.mgf(t) ** counts.outcomes[index]
              : total,
          0,
        ),
      draw(random) {
        let total = 0;
        for (let left = count.isf(some * random.uniform()); left > 0; left--) total += amount.draw(random);
        return total;
      },
    });
  return {
    ...lawWith('fine'),
    coarser: lawWith('rough'),
    chanceError: LEAST_TAIL,
    drawsBySearch: meanCount > 5,
  };
}

class Bands {
  private readonly known = new Map<number, Record<Fineness, LatticeCurve> & { gap: number }>();

  constructor(
    private readonly claims: Claims,
    private readonly unit: number,
  ) {}

  at(x: number) {
    const level = Math.ceil(Math.log(x / this.unit) / Math.log(BAND_RATIO));
    const band = this.known.get(level) ?? this.refined(this.unit * BAND_RATIO ** level);
    this.known.set(level, band);
    return band;
  }

  private refined(reach: number) {
    for (let cells = FEWEST_CELLS; ; cells *= 4) {
      const { fine, rough } = latticeCurves(this.claims, reach, cells);
      const points = Array.from({ length: 193 }, (_, index) => (reach * (index + 64)) / 256);
      const gaps = points.map((x) => Math.abs(fine.cumulative(x) - rough.cumulative(x)));
      const gap = Math.max(...gaps) / this.claims.count.sf(0);
      if (gap <= (cells < MOST_CELLS / 16 ? WANTED_GAP : WORST_GAP / 4) || cells >= MOST_CELLS)
        return { fine, rough, gap };
    }
  }
}

function tailsOf(
  { count, amount }: Claims,
  bands: Bands,
  fineness: Fineness,
  guess: number,
): Pick<Distribution, 'cdf' | 'sf' | 'density'> {
  const [some, one] = [count.sf(0), count.density(1)];
  const several = (x: number, part: keyof LatticeCurve) =>
    amount.cdf(x) < 1e-7 ? 0 : bands.at(x)[fineness][part](x);
  const latticeCdf = (x: number) =>
    Math.min(1, Math.max(0, (one * amount.cdf(x) + several(x, 'cumulative')) / some));
  const latticeDensity = (x: number) => Math.max(0, (one * amount.density(x) + several(x, 'density')) / some);

  let trend: ((x: number) => { sf: number; density: number } | undefined) | undefined;
  const findTrend = () => {
    const reaching = (tail: number) =>
      findCrossing((x) => tail - (1 - latticeCdf(x)), { min: guess / 2, max: 1e290, guess, step: guess });
    const start = reaching(LEAST_TAIL);
    // The coarser law lets its tail go sooner, so that all which rests on the trend counts as error.
    const haste = fineness === 'fine' ? 1 : 4;
    const rate = (haste * Math.log(30)) / (start - reaching(30 * LEAST_TAIL));
    const heavy = Math.min((count.mean() / some) * 2, LEAST_TAIL / amount.sf(start)) / haste;
    return (x: number) => {
      if (x <= start) return undefined;
      const light = LEAST_TAIL * Math.exp(-rate * (x - start));
      // Far out, a sum with a heavy tail is large because one of its amounts is.
      if (heavy * amount.sf(x) > light)
        return { sf: heavy * amount.sf(x), density: heavy * amount.density(x) };
      return { sf: light, density: light && rate * light };
    };
  };
  const farTail = (x: number) => {
    if (!trend && x < 1e6 * guess && 1 - latticeCdf(x) > LEAST_TAIL) return undefined;
    return (trend ??= findTrend())(x);
  };
  return {
    cdf: (x) => (x <= 0 ? 0 : farTail(x) ? 1 - (farTail(x)?.sf ?? 0) : latticeCdf(x)),
    sf: (x) => (x <= 0 ? 1 : (farTail(x)?.sf ?? 1 - latticeCdf(x))),
    density: (x) => (x < 0 ? 0 : (farTail(x)?.density ?? latticeDensity(x))),
  };
}
