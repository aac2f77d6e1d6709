import { opposite } from '../../math/statistics/chance';
import {
  expectedLongestRun,
  likelyRunLengths,
  roughStreakChance,
  streakChance,
} from '../../math/statistics/streak';
import type { XYChart } from '../../protocol';
import { declare, optional, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { chance, outputFormat, precision, toggle, wholeNumber } from '../core/types';
import { record, type Value } from '../core/values';
import {
  chanceAndPercent,
  chanceText,
  chanceValue,
  facts,
  given,
  paragraph,
  wholeCurvePoints,
} from './reports';

/** The chart leaves out lengths that are all but certain or impossible. */
const UNSEEN_IN_CHART = 1e-3;

export const streak = declare({
  name: 'streak',
  summary: 'The chance of a run of k successes in n trials, or the expected length of the longest run.',
  parameters: {
    trials: required(wholeNumber(0), 'The number of independent trials.', { flags: ['-n'], aliases: ['n'] }),
    streak_length: optional(wholeNumber(1), 'Give the chance of a run at least this long.', {
      flags: ['-k'],
      aliases: ['k'],
    }),
    prob: required(chance, 'The chance of success in each trial.', { flags: ['-p'], aliases: ['p'] }),
    longest: toggle('Give the expected length of the longest run.'),
    format: outputFormat('text'),
    precision: precision(6),
  },
  command: {},
  oneOf: [['streak_length', 'longest']],
  fields: { value: 'The chance of such a run. With longest: the expected length' },
  examples: [
    { source: 'streak -n 100 -k 5 -p 0.5 -P 4', shows: '0.8101 for a run of 5 or more' },
    { source: 'streak(n=3, p=0.5, longest=true).value', shows: '1.375' },
  ],
  run({ trials, streak_length: length, prob }, context) {
    if (length === undefined) return longestRun(trials, prob);
    if (length > trials) {
      const message = `A run of ${given(length)} cannot happen in ${counted(trials, 'trial')}.`;
      context.warn('impossible-event', message, { parameter: 'streak_length' });
    }
    return runChance(trials, length, prob);
  },
});

function runChance(trials: number, length: number, p: number): Value {
  const run = streakChance(trials, length, p);
  return record(
    { value: chanceValue(run) },
    {
      text: (format) => `${chanceText(run, format)} for a run of ${given(length)} or more`,
      report: (format) => [
        describe(trials, p),
        facts(
          [`A run of ${given(length)} or more`, chanceAndPercent(run, format)],
          ['No such run', chanceAndPercent(opposite(run), format)],
        ),
      ],
      charts: () => [lengthChart(trials, p, length, `k = ${given(length)}`)],
    },
  );
}

function longestRun(trials: number, p: number): Value {
  const value = expectedLongestRun(trials, p);
  return record(
    { value },
    {
      text: (format) => `${format.number(value)} in the longest run, on average`,
      report: (format) => [describe(trials, p), facts(['Expected longest run', format.number(value)])],
      charts: () => [lengthChart(trials, p, value, 'Expected longest run')],
    },
  );
}

function describe(trials: number, p: number) {
  return paragraph(
    `Runs of successes in ${counted(trials, 'independent trial')}, each with a chance of ${given(p)}.`,
  );
}

function lengthChart(trials: number, p: number, marked: number, label: string): XYChart {
  const { longest } = likelyRunLengths(trials, p, UNSEEN_IN_CHART);
  const x = wholeCurvePoints(1, Math.max(longest, marked) + 1);
  const y = x.map((length) => roughStreakChance(trials, length, p).value);
  return {
    kind: 'xy',
    title: `The chance of a run at least this long in ${counted(trials, 'trial')}`,
    x: { label: 'Length of the run', integer: true },
    y: { label: 'Probability', min: 0 },
    series: [{ label: 'P(longest run ≥ k)', style: x[x.length - 1] === x.length ? 'bars' : 'line', x, y }],
    markers: [{ axis: 'x', value: marked, label }],
  };
}
