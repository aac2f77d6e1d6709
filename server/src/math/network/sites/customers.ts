// The demand along the edges, as a finite list of customers who each use their cheapest site. That is the p-median
// problem. The customers never cost more than the demand does, so a lower bound for them is one for it.
import { checkpoint } from '../../job';
import { shareBeyond } from './objectives';
import type { SiteSearch } from './swaps';

/** The costs that are below their customer's ceiling, site by site. The bound needs no others. */
export interface CustomerCosts {
  /** What every choice of sites costs besides. */
  constant: number;
  /** For each customer, the cost at the best sites so far, and at the second cheapest of them. */
  current: Float64Array;
  ceilings: Float64Array;
  bySite: { customers: Int32Array; costs: Float32Array }[];
  /** The costs are stored in this unit, so that they fit single precision. */
  unit: number;
}

/** A point of an edge or, if it has a length, a stretch. It is reached by either end of the edge. */
interface Customer {
  start: number;
  end: number;
  fromStart: number;
  fromEnd: number;
  length: number;
  weight: number;
}

/** Customers times sites. Finer parts give a closer bound, and take longer. */
const USUAL_ENTRIES = 6e6;
const MOST_PARTS = 16;
/** Rounding to single precision must not raise a cost. */
const ROUNDED_DOWN = 1 - 2 ** -23;

export function customerCosts(search: SiteSearch): CustomerCosts {
  const { distances, demand, objective, best } = search;
  const parts = Math.max(
    1,
    Math.min(MOST_PARTS, Math.round(USUAL_ENTRIES / (distances.length * demand.lengths.length))),
  );
  const { customers, constant } =
    objective.kind === 'within' ? stretches(search, parts) : points(search, parts);
  const unit = best.cost;
  const costAt = (row: Float64Array, { start, end, fromStart, fromEnd, length, weight }: Customer) => {
    const [a, b] = [row[start] + fromStart, row[end] + fromEnd];
    if (objective.kind !== 'within') return (weight * Math.min(a, b)) / unit;
    // Two sites may each reach a part of a stretch, from its two ends. Together they reach at most twice the larger.
    const beyond = shareBeyond(objective.radius, a, b, length);
    return (weight * (start === end ? beyond : Math.max(0, 2 * beyond - 1))) / unit;
  };
  const current = new Float64Array(customers.length);
  const ceilings = new Float64Array(customers.length);
  customers.forEach((customer, index) => {
    const [least, second] = best.sites.map((site) => costAt(distances[site], customer)).sort((a, b) => a - b);
    current[index] = least;
    ceilings[index] = objective.kind === 'within' ? customer.weight / unit : second;
  });
  const room = { customers: new Int32Array(customers.length), costs: new Float32Array(customers.length) };
  const bySite = distances.map((row, site) => {
    checkpoint(site / distances.length, 'Bound');
    let count = 0;
    for (let index = 0; index < customers.length; index++) {
      const cost = costAt(row, customers[index]);
      if (cost >= ceilings[index]) continue;
      room.customers[count] = index;
      room.costs[count++] = cost * ROUNDED_DOWN;
    }
    return { customers: room.customers.slice(0, count), costs: room.costs.slice(0, count) };
  });
  return { constant: constant / unit, current, ceilings, bySite, unit };
}

/** Along an edge the distance is concave, so the trapezoid rule never exceeds its mean. These are that rule's points. */
function points({ demand, distances }: SiteSearch, parts: number) {
  const { starts, ends, toStart, toEnd, lengths, chances } = demand;
  const customers: Customer[] = [];
  const atVertices = new Float64Array(distances.length);
  let constant = 0;
  lengths.forEach((length, edge) => {
    const [start, end, chance] = [starts[edge], ends[edge], chances[edge]];
    if (start === end) {
      // A loop or a one-way edge is entered at one vertex, and the way on from there is the same for any site.
      atVertices[start] += chance;
      constant += chance * length * (toStart[edge] + toEnd[edge] > 0 ? 1 / 2 : 1 / 4);
      return;
    }
    const weight = chance / parts;
    for (const vertex of [start, end]) atVertices[vertex] += weight / 2;
    for (let part = 1; part < parts; part++) {
      const fromStart = (length * part) / parts;
      customers.push({ start, end, fromStart, fromEnd: length - fromStart, length: 0, weight });
    }
  });
  atVertices.forEach((weight, vertex) => {
    if (weight > 0)
      customers.push({ start: vertex, end: vertex, fromStart: 0, fromEnd: 0, length: 0, weight });
  });
  return { customers, constant };
}

function stretches({ demand }: SiteSearch, parts: number) {
  const { starts, ends, toStart, toEnd, lengths, chances } = demand;
  const customers = [...lengths].flatMap((whole, edge) =>
    Array.from({ length: parts }, (_, part): Customer => {
      const length = whole / parts;
      const [fromStart, fromEnd] = [toStart[edge] + part * length, toEnd[edge] + (parts - 1 - part) * length];
      return {
        start: starts[edge],
        end: ends[edge],
        fromStart,
        fromEnd,
        length,
        weight: chances[edge] / parts,
      };
    }),
  );
  return { customers, constant: 0 };
}
