// Several sites for the least greatest distance, by relaxation (Chen and Chen, 2009). If no sites bring even a few
// chosen points, the witnesses, nearer than the best cost, that cost is proven. If some do, they are either better,
// or their farthest point is a new witness.
import { checkpoint } from '../../job';
import { COST_TIE } from './objectives';
import type { SiteSearch } from './swaps';

/** A site, with a bit for each witness that it is near enough to. */
interface Cover {
  site: number;
  reached: bigint;
}

/** In comparisons of two covers. */
const COMPARISONS = { proof: 4e7, eachBisection: 2e6 };
const BISECTIONS = 8;
const MOST_WITNESSES = 600;

/** Improves the search's best sites, and gives a cost that no sites can beat. It is theirs if they are proven best. */
export function boundByCovering(search: SiteSearch, work: { swaps: number }): number {
  const witnesses = [distancesToFarthest(search, search.best.sites)];
  const budget = { left: COMPARISONS.proof };
  while (witnesses.length < MOST_WITNESSES) {
    const radius = search.best.cost * (1 - 2 * COST_TIE);
    const sites = cover(witnesses, radius, search.count, budget);
    if (sites === 'impossible') return search.best.cost;
    if (sites === 'unknown') break;
    witnesses.push(distancesToFarthest(search, sites));
    search.improve(sites, work.swaps);
  }
  let low = 0;
  for (let high = search.best.cost, step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (cover(witnesses, middle, search.count, { left: COMPARISONS.eachBisection }) === 'impossible')
      low = middle;
    else high = middle;
  }
  return low;
}

/** From each vertex to the point that is farthest from these sites. */
function distancesToFarthest(search: SiteSearch, sites: readonly number[]): Float64Array {
  const { starts, ends, toStart, toEnd, lengths } = search.demand;
  const reach = search.reach(sites);
  const peaks = lengths.map(
    (length, edge) => (reach[starts[edge]] + toStart[edge] + reach[ends[edge]] + toEnd[edge] + length) / 2,
  );
  const edge = peaks.indexOf(peaks.reduce((a, b) => Math.max(a, b)));
  const [start, end] = [starts[edge], ends[edge]];
  return Float64Array.from(search.distances, (row) =>
    Math.min(row[start] + (peaks[edge] - reach[start]), row[end] + (peaks[edge] - reach[end])),
  );
}

/** At most `count` sites that bring every witness nearer than the radius. It is unknown if the budget runs out. */
function cover(
  witnesses: Float64Array[],
  radius: number,
  count: number,
  budget: { left: number },
): number[] | 'impossible' | 'unknown' {
  const bits = witnesses.map((_, witness) => 1n << BigInt(witness));
  const covers = undominated(witnesses, radius, bits, budget);
  // The witnesses that the fewest sites reach come first, since they branch least.
  const needs = bits
    .map((bit) => {
      const options = covers.filter(({ reached }) => reached & bit);
      return { bit, options, neighbours: options.reduce((all, { reached }) => all | reached, bit) };
    })
    .sort((a, b) => a.options.length - b.options.length);
  const failures = new Map<bigint, number>();
  const solve = (open: bigint, left: number): number[] | undefined => {
    if (open === 0n) return [];
    if (left === 0 || (failures.get(open) ?? 0) >= left || budget.left < 0) return undefined;
    checkpoint(undefined, 'Proof');
    budget.left -= needs.length;
    // Witnesses of which no site reaches two need a site each.
    let rest = open;
    const apart = needs.filter(({ bit, neighbours }) => rest & bit && ((rest &= ~neighbours), true));
    for (const { site, reached } of apart.length > left ? [] : apart[0].options) {
      budget.left -= 2;
      const others = solve(open & ~reached, left - 1);
      if (others) return [site, ...others];
    }
    failures.set(open, left);
    return undefined;
  };
  return solve((1n << BigInt(bits.length)) - 1n, count) ?? (budget.left < 0 ? 'unknown' : 'impossible');
}

/** The widest first, and without any site that reaches only some of what another does. */
function undominated(
  witnesses: Float64Array[],
  radius: number,
  bits: bigint[],
  budget: { left: number },
): Cover[] {
  const all = Array.from(witnesses[0], (_, site) => {
    const near = bits.filter((_bit, witness) => witnesses[witness][site] < radius);
    return { site, size: near.length, reached: near.reduce((a, b) => a | b, 0n) };
  });
  const kept: Cover[] = [];
  for (const each of all.sort((a, b) => b.size - a.size)) {
    checkpoint();
    const wider = kept.findIndex(({ reached }) => (reached & each.reached) === each.reached);
    budget.left -= each.size + (wider < 0 ? kept.length : wider);
    if (wider < 0) kept.push(each);
  }
  return kept;
}
