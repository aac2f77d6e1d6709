// Where things are, and the throwaway folders that the editor works in.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '..', '..', '..');

const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
export const VSIX = join(ROOT, `${name}-${version}.vsix`);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'prob-editor-')));
const cleanUps: (() => void)[] = [() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })];

process.on('exit', () => cleanUps.forEach((cleanUp) => cleanUp()));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

/** Runs when this process ends, however it does, and before the scratch folders are removed. */
export function atExit(cleanUp: () => void): void {
  cleanUps.unshift(cleanUp);
}

export function scratchFolder(): string {
  return mkdtempSync(join(scratch, 'x'));
}

/** A copy of the examples, which the tests may edit and add to. */
export function newWorkspace(): string {
  const folder = join(scratchFolder(), 'worksheets');
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  return folder;
}
