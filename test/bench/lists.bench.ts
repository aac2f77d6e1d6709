import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, median, runPython, runR } from './measure';

const REPEATS = 3;

interface Work {
  ours: string;
  inR: string;
  /** How many times R's time it may take. */
  times?: number;
  /** Or how many milliseconds, at the usual size. */
  most?: number;
}

/** xs is uniform from 0 to 1, zs standard normal, and gs has the gamma law that is asked about. */
const WORKS: Work[] = [
  { ours: 'cdf(N(0, 1), zs)', inR: 'pnorm(zs)', times: 2 },
  { ours: 'cdf(Gamma(2.5, 1), gs)', inR: 'pgamma(gs, 2.5)', times: 1 },
  { ours: 'quantile(N(0, 1), xs)', inR: 'qnorm(xs)', times: 2 },
  { ours: 'pdf(N(0, 1), zs)', inR: 'dnorm(zs)' },
  { ours: 'cdf(T(5), zs)', inR: 'pt(zs, 5)' },
  { ours: 'round(zs, 2)', inR: 'round(zs, 2)' },
  { ours: 'cumsum(zs)', inR: 'cumsum(zs)' },
  { ours: 'exp(xs*3.7 + 1.3) * xs^2', inR: 'exp(xs*3.7 + 1.3) * xs^2', most: 40 },
  { ours: 'sum(xs > 0.5 and zs < 1)', inR: 'sum(xs > 0.5 & zs < 1)' },
  { ours: 'mean(zs)', inR: 'mean(zs)' },
  { ours: 'sd(zs)', inR: 'sd(zs)' },
  { ours: 'median(zs)', inR: 'median(zs)' },
];

const DATA = {
  xs: ['U(0, 1)', 'runif(n)'],
  zs: ['N(0, 1)', 'rnorm(n)'],
  gs: ['Gamma(2.5, 1)', 'rgamma(n, 2.5)'],
};

const lists: Benchmark = ({ scale }) => [
  ...WORKS.map((work) => timeRow(work, scale * 1e6)),
  memoryRow(),
  regressionRow(scale * 1e5),
];

function timeRow({ ours: source, inR, times, most }: Work, count: number): Row {
  const data = Object.entries(DATA).filter(([name]) => source.includes(name));
  // The setup loads the subject, as R has loaded its own. Only one item is taken, so that no long list is printed.
  const setup = data.map(([name, [law]]) => `${name} = draw(${law}, ${count})`).join('\n');
  const isList = !/^(sum|mean|sd|median)/.test(source);
  const { milliseconds: ours } = measureWorksheet({
    repeats: REPEATS,
    setup,
    source: isList ? `(${source})[1]` : source,
  });
  const peerSetup = data.map(([name, [, call]]) => `${name} <- ${call}`).join('; ');
  const timing = `t <- Sys.time(); ${inR}; as.numeric(Sys.time() - t)`;
  const output = runR(
    `n <- ${count}; ${peerSetup}; cat(1000 * median(replicate(${REPEATS}, { ${timing} })))`,
  );
  const value = output === undefined ? undefined : Number(output);
  return {
    work: `${source}: ${count} values`,
    ours,
    unit: 'ms',
    peer: { name: 'R', value },
    ...(most && { target: `at most ${most} ms`, met: ours <= most }),
    ...(times && {
      target: `at most ${times} × R`,
      met: value === undefined ? undefined : ours <= times * value,
    }),
  };
}

function memoryRow(): Row {
  const lines = Array.from({ length: 9 }, (_, index) => `list${index} = whole * ${index + 2}`);
  const setup = ['whole = 1..10000000', ...lines].join('\n');
  const { megabytes: ours } = measureWorksheet({ repeats: 1, setup, source: 'sum(list8)' });
  const output = runR('whole <- 1:1e7 + 0; all <- lapply(2:10, function(k) whole * k); cat(sum(gc()[, 6]))');
  const peer = { name: 'R', value: output === undefined ? undefined : Number(output) };
  return {
    work: 'ten lists of 10 million numbers',
    ours,
    unit: 'MB',
    peer,
    target: 'at most 1 GB',
    met: ours <= 1000,
  };
}

function regressionRow(count: number): Row {
  // A first small fit loads the command, which the peer's imports also do before its clock starts.
  const setup = `xs = draw(N(0, 1), ${count})\nys = xs + draw(N(0, 2), ${count})\nlinreg([1, 2, 3], [1, 2, 4])`;
  const { milliseconds: ours } = measureWorksheet({ repeats: REPEATS, setup, source: 'linreg xs ys' });
  const script = [
    'import numpy, timeit',
    `random = numpy.random.default_rng(1); xs = random.normal(size=${count}); ys = xs + random.normal(0, 2, ${count})`,
    'print(1000 * timeit.timeit(lambda: numpy.polyfit(xs, ys, 1), number=1))',
  ].join('\n');
  const outputs = Array.from({ length: REPEATS }, () => runPython(script));
  const value = outputs.includes(undefined) ? undefined : median(outputs.map(Number));
  const met = value === undefined ? undefined : ours <= 3 * value;
  return {
    work: `linreg: ${count} pairs`,
    ours,
    unit: 'ms',
    peer: { name: 'NumPy', value },
    target: 'at most 3 × NumPy',
    met,
  };
}

export default lists;
