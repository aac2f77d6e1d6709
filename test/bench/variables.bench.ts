import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runPython } from './measure';

const SETUP = 'X ~ B(20, 0.5)\nY ~ Po(3)\nH ~ N(100, 15)\nK ~ N(90, 8)\nW ~ Exp(3)\nV ~ U(0, 2)';

const TEXTBOOK = [
  'P(X + Y > 12)',
  'P(X = 5 | X + Y = 9)',
  'E(max(X, Y))',
  'P(100d6 > 570)',
  'P(H > K)',
  'P(mean_of(25, H) > 104)',
];

const OTHERS = ['P(W + V > 2.5)', 'quantile(W + V, 0.9)', 'E(max(W - V, 0))', 'P(H * V * W > 100)'];

/** Each question is timed in a fresh process. A textbook's questions have no larger size. */
const variables: Benchmark = ({ scale }) => {
  const [count, lines, steps] = [1000 * scale, 5000 * scale, 20 * scale];
  const dice = timed(`P(${count}d6 > ${3.6 * count})`, scale === 1 ? 200 : undefined);
  const walk = `S = 0\nM = 0\n${'S = S + 2 * Bernoulli(0.5) - 1\nM = max(M, S)\n'.repeat(steps)}`;
  return [
    ...(scale === 1
      ? [...TEXTBOOK.map((source) => timed(source, 50)), ...OTHERS.map((source) => timed(source))]
      : []),
    { ...dice, peer: { name: 'NumPy, convolve by doubling', value: withNumPy(count) } },
    {
      ...timed(`P(S > ${0.51 * lines})`, undefined, `S = 0\n${'S = S + Bernoulli(0.5)\n'.repeat(lines)}`),
      work: `A tail of a sum built in ${lines} lines`,
    },
    { ...timed('E(M)', undefined, walk), work: `The mean of the greatest value of a walk of ${steps} steps` },
  ];
};

export default variables;

function timed(source: string, limit?: number, setup = SETUP): Row {
  const { milliseconds, results } = measureWorksheet({ setup, source });
  const row: Row = { work: `${source}, ${results[0].method}`, ours: milliseconds, unit: 'ms' };
  return limit ? { ...row, target: `under ${limit} ms`, met: milliseconds < limit } : row;
}

/** The same direct convolution, timed inside Python, so without its start. */
function withNumPy(count: number): number | undefined {
  const output = runPython(`
import time, numpy as np
def total(n):
    if n == 1: return np.full(6, 1 / 6)
    half = total(n // 2)
    twice = np.convolve(half, half)
    return np.convolve(twice, total(1)) if n % 2 else twice
start = time.perf_counter()
total(${count})[${2.6 * count + 1}:].sum()
print(1000 * (time.perf_counter() - start))`);
  return output === undefined ? undefined : Number(output);
}
