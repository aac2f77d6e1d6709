import { FAMILIES } from '../math/distributions/families';
import { compareWithReference } from '../math/distributions/reference';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runR } from './measure';

const POINTS = 10_000;

/** Each law with `n` for its size, its standard deviation, and R's CDF at `k`. */
const GROWING = [
  { law: 'B(n, 0.3)', mean: '0.3 * n', sd: 'sqrt(0.21 * n)', peer: 'pbinom(k, n, 0.3)' },
  { law: 'Po(n)', mean: 'n', sd: 'sqrt(n)', peer: 'ppois(k, n)' },
  { law: 'NegBin(n, 0.5)', mean: '2 * n', sd: 'sqrt(2 * n)', peer: 'pnbinom(k - n, n, 0.5)' },
  {
    law: 'Hypergeom(4 * n, 2 * n, n)',
    mean: 'n / 2',
    sd: 'sqrt(3 * n / 16)',
    peer: 'phyper(k, 2 * n, 2 * n, n)',
  },
  { law: 'Gamma(n, 1)', mean: 'n', sd: 'sqrt(n)', peer: 'pgamma(k, n)' },
];

/** Accuracy has no larger size. */
const accuracy: Benchmark = ({ scale }) => [...(scale === 1 ? worstErrors() : []), ...costs(1e7 * scale)];

/** The CDF within four standard deviations of the mean, at a large n against n = 100. */
function costs(large: number): Row[] {
  return GROWING.flatMap(({ law, mean, sd, peer }): Row[] => {
    const points = (steps: string) => `k = round(${mean} + ${sd} * (8 * (${steps}) / ${POINTS} - 4))`;
    const [small, ours] = [100, large].map(
      (n) =>
        measureWorksheet({
          setup: `n = ${n}\nX ~ ${law}\n${points(`1..${POINTS}`)}`,
          source: 'sum(cdf(X, k))',
        }).milliseconds,
    );
    const timing = `cat(system.time(for (i in 1:10) ${peer})[["elapsed"]] * 100)`;
    const seen = runR(`n = ${large}; ${points(`1:${POINTS}`)}; ${timing}`);
    const work = `${law}, ${POINTS} values of the CDF at n = ${large.toExponential().replace('+', '')}`;
    return [
      { work, ours, unit: 'ms', peer: { name: 'R', value: seen === undefined ? undefined : Number(seen) } },
      {
        work: `${work}: cost over that at n = 100`,
        ours: ours / small,
        unit: '',
        target: 'does not grow in step with n: at most 10',
        met: ours / small <= 10,
      },
    ];
  });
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
