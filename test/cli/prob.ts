import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../worksheet';

export const CLI = join(ROOT, 'dist/cli.js');

/** Runs the built command line. */
export function prob(words: string[], options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...words], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}
