// The time until a chain first reaches some states.
import type { Distribution } from '../distributions/distribution';
import { poisson } from '../distributions/poisson';
import { MathError } from '../errors';
import { checkpoint } from '../job';
import type { Random } from '../random';
import { sum } from '../summation';
import { postOrder } from '../variables/model/walk';
import { completeLaw } from '../variables/numeric/complete-law';
import { chancesOfReaching, stoppedAt, timesBeforeEnd } from './absorption';
import { certainly, type Chain, stepsFromState, merged, restricted, reversed, TOO_SMALL } from './chain';
import { Evolution, LEAST_CHANCE } from './evolution';

export interface HittingTime {
  /** The chances that it gets there, and that it never does. Neither is found by subtraction. */
  ever: number;
  never: number;
  /** Its law given that it gets there, if it can. */
  law?: Distribution;
}

/** The start is none of the goals. */
export function hittingTime(
  { arcs, isContinuous }: Chain,
  start: number,
  goals: ReadonlySet<number>,
): HittingTime {
  const stopped = stoppedAt(arcs, goals);
  const hopeful = stepsFromState(reversed(stopped), [...goals]);
  if (!hopeful.has(start)) return { ever: 0, never: 1 };
  const reached = [...stepsFromState(stopped, [start]).keys()].filter((state) => !goals.has(state));
  if (reached.every((state) => hopeful.has(state)))
    return { ever: 1, never: 0, law: passageLaw({ arcs: restricted(arcs, reached), isContinuous }) };

  const passed = reached.filter((state) => hopeful.has(state));
  const places = new Map(passed.map((state, place) => [state, place]));
  const [goal, lost] = [passed.length, passed.length + 1];
  const rows = passed.map((state) =>
    merged(
      arcs[state].map(({ to, weight }) => ({ to: places.get(to) ?? (goals.has(to) ? goal : lost), weight })),
    ),
  );
  const [wins, losses] = [goal, lost].map((end) => chancesOfReaching([...rows, [], []], end, 2));
  if (wins[0] < 1e-280) return { ever: wins[0] || TOO_SMALL, never: 1, law: outOfReach(isContinuous) };
  // Doob's transform: the chain as it runs when it is known to get there. A state that is all but hopeless is left out.
  const given = rows.map((row, from) =>
    merged(
      row.map(({ to, weight }) => ({ to, weight: wins[to] < 1e-300 ? 0 : (weight * wins[to]) / wins[from] })),
    ),
  );
  const kept = [...stepsFromState([...given, []], [0]).keys()].filter((state) => state !== goal);
  return {
    ever: wins[0],
    never: losses[0] || TOO_SMALL,
    law: passageLaw({ arcs: restricted(given, kept), isContinuous }),
  };
}

/** At one moment: the chances of having arrived and of not, and the flow into the goal. */
type Progress = [arrived: number, waiting: number, flow: number];

/** From the first state to the last, which is sure to be reached. */
function passageLaw(chain: Chain): Distribution {
  const { arcs, isContinuous } = chain;
  const progressAt = progressOf(chain);
  const min = isContinuous ? 0 : (stepsFromState(arcs, [0]).get(arcs.length - 1) ?? 0);
  const max = isContinuous ? Infinity : longestPath(arcs);
  const tails = (x: number) => {
    if (x < min || x >= max) return x < min ? [0, 1] : [1, 0];
    const [arrived, waiting] = progressAt(isContinuous ? x : Math.floor(x));
    return arrived < waiting ? [arrived, 1 - arrived] : [1 - waiting, waiting];
  };
  const { times, method } = timesBeforeEnd(arcs, certainly(0, arcs.length - 1));
  const mean = sum(times);
  let square: number | undefined;
  // Starting from the mean times gives E(T²) / 2, or in discrete time E(T(T + 1)) / 2.
  const meanSquare = () =>
    (square ??= 2 * sum(timesBeforeEnd(arcs, times).times) - (isContinuous ? 0 : mean));
  const law = completeLaw({
    title: 'Hitting time',
    discrete: !isContinuous,
    support: { min, max },
    method: method === 'exact' ? undefined : method,
    density(x) {
      if (x < min || x > max || x === Infinity) return 0;
      return isContinuous ? progressAt(x)[2] : Number.isInteger(x) ? progressAt(x - 1)[2] : 0;
    },
    cdf: (x) => tails(x)[0],
    sf: (x) => tails(x)[1],
    mean: () => mean,
    variance: () => (min === max ? 0 : Math.max(0, meanSquare() - mean ** 2)),
    typical: () => ({ guess: isContinuous ? mean : Math.round(mean), step: mean }),
    draw: (random: Random): number => law.isf(random.uniform()),
  });
  return { ...law, moment: (order) => (order === 1 ? mean : order === 2 ? meanSquare() : law.moment(order)) };
}

/** The first steps are kept, since charts and searches ask about many times. */
function progressOf(chain: Chain): (time: number) => Progress {
  const evolution = new Evolution(chain);
  const goal = chain.arcs.length - 1;
  const exits = reversed(chain.arcs)[goal];
  const measure = (chances: Float64Array): Progress => [
    chances[goal],
    sum(chances.subarray(0, goal)),
    exits.reduce((flow, { to, weight }) => flow + chances[to] * weight, 0),
  ];
  const start = certainly(0, goal + 1);
  const history = [measure(start)];
  let latest = start;
  const isOver = () => history[history.length - 1][1] < LEAST_CHANCE;
  const afterSteps = (count: number): Progress => {
    while (history.length <= count && !isOver()) {
      history.push(measure((latest = evolution.step(latest))));
      if (history.length % 16 === 0) checkpoint();
    }
    return history.at(count) ?? [1, 0, 0];
  };
  return (time) => {
    const ticks = time * evolution.clock;
    if (isOver() && ticks > 2 * history.length + 2000) return [1, 0, 0];
    if (ticks > evolution.mostSteppedTicks()) return measure(evolution.after(start, time));
    if (!chain.isContinuous || ticks === 0) return afterSteps(ticks);
    const total: Progress = [0, 0, 0];
    const add = (count: number, weight: number) =>
      afterSteps(count).forEach((part, place) => (total[place] += weight * part));
    const mode = Math.floor(ticks);
    const peak = poisson(ticks).density(mode);
    for (let [count, weight] = [mode, peak]; weight > LEAST_CHANCE; weight *= ticks / ++count)
      add(count, weight);
    for (
      let [count, weight] = [mode - 1, (peak * mode) / ticks];
      weight > LEAST_CHANCE;
      weight *= count-- / ticks
    )
      add(count, weight);
    return total;
  };
}

/** Infinite where a state can be visited twice. */
function longestPath(arcs: Chain['arcs']): number {
  const lengths = new Map<number, number>();
  for (const state of postOrder([0], (from) => arcs[from].map(({ to }) => to)))
    lengths.set(
      state,
      arcs[state].reduce((most, { to }) => Math.max(most, 1 + (lengths.get(to) ?? Infinity)), 0),
    );
  return lengths.get(0) ?? Infinity;
}

/** For a goal that is so unlikely that only its chance can be told. */
function outOfReach(isContinuous: boolean): Distribution {
  const refuse = () => {
    throw new MathError(
      'limit',
      'The chance of ever getting there is below 1e-280, too small to say when it would happen.',
    );
  };
  return completeLaw({
    title: 'Hitting time',
    discrete: !isContinuous,
    support: { min: 0, max: Infinity },
    density: refuse,
    cdf: refuse,
    sf: refuse,
    mean: refuse,
    draw: refuse,
  });
}
