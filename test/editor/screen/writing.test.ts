import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../harness/waiting';
import type { Workbench } from '../harness/workbench';
import { ANSWER, LONG_JOB, QUESTION, WORKING } from '../samples';
import { useWindow } from './window';

describe('the installed extension', () => {
  let window: Workbench;
  // Without a time budget, a long job is still running however slow the machine is.
  const settings = { 'probWorksheet.showResults': 'both', 'probWorksheet.timeBudget': 0 };
  useWindow((opened) => (window = opened), { settings });

  it('shows the result above the line, and at its end', async () => {
    await window.openFile('first.prob', QUESTION);
    await window.lens(ANSWER).waitFor();
    const inline = `[...document.querySelectorAll('.view-line span')]
      .map((span) => getComputedStyle(span, '::after'))
      .filter(({ content }) => content.includes('${ANSWER}'))
      .map(({ color }) => color)`;
    // The dark theme's probWorksheet.resultForeground.
    await eventually(async () =>
      assert.deepEqual(await window.page.evaluate(inline), ['rgb(255, 216, 102)']),
    );
  });

  it('shows the working on hover', async () => {
    await window.openFile('hover.prob', QUESTION);
    const hover = await window.hover('P(B(20', WORKING);
    assert.match(await hover.innerText(), /94\.2\d*\s?%/);
  });

  it("completes a command's flag", async () => {
    await window.openFile('complete.prob', 'birthday --tar');
    await window.page.keyboard.press('End');
    await (await window.offered('Control+Space', '.suggest-widget', '--target-prob')).click();
    await window.page.keyboard.type(' 0.5');
    await window.lens(/^23\b/).waitFor();
  });

  it('mends a line with a quick fix', async () => {
    await window.openFile('fix.prob', 'sqrtt(1764)\n');
    await window.offered('Control+.', '.action-widget', /sqrt\b/);
    await window.page.keyboard.press('Enter');
    await window.lens(/^42$/).waitFor();
  });

  it('follows a data file that is changed, deleted and replaced', async () => {
    const data = join(window.folder, 'weights.csv');
    writeFileSync(data, 'kg\n10\n20\n');
    await window.openFile('weights.prob', 'mean(read("weights.csv").kg)\n');
    await window.lens(/^15$/).waitFor();
    writeFileSync(data, 'kg\n10\n20\n60\n');
    await window.lens(/^30$/).waitFor();
    rmSync(data);
    await window.editor.locator('.squiggly-error').first().waitFor();
    writeFileSync(data, 'kg\n7\n');
    await window.lens(/^7$/).waitFor();
  });

  it('computes an untitled worksheet as it is typed, and charts it', async () => {
    await window.run('Prob: New Worksheet');
    await window.lens(ANSWER).waitFor();
    await window.page.keyboard.type('P(X = 10)');
    await window.openPanel('0.176197052');
    await window.panel.outline();
  });

  it('shows the parameters of the call at the cursor', async () => {
    await window.openFile('signature.prob', '');
    await window.page.keyboard.type('Hypergeom(50, ');
    await window.page
      .locator('.parameter-hints-widget .parameter.active', { hasText: 'successes' })
      .waitFor();
  });

  it('evaluates the selection', async () => {
    await window.openFile('selection.prob', '6 * 7 + 1\n');
    await window.lens(/^43$/).waitFor();
    for (let count = 0; count < 5; count++) await window.page.keyboard.press('Shift+ArrowRight');
    await window.page.keyboard.press('Shift+Enter');
    await window.notice('6 * 7 → 42').waitFor();
  });

  it('answers around a long job, which its lens stops and runs again', async () => {
    await window.openFile('slow.prob', `${LONG_JOB}${QUESTION}`);
    await window.lens(/\bStop\b/).waitFor();
    await window.lens(ANSWER).waitFor();
    await window.hover('P(B(20', WORKING);
    await window.clickLens(/\bStop\b/, window.lens(/\bRun\b/));
    await window.clickLens(/\bRun\b/, window.lens(/\bStop\b/));

    await window.run('Prob: Show Result and Chart');
    await window.panel.frame.getByRole('progressbar').waitFor();
    await window.panel.button('Stop').click();
    await window.panel.button('Run').waitFor();
  });

  it('keeps text as text in a lens and a hover', async () => {
    const text = '$(zap) [a](command:b) <b>c</b> *d*';
    await window.openFile('text.prob', `t = "${text}"\nif(true, t, t)\n`);
    await window.lens('<b>c</b>').waitFor();
    assert.equal(await window.editor.locator('.codelens-decoration .codicon-zap').count(), 0);
    const hover = await window.hover('if(true', '<b>c</b> *d*');
    assert.equal(await hover.locator('a[data-href^="command:b"], .codicon-zap').count(), 0);
  });

  it('copies a plain number, a line with its result, and a table', async () => {
    const copies = async (command: string, pattern: RegExp) => {
      await window.run(`Prob: ${command}`);
      await eventually(async () => assert.match(await window.clipboard(), pattern));
    };
    writeFileSync(join(window.folder, 'cells.csv'), 'name,x\n=1+1,2\n');
    await window.openFile('copy.prob', `${QUESTION}read("cells.csv")\n`);
    await window.lens(ANSWER).waitFor();
    await copies('Copy Value', /^0\.94234085\d+$/);
    await copies('Copy Line with Its Result', /^P\(B\(20,0\.5\) > 6\) +# .*0\.9423408508/);
    await window.clickLine('cells.csv');
    await copies('Copy as a Table', /^name\tx\r?\n'=1\+1\t2/);
  });

  it('exports the worksheet to HTML and to Markdown', async () => {
    await window.openFile('report.prob', `# Coin tosses\n${QUESTION}`);
    await window.lens(ANSWER).waitFor();
    await window.run('Prob: Export to HTML…');
    const html = readFileSync(await window.saveAs('report.html'), 'utf8');
    for (const part of ['Coin tosses', ANSWER, '<svg']) assert.ok(html.includes(part), part);
    await window.run('Prob: Export to Markdown…');
    assert.match(
      readFileSync(await window.saveAs('report.md'), 'utf8'),
      /Coin tosses[^]*0\.9423408508[^]*!\[/,
    );
  });
});
