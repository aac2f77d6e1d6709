// The greatest or least of independent variables. The CDF of the greatest is the product of their CDFs, which
// is taken as a sum of logarithms, so that the other tail comes from expm1 without cancelling.
import { BETA } from '../../distributions/beta';
import type { Distribution } from '../../distributions/distribution';
import { EXPONENTIAL, exponential } from '../../distributions/exponential';
import type { Random } from '../../random';
import { completeLaw } from '../numeric/complete-law';
import { ascending, landmarksOf } from '../numeric/landmarks';
import { outcomeBefore } from '../numeric/regions';
import { tableLaw, tableOf, withoutZeros } from './table';

const MOST_ENTRANTS = 500;

/** `count` independent variables with this law. */
export interface Entrant {
  law: Distribution;
  count: number;
}

/** What each extreme is of, so that the greatest of greatests is one contest and not a tower of them. */
const contests = new WeakMap<Distribution, Contest>();

/** Nothing where discrete and continuous laws are mixed, or the density would have a pole inside its support. */
export function extremeLaw(operator: 'min' | 'max', given: readonly Entrant[]): Distribution | undefined {
  const entrants = given.flatMap((entrant) => {
    const inner = contests.get(entrant.law);
    if (inner?.operator !== operator) return entrant;
    return inner.entrants.map(({ law, count }) => ({ law, count: count * entrant.count }));
  });
  if (entrants.length > MOST_ENTRANTS) return undefined;
  const laws = entrants.map(({ law }) => law);
  const { discrete } = laws[0];
  if (laws.some((law) => law.discrete !== discrete)) return undefined;
  if (operator === 'min' && laws.every(({ descriptor }) => descriptor === EXPONENTIAL)) {
    return exponential(entrants.reduce((rate, { law, count }) => rate + count * law.parameters.rate, 0));
  }
  const pick = Math[operator];
  const support = {
    min: pick(...laws.map((law) => law.support.min)),
    max: pick(...laws.map((law) => law.support.max)),
  };
  const contest = new Contest(operator, entrants);
  if (laws.some((law) => law.outcomes)) return listedLaw(contest, laws, support);

  const [inner, outer] = [
    (x: number) => Math.exp(contest.logNonePast(x)),
    (x: number) => 0 - Math.expm1(contest.logNonePast(x)),
  ];
  const edges = laws.flatMap((law) => [
    law.support.min,
    law.support.max,
    ...Array.from(law.breakpoints ?? []),
  ]);
  // Quadrature keeps its digits at a pole of the density only where that is an end of the support, or 0.
  const isPole = (x: number) => laws.some((law) => law.descriptor === BETA && law.density(x) === Infinity);
  if (edges.some((x) => x !== 0 && x > support.min && x < support.max && isPole(x))) return undefined;
  const extreme = completeLaw({
    title: operator === 'max' ? 'Maximum' : 'Minimum',
    discrete,
    support,
    breakpoints: ascending(edges).filter((x) => x > support.min && x < support.max),
    method: laws.find((law) => law.method === 'numeric')?.method,
    density: (x) => (discrete ? contest.mass(x) : contest.density(x)),
    cdf: operator === 'max' ? inner : outer,
    sf: operator === 'max' ? outer : inner,
    typical: () => ({ guess: landmarksOf(laws[0]).median, step: landmarksOf(laws[0]).spread }),
    draw: (random) => contest.draw(random),
    ...(entrants.length === 1 && shortCuts(operator, entrants[0])),
  });
  contests.set(extreme, contest);
  return extreme;
}

/** The extreme of copies of a slow law borrows that law's sketch, and its own rule for averages. */
function shortCuts(operator: 'min' | 'max', { law, count }: Entrant): Partial<Distribution> {
  const likeness = () => law.sketch?.() ?? law;
  const average: Distribution['average'] = (f, bends) => {
    const quick = likeness();
    const behind = (x: number) => (operator === 'max' ? quick.cdf(x) : 1 - quick.cdf(x));
    const weighted = (g: (x: number) => number, power: number) =>
      law.average?.((x) => g(x) * count * behind(x) ** power, bends);
    const result = weighted(f, count - 1);
    if (!result || quick === law) return result;
    // The weights come from the sketch, so its distance from the law, as seen at a few points, adds to the error.
    const gaps = [0.1, 0.3, 0.5, 0.7, 0.9].map((p) => Math.abs(law.cdf(quick.quantile(p)) - p));
    const slope = (count - 1) * (weighted((x) => Math.abs(f(x)), count - 2)?.value ?? Infinity);
    return { value: result.value, error: result.error + 2 * Math.max(...gaps) * slope };
  };
  return {
    ...(law.average && { average }),
    ...(law.sketch && { sketch: () => extremeLaw(operator, [{ law: likeness(), count }]) ?? law }),
  };
}

function listedLaw(contest: Contest, laws: readonly Distribution[], support: Distribution['support']) {
  const tables = laws.map(tableOf);
  if (!tables.every((table) => table !== undefined)) return undefined;
  const outcomes = Float64Array.from(ascending(tables.flatMap((table) => [...table.outcomes])));
  return tableLaw(withoutZeros({ outcomes, masses: outcomes.map((x) => contest.mass(x)) }), support);
}

/** "Past x" means above it for the greatest, and at or below it for the least. */
class Contest {
  constructor(
    readonly operator: 'min' | 'max',
    readonly entrants: readonly Entrant[],
  ) {}

  logNonePast(x: number): number {
    return this.entrants.reduce((total, { law, count }) => total + count * this.logNotPast(law, x), 0);
  }

  /** One of them is at x, and none of the others is past it. */
  density(x: number): number {
    const logs = this.entrants.map(({ law }) => this.logNotPast(law, x));
    const logAll = this.entrants.reduce((total, { count }, index) => total + count * logs[index], 0);
    if (logAll === -Infinity) return 0;
    return this.entrants.reduce(
      (total, { law, count }, index) => total + count * law.density(x) * Math.exp(logAll - logs[index]),
      0,
    );
  }

  /** None is beyond x, and then not all of them fall short of it. */
  mass(x: number): number {
    let [logWithin, logAllShort] = [0, 0];
    for (const { law, count } of this.entrants) {
      const mass = law.density(x);
      const log = this.logNotPast(law, this.operator === 'min' && mass > 0 ? outcomeBefore(law, x) : x);
      if (log === -Infinity) return 0;
      logWithin += count * log;
      logAllShort += count * Math.log1p(-Math.min(1, mass / Math.exp(log)));
    }
    return Math.exp(logWithin) * (0 - Math.expm1(logAllShort));
  }

  /** The greatest of n uniform numbers is the n-th root of one, so any count takes one quantile. */
  draw(random: Random): number {
    const draws = this.entrants.map(({ law, count }) => {
      if (count <= 20) return Math[this.operator](...Array.from({ length: count }, () => law.draw(random)));
      const tail = -Math.expm1(Math.log(random.uniform()) / count);
      return this.operator === 'max' ? law.isf(tail) : law.quantile(tail);
    });
    return Math[this.operator](...draws);
  }

  /** From whichever tail holds the digits. */
  private logNotPast(law: Distribution, x: number): number {
    const past = this.operator === 'max' ? law.sf(x) : law.cdf(x);
    if (past < 0.99) return Math.log1p(-past);
    return Math.log(this.operator === 'max' ? law.cdf(x) : law.sf(x));
  }
}
