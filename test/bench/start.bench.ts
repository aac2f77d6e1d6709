// The cold start of the command line, beside the same question to R.
import { join } from 'node:path';
import { ROOT } from '../worksheet';
import type { Benchmark, Row } from './benchmark';
import { median, timeProgram } from './measure';

const ROUNDS = 21;

/** The programs take turns, so that a machine whose speed drifts treats them alike. */
function medianTimes(calls: string[][]): (number | undefined)[] {
  const rounds = Array.from({ length: ROUNDS }, () =>
    calls.map(([program, ...words]) => timeProgram(program, words, 1)?.milliseconds),
  );
  return calls.map((_, index) => median(rounds.map((times) => times[index])));
}

const benchmark: Benchmark = ({ scale }) => {
  const [trials, bound] = [20 * scale, 6 * scale];
  const question = `P(B(${trials},0.5) > ${bound})`;
  const prob = [process.execPath, join(ROOT, 'dist/cli.js'), 'eval', question];
  // Where this is set, Node.js reads all its certificates before it runs any program.
  const hasCertificates = Boolean(process.env.NODE_EXTRA_CA_CERTS);
  const [peer, empty, ours, withoutCertificates] = medianTimes([
    ['Rscript', '-e', `pbinom(${bound}, ${trials}, 0.5, lower.tail = FALSE)`],
    [process.execPath, '-e', '0'],
    prob,
    ...(hasCertificates ? [['env', '-u', 'NODE_EXTRA_CA_CERTS', ...prob]] : []),
  ]);
  const row = (work: string, time: number): Row => ({
    work,
    ours: time,
    unit: 'ms',
    peer: { name: 'Rscript', value: peer },
    target: 'half of Rscript',
    met: peer && time <= peer / 2,
  });
  return [
    row(`prob eval '${question}'`, ours),
    { work: 'Of which Node.js itself', ours: empty, unit: 'ms' },
    ...(hasCertificates ? [row('The same question without NODE_EXTRA_CA_CERTS', withoutCertificates)] : []),
  ];
};

export default benchmark;
