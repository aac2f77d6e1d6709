import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, scratchFolder } from './measure';

const QUESTION_MILLISECONDS = 100;
/** "About a second". */
const CHAIN_MILLISECONDS = 1500;

/** It loads the code, and asks nothing that a measured question could use again. */
const HANDS = 'P(max(2d4) > 2)\npoker = deal(5, cards)\nbridge = deal(13, cards)';

const QUESTIONS = {
  'the law of 100d20kh50': 'E(100d20kh50)',
  'poker: a full house': 'P(matches(poker.rank) = 3 and distinct(poker.rank) = 2)',
  'poker: a straight flush': 'P(straight(poker.rank) = 5 and distinct(poker.suit) = 1)',
  'bridge: 15 points or more': 'P(sum(max(bridge.rank - 10, 0)) >= 15)',
  'bridge: 15 points and a suit of six':
    'P(sum(max(bridge.rank - 10, 0)) >= 15 and matches(bridge.suit) >= 6)',
  'bridge: three of a rank and a void': 'P(matches(bridge.rank) = 3 and distinct(bridge.suit) < 4)',
  'bridge: a run of five and a suit of five': 'P(straight(bridge.rank) >= 5 and matches(bridge.suit) >= 5)',
};

type Moves = (state: number, size: number) => [to: number, p: number][];

const CHAINS: Record<string, Moves> = {
  'a line': (state, size) => [
    [Math.min(state + 1, size - 1), 0.49],
    [Math.max(state - 1, 0), 0.51],
  ],
  'a square grid': (state, size) => {
    const side = Math.ceil(Math.sqrt(size));
    const within = (to: number, isInside: boolean): [number, number] => [
      isInside && to >= 0 && to < size ? to : state,
      0.25,
    ];
    return [
      within(state + 1, (state + 1) % side > 0),
      within(state - 1, state % side > 0),
      within(state + side, true),
      within(state - side, true),
    ];
  },
  'scattered moves': (state, size) => [
    [(state + 1) % size, 0.5],
    [(state * 7919 + 13) % size, 0.3],
    [(state * state + 7) % size, 0.2],
  ],
};

const CHAIN_QUESTIONS = {
  'long run': 'E(stationary(W))',
  'mean hitting time': 'E(hitting_time(W, from=5000, to=0))',
};

const benchmark: Benchmark = ({ scale }) => {
  const timed = (work: string, most: number, input: Parameters<typeof measureWorksheet>[0]): Row => {
    const { milliseconds, results } = measureWorksheet(input);
    const { value, method } = results.at(-1);
    if (typeof value !== 'number' || method === 'simulated')
      throw new Error(`No computed answer for ${work}.`);
    const verdict = scale === 1 && { target: `under ${most} ms`, met: milliseconds < most };
    return { work, ours: milliseconds, unit: 'ms', ...verdict };
  };
  const [directory, size] = [scratchFolder(), 10_000 * scale];
  const chainRows = Object.entries(CHAINS).flatMap(([shape, moves]) => {
    const lines = Array.from({ length: size }, (_, state) =>
      moves(state, size).map(([to, p]) => `${state},${to},${p}`),
    );
    writeFileSync(join(directory, 'chain.csv'), ['from,to,p', ...lines.flat()].join('\n'));
    return Object.entries(CHAIN_QUESTIONS).map(([asked, question]) =>
      timed(`${size} states, ${shape}: read, and ${asked}`, CHAIN_MILLISECONDS, {
        source: `W = Markov(read("chain.csv"))\n${question}`,
        directory,
      }),
    );
  });
  if (scale > 1) return chainRows;
  return [
    ...Object.entries(QUESTIONS).map(([work, source]) =>
      timed(work, QUESTION_MILLISECONDS, { setup: HANDS, source }),
    ),
    ...chainRows,
    timed('the fewest servers, of about 10,000', CHAIN_MILLISECONDS, {
      source: 'solve P(queue(9900, 1, n).wait > 0.01) <= 0.2 for n',
    }),
  ];
};

export default benchmark;
