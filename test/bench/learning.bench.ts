// Posteriors, beside JAGS. With --data, the folder's kidiq.csv (Gelman and Hill, 2007) and eight_schools.csv (Rubin,
// 1981; the columns y and sigma) are used. Where either is absent, made-up data of the same shape stand in.
import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawNormal } from '../../server/src/math/distributions/continuous-samplers';
import { Random } from '../../server/src/math/random';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runR, scratchFolder } from './measure';

interface Model {
  title: string;
  file: string;
  header: string;
  rows: number;
  /** One made-up row. */
  row(normal: () => number): number[];
  worksheet: string;
  /** The unknown that is asked about. It has the same name in JAGS. */
  asked: string;
  jags: string;
  /** Draws in each of JAGS's 4 chains. */
  draws: number;
  limit: number;
}

const models = (scale: number): Model[] => [
  {
    title: 'Eight schools',
    file: 'eight_schools.csv',
    header: 'y,sigma',
    rows: 8 * scale,
    row: (normal) => [8 + 11 * normal(), 12 + Math.abs(3 * normal())],
    worksheet: `mu ~ N(0, 5)\ntau ~ truncate(Cauchy(0, 5), 0, inf)\ntheta = [N(mu, tau) for j in 1..${8 * scale}]\nobserve t.y ~ N(theta, t.sigma)`,
    asked: 'tau',
    jags: 'mu ~ dnorm(0, 0.04); tau ~ dt(0, 0.04, 1) T(0,); for (i in 1:n) { z[i] ~ dnorm(0, 1); y[i] ~ dnorm(mu + tau * z[i], 1 / sigma[i]^2) }',
    draws: 5000,
    limit: 500,
  },
  {
    title: 'The kidiq regression',
    file: 'kidiq.csv',
    header: 'kid_score,mom_hs,mom_iq',
    rows: 434 * scale,
    row(normal) {
      const [school, score] = [Number(normal() > -0.8), 100 + 15 * normal()];
      return [25 + 6 * school + 0.6 * score + 18 * normal(), school, score];
    },
    worksheet:
      'a ~ N(0, 1000)\nb ~ N(0, 1000)\nc ~ N(0, 1000)\ns ~ truncate(Cauchy(0, 2.5), 0, inf)\nobserve t.kid_score ~ N(a + b*t.mom_hs + c*t.mom_iq, s)',
    asked: 'c',
    jags: 'a ~ dnorm(0, 1e-6); b ~ dnorm(0, 1e-6); c ~ dnorm(0, 1e-6); s ~ dt(0, 0.16, 1) T(0,); for (i in 1:n) { kid_score[i] ~ dnorm(a + b * mom_hs[i] + c * mom_iq[i], 1 / s^2) }',
    draws: 3000 / scale,
    limit: 2000,
  },
  {
    title: 'A logistic regression with 5 coefficients',
    file: 'logistic.csv',
    header: 'y,x1,x2,x3,x4',
    rows: 10_000 * scale,
    row(normal) {
      const xs = [normal(), normal(), normal(), normal()];
      return [Number(0.3 + xs[0] - 0.5 * xs[1] + 0.2 * xs[2] > 1.7 * normal()), ...xs];
    },
    worksheet:
      'a ~ N(0, 5)\nb = [N(0, 5) for j in 1..4]\nobserve t.y ~ Bernoulli(1 / (1 + exp(-(a + b[1]*t.x1 + b[2]*t.x2 + b[3]*t.x3 + b[4]*t.x4))))',
    asked: 'a',
    jags: 'a ~ dnorm(0, 0.04); for (j in 1:4) { b[j] ~ dnorm(0, 0.04) } for (i in 1:n) { y[i] ~ dbern(ilogit(a + b[1] * x1[i] + b[2] * x2[i] + b[3] * x3[i] + b[4] * x4[i])) }',
    draws: 50 / scale,
    limit: 15_000,
  },
];

const learning: Benchmark = ({ scale, data }) => {
  const count = 1e6 * scale;
  const conjugate = measureWorksheet({
    setup: `xs = (1..${count}) mod 7\nrate ~ Gamma(2, 1)`,
    source: 'observe xs ~ Po(rate)\nE(rate)',
  });
  const numeric = measureWorksheet({
    setup: 'mu ~ N(0, 10)\ns ~ U(0.1, 10)',
    source: 'observe [4.1, 5.3, 7, 6.2] ~ N(mu, s)\nE(s)',
  });
  return [
    ...models(scale).flatMap((model) => sampled(model, scale === 1, data)),
    { work: `A conjugate update on ${count} values`, ours: conjugate.milliseconds, unit: 'ms' },
    { work: 'A numeric posterior of two unknowns', ours: numeric.milliseconds, unit: 'ms' },
  ];
};

export default learning;

function sampled(model: Model, isUsualSize: boolean, data?: string): Row[] {
  const directory = scratchFolder();
  const path = join(directory, model.file);
  const isReal = isUsualSize && data !== undefined && existsSync(join(data, model.file));
  const random = new Random(model.title);
  const madeUp = () => Array.from({ length: model.rows }, () => model.row(() => drawNormal(random)).join());
  if (isReal) copyFileSync(join(data, model.file), path);
  else writeFileSync(path, [model.header, ...madeUp()].join('\n'));

  const source = `${model.worksheet}\nE(${model.asked})\nSD(${model.asked})`;
  const { milliseconds, results } = measureWorksheet({
    setup: `t = read("${model.file}")`,
    source,
    directory,
    repeats: model.limit > 5000 ? 1 : 3,
  });
  const [mean, sd] = results.slice(-2);
  const work = `${model.title}, ${model.rows} ${isReal ? '' : 'made-up '}rows`;
  const target = isUsualSize ? { target: `under ${model.limit} ms`, met: milliseconds < model.limit } : {};
  return [
    { work, ours: milliseconds, unit: 'ms', ...target },
    {
      work: `${work}: effective draws of ${model.asked} a second`,
      ours: (1000 * (sd.value / mean.uncertainty) ** 2) / milliseconds,
      unit: '',
      peer: { name: 'JAGS', value: withJags(model, path) },
    },
  ];
}

/** Like ours, its time includes compiling the model and tuning. */
function withJags({ jags, asked, draws }: Model, path: string): number | undefined {
  const output = runR(`
suppressMessages(library(rjags))
rows <- read.csv(${JSON.stringify(path)})
start <- proc.time()[["elapsed"]]
model <- jags.model(textConnection("model { ${jags} }"), c(as.list(rows), n = nrow(rows)), n.chains = 4, n.adapt = ${Math.ceil(draws / 2)}, quiet = TRUE)
chains <- coda.samples(model, "${asked}", ${draws}, progress.bar = "none")
cat(effectiveSize(chains) / (proc.time()[["elapsed"]] - start))`);
  return output === undefined ? undefined : Number(output.trim().split(/\s+/).at(-1));
}
