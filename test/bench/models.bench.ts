import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runPython } from './measure';

const TERM = 'LogNormal(0, 0.5) * Beta(2, 5) * max(Gamma(3, 1), 4)';

const OTHERS = [
  'P(B(1000, Beta(2, 5)) > 300)',
  'P(Po(LogNormal(1, 0.5)) <= 3)',
  'P(N(U(0, 1), Gamma(2, 1)) > 2)',
  'E(max(sum_of(Po(20), LogNormal(8, 1.5)) - 500000, 0))',
];

/** Each question is timed in a fresh process. */
const models: Benchmark = ({ scale }) => {
  const terms = 10 * scale;
  const simulated = timed(`quantile(${Array(terms).fill(TERM).join(' + ')}, 0.95)`);
  // Past ten terms we take fewer than 400,000 trials, so NumPy's time is scaled to our standard error.
  const numPy = withNumPy(terms);
  const peer = numPy && numPy.milliseconds * Math.min(1, numPy.error / simulated.error) ** 2;
  const atRisk = timed(`quantile(sum_of(Po(${20 * scale}), LogNormal(8, 1.5)), 0.995)`);
  const isAccurate = atRisk.error < 1e-4 * atRisk.value && atRisk.method === 'numeric';
  return [
    {
      ...simulated.row,
      work: `The 95% quantile of a sum of ${terms} terms LogNormal * Beta * max(Gamma, 4), simulated`,
      peer: { name: 'NumPy, for the same standard error', value: peer },
      ...(peer && { target: "NumPy's time", met: simulated.row.ours <= peer }),
    },
    { ...atRisk.row, target: 'numeric to 1e-4, under 300 ms', met: isAccurate && atRisk.row.ours < 300 },
    ...(scale === 1 ? OTHERS.map((source) => timed(source).row) : []),
  ];
};

export default models;

function timed(source: string) {
  const { milliseconds, results } = measureWorksheet({ setup: 'P(B(20, 0.5) > 6)', source });
  const [{ method, value, uncertainty }] = results;
  const row: Row = { work: `${source}, ${method}`, ours: milliseconds, unit: 'ms' };
  return { row, method, value, error: uncertainty };
}

/** 400,000 trials, timed inside Python, so without its start. */
function withNumPy(terms: number): { milliseconds: number; error: number } | undefined {
  const output = runPython(`
import time, numpy as np
random, n = np.random.default_rng(1), 400000
start = time.perf_counter()
total = sum(random.lognormal(0, 0.5, n) * random.beta(2, 5, n) * np.maximum(random.gamma(3, 1, n), 4) for _ in range(${terms}))
np.quantile(total, 0.95)
took = 1000 * (time.perf_counter() - start)
low, high = np.quantile(total, 0.95 + np.array([-10, 10]) * (0.95 * 0.05 / n) ** 0.5)
print(took, (high - low) / 20)`);
  if (output === undefined) return undefined;
  const [milliseconds, error] = output.split(' ').map(Number);
  return { milliseconds, error };
}
