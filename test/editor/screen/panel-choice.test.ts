// The panel is used here while the cursor is on another line, or in another worksheet.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Panel } from '../harness/panel';
import { eventually } from '../harness/waiting';
import type { Workbench } from '../harness/workbench';
import { LONG_JOB } from '../samples';
import { useWindow } from './window';

const TEXT = 'X ~ B(20, 0.5)\niq ~ N(100, 15)\nP(iq > 130)\nP(X > 6)\n';
/** 1 − Φ(z) for z = 2, 2.2 and 1.8, from mpmath. */
const ABOVE = { 130: '0.02275013195', 133: '0.01390344751', 127: '0.03593031911' };

describe('the line that the panel shows', () => {
  let window: Workbench;
  let panel: Panel;
  let name: string;
  let files = 0;
  useWindow((opened) => {
    window = opened;
    panel = opened.panel;
  });

  beforeEach(async () => {
    name = `choice${++files}.prob`;
    await window.openFile(name, TEXT);
    await window.openPanel(ABOVE[130]);
    await panel.shows(ABOVE[130]);
  });

  const press = async (...keys: string[]) => {
    for (const key of keys) await window.page.keyboard.press(key);
  };
  const tab = (title: string) => window.page.locator('.tab', { hasText: title });

  it('is the one that was clicked, also after a button and a drag', async () => {
    await panel.switchOn('CDF');
    await panel.frame.getByText('CDF of iq').waitFor();
    await panel.dragBoundTo(133, 2);
    await window.line(/iq\s>\s133/).waitFor();
    await window.page.locator('.monaco-editor.focused').waitFor();
    await panel.shows(ABOVE[133]);
    await press('Control+z');
    await panel.shows(ABOVE[130]);
  });

  it('takes back a run of key presses with one undo', async () => {
    await panel.slider.press('ArrowLeft');
    await window.line(/iq\s>\s129/).waitFor();
    await press('ArrowLeft', 'ArrowLeft');
    await panel.shows(ABOVE[127]);
    await press('Control+z');
    await window.line(/iq\s>\s130/).waitFor();
    await panel.shows(ABOVE[130]);
  });

  it('is what Copy Value and an export mean while the panel has the focus', async () => {
    await window.page.locator('.editor-group-container').first().locator('.view-lines').click();
    await window.clickLine('P(iq');
    await panel.switchOn('Pin');
    await tab(name).click();
    await window.openFile('other.prob', '1234 + 1\n');
    await window.lens('1235').waitFor();
    await panel.switchOn('CDF');
    await window.run('Prob: Copy Value');
    await eventually(async () => assert.match(await window.clipboard(), /^0\.02275013/));

    await window.run('Prob: Export to Markdown…');
    const report = readFileSync(await window.saveAs(name.replace('.prob', '.md')), 'utf8');
    const [, figure] = /!\[.*\]\((.*\.svg)\)/.exec(report) ?? [];
    assert.match(readFileSync(join(window.folder, figure), 'utf8'), /^<svg/);
  });

  it('stays pinned through Alt+Up, and through a deletion and its undo', async () => {
    await panel.switchOn('Pin');
    await window.clickLine('P(iq');
    await press('Alt+ArrowDown');
    await panel.frame.getByText(/\.prob:4$/).waitFor();
    await press('Alt+ArrowUp');
    await panel.frame.getByText(/\.prob:3$/).waitFor();
    await press('Control+Shift+k');
    await panel.frame.getByText('The pinned line, P(iq > 130), is gone.').waitFor();
    await press('Control+z');
    await panel.shows(ABOVE[130]);
  });

  it('stays pinned when its tab is closed, the window is reloaded, and the file is renamed', async () => {
    await panel.switchOn('Pin');
    await tab(name).click();
    await window.openFile('front.prob', '1234 + 2\n');
    await tab(name).click({ button: 'middle' });
    await panel.switchOn('CDF');
    await panel.frame.getByText('CDF of iq').waitFor();
    await window.reload();
    await panel.shows(ABOVE[130]);

    // A file opens in the active group, which must not be the panel's.
    await tab('front.prob').click();
    await window.page.locator('.explorer-folders-view .monaco-list-row', { hasText: name }).click();
    await press('F2');
    await window.page.locator('.explorer-folders-view input').fill(`renamed${files}.prob`);
    await press('Enter');
    await panel.frame.getByText(`renamed${files}.prob:3`).waitFor();
    await panel.shows(ABOVE[130]);
  });

  it('follows a slider, whose release rewrites the number in its style as one undo step', async () => {
    await tab(name).click();
    await window.openFile('slide.prob', 'p = 50%\nX ~ B(2, p)\nP(X = 2)\n');
    await window.clickLens(/^0\.25$/, panel.frame.getByText('slide.prob:3'));
    const slider = panel.frame.getByRole('slider', { name: 'p', exact: true });
    const { mouse } = window.page;
    await slider.hover();
    const box = await slider.boundingBox();
    assert.ok(box);
    await mouse.down();
    await mouse.move(box.x + 0.8 * box.width, box.y + box.height / 2, { steps: 5 });
    const percent = parseInt((await slider.getAttribute('aria-valuetext')) ?? '');
    assert.ok(percent > 70);
    await panel.shows(String(percent ** 2 / 10000));
    await window.line(/p\s=\s50%/).waitFor();

    await mouse.up();
    await window.line(new RegExp(`p\\s=\\s${percent}%`)).waitFor();
    await window.page.locator('.monaco-editor.focused').waitFor();
    await press('Control+z');
    await panel.shows('0.25');
    await panel.frame.getByText('slide.prob:3').waitFor();

    await slider.press('PageUp');
    await window.line(/p\s=\s60%/).waitFor();
    await panel.shows('0.36');
  });

  it('moves aside when its worksheet has come to lie in its own group', async () => {
    await tab('Prob Chart').click();
    await window.run('View: Move Editor into Previous Group');
    await tab(name).click();
    await window.clickLens(ABOVE[130], window.page.locator('.editor-group-container').nth(1));
    await panel.shows(ABOVE[130]);
    await window.line('P(iq').waitFor();
  });

  it('says which line an export is waiting for', async () => {
    await tab(name).click();
    await window.openFile('slow.prob', `1 + 1\n${LONG_JOB}`);
    await window.lens('Stop').waitFor();
    await window.run('Prob: Export to HTML…');
    const input = window.page.locator('.quick-input-widget input');
    await eventually(async () => {
      if (await input.isVisible()) await input.press('Enter');
      await window.notice('Waiting for line 2').waitFor({ timeout: 5000 });
    });
    await window.clickLens('Stop', window.notice('Saved slow.html'));
  });

  it('sorts and pages a table', async () => {
    await tab(name).click();
    await window.openFile('long.prob', '(1..100000) mod 7\n');
    await panel.button('value').click();
    await panel.button('Last page').click();
    await panel.frame.getByText('Rows 99,901 to 100,000 of 100,000').waitFor();
    assert.deepEqual(await panel.frame.locator('tbody tr').last().locator('td').allTextContents(), [
      '99994',
      '6',
    ]);
  });

  it('typesets its working, and copies it as LaTeX', async () => {
    await panel.frame.locator('math mfrac', { hasText: '130−100' }).waitFor();
    await panel.button('Copy as LaTeX').click();
    await eventually(async () => assert.ok((await window.clipboard()).includes('\\frac{130 - 100}{15}')));
  });
});
