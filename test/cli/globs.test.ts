import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { expandGlob } from '../../server/src/cli/globs';
import { folderWith } from '../folder';
import { prob } from './prob';

describe('wildcards in prob run', () => {
  const names = [
    'b.prob',
    'a.prob',
    'a+(1).prob',
    '.hidden.prob',
    'xprob',
    'deep/c.prob',
    'deep/er/d.prob',
    'e.prob/f',
  ];
  const cwd = folderWith(Object.fromEntries(names.map((name) => [name, '1'])));
  const matches = (pattern) => expandGlob(join(cwd, pattern)).map((path) => relative(cwd, path));

  it('match files as a shell does', () => {
    assert.deepEqual(matches('*.prob'), ['a+(1).prob', 'a.prob', 'b.prob']);
    assert.deepEqual(matches('?.prob'), ['a.prob', 'b.prob']);
    assert.deepEqual(matches('a+(?).prob'), ['a+(1).prob']);
    assert.deepEqual(matches('*/*.prob'), [join('deep', 'c.prob')]);
    assert.deepEqual(matches('deep/**/*.prob'), [join('deep', 'c.prob'), join('deep', 'er', 'd.prob')]);
  });

  it('are expanded without a shell, and must match something', () => {
    const { results } = JSON.parse(prob(['run', '?.prob', '--format', 'json'], { cwd }).stdout);
    assert.deepEqual(
      results.map(({ file }) => file),
      ['a.prob', 'b.prob'],
    );
    assert.deepEqual(prob(['run', '*.txt'], { cwd }), {
      status: 2,
      stdout: '',
      stderr: 'No file matches *.txt.\n',
    });
  });
});
