// The long-run law of a chain whose states all lead to each other.
import type { Method } from '../estimate';
import { checkpoint } from '../job';
import { sum } from '../summation';
import { type Chain, reversed } from './chain';
import { Elimination } from './elimination';

/** Past this much elimination, iteration is tried first. Chains that fill up so fast also tend to settle fast. */
const QUICK_STEPS = 4e7;
const MOST_ITERATION_STEPS = 2e8;
/** A smaller chain is always eliminated. */
const FEWEST_ITERATED_STATES = 600;
const AGREEMENT = 1e-13;

export interface Shares {
  /** They add up to 1. */
  shares: Float64Array;
  method: Method;
}

/** Arcs from a state to itself make no difference, so it serves chances and rates alike. */
export function stationaryShares(arcs: Chain['arcs']): Shares {
  const elimination = new Elimination(arcs, 1);
  const iterated =
    arcs.length < FEWEST_ITERATED_STATES || elimination.run(QUICK_STEPS) ? undefined : byIteration(arcs);
  if (iterated) return { shares: iterated, method: 'numeric' };
  elimination.finish();
  return { shares: substitutedBack(elimination, arcs.length), method: 'exact' };
}

/** Each share has an exponent of its own, since along a long chain they span more than a double can. */
function substitutedBack({ removals, remaining }: Elimination, size: number): Float64Array {
  const [digits, exponents] = [new Float64Array(size), new Float64Array(size).fill(-Infinity)];
  [digits[remaining[0]], exponents[remaining[0]]] = [1, 0];
  for (const { state, outflow, arrivals } of removals.toReversed()) {
    const top = arrivals.reduce(
      (most, { to, weight }) => (weight > 0 ? Math.max(most, exponents[to]) : most),
      -Infinity,
    );
    let inflow = 0;
    for (const { to, weight } of arrivals)
      if (weight > 0) inflow += digits[to] * weight * 2 ** (exponents[to] - top);
    if (!(inflow > 0)) continue;
    const share = inflow / outflow;
    const shift = Math.floor(Math.log2(share));
    [digits[state], exponents[state]] = [share / 2 ** shift, top + shift];
  }
  const top = exponents.reduce((a, b) => Math.max(a, b));
  return normalized(digits.map((digit, state) => digit * 2 ** (exponents[state] - top)));
}

/**
 * Damped Gauss–Seidel, from two unlike starts. A chain of parts that seldom meet seems to settle long before it
 * has, but then the two runs disagree, and nothing is returned.
 */
function byIteration(arcs: Chain['arcs']): Float64Array | undefined {
  const leaving = arcs.map((row, state) => row.filter(({ to }) => to !== state));
  const arrivals = reversed(leaving);
  const outflows = leaving.map((row) => sum(row.map(({ weight }) => weight)));
  const improved = (shares: Float64Array) => {
    for (let state = 0; state < shares.length; state++) {
      let inflow = 0;
      for (const { to, weight } of arrivals[state]) inflow += shares[to] * weight;
      shares[state] = 0.1 * shares[state] + (0.9 * inflow) / outflows[state];
    }
    return normalized(shares);
  };
  let first: Float64Array = new Float64Array(arcs.length).fill(1);
  let second: Float64Array = first.map((_, state) => (state + 1) ** -2);
  const cost = 2 * sum(arcs.map(({ length }) => length + 3));
  for (let spent = 0; spent < MOST_ITERATION_STEPS; spent += cost) {
    checkpoint();
    [first, second] = [improved(first), improved(second)];
    const other = second;
    if (first.every((share, state) => Math.abs(share - other[state]) <= AGREEMENT * share)) return first;
  }
  return undefined;
}

export function normalized(weights: Float64Array): Float64Array {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
