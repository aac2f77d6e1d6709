import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runPython, timeProgram } from './measure';

const PRIMECOUNT_FACTOR = 30;
const COLLATZ_MILLISECONDS = 115;

const integers: Benchmark = ({ scale }) => [
  counting(scale),
  collatz(scale),
  ...(scale === 1 ? factoring() : []),
];

export default integers;

function counting(scale: number): Row {
  const limit = scale === 1 ? '1e12' : '1e13';
  const { milliseconds, results } = measureWorksheet({ source: `prime --count ${limit}` });
  const peer = timeProgram('primecount', [limit]);
  if (peer && Number(peer.output) !== results[0].value.value) throw new Error(`π(${limit}) differs.`);
  const target = {
    target: `at most ${PRIMECOUNT_FACTOR} times primecount`,
    met: peer && milliseconds <= PRIMECOUNT_FACTOR * peer.milliseconds,
  };
  return {
    work: `prime --count ${limit}`,
    ours: milliseconds,
    unit: 'ms',
    peer: { name: 'primecount', value: peer?.milliseconds },
    ...(scale === 1 && target),
  };
}

/** Python remembers the steps of smaller starts, as we do, and times only its loop. */
function collatz(scale: number): Row {
  const n = 1e6 * scale;
  const { milliseconds, results } = measureWorksheet({ source: `collatz --n ${n}` });
  const peer = runPython(`
import time
def survey(n):
    known = [0] * (n + 1)
    for start in range(2, n + 1):
        term, steps = start, 0
        while term >= start:
            term = 3 * term + 1 if term & 1 else term >> 1
            steps += 1
        known[start] = steps + known[term]
    return max(known)
begin = time.perf_counter()
print(survey(${n}), 1000 * (time.perf_counter() - begin))`)
    ?.split(' ')
    .map(Number);
  if (peer && peer[0] !== results[0].value.longest_steps) throw new Error('The longest sequence differs.');
  const target = { target: `at most ${COLLATZ_MILLISECONDS} ms`, met: milliseconds <= COLLATZ_MILLISECONDS };
  return {
    work: `collatz --n ${n}`,
    ours: milliseconds,
    unit: 'ms',
    peer: { name: 'a loop in Python', value: peer?.[1] },
    ...(scale === 1 && target),
  };
}

function factoring(): Row[] {
  const hardest = 4294967279n * 4294967291n;
  const { milliseconds } = measureWorksheet({ source: `prime -F ${hardest}` });
  return [
    {
      work: 'prime -F of the product of the two largest 32-bit primes',
      ours: milliseconds,
      unit: 'ms',
      peer: { name: 'GNU factor', value: timeProgram('factor', [String(hardest)])?.milliseconds },
    },
  ];
}
