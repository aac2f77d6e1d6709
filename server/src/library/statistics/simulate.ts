import type { Estimate } from '../../math/estimate';
import { type Bounds, proportionError, wilsonInterval } from '../../math/statistics/inference';
import { runTrials, type Simulation, trialsForError } from '../../math/statistics/simulation';
import type { Block, XYChart } from '../../protocol';
import { declare, optional, required, withDefault } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { choice, outputFormat, positiveNumber, precision, toggle, withSynonyms } from '../core/types';
import { quantity, record, table } from '../core/values';
import { tableBlock } from '../core/view';
import { exactCount, insistDumpFits } from './arguments';
import { keyValuePairs, settingParameters, type Setup, setUp } from './experiments';
import { progressLog, verboseParameter } from './progress';
import { chanceText, chanceValue, facts, paragraph } from './reports';
import { seedParameter, streamFor } from './seed';

const ALPHA = 0.05;

export const simulateCommand = declare({
  name: 'simulate',
  summary: 'Estimates a probability by running an experiment many times, beside the exact answer.',
  details:
    'binom and poisson estimate P(X ≥ k). A function takes the settings as named arguments: simulate("binom", n=10, k=5, p=0.4).',
  parameters: {
    experiment: required(
      withSynonyms(choice('binom', 'birthday', 'streak', 'poisson'), { binomial: 'binom' }),
      'What to run.',
      { flags: ['-e'] },
    ),
    params: optional(
      keyValuePairs,
      'n, k and p for binom and streak; pool and group for birthday; lam and k for poisson.',
      {
        flags: ['-p'],
        namedOnly: true,
      },
    ),
    trials: withDefault(exactCount(1), 10_000, 'How often to run it.', { flags: ['-t'] }),
    scale: optional(positiveNumber, 'Instead, run it often enough for this standard error.'),
    seed: seedParameter(['-s']),
    confidence: toggle("Show Wilson's 95% interval in the headline.", ['-c']),
    dump: toggle('Give the outcome of every trial, as a table that prints as CSV.'),
    verbose: verboseParameter,
    ...settingParameters,
    format: outputFormat('table', ['-f']),
    precision: precision(6),
  },
  command: { positional: ['experiment', 'params'] },
  fields: {
    value: 'The share of the trials in which the event happened',
    se: 'Its standard error',
    ci: "Wilson's 95% interval",
    exact: 'The exact probability',
    trials: 'The number of trials',
    successes: 'The number in which the event happened',
    table: 'With dump: trial, and outcome as 1 or 0',
  },
  examples: [
    { source: 'run = simulate -e binom -p n=4 k=3 p=0.5 --seed 1\nrun.exact', shows: '0.3125' },
    { source: 'simulate("birthday", pool=365, group=23, scale=0.01).trials', shows: '2500' },
  ],
  run(values, context) {
    const { n, k, p, pool, group, lam, scale, dump } = values;
    const setup = setUp(values.experiment, values.params ?? {}, { n, k, p, pool, group, lam }, context);
    const trials = scale === undefined ? values.trials : trialsForError(scale);
    if (dump) insistDumpFits(trials, 'trials', context);
    const outcomes: number[] = [];
    const tally = runTrials(setup.experiment, trials, streamFor(values.seed, context), {
      onTrial: dump ? (happened) => outcomes.push(Number(happened)) : undefined,
      onProgress: values.verbose ? progressLog(trials, 'trials', context) : undefined,
    });
    const run = summarise(setup, tally, trials);
    context.noteMethod('simulated');
    return record(
      {
        value: quantity(run.estimate),
        se: run.estimate.error,
        ci: run.interval,
        exact: chanceValue(setup.exact),
        trials,
        successes: tally.successes,
        table: dump ? table({ trial: outcomes.map((_, index) => index + 1), outcome: outcomes }) : undefined,
      },
      {
        text: (format) => headline(run, values.confidence, format),
        report: (format) => [...summary(run, format), ...(dump ? [outcomeTable(outcomes)] : [])],
        charts: ({ format }) => [convergenceChart(run, format)],
        output: dump ? { format: 'csv' } : undefined,
      },
    );
  },
});

interface Run extends Setup, Simulation {
  trials: number;
  estimate: Estimate & { error: number };
  interval: Bounds;
}

function summarise(setup: Setup, tally: Simulation, trials: number): Run {
  const value = tally.successes / trials;
  const isOneSided = tally.successes === 0 || tally.successes === trials;
  const estimate = {
    method: 'simulated' as const,
    value,
    complement: (trials - tally.successes) / trials,
    error: proportionError(value, trials),
    unseenBelow: isOneSided ? -Math.expm1(Math.log(ALPHA) / trials) : undefined,
  };
  return { ...setup, ...tally, trials, estimate, interval: wilsonInterval(value, trials, ALPHA) };
}

function headline({ estimate, interval, exact }: Run, showsInterval: boolean, format: Formatter): string {
  const bounds = showsInterval ? [`95% interval ${chanceInterval(interval, format)}`] : [];
  return [format.estimate(estimate), ...bounds, `exact ${chanceText(exact, format)}`].join(' · ');
}

function summary({ event, trials, successes, estimate, interval, exact }: Run, format: Formatter): Block[] {
  const miss = estimate.value - exact.value;
  const errors = Math.abs(miss) / Math.sqrt((exact.value * exact.complement) / trials);
  const distance = Number.isFinite(errors) ? ` (${errors.toFixed(1)} standard errors)` : '';
  return [
    paragraph(`The event is ${event}. It happened in ${successes} of ${counted(trials, 'trial')}.`),
    facts(
      ['Estimate', format.probability(estimate.value, estimate.complement)],
      ['Standard error', format.number(estimate.error)],
      ['95% Wilson interval', chanceInterval(interval, format)],
      ['Exact', chanceText(exact, format)],
      ['Difference', format.number(miss) + distance],
    ),
  ];
}

function chanceInterval(ends: Bounds, format: Formatter): string {
  return `[${ends.map((end) => format.probability(end)).join(', ')}]`;
}

function outcomeTable(outcomes: number[]): Block {
  return tableBlock(['trial', 'outcome'], outcomes.length, (index) => [
    String(index + 1),
    String(outcomes[index]),
  ]);
}

function convergenceChart({ stages, exact }: Run, format: Formatter): XYChart {
  const x = stages.map(({ trials }) => trials);
  const y = stages.map(({ trials, successes }) => successes / trials);
  const intervals = y.map((share, index) => wilsonInterval(share, x[index], ALPHA));
  const [lower, upper] = [0, 1].map((end) => intervals.map((interval) => interval[end]));
  return {
    kind: 'xy',
    title: 'The estimate as the trials mount up',
    x: { label: 'Trials', integer: true },
    y: { label: 'Probability' },
    series: [
      { label: 'Estimate', style: 'line', x, y },
      { label: '95% Wilson interval', style: 'band', x, y: lower, upper, colour: 0 },
      {
        label: `Exact: ${chanceText(exact, format)}`,
        style: 'line',
        x,
        y: x.map(() => exact.value),
        dashed: true,
        colour: 1,
      },
    ],
  };
}
