import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, median, runPython } from './measure';

const RESAMPLES = 10_000;
/** How much more memory a hundred times the trials may take: the noise of the garbage collector. */
const MEMORY_SLACK = 10;

/** Fresh processes for each figure. The large size takes one, to keep the whole run short. */
let repeats = 3;

const statistics: Benchmark = ({ scale }) => {
  repeats = scale === 1 ? 3 : 1;
  return [
    ...simulationRows(scale * 1e7),
    ...['mean', 'median', 'stdev'].map((statistic) => bootstrapRow(statistic, scale * 1000)),
    ...pairedRows(scale * 1e5),
    exactRow(
      `birthday: a group of 500 from ${scale * 1e5} weights`,
      `birthday -n 500 -w (1..${scale * 1e5})`,
    ),
    exactRow(
      `streak: the longest run in ${scale * 1e9} trials`,
      `streak -n ${scale * 1e9} -p 0.99 --longest`,
    ),
  ];
};

function simulationRows(trials: number): Row[] {
  const simulated = (experiment: string, count = trials) => {
    const run = measureWorksheet({ repeats, source: `simulate ${experiment} --trials ${count}` });
    const { value, exact, se } = run.results[0].value;
    if (Math.abs(value - exact) > 5 * se) throw new Error(`${experiment} gave ${value} for ${exact}.`);
    return run;
  };
  const againstNumpy = (experiment: string, draws: string, hasTarget: boolean) =>
    beside(
      `simulate ${experiment}: ${trials} trials`,
      simulated(experiment).milliseconds,
      { name: 'NumPy', value: timePython('', `(random.${draws}).mean()`) },
      hasTarget,
    );
  const coins = 'binom n=10 k=5 p=0.4';
  const [few, many] = [trials / 100, trials].map((count) => simulated(coins, count).megabytes);
  return [
    againstNumpy(coins, `binomial(10, 0.4, ${trials}) >= 5`, true),
    againstNumpy('binom n=20 k=8 p=0.5', `binomial(20, 0.5, ${trials}) >= 8`, true),
    againstNumpy('binom n=1000 k=310 p=0.3', `binomial(1000, 0.3, ${trials}) >= 310`, true),
    againstNumpy('poisson lam=3 k=7', `poisson(3, ${trials}) >= 7`, false),
    { work: `simulate: peak memory for ${trials / 100} trials`, ours: few, unit: 'MB' },
    {
      work: `simulate: peak memory for ${trials} trials`,
      ours: many,
      unit: 'MB',
      target: `at most ${MEMORY_SLACK} MB more than for a hundredth of them`,
      met: many <= few + MEMORY_SLACK,
    },
  ];
}

function bootstrapRow(statistic: string, count: number): Row {
  const ours = measureWorksheet({
    repeats,
    setup: `xs = draw(Exp(1), ${count})`,
    source: `bootci xs ${statistic}`,
  });
  const reduce = { mean: 'numpy.mean', median: 'numpy.median', stdev: 'numpy.std' }[statistic];
  // Batches hold SciPy to ten million values at once, which is all of them at the usual size.
  const options = `n_resamples=${RESAMPLES}, batch=${1e7 / count}, method='percentile', random_state=random`;
  const value = timePython(
    `from scipy import stats; xs = random.exponential(size=${count})`,
    `stats.bootstrap((xs,), ${reduce}, ${options})`,
  );
  const work = `bootci ${statistic}: ${RESAMPLES} resamples of ${count} values`;
  return beside(work, ours.milliseconds, { name: 'SciPy', value }, statistic !== 'stdev');
}

function pairedRows(count: number): Row[] {
  const setup = `xs = draw(N(0, 1), ${count})\nys = xs + draw(N(0, 2), ${count})`;
  const peerSetup = `from scipy import stats; xs = random.normal(size=${count}); ys = xs + random.normal(0, 2, ${count})`;
  return Object.entries({ linreg: 'linregress', spearman: 'spearmanr' }).map(([command, routine]) => {
    const { milliseconds } = measureWorksheet({ repeats, setup, source: `${command} xs ys` });
    const value = timePython(peerSetup, `stats.${routine}(xs, ys)`);
    return beside(`${command}: ${count} pairs`, milliseconds, { name: 'SciPy', value }, false);
  });
}

function exactRow(work: string, source: string): Row {
  return { work, ours: measureWorksheet({ repeats, source }).milliseconds, unit: 'ms' };
}

function beside(work: string, ours: number, peer: Row['peer'], hasTarget: boolean): Row {
  const met = peer.value === undefined ? undefined : ours <= peer.value;
  return { work, ours, unit: 'ms', peer, ...(hasTarget && { target: `no slower than ${peer.name}`, met }) };
}

/** Timed as ours is: the median over fresh processes, in milliseconds, without their start or their imports. */
function timePython(setup: string, work: string): number | undefined {
  const script = [
    'import numpy, timeit',
    'random = numpy.random.default_rng(1)',
    setup,
    `print(1000 * timeit.timeit(lambda: ${work}, number=1))`,
  ].join('\n');
  const outputs = Array.from({ length: repeats }, () => runPython(script));
  return outputs.includes(undefined) ? undefined : median(outputs.map(Number));
}

export default statistics;
