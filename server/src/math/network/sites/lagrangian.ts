// A lower bound for several sites, by Lagrangian relaxation (Narula, Ogbu and Samuelsson, 1977). Each customer pays
// a price instead of having to be served, and a site saves what it undercuts those prices by. Whatever the prices,
// no choice of sites costs less than their total less the sites' savings.
import { checkpoint } from '../../job';
import { type CustomerCosts, customerCosts } from './customers';
import { COST_TIE } from './objectives';
import type { SiteSearch } from './swaps';

interface Relaxation {
  bound: number;
  /** The sum of the prices. */
  total: number;
  savings: Float64Array;
}

const STEPS = { most: 600, mostEntries: 1e9, beforeHalving: 12, betweenSwaps: 40, shortest: 2e-3 };

/** Improves the search's best sites, and gives a cost that no sites can beat. It is theirs if they are proven best. */
export function boundByRelaxation(search: SiteSearch, work: { swaps: number; proof: number }): number {
  if (search.best.cost === 0) return 0;
  const relaxation = raisePrices(search, customerCosts(search), work.swaps);
  return tryAllBelowBest(search, relaxation, search.work + work.proof)
    ? search.best.cost
    : Math.max(0, relaxation.bound);
}

/** Subgradient ascent. The sites that the relaxation opens are also good places to start swapping from. */
function raisePrices(search: SiteSearch, table: CustomerCosts, mostSwapWork: number): Relaxation {
  const { constant, current, ceilings, bySite, unit } = table;
  const prices = current.map((cost, customer) => (cost + ceilings[customer]) / 2);
  const direction = new Float64Array(prices.length);
  const entries = bySite.reduce((sum, { costs }) => sum + costs.length, 0);
  const steps = Math.min(STEPS.most, STEPS.mostEntries / entries);
  let best: Relaxation = { bound: -Infinity, total: 0, savings: new Float64Array(0) };
  for (let step = 0, stride = 1, sinceGain = 0; step < steps && stride > STEPS.shortest; step++) {
    checkpoint(step / steps, 'Bound');
    const savings = Float64Array.from(bySite, (site) => unit * savingOf(site, prices));
    const open = bySavings(savings).slice(0, search.count);
    const total = unit * prices.reduce((sum, price) => sum + price, constant);
    const bound = open.reduce((rest, site) => rest - savings[site], total);
    if (bound > best.bound) [best, sinceGain] = [{ bound, total, savings }, 0];
    else if (++sinceGain % STEPS.beforeHalving === 0) stride /= 2;
    search.improve(open, (step + 1) % STEPS.betweenSwaps === 0 ? mostSwapWork : 0);

    // A customer whom no open site undercuts should pay more, and one whom several do, less.
    const shortfall = new Float64Array(prices.length).fill(1);
    for (const { customers, costs } of open.map((site) => bySite[site])) {
      for (let entry = 0; entry < costs.length; entry++)
        if (costs[entry] < prices[customers[entry]]) shortfall[customers[entry]]--;
    }
    // Keeping some of the last direction damps the zigzag. Each price moves in proportion to its ceiling.
    let slope = 0;
    prices.forEach((price, customer) => {
      const wanted = shortfall[customer] + 0.6 * direction[customer];
      direction[customer] = (wanted > 0 ? price < ceilings[customer] : price > 0) ? wanted : 0;
      slope += ceilings[customer] * direction[customer] ** 2;
    });
    if (slope === 0) break;
    const length = (stride * (search.best.cost - bound)) / (unit * slope);
    prices.forEach((price, customer) => {
      prices[customer] = Math.max(
        0,
        Math.min(ceilings[customer], price + length * ceilings[customer] * direction[customer]),
      );
    });
  }
  return best;
}

function savingOf({ customers, costs }: CustomerCosts['bySite'][number], prices: Float64Array): number {
  let twice = 0;
  for (let entry = 0; entry < costs.length; entry++) {
    const saving = prices[customers[entry]] - costs[entry];
    twice += saving + Math.abs(saving);
  }
  return twice / 2;
}

function bySavings(savings: Float64Array): number[] {
  return [...savings.keys()].sort((a, b) => savings[b] - savings[a]);
}

/** Branch and bound: costs every choice of sites whose bound is below the best cost. False if they are too many. */
function tryAllBelowBest(search: SiteSearch, { total, savings }: Relaxation, mostWork: number): boolean {
  const order = bySavings(savings);
  const savedBefore = [0];
  for (const site of order) savedBefore.push(savedBefore[savedBefore.length - 1] + savings[site]);
  const extend = (sites: number[], first: number, bound: number): boolean => {
    const missing = search.count - sites.length;
    const reach = missing === 1 ? search.reach(sites) : undefined;
    search.work += (reach?.length ?? 1) * sites.length;
    checkpoint(undefined, 'Proof');
    for (let rank = first; rank + missing <= order.length; rank++) {
      const mostSaved = savedBefore[rank + missing] - savedBefore[rank];
      if (bound - mostSaved > search.best.cost * (1 + COST_TIE) || search.best.cost === 0) break;
      if (search.work > mostWork) return false;
      const chosen = [...sites, order[rank]];
      if (reach) search.offer(chosen, search.costWith(reach, order[rank]));
      else if (!extend(chosen, rank + 1, bound - savings[order[rank]])) return false;
    }
    return true;
  };
  return extend([], 0, total);
}
