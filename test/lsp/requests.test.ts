import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from '../folder';
import { ROOT } from '../worksheet';
import { eventually, useEditor } from './editor';

describe('the requests of the panel and the commands', () => {
  const { open } = useEditor();
  const drawn = (sheet, params?) =>
    eventually(async () => {
      const detail = await sheet.own('detail', params);
      return detail.charts.length > 0 && detail;
    });
  const finished = async (marked, path?) => {
    const sheet = open(marked, path);
    await sheet.finalLenses();
    return sheet;
  };

  it('gives a result with its chart, in the view that is asked for', async () => {
    const sheet = open('$0P(B(2, 0.5) > 0)');
    const detail = await drawn(sheet);
    assert.deepEqual([detail.text, detail.method, detail.hasViews], ['0.75', 'exact', true]);
    const [bars] = detail.charts[0].series;
    assert.deepEqual(
      [bars.style, bars.y.map((y) => Number(y.toFixed(12))), bars.shaded],
      ['bars', [0.25, 0.5, 0.25], [false, true, true]],
    );
    assert.equal((await drawn(sheet, { view: 'cdf' })).charts[0].series[0].style, 'steps');
    assert.equal(await sheet.own('detail', { line: 5 }), null);
  });

  it('offers a handle for each bound that is a plain number', async () => {
    const sheet = open('Z ~ N(0, 1)\nk = 1\n$0P(-1.5 < Z < 2)\nP(k < Z < 1 + 1)');
    const { handles } = await drawn(sheet);
    assert.deepEqual(
      handles.map(({ value, range }) => [value, sheet.textAt(range)]),
      [
        [-1.5, '-1.5'],
        [2, '2'],
      ],
    );
    assert.deepEqual((await drawn(sheet, { line: 3 })).handles, []);
  });

  it('lists the results that have charts', async () => {
    const sheet = await finished('n = 3\nX ~ B(n, 0.5)\n1 + 1\nP(X > 1)');
    await eventually(
      async () =>
        (await sheet.own('overview')).map(({ source }) => source).join() === 'X ~ B(n, 0.5),P(X > 1)',
    );
  });

  it('evaluates a selection with the names that its line sees', async () => {
    const sheet = await finished('a = 2\nb = 1 + a * 10 + 3\na = 100\n# or a ^ 2\nnope');
    const evaluate = (part) => sheet.own('evaluate', { range: sheet.rangeOf(part) });
    assert.deepEqual(await evaluate(' a * 10 '), { text: '20', failed: false });
    assert.deepEqual(await evaluate('10 + 3'), { text: '13', failed: false });
    assert.deepEqual(await evaluate('b = 1 + a * 10 + 3'), { text: '24', failed: false });
    assert.deepEqual(await evaluate('a ^ 2'), { text: '10000', failed: false });
    assert.equal((await evaluate('1 + a *')).failed, true);
    assert.equal((await evaluate('nope')).failed, true);
    assert.match((await evaluate('a = 2\nb')).text, /Select one/);
  });

  it('does not take a selected parameter for the value of the same name', async () => {
    const sheet = await finished('x = 9\nf(x) = x + 1 + 2 * 3');
    const evaluate = (part) => sheet.own('evaluate', { range: sheet.rangeOf(part) });
    assert.match((await evaluate('x + 1')).text, /^x is a parameter of f/);
    assert.deepEqual(await evaluate('2 * 3'), { text: '6', failed: false });
  });

  it('shows for a selected draw the numbers that its line drew', async () => {
    const sheet = await finished('$0xs = draw(N(0, 1), 3)');
    const selected = await sheet.own('evaluate', { range: sheet.rangeOf('draw(N(0, 1), 3)') });
    assert.equal(selected.text, (await sheet.own('detail')).text);
  });

  it('copies a plain number, a line with its result, or a table', async () => {
    const folder = folderWith({ 't.csv': 'name,x\n=1+1,1.5\nb,2\n' });
    const sheet = await finished('2 / 3\nread("t.csv")\nnope', join(folder, 'w.prob'));
    const copy = (line, form) => sheet.own('copy', { line, form });
    assert.equal(await copy(0, 'value'), '0.6666666666666666');
    assert.equal(await copy(0, 'line'), '2 / 3  # 0.6666666667');
    assert.equal(await copy(1, 'table'), "name\tx\n'=1+1\t1.5\nb\t2");
    assert.equal(await copy(2, 'value'), null);
  });

  it('hands over a result’s attachments', async () => {
    const sheet = await finished('$0graph g0 cdf --formula', join(ROOT, 'examples/attachments.prob'));
    const name = (await sheet.own('detail')).attachments.find((file) => file.endsWith('.json'));
    assert.equal(JSON.parse(await sheet.own('attachment', { name })).version, 1);
  });

  for (const format of ['markdown', 'html']) {
    it(`exports the same ${format} as prob run`, async () => {
      const text = '# Title\n\n# Some prose.\nP(B(20, 0.5) > 6)\n';
      const path = join(folderWith({ 'w.prob': text }), 'w.prob');
      const printed = execFileSync(
        process.execPath,
        [join(ROOT, 'dist/cli.js'), 'run', path, '--format', format],
        { encoding: 'utf8' },
      );
      assert.match(printed, /0\.9423408508/);
      assert.equal((await open(text, path).own('export', { format })).trim(), printed.trim());
    });
  }
});
