import type { Distribution } from '../../server/src/math/distributions/distribution';
import { FAMILIES } from '../math/distributions/families';
import { compareWithReference } from '../math/distributions/reference';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, median, runR } from './measure';

const POINTS = 2000;

/** Each family's parameters at a size n, and R's CDF of it at `k`. */
const GROWING: Record<string, [parametersAt: (n: number) => number[], peer: string]> = {
  B: [(n) => [n, 0.3], 'pbinom(k, n, 0.3)'],
  Po: [(n) => [n], 'ppois(k, n)'],
  NegBin: [(n) => [n, 0.5], 'pnbinom(k - n, n, 0.5)'],
  Hypergeom: [(n) => [4 * n, 2 * n, n], 'phyper(k, 2 * n, 2 * n, n)'],
  Gamma: [(n) => [n, 1], 'pgamma(k, n)'],
};

/** Accuracy has no larger size. */
const accuracy: Benchmark = ({ scale }) => [...(scale === 1 ? worstErrors() : []), ...costs(1e7 * scale)];

/** The CDF within four standard deviations of the mean, at a large n against n = 100. */
function costs(large: number): Row[] {
  return Object.entries(GROWING).flatMap(([family, [parametersAt, peer]]): Row[] => {
    const [small, law] = [100, large].map((n) => FAMILIES[family](...parametersAt(n)));
    const points = (steps: string) =>
      `k = round(${law.mean()} + ${Math.sqrt(law.variance())} * (8 * (${steps}) / ${POINTS} - 4))`;
    const setup = `X ~ ${family}(${parametersAt(large)})\n${points(`1..${POINTS}`)}`;
    const seen = runR(
      `n = ${large}; ${points(`1:${POINTS}`)}; cat(system.time(for (i in 1:20) ${peer})[["elapsed"]] * 50)`,
    );
    const work = `${family}: ${POINTS} values of the CDF at n = ${large.toExponential().replace('+', '')}`;
    const growth = timeOfCdf(law) / timeOfCdf(small);
    return [
      {
        work: `${work}, in a worksheet`,
        ours: measureWorksheet({ setup, source: 'sum(cdf(X, k))' }).milliseconds,
        unit: 'ms',
        peer: { name: 'R', value: seen === undefined ? undefined : Number(seen) },
      },
      {
        work: `${work}, the routine's cost over that at n = 100`,
        ours: growth,
        unit: '',
        target: 'not in step with n: at most as its square root',
        met: growth <= Math.sqrt(large / 100),
      },
    ];
  });
}

/** Processor time without the evaluator, whose fixed cost would hide any growth. */
function timeOfCdf(law: Distribution): number {
  const [mean, sd] = [law.mean(), Math.sqrt(law.variance())];
  const times = Array.from({ length: 15 }, () => {
    const start = process.cpuUsage();
    for (let step = 1; step <= POINTS; step++) law.cdf(Math.round(mean + sd * ((8 * step) / POINTS - 4)));
    const { user, system } = process.cpuUsage(start);
    return user + system;
  });
  return median(times);
}

/** Each distribution's worst relative error against mpmath. */
function worstErrors(): Row[] {
  const comparisons = compareWithReference();
  return Object.keys(FAMILIES).map((family) => {
    const errors = comparisons.filter((comparison) => comparison.family === family).map(({ error }) => error);
    const worst = Math.max(...errors);
    return {
      work: `${family}: worst relative error in ${errors.length} queries`,
      ours: worst,
      unit: '',
      target: 'at most 1e-12',
      met: worst <= 1e-12,
    };
  });
}

export default accuracy;
