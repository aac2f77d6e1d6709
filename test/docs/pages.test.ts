import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { referencePage } from '../../scripts/reference';
import { ROOT } from '../worksheet';
import { PAGES, readText } from './pages';

describe('the manual', () => {
  it('has a reference that is up to date', () => {
    assert.ok(
      readText('docs/reference.md') === referencePage(),
      'A declaration has changed. Run: npm run docs',
    );
  });

  it('explains every code of a diagnostic, and no other', () => {
    const [, union] = /type ProblemCode =([^;]+);/.exec(readText('server/src/library/core/problems.ts'));
    const explained = [...readText('docs/diagnostics.md').matchAll(/^\| `([a-z-]+)` /gm)].map(
      ([, code]) => code,
    );
    assert.deepEqual(explained.sort(), union.match(/(?<=\| ')[a-z-]+/g).sort());
  });

  it('links only to files that exist', () => {
    const broken = PAGES.flatMap((page) =>
      [
        ...readText(page)
          .replace(/^```.*?^```|`[^`\n]*`/gms, '')
          .matchAll(/(?<!\\)\]\((?!https?:|#)([^)#]+)/g),
      ]
        .filter(([, target]) => !existsSync(join(ROOT, dirname(page), target)))
        .map(([, target]) => `${page}: ${target}`),
    );
    assert.deepEqual(broken, []);
  });
});
