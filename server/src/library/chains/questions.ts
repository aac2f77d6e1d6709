// What can be asked of a chain. Each answer is a random variable.
import { firstReached, stoppedAt } from '../../math/chains/absorption';
import {
  certainly,
  type Chain,
  closedClasses,
  stepsFromState,
  chainPeriodOf,
  restricted,
  TOO_SMALL,
} from '../../math/chains/chain';
import { hittingTime } from '../../math/chains/hitting-time';
import { pathLaw } from '../../math/chains/path';
import { normalized, type Shares, stationaryShares } from '../../math/chains/stationary';
import { finite } from '../../math/distributions/finite';
import { weakerMethod } from '../../math/estimate';
import { sum } from '../../math/summation';
import {
  comparison,
  constant,
  described,
  type Description,
  type JointLaw,
  orNever,
  type Variable,
} from '../../math/variables/model/expression';
import { componentsOf } from '../../math/variables/model/joint';
import type { Chart } from '../../protocol';
import { labelled } from '../arithmetic/mapping';
import type { Context } from '../core/context';
import { declare, optional, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { anyValue, floatsOf, numberList, toggle, wholeNumber } from '../core/types';
import { isKind, list, operand, type Value, variable } from '../core/values';
import { aChain, type NamedChain } from './named-chain';

/** Times in one call, and those times the states. */
const MOST_TIMES = 10_000;
const MOST_CHANCES = 2e7;

const MOST_LENS_STATES = 6;
const MOST_CHARTED_STATES = 10;

const SEPARATE_ENDS =
  'Each of these is about a separate run of the chain, so they are independent. For the time of the runs that end in one state, write T = hitting_time(W, from=…, to=that state), and E(T | T < inf).';
const SEPARATE_TIMES =
  'Each of these is about a separate run of the chain, so they are independent. For one run at several times, write X = after(W, 1..3, from=…), and ask about X[1] and X[3].';

const W = required(aChain, 'The chain.');
const WEATHER = 'W = Markov([[0.9, 0.1], [0.5, 0.5]], states=["sun", "rain"])';
const WALK = 'W = Markov([[1, 0, 0, 0], [0.5, 0, 0.5, 0], [0, 0.5, 0, 0.5], [0, 0, 0, 1]])';

const after = declare({
  name: 'after',
  summary: 'The state of a chain after so many steps, or so much time.',
  details: 'A list of times gives the states of one run at those times.',
  parameters: {
    W,
    n: required(anyValue, 'The number of steps, or the time, or a list of them.', {
      aliases: ['steps', 'time'],
    }),
    from: required(anyValue, 'The state where it starts, or a list with the chance of each.', {
      aliases: ['start'],
    }),
  },
  examples: [{ source: `${WEATHER}\nP(after(W, 2, from="sun") = "rain")`, shows: '0.14' }],
  drawsAfresh: true,
  run({ W, n, from }, context) {
    const asked = timesIn(n, W, context);
    const times = [...new Set(asked)].sort((a, b) => a - b);
    const law = pathLaw(W.chain, startOf(from, W, context), times, W.outcomes);
    const states = componentsOf(law, times.length);
    const start = context.sourceOf('from');
    const working = [
      W.chain.isContinuous
        ? 'The chances at time t are those at the start times e^(Qt)'
        : 'The chances after n steps are those at the start times P^n',
    ];
    const kin = kinOf(W, {}, SEPARATE_TIMES);
    const results = asked.map((time) => {
      const notation = `after(${context.sourceOf('W')}, ${context.format.number(time)}, from=${start})`;
      return variable(described(states[times.indexOf(time)], { notation, labels: W.labels, working, kin }));
    });
    const given = operand(n);
    if (!isKind(given, 'list')) return results[0];
    const run = labelled(list(results), { label: W.chain.isContinuous ? 'time' : 'step', list: given });
    return {
      ...run,
      view: {
        text: () => `one run of the chain, at ${counted(asked.length, 'time')}`,
        report: () => [],
        charts: () => chancesOverTime(W, law, times),
      },
    };
  },
});

const stationary = declare({
  name: 'stationary',
  aliases: ['steady_state'],
  summary: 'The state of a chain in the long run. Its chances are the shares of time in each state.',
  parameters: {
    W,
    from: optional(anyValue, 'Where it starts. That matters only if it has several closed classes.', {
      aliases: ['start'],
    }),
  },
  examples: [{ source: `${WEATHER}\nP(stationary(W) = "sun")`, shows: '0.8333333333' }],
  drawsAfresh: true,
  run({ W, from }, context) {
    const { chain } = W;
    const classes = W.closedClasses();
    if (from === undefined && classes.length > 1) {
      const message = `This chain has no one stationary law, since it stays in whichever of its ${classes.length} closed classes it enters: ${W.setsOf(classes)}. Say where it starts, with from=….`;
      throw new Problem('undefined-result', message);
    }
    const start = from === undefined ? classes[0][0] : W.placeOf(from, 'from');
    const entered = firstReached(
      chain,
      classes.length === 1 ? classes[0][0] : start,
      new Set(classes.flat()),
    );
    const result = { shares: new Float64Array(W.states.length), method: entered.method };
    for (const members of classes) {
      const chance = sum(members.map((state) => entered.shares[state]));
      if (chance === 0) continue;
      const { shares, method } = stationaryShares(restricted(chain.arcs, members).slice(0, -1));
      members.forEach((state, place) => (result.shares[state] = Math.max(TOO_SMALL, chance * shares[place])));
      result.method = weakerMethod(result.method, method);
      const period = chainPeriodOf(chain, members);
      if (period > 1)
        context.inform(
          'doubtful-result',
          `This chain is periodic, with period ${period}, so its chances after n steps never settle. These are its long-run shares of time.`,
        );
    }
    const working = [`The long-run shares π solve ${chain.isContinuous ? 'πQ = 0' : 'πP = π'}, and sum to 1`];
    return stateVariable(result, W, { notation: callText('stationary', context), working });
  },
});

const hitting = declare({
  name: 'hitting_time',
  summary: 'The number of steps, or the time, until a chain first reaches one of some states.',
  details: 'Where it may never get there, the time may be inf, and so is its mean.',
  parameters: {
    W,
    from: required(anyValue, 'The state where it starts.', { aliases: ['start'] }),
    to: optional(anyValue, 'A state, or a list of states. Without it, those that are never left.'),
    returning: toggle('The start does not count, so that from a state to itself is the time to come back.'),
  },
  examples: [{ source: `${WALK}\nE(hitting_time(W, from=2, to=[1, 4]))`, shows: '2' }],
  drawsAfresh: true,
  run({ W, from, to, returning }, context) {
    const [start, goals] = [W.placeOf(from, 'from'), goalsIn(to, W)];
    const working = [
      W.chain.isContinuous
        ? 'With Q among the states on the way: P(T > t) sums the starting row of e^(Qt), and the means solve Qm = −1'
        : 'With P among the states on the way: P(T > n) sums the starting row of P^n, and the means solve m = 1 + Pm',
    ];
    const notation = callText('hitting_time', context);
    const shown = (time: Variable) =>
      variable(described(time, { notation, working, kin: kinOf(W, W.runFor(notation), SEPARATE_ENDS) }));
    if (goals.has(start) && !returning) {
      const fixes = [{ title: 'Ask for the time to come back', enable: 'returning' }];
      context.inform(
        'doubtful-result',
        'It starts there, so the time is 0. For the time to come back, add returning=true.',
        { fixes },
      );
      return shown(constant(0));
    }
    // A copy of the start is no goal.
    const { arcs } = W.chain;
    const { ever, never, law } = goals.has(start)
      ? hittingTime({ ...W.chain, arcs: [...arcs, arcs[start]] }, arcs.length, goals)
      : hittingTime(W.chain, start, goals);
    if (never > 0) {
      const chance = law ? `With chance ${context.format.probability(never, ever)} it` : 'It';
      context.inform(
        'doubtful-result',
        `${chance} never gets there, so the mean time is inf.${law ? ' For the runs that do, name the time T and ask for E(T | T < inf).' : ''}`,
      );
    }
    const time: Variable = law ? { kind: 'source', distribution: law } : constant(0);
    return shown(
      never === 0
        ? time
        : orNever(time, comparison({ kind: 'source', distribution: finite([0, 1], [never, ever]) }, '==', 1)),
    );
  },
});

const absorbed = declare({
  name: 'absorbed',
  summary: 'The state where a chain ends.',
  parameters: {
    W,
    from: required(anyValue, 'The state where it starts.', { aliases: ['start'] }),
    to: optional(anyValue, 'The states at which to stop it, if not those that are never left.'),
  },
  examples: [{ source: `${WALK}\nP(absorbed(W, from=2) = 4)`, shows: '0.3333333333' }],
  drawsAfresh: true,
  run({ W, from, to }, context) {
    const [start, ends] = [W.placeOf(from, 'from'), goalsIn(to, W)];
    const stopped: Chain = { ...W.chain, arcs: stoppedAt(W.chain.arcs, ends) };
    const reached = stepsFromState(stopped.arcs, [start]);
    const traps = closedClasses(stopped).filter(([state]) => reached.has(state) && !ends.has(state));
    if (traps.length > 0) {
      const message = `The chain may never end, since it can stay in ${W.setsOf(traps)} for ever. For the chance that it reaches a state, write P(hitting_time(W, from=…, to=…) < inf).`;
      throw new Problem('undefined-result', message);
    }
    const working = [
      'The chances h of ending in a state solve ' +
        (W.chain.isContinuous ? 'Qh = 0' : 'h = Ph') +
        ', with h = 1 there and 0 at the other ends',
    ];
    const notation = callText('absorbed', context);
    return stateVariable(firstReached(W.chain, start, ends), W, {
      notation,
      working,
      kin: kinOf(W, W.runFor(notation), SEPARATE_ENDS),
    });
  },
});

export const questions = [after, stationary, hitting, absorbed];

function stateVariable(
  { shares, method }: Shares,
  { outcomes, labels }: NamedChain,
  description: Description,
): Value {
  const distribution = { ...finite(outcomes, shares), method: method === 'exact' ? undefined : method };
  const state = variable(described({ kind: 'source', distribution }, { ...description, labels }));
  const possible = [...shares.keys()].filter((place) => shares[place] > 0);
  if (labels || possible.length > MOST_LENS_STATES) return state;
  const text = (format: Formatter) =>
    possible
      .map(
        (place) =>
          `${outcomes[place]}: ${shares[place] > TOO_SMALL ? format.percent(shares[place]) : 'almost never'}`,
      )
      .join(' · ');
  return { ...state, view: { text } };
}

function kinOf(family: NamedChain, draw: object, message: string): Description['kin'] {
  return { family, draw, message, warns: true };
}

function callText(name: string, context: Context): string {
  const named = ['from', 'to'].flatMap((parameter) =>
    context.sourceOf(parameter) ? `, ${parameter}=${context.sourceOf(parameter)}` : [],
  );
  return `${name}(${context.sourceOf('W')}${named.join('')})`;
}

function timesIn(value: Value, { chain, states }: NamedChain, context: Context): number[] {
  const given = numberList.convert(value, context, 'n')?.values ?? [];
  const times = given.map((time) =>
    chain.isContinuous ? time : (wholeNumber(0).convert(time, context, 'n') ?? NaN),
  );
  if (times.length === 0 || !times.every((time) => time >= 0 && time < Infinity)) {
    const expected = chain.isContinuous
      ? 'The time must be a finite number'
      : 'The number of steps must be a whole number';
    throw new Problem('invalid-argument', `${expected} of 0 or more. For the long run, use stationary.`, {
      parameter: 'n',
    });
  }
  if (times.length > MOST_TIMES || times.length * states.length > MOST_CHANCES)
    throw new Problem('limit', `The limit is ${MOST_TIMES} times, and ${MOST_CHANCES} times × states.`, {
      parameter: 'n',
    });
  return times;
}

function startOf(from: Value, named: NamedChain, context: Context): Float64Array {
  const { length } = named.states;
  if (!isKind(operand(from), 'list')) return certainly(named.placeOf(from, 'from'), length);
  const chances = floatsOf(numberList.convert(from, context, 'from') ?? { values: [] });
  if (
    chances.length === length &&
    chances.every((chance) => chance >= 0) &&
    Math.abs(sum(chances) - 1) <= 1e-9
  )
    return normalized(chances);
  const message = `A list here holds the chance of starting in each state: ${counted(length, 'number')} of 0 or more that sum to 1.`;
  throw new Problem('invalid-argument', message, { parameter: 'from' });
}

function goalsIn(to: Value | undefined, named: NamedChain): Set<number> {
  const given = to === undefined ? undefined : operand(to);
  const goals =
    given === undefined
      ? named
          .closedClasses()
          .filter(({ length }) => length === 1)
          .flat()
      : (isKind(given, 'list') ? given.items : [given]).map((state) => named.placeOf(state, 'to'));
  if (goals.length > 0) return new Set(goals);
  throw new Problem(
    'missing-argument',
    `${to === undefined ? 'This chain has no state that is never left. ' : ''}Say where it should stop, as in to=${named.nameOf(named.states.length - 1)}.`,
  );
}

/** A line for each state, where there are few. */
function chancesOverTime({ chain, states, outcomes }: NamedChain, law: JointLaw, times: number[]): Chart[] {
  if (states.length > MOST_CHARTED_STATES) return [];
  const laws = times.map((_, index) => law.marginal?.(index));
  const series = states.map((state, place) => ({
    label: String(state),
    style: 'line' as const,
    x: times,
    y: laws.map((at) => at?.density(outcomes[place]) ?? 0),
  }));
  return [
    {
      kind: 'xy',
      title: 'The chance of each state',
      x: { label: chain.isContinuous ? 'time' : 'step' },
      y: { label: 'probability' },
      series,
    },
  ];
}
