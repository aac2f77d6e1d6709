// The shells of Windows hand `*.prob` to a program as it stands.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { UsageError } from './terminal';

const WILDCARD = /[*?]/;

/** The files that a pattern stands for, sorted. A word that is a file's very name, or has no wildcard, is itself. */
export function expandGlob(word: string): string[] {
  if (!WILDCARD.test(word) || existsSync(word)) return [word];
  const { root } = parse(word);
  const steps = word.slice(root.length).split(sep === '/' ? '/' : /[\\/]/);
  const found = steps.reduce((paths, step) => paths.flatMap((path) => follow(path, step)), [root]);
  const files = [...new Set(found)].filter(isFile);
  if (files.length === 0) throw new UsageError(`No file matches ${word}.`);
  return files.sort();
}

function follow(folder: string, step: string): string[] {
  if (!WILDCARD.test(step)) return [join(folder, step)];
  // As in a shell, a wildcard passes over hidden names, and `**` follows no links.
  const entries = entriesOf(folder).filter(({ name }) => !name.startsWith('.') || step.startsWith('.'));
  if (step === '**') {
    const inner = entries.filter((entry) => entry.isDirectory());
    return [folder, ...inner.flatMap(({ name }) => follow(join(folder, name), step))];
  }
  const pattern = step.replace(/[^*?\w]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`);
  const matcher = new RegExp(
    `^${pattern.replaceAll('?', '.').replace(/\*+/g, '.*')}$`,
    sep === '/' ? 'su' : 'siu',
  );
  return entries.filter(({ name }) => matcher.test(name)).map(({ name }) => join(folder, name));
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder || '.', { withFileTypes: true });
  } catch {
    return []; // It is a file, or is missing or closed to us.
  }
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
