import {
  collatzNext,
  collatzSequence,
  collatzSteps,
  type CollatzSurvey,
  surveyCollatz,
} from '../../math/integers/collatz';
import type { Block, Chart } from '../../protocol';
import { declare, optional, required, withDefault } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { bigWhole, outputFormat, toggle, wholeNumber } from '../core/types';
import { list, record, table, whole } from '../core/values';
import { highestOf, sequenceChart, startRange, traceOf, tracesOf } from './collatz-traces';

const collatz = declare({
  name: 'collatz',
  summary: 'Checks that every start from 1 to n reaches 1 under the Collatz rule, and counts the steps.',
  details:
    'A step halves an even number, or takes an odd one to 3n + 1. The arithmetic is exact at any height.',
  parameters: {
    n: optional(wholeNumber(1), 'The last start to check.', { flags: ['-n'] }),
    interval: withDefault(wholeNumber(1), 1000, 'Starts between two lines of progress.'),
    verbose: toggle('Prints progress, in a shell.'),
    trace: optional(bigWhole(1n), 'Instead, follow this one start down to 1.', { namedOnly: true }),
    trace_range: optional(startRange, 'Instead, follow each start from A to B.', { namedOnly: true }),
    summary_only: toggle('Gives the steps and the highest term of a trace, without its terms.'),
    format: outputFormat('text'),
  },
  oneOf: [['n', 'trace', 'trace_range']],
  command: { positional: ['n'] },
  fields: {
    max_valid: 'every start from 1 to this reaches 1',
    longest: 'the least start that takes the most steps',
    longest_steps: 'how many steps that is',
    histogram: 'a table of steps, and the count of starts that take them',
    steps: 'with trace: the steps to reach 1',
    peak: 'with trace: the highest term',
    sequence: 'with trace: the terms',
    table: 'with trace_range: each start, with its steps, peak and sequence',
  },
  examples: [
    { source: 'collatz --n 1000', shows: 'max_valid = 1000; longest: 871, with 178 steps' },
    { source: 'collatz --trace 27 --summary-only', shows: '111 steps from 27; highest term 9232' },
  ],
  run({ n = 1, interval, verbose, trace, trace_range, summary_only }, context) {
    if (trace !== undefined) return traceOf(trace, summary_only);
    if (trace_range) return tracesOf(trace_range, summary_only, context);
    const hear = (checked: number, soFar: CollatzSurvey) =>
      context.log(`Checked ${checked} of ${n}; ${longestText(soFar)}`);
    const survey = surveyCollatz(n, verbose ? { interval, hear } : undefined);
    const steps = [...survey.histogram.keys()].filter((count) => survey.histogram[count] > 0);
    const histogram = table({ steps, count: steps.map((count) => survey.histogram[count]) });
    return record(
      { max_valid: n, longest: survey.longest, longest_steps: survey.longestSteps, histogram },
      {
        text: () => `max_valid = ${n}; ${longestText(survey)}`,
        report: (format) => surveyReport(n, survey, format),
        charts: () => [
          histogramChart(n, steps, survey),
          sequenceChart(collatzSequence(BigInt(survey.longest))),
        ],
      },
    );
  },
});

const start = (maps: boolean) => ({ n: required(bigWhole(1n), 'The start.', { maps }) });

const sequence = declare({
  name: 'collatz_sequence',
  summary: 'The Collatz sequence from a start down to 1.',
  parameters: start(false),
  examples: [{ source: 'collatz_sequence(5)', shows: '[5, 16, 8, 4, 2, 1]' }],
  run({ n }) {
    const terms = collatzSequence(n);
    return { ...list(terms.map(whole)), view: { charts: () => [sequenceChart(terms)] } };
  },
});

const stepCount = declare({
  name: 'collatz_steps',
  summary: 'How many Collatz steps a start takes to reach 1.',
  parameters: start(true),
  examples: [{ source: 'collatz_steps(27)', shows: '111' }],
  run: ({ n }) => collatzSteps(n),
});

const next = declare({
  name: 'collatz_next',
  summary: 'One Collatz step: half of an even number, or 3n + 1 of an odd one.',
  parameters: start(true),
  examples: [{ source: 'collatz_next(27)', shows: '82' }],
  run: ({ n }) => whole(collatzNext(n)),
});

export const collatzDeclarations = [collatz, sequence, stepCount, next];

function longestText({ longest, longestSteps }: CollatzSurvey): string {
  return `longest: ${longest}, with ${counted(longestSteps, 'step')}`;
}

function surveyReport(n: number, { histogram, longest }: CollatzSurvey, format: Formatter): Block[] {
  const totalSteps = histogram.reduce((sum, count, steps) => sum + count * steps, 0);
  const peak = highestOf(collatzSequence(BigInt(longest)));
  const rows: [string, string][] = [
    ['Mean steps', format.number(totalSteps / n)],
    ['Most common steps', String(histogram.indexOf(Math.max(...histogram)))],
    [`Highest term from ${longest}`, String(peak)],
  ];
  return [
    { kind: 'text', text: `Every start from 1 to ${n} reaches 1.` },
    { kind: 'facts', rows },
  ];
}

function histogramChart(
  n: number,
  steps: number[],
  { histogram, longest, longestSteps }: CollatzSurvey,
): Chart {
  return {
    kind: 'xy',
    title: `Collatz steps of the starts from 1 to ${n}`,
    x: { label: 'Steps to reach 1', integer: true },
    y: { label: 'Starts', integer: true },
    series: [{ label: 'Starts', style: 'bars', x: steps, y: steps.map((count) => histogram[count]) }],
    markers: [{ axis: 'x', value: longestSteps, label: `Longest: ${longest}` }],
  };
}
