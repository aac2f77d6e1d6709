// Good sites by local search: add the best site until there are enough, then swap one at a time (Teitz and Bart, 1968).
import { checkpoint } from '../../job';
import { COST_TIE, costOf, type Demand, type SiteObjective } from './objectives';

export interface Siting {
  sites: number[];
  cost: number;
}

/** A problem of several sites, with the best answer so far. */
export class SiteSearch {
  best: Siting = { sites: [], cost: Infinity };
  /** How many edges have been costed. Searches stop by this and not by the clock, so every machine finds the same. */
  work = 0;

  /** `distances[site][vertex]` is from the site to the vertex. */
  constructor(
    readonly distances: readonly Float64Array[],
    readonly demand: Demand,
    readonly objective: SiteObjective,
    readonly count: number,
  ) {}

  /** Each vertex's distance from the nearest of the sites. */
  reach(sites: readonly number[]): Float64Array {
    const nearest = new Float64Array(this.distances.length).fill(Infinity);
    for (const site of sites) {
      const row = this.distances[site];
      for (let vertex = 0; vertex < row.length; vertex++)
        if (row[vertex] < nearest[vertex]) nearest[vertex] = row[vertex];
    }
    return nearest;
  }

  /** The cost of the sites that `reach` is for, with one more. */
  costWith(reach: Float64Array, site: number): number {
    this.work += this.demand.lengths.length;
    return costOf(this.objective, this.demand, reach, this.distances[site]);
  }

  /** Keeps the sites if they are the best so far. */
  offer(sites: readonly number[], cost: number): void {
    if (cost < this.best.cost * (1 - COST_TIE)) this.best = { sites: [...sites], cost };
  }

  /** Fills up the sites, and swaps them until no swap helps or the work reaches its limit. */
  improve(start: readonly number[], mostWork: number): void {
    const sites = [...start];
    while (sites.length < this.count) sites.push(this.bestAddition(sites).site);
    let cost = this.costWith(this.reach(sites), sites[0]);
    for (
      let place = 0, unchanged = 0;
      unchanged < sites.length && this.work < mostWork;
      place = (place + 1) % sites.length
    ) {
      const swap = this.bestAddition(sites.toSpliced(place, 1));
      unchanged++;
      if (swap.cost >= cost * (1 - COST_TIE)) continue;
      [sites[place], cost, unchanged] = [swap.site, swap.cost, 1];
    }
    this.offer(sites, cost);
  }

  private bestAddition(sites: readonly number[]): { site: number; cost: number } {
    const reach = this.reach(sites);
    let best = { site: -1, cost: Infinity };
    for (let site = 0; site < reach.length; site++) {
      if (site % 128 === 0) checkpoint(undefined, 'Sites');
      const cost = sites.includes(site) ? Infinity : this.costWith(reach, site);
      if (cost < best.cost * (1 - COST_TIE)) best = { site, cost };
    }
    return best;
  }
}
