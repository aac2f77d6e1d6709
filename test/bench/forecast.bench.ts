import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean } from '../../server/src/math/statistics/descriptive';
import { sum } from '../../server/src/math/summation';
import { noise, series } from '../math/forecast/series';
import { ROOT } from '../worksheet';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runR, scratchFolder, timeProgram } from './measure';

interface Series {
  period: number;
  train: number[];
  test: number[];
  /** Recorded with the series, for where R is absent. */
  ets_mase?: number;
}

interface Prediction {
  values: number[];
  lower: number[];
  upper: number[];
}

const ETS = "R's ets";

/** Each sample's file, and the most that the mean MASE may be, in units of that of `ets`. */
const SAMPLES = [
  { name: 'M3', file: 'm3-sample.jsonl', mostError: 0.96 },
  { name: 'M1', file: 'm1-sample.jsonl', mostError: 0.97 },
  { name: 'tourism', file: 'tourism-sample.jsonl', mostError: 0.98 },
];

const forecast: Benchmark = ({ scale, data }) => {
  const rows = SAMPLES.flatMap(({ name, file, mostError }) => {
    if (!data || !existsSync(join(data, file))) return [];
    const lines = readFileSync(join(data, file), 'utf8').trim().split('\n');
    const sample = lines.map((line): Series => JSON.parse(line));
    if (scale === 1) return [...competition(sample, name, mostError), totals(sample, name)];
    return name === 'M3' ? [manySeries(sample, scale)] : [];
  });
  return [...rows, longSeries(scale)];
};

export default forecast;

/** `ets` is always told the period, and the targets hold where `auto` is told too. */
function competition(sample: Series[], name: string, mostError: number): Row[] {
  const peer = withEts(sample);
  const peerScore = peer && score(sample, peer.predictions);
  const peerMase = peerScore?.mase ?? mean(sample.map(({ ets_mase = NaN }) => ets_mase));
  return [true, false].flatMap((isTold): Row[] => {
    const { milliseconds, predictions } = withAuto(sample, isTold);
    const { mase, coverage } = score(sample, predictions);
    const work = `forecast auto, ${sample.length} ${name} series, period ${isTold ? 'given' : 'not given'}`;
    const aim = (target: string, met: boolean | undefined) => (isTold ? { target, met } : {});
    return [
      {
        work: `${work}: mean MASE`,
        ours: mase,
        unit: '',
        peer: { name: ETS, value: peerMase },
        ...aim(`at most ${mostError} times ets`, mase <= mostError * peerMase),
      },
      {
        work: `${work}: share inside the 95% interval`,
        ours: coverage,
        unit: '',
        peer: { name: ETS, value: peerScore?.coverage },
        ...aim('0.92 to 0.97', coverage >= 0.92 && coverage <= 0.97),
      },
      {
        work: `${work}: the whole prob run`,
        ours: milliseconds,
        unit: 'ms',
        peer: { name: ETS, value: peer?.milliseconds },
        ...aim('at most a twentieth of ets', peer && milliseconds <= peer.milliseconds / 20),
      },
    ];
  });
}

/** How often the total of all the held-out values lies in the middle 95% of the law of `sum(f.path)`. */
function totals(sample: Series[], name: string): Row {
  const lines = sample.map(
    ({ train, test, period }) =>
      `P(sum(forecast("auto", [${train.join(', ')}], periods=${test.length}, seasonal_period=${period}).path) <= ${sum(test)})`,
  );
  const chances: number[] = evaluated(lines, 1).values;
  return {
    work: `forecast auto, ${sample.length} ${name} series: share of totals inside the 95% interval of sum(f.path)`,
    ours: mean(chances.map((chance) => Number(chance >= 0.025 && chance <= 0.975))),
    unit: '',
  };
}

/** Each copy is in another unit, so that no line repeats another. `ets` would take over ten minutes. */
function manySeries(sample: Series[], copies: number): Row {
  const many = series(copies, (copy) => copy + 1).flatMap((unit) =>
    sample.map((one) => ({ ...one, train: one.train.map((value) => unit * value) })),
  );
  const { milliseconds } = withAuto(many, true, 1);
  return { work: `forecast auto, ${many.length} series: the whole prob run`, ours: milliseconds, unit: 'ms' };
}

function longSeries(scale: number): Row {
  const draw = noise('a long series');
  let level = 1000;
  const train = series(
    1000 * scale,
    (time) => (level += draw()) + 20 * Math.sin((Math.PI * time) / 6) + draw(),
  );
  const directory = scratchFolder();
  writeFileSync(join(directory, 'long.csv'), train.join('\n'));
  const { milliseconds } = measureWorksheet({
    setup: 'y = read("long.csv")',
    source: 'forecast auto y --periods 12',
    directory,
  });
  return {
    work: `forecast auto, one series of ${train.length} values (it smooths at most the last 2000)`,
    ours: milliseconds,
    unit: 'ms',
    peer: { name: ETS, value: withEts([{ period: 12, train, test: train.slice(-12) }])?.milliseconds },
  };
}

function withAuto(sample: Series[], isTold: boolean, repeats = 3) {
  const lines = sample.map(
    ({ train, test, period }) =>
      `forecast auto ${train} --periods ${test.length}${isTold ? ` --seasonal-period ${period}` : ''}`,
  );
  const { milliseconds, values } = evaluated(lines, repeats);
  return { milliseconds, predictions: values as Prediction[] };
}

/** One worksheet with a line for each series, through the built command, with its start and its JSON. */
function evaluated(lines: string[], repeats: number) {
  const worksheet = join(scratchFolder(), 'series.prob');
  writeFileSync(worksheet, lines.join('\n'));
  const words = [join(ROOT, 'dist', 'cli.js'), 'run', worksheet, '--format', 'json'];
  const run = timeProgram(process.execPath, words, repeats);
  if (!run) throw new Error('A forecast failed.');
  return { milliseconds: run.milliseconds, values: JSON.parse(run.output).results.map(({ value }) => value) };
}

/** R times only its fits and forecasts: not its start, nor the loading of its package. */
function withEts(sample: Series[]) {
  const file = join(scratchFolder(), 'series.txt');
  writeFileSync(
    file,
    sample.map(({ period, test, train }) => `${period},${test.length},${train}\n`).join(''),
  );
  const output = runR(`
    suppressMessages(library(forecast))
    rows <- lapply(strsplit(readLines(${JSON.stringify(file)}), ","), as.numeric)
    one <- function(r) forecast(ets(ts(r[-(1:2)], frequency = r[1])), h = r[2], level = 95)
    cat(system.time(all <- lapply(rows, one))[["elapsed"]], fill = TRUE)
    for (f in all) for (part in list(f$mean, f$lower, f$upper)) writeLines(paste(part, collapse = ","))`);
  if (!output) return undefined;
  const [[seconds], ...lists] = output
    .trim()
    .split('\n')
    .map((line) => line.split(',').map(Number));
  const predictions = sample.map((_, index): Prediction => {
    const [values, lower, upper] = lists.slice(3 * index);
    return { values, lower, upper };
  });
  return { milliseconds: 1000 * seconds, predictions };
}

/** MASE is the mean error over that of repeating the last season, within the known values. */
function score(sample: Series[], predictions: Prediction[]) {
  const scaledErrors = sample.map(({ period, train, test }, index) => {
    const naive = mean(train.slice(period).map((value, time) => Math.abs(value - train[time])));
    return mean(test.map((value, step) => Math.abs(value - predictions[index].values[step]))) / naive;
  });
  const inside = sample.flatMap(({ test }, index) => {
    const { lower, upper } = predictions[index];
    return test.map((value, step) => Number(lower[step] <= value && value <= upper[step]));
  });
  return { mase: mean(scaledErrors), coverage: mean(inside) };
}
