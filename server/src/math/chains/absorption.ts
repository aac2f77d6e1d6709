// How long a chain stays among states that it is sure to leave, and where it goes then.
import { MathError } from '../errors';
import type { Method } from '../estimate';
import { sum } from '../summation';
import { type Arc, type Chain, stepsFromState, merged, restricted, TOO_SMALL } from './chain';
import { Elimination } from './elimination';
import { normalized, type Shares, stationaryShares } from './stationary';

/**
 * The mean time in each state before the last one is reached, for a chain that starts with these weights. A chain
 * that starts again whenever it ends spends its time in just those proportions.
 */
export function timesBeforeEnd(
  arcs: Chain['arcs'],
  start: Float64Array,
): { times: Float64Array; method: Method } {
  const total = sum(start);
  const restarts = merged(Array.from(start, (weight, to) => ({ to, weight: weight / total })));
  const { shares, method } = stationaryShares([...arcs.slice(0, -1), restarts]);
  const times = shares.subarray(0, -1).map((share) => (share / shares[shares.length - 1]) * total);
  if (!Number.isFinite(sum(times)))
    throw new MathError(
      'limit',
      'This time has a finite mean, but its moments pass 1.8e308, the largest number that can be held.',
    );
  return { times, method };
}

/** The chance of each state being the first of `ends` that is reached. One of them must be sure to be. */
export function firstReached({ arcs }: Chain, start: number, ends: ReadonlySet<number>): Shares {
  const flows = new Float64Array(arcs.length);
  if (ends.has(start)) return { shares: flows.fill(1, start, start + 1), method: 'exact' };
  const passed = [...stepsFromState(stoppedAt(arcs, ends), [start]).keys()].filter(
    (state) => !ends.has(state),
  );
  const { shares, method } = stationaryShares([
    ...restricted(arcs, passed).slice(0, -1),
    [{ to: 0, weight: 1 }],
  ]);
  const exits = passed.flatMap((state, place) =>
    arcs[state]
      .filter(({ to }) => ends.has(to))
      .map(({ to, weight }) => ({ to, weight: weight * shares[place] })),
  );
  for (const { to, weight } of exits) flows[to] += weight;
  if (sum(flows) < 1e-290)
    throw new MathError(
      'limit',
      'This chain takes too long to end for its chances to be computed: more than 1e290 steps.',
    );
  const chances = normalized(flows);
  for (const { to } of exits) chances[to] ||= TOO_SMALL;
  return { shares: chances, method };
}

/** From each state, the chance of ending in `goal`. Every state must lead to one of `ends` states without arcs. */
export function chancesOfReaching(arcs: Chain['arcs'], goal: number, ends: number): Float64Array {
  const elimination = new Elimination(arcs, ends);
  elimination.finish();
  const chances = new Float64Array(arcs.length).fill(1, goal, goal + 1);
  for (const { state, outflow, targets, weights } of elimination.removals.toReversed())
    chances[state] = targets.reduce((total, to, place) => total + weights[place] * chances[to], 0) / outflow;
  return chances;
}

export function stoppedAt(arcs: Chain['arcs'], ends: ReadonlySet<number>): (readonly Arc[])[] {
  return arcs.map((row, state) => (ends.has(state) ? [] : row));
}
