import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../folder';
import { ROOT } from '../worksheet';
import { prob } from './prob';

describe('the cache of bytecode', () => {
  const ANSWER = { status: 0, stdout: '42\n', stderr: '' };
  const ask = (cache: string) => prob(['eval', '6 * 7'], { env: { ...process.env, PROB_CACHE: cache } });

  it('is in no package, and on the user’s machine belongs to one version of Node.js, platform and processor', () => {
    assert.deepEqual(
      readdirSync(join(ROOT, 'dist')).filter((name) => !/\.(js|d\.ts|txt)$/.test(name)),
      [],
    );
    const cache = folderWith();
    assert.deepEqual(ask(cache), ANSWER);
    const [name] = readdirSync(cache);
    assert.ok(name.includes(`-${process.version}-${process.platform}-${process.arch}-`), name);
  });

  it('is made anew where it is damaged', () => {
    const cache = folderWith();
    ask(cache);
    const path = join(cache, readdirSync(cache)[0]);
    const damaged = readFileSync(path).fill(7, 1000, 50_000);
    writeFileSync(path, damaged);
    assert.deepEqual(ask(cache), ANSWER);
    assert.ok(!readFileSync(path).equals(damaged));
  });

  it('is done without where it cannot be written', () => {
    assert.deepEqual(ask(join(folderWith({ file: '' }), 'file', 'cache')), ANSWER);
  });
});
