// The states of one run of a chain at several times.
import { indexSampler, type Sampler } from '../distributions/discrete-samplers';
import { finite } from '../distributions/finite';
import { checkpoint } from '../job';
import type { JointLaw, JointTable } from '../variables/model/expression';
import { certainly, type Chain, stepsFromState, TOO_SMALL } from './chain';
import { Evolution } from './evolution';

const MOST_PATHS = 100_000;

/** `times` ascend, and `outcomes` are the numbers that stand for the states. */
export function pathLaw(
  chain: Chain,
  start: Float64Array,
  times: readonly number[],
  outcomes: Float64Array,
): JointLaw {
  const evolution = new Evolution(chain);
  const marginals: Float64Array[] = [];
  times.forEach((time, index) =>
    marginals.push(evolution.after(marginals.at(-1) ?? start, time - (times[index - 1] ?? 0))),
  );
  const rows = new Map<string, { states: number[]; chances: number[]; sampler?: Sampler }>();
  /** Where it may be at the time of `indexes[place]`, if it was in that state at the one before. */
  const onwards = (indexes: readonly number[], place: number, state: number) => {
    const gap = times[indexes[place]] - times[indexes[place - 1]];
    const key = place === 0 ? `at ${indexes[0]}` : `${gap} ${state}`;
    let row = rows.get(key);
    if (!row) {
      const all = place === 0 ? marginals[indexes[0]] : evolution.after(certainly(state, start.length), gap);
      const states = [...all.keys()].filter((next) => all[next] > 0);
      rows.set(key, (row = { states, chances: states.map((next) => all[next]) }));
    }
    return row;
  };
  const support = {
    min: outcomes.reduce((a, b) => Math.min(a, b)),
    max: outcomes.reduce((a, b) => Math.max(a, b)),
  };
  const values = outcomes.every(Number.isInteger) ? 'whole' : 'discrete';
  return {
    title: 'after',
    traits: () => ({ values, support }),
    marginal: (index) => finite(outcomes, withUnderflowsKept(chain, start, times[index], marginals[index])),
    table(indexes): JointTable | undefined {
      let paths = [{ states: [] as number[], mass: 1 }];
      for (const place of indexes.keys()) {
        const longer: typeof paths = [];
        for (const { states, mass } of paths) {
          const row = onwards(indexes, place, states[place - 1]);
          row.states.forEach((state, at) =>
            longer.push({ states: [...states, state], mass: mass * row.chances[at] }),
          );
          if (longer.length > MOST_PATHS) return undefined;
        }
        checkpoint();
        paths = longer;
      }
      return {
        columns: indexes.map((_, place) => Float64Array.from(paths, ({ states }) => outcomes[states[place]])),
        masses: Float64Array.from(paths, ({ mass }) => mass),
      };
    },
    draw(indexes, count, random) {
      const states = new Int32Array(count);
      return indexes.map((_, place) => {
        const known: ReturnType<typeof onwards>[] = [];
        return new Float64Array(count).map((_, trial) => {
          const row = (known[states[trial]] ??= onwards(indexes, place, states[trial]));
          states[trial] = row.states[(row.sampler ??= indexSampler(row.chances))(random)];
          return outcomes[states[trial]];
        });
      });
    },
  };
}

/** Where a chance may have underflowed, a state that is within reach must not be called impossible. */
function withUnderflowsKept(
  { arcs, isContinuous }: Chain,
  start: Float64Array,
  time: number,
  chances: Float64Array,
): Float64Array {
  const least = arcs.reduce((bound, row) => row.reduce((low, { weight }) => Math.min(low, weight), bound), 1);
  if (time === 0 || !chances.includes(0) || (!isContinuous && least ** time > 1e-290)) return chances;
  const distances = stepsFromState(
    arcs,
    [...start.keys()].filter((state) => start[state] > 0),
  );
  const isInReach = (state: number) =>
    distances.has(state) && (isContinuous || (distances.get(state) ?? 0) <= time);
  return chances.map((chance, state) => chance || (isInReach(state) ? TOO_SMALL : 0));
}
