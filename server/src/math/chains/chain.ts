// A finite Markov chain as a sparse graph, and what its shape alone tells.
import { postOrder } from '../variables/model/walk';

export interface Arc {
  to: number;
  /** A positive chance, or in continuous time a positive rate. */
  weight: number;
}

export interface Chain {
  /** For each state, its arcs, at most one to each state. Only in discrete time can one lead back to itself. */
  arcs: readonly (readonly Arc[])[];
  isContinuous: boolean;
}

/** It stands for a chance that is too small for a double, so that it is not taken for an impossible one. */
export const TOO_SMALL = 1e-310;

/** Arcs to the same state become one, and those of weight 0 none. */
export function merged(arcs: readonly Arc[]): Arc[] {
  const weights = new Map<number, number>();
  for (const { to, weight } of arcs) if (weight > 0) weights.set(to, (weights.get(to) ?? 0) + weight);
  return Array.from(weights, ([to, weight]) => ({ to, weight }));
}

/** The least number of steps to each state that can be reached, nearest first. */
export function stepsFromState(arcs: Chain['arcs'], starts: readonly number[]): Map<number, number> {
  const distances = new Map(starts.map((state) => [state, 0]));
  for (const [state, distance] of distances)
    for (const { to } of arcs[state]) if (!distances.has(to)) distances.set(to, distance + 1);
  return distances;
}

export function reversed(arcs: Chain['arcs']): Arc[][] {
  const arrivals = arcs.map((): Arc[] => []);
  arcs.forEach((row, from) => row.forEach(({ to, weight }) => arrivals[to].push({ to: from, weight })));
  return arrivals;
}

/** The sets of states that lead to each other and to no other, by Kosaraju's algorithm. Each is ascending. */
export function closedClasses({ arcs }: Chain): number[][] {
  const arrivals = reversed(arcs);
  const classOf = new Int32Array(arcs.length).fill(-1);
  const classes: number[][] = [];
  for (const root of postOrder([...arcs.keys()], (state) => arcs[state].map(({ to }) => to)).reverse()) {
    if (classOf[root] >= 0) continue;
    const members = [root];
    classOf[root] = classes.length;
    for (const state of members) {
      for (const { to } of arrivals[state]) {
        if (classOf[to] >= 0) continue;
        classOf[to] = classes.length;
        members.push(to);
      }
    }
    classes.push(members);
  }
  return classes
    .filter((members, index) =>
      members.every((state) => arcs[state].every(({ to }) => classOf[to] === index)),
    )
    .map((members) => members.sort((a, b) => a - b))
    .sort((a, b) => a[0] - b[0]);
}

/** Of a closed class: the greatest number that divides the length of every way back to a state. */
export function chainPeriodOf({ arcs, isContinuous }: Chain, members: readonly number[]): number {
  if (isContinuous) return 1;
  const distances = stepsFromState(arcs, [members[0]]);
  let period = 0;
  for (const [state, distance] of distances) {
    for (const { to } of arcs[state]) {
      let gap = distance + 1 - (distances.get(to) ?? 0);
      while (gap > 0) [period, gap] = [gap, period % gap];
    }
  }
  return period || 1;
}

/** The arcs among these states, which are numbered anew. All others become one further state, which has no arcs. */
export function restricted(arcs: Chain['arcs'], states: readonly number[]): Arc[][] {
  const places = new Map(states.map((state, place) => [state, place]));
  return [
    ...states.map((state) =>
      merged(arcs[state].map(({ to, weight }) => ({ to: places.get(to) ?? states.length, weight }))),
    ),
    [],
  ];
}

export function certainly(state: number, size: number): Float64Array {
  const chances = new Float64Array(size);
  chances[state] = 1;
  return chances;
}
