// How benchmarks time the product and its peers.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../worksheet';

const SCRATCH = mkdtempSync(join(tmpdir(), 'prob-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** A folder for generated inputs, which goes when the benchmark ends. */
export function scratchFolder(): string {
  return mkdtempSync(join(SCRATCH, 'inputs-'));
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

let probe: string | undefined;

/** The probe lies beside copies of the built files, so that it finds the network thread. */
function probeScript(): string {
  if (probe) return probe;
  const folder = scratchFolder();
  for (const name of readdirSync(join(ROOT, 'dist')))
    copyFileSync(join(ROOT, 'dist', name), join(folder, name));
  probe = join(folder, 'probe.js');
  const alias = { 'iconv-lite': './iconv.js' };
  buildSync({
    entryPoints: [join(__dirname, 'probe.ts')],
    outfile: probe,
    bundle: true,
    platform: 'node',
    alias,
    external: Object.values(alias),
  });
  return probe;
}

/**
 * Times `source` as it is added below `setup`, in a fresh process each time, so with no warm-up but that of the
 * setup. Gives the median time, the median peak memory of the whole process, and the results of `source`.
 */
export function measureWorksheet({ setup = '0', source, directory = ROOT, repeats = 3 }) {
  const input = JSON.stringify({ setup, source, directory });
  const runs = Array.from({ length: repeats }, () => {
    const child = spawnSync(process.execPath, [probeScript()], {
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 29,
    });
    if (child.status !== 0) throw new Error(child.stderr.slice(-2000));
    return JSON.parse(child.stdout);
  });
  return {
    milliseconds: median(runs.map((run) => run.milliseconds)),
    megabytes: median(runs.map((run) => run.megabytes)),
    results: runs[0].results,
  };
}

/** The median wall time of a whole program, with its output. Nothing where it is absent or fails. */
export function timeProgram(program: string, words: string[], repeats = 3) {
  const runs = [];
  while (runs.length < repeats) {
    const start = performance.now();
    const child = spawnSync(program, words, { encoding: 'utf8', env: peerEnvironment(), maxBuffer: 2 ** 28 });
    if (child.status !== 0) return undefined;
    runs.push({ milliseconds: performance.now() - start, output: child.stdout });
  }
  return { milliseconds: median(runs.map((run) => run.milliseconds)), output: runs[0].output };
}

/** What a script prints, or nothing where Python or a module of it is absent. */
export function runPython(script: string): string | undefined {
  // Debian's SciPy belongs to the system's Python, which need not be first on the PATH.
  const programs = ['python3', '/usr/bin/python3'].filter(
    (program) => !program.startsWith('/') || existsSync(program),
  );
  return programs.reduce(
    (output, program) => output ?? timeProgram(program, ['-c', script], 1)?.output,
    undefined,
  );
}

/** What a script prints, or nothing where R or a package of it is absent. */
export function runR(script: string): string | undefined {
  return timeProgram('Rscript', ['-e', script], 1)?.output;
}

/** Settings that hold OpenBLAS to an older kernel would slow the peer unfairly. */
function peerEnvironment() {
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...others } = process.env;
  return others;
}
