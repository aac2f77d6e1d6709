// Runs the `prob` blocks of the manual, with the files of examples/. A comment after a statement that starts like a
// result must be what the statement shows, perhaps cut short with `…` or followed by `: a remark`. One that starts
// with `error` or `warning` expects one.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { evaluate, ROOT } from '../worksheet';
import { PAGES, readText } from './pages';

const LIKE_A_RESULT = /^([-\d≈["<>]|(true|false|inf|between)\b|\w+ [=≥≤] [-\d.]+($| or ))/;

function faultsOf(block: string, above = ''): string[] {
  const lines = `${above}${block}`.split('\n');
  return evaluate(lines.join('\n'), join(ROOT, 'examples'))
    .filter(({ line }) => line >= above.split('\n').length)
    .flatMap((result) => {
      const lastLine = lines[result.line + result.source.split('\n').length - 2];
      const comment = /\s# (.*)$/.exec(lastLine.replace(/^(?:[^"#]|"[^"]*")*?(?=\s# )/, ''))?.[1] ?? '';
      return bearsOut(result, comment.trim()) ? [] : `${lastLine.trim()}\n    gives ${result.text}`;
    });
}

function bearsOut({ text, diagnostics }, comment: string): boolean {
  const has = (wanted) => diagnostics.some(({ severity }) => severity === wanted);
  if (comment.startsWith('error')) return has('error');
  if (has('error')) return false;
  if (comment.startsWith('warning')) return has('warning');
  if (!LIKE_A_RESULT.test(comment) || `${comment}: `.startsWith(`${text}: `)) return true;
  return comment.includes('…') && text.startsWith(comment.split('…')[0].trimEnd());
}

describe("the manual's examples", () => {
  it('are held to their comments', () => {
    const right = ['1/4 # 0.25', '1/4 # 0.25: a quarter', '1/3 # 0.33…', '1/4 # a quarter', '1/0 # error'];
    const wrong = [
      '1/4 # 0.2',
      '1/4 # 0.255',
      '1/3 # 0.34…',
      '1/0',
      '1 # error',
      '1 # warning',
      '(1 +\n1) # 3',
    ];
    assert.deepEqual(faultsOf(right.join('\n')), []);
    assert.equal(faultsOf(wrong.join('\n')).length, wrong.length);
  });

  // The reference's examples are run from their declarations.
  for (const page of PAGES.filter((name) => name !== 'docs/reference.md')) {
    const blocks = [...readText(page).matchAll(/^```prob\n(.*?)^```/gms)].map(([, block]) => block);
    if (blocks.length === 0) continue;
    it(`in ${page} show what it says`, () => {
      // A block stands alone, or else goes on from those above it.
      const faults = blocks.flatMap((block, index) =>
        faultsOf(block).length === 0 ? [] : faultsOf(block, blocks.slice(0, index).join('')),
      );
      assert.ok(faults.length === 0, `\n${faults.join('\n')}`);
    });
  }
});
