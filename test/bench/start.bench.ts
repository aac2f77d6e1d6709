// The cold start of the command line, beside the same question to R.
import { join } from 'node:path';
import { ROOT } from '../worksheet';
import type { Benchmark } from './benchmark';
import { timeProgram } from './measure';

const REPEATS = 21;

const benchmark: Benchmark = ({ scale }) => {
  const [trials, bound] = [20 * scale, 6 * scale];
  const question = `P(B(${trials},0.5) > ${bound})`;
  const ours = timeProgram(
    process.execPath,
    [join(ROOT, 'dist/cli.js'), 'eval', question],
    REPEATS,
  ).milliseconds;
  const peer = timeProgram(
    'Rscript',
    ['-e', `pbinom(${bound}, ${trials}, 0.5, lower.tail = FALSE)`],
    REPEATS,
  )?.milliseconds;
  const empty = timeProgram(process.execPath, ['-e', '0'], REPEATS).milliseconds;
  return [
    {
      work: `Cold start: prob eval '${question}'`,
      ours,
      unit: 'ms',
      peer: { name: 'Rscript', value: peer },
      target: 'half of Rscript',
      met: peer && ours <= peer / 2,
    },
    { work: 'Of which Node.js itself', ours: empty, unit: 'ms' },
  ];
};

export default benchmark;
