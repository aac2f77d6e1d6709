import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import type { Panel } from '../harness/panel';
import { eventually } from '../harness/waiting';
import type { Workbench } from '../harness/workbench';
import { ANSWER, QUESTION } from '../samples';
import { useWindow } from './window';

/** P(N(0, 1) < 1). */
const NORMAL_ANSWER = '0.8413447461';
/** P(B(20, 0.5) > 9) = 1/2 + C(20, 10)/2²¹. */
const ABOVE_NINE = '0.588098526';

describe('the chart panel', () => {
  let window: Workbench;
  let panel: Panel;
  let files = 0;
  useWindow((opened) => {
    window = opened;
    panel = opened.panel;
  });

  beforeEach(async () => {
    await window.openFile(`chart${++files}.prob`, `${QUESTION}P(N(0,1) < 1)\nt = "<b>bold</b> $(zap)"\nt\n`);
    await window.openPanel(ANSWER);
    await panel.shows(ANSWER);
  });

  async function drawsBell(): Promise<void> {
    await eventually(async () => {
      const heights = await panel.outline();
      const [first, middle, last] = [0.02, 0.5, 0.98].map(
        (share) => heights[Math.floor(share * heights.length)],
      );
      assert.ok(middle > first + 0.3 && middle > last + 0.3, `Not a bell: ${[first, middle, last]}`);
    });
  }

  async function drawsSlope(direction: 1 | -1): Promise<void> {
    await eventually(async () => {
      const heights = await panel.outline();
      const [first, last] = [0.02, 0.98].map((share) => heights[Math.floor(share * heights.length)]);
      assert.ok(direction * (last - first) > 0.5, `From ${first} to ${last}`);
    });
  }

  it('draws the mass function, the CDF and the survival function', async () => {
    await drawsBell();
    await panel.switchOn('CDF');
    await drawsSlope(1);
    await panel.switchOn('Table');
    await panel.frame.getByRole('row', { name: '6 0.05765914917' }).waitFor();
    await panel.switchOn('Survival');
    await drawsSlope(-1);
  });

  it('lifts the tails on a log scale', async () => {
    const quarterHeight = async () => (await panel.outline()).find((_, at, all) => at > all.length / 4) ?? 0;
    await drawsBell();
    const linear = await quarterHeight();
    await panel.switchOn('Log scale');
    await eventually(async () => assert.ok((await quarterHeight()) > linear + 0.1));
  });

  it('follows an edit as it is typed', async () => {
    await window.clickLine('P(B(20');
    for (const key of ['End', 'ArrowLeft', 'Backspace', '9']) await window.page.keyboard.press(key);
    await panel.shows(ABOVE_NINE);
    await panel.frame.getByRole('slider').filter({ hasText: '9' }).first().waitFor();
  });

  it('follows the cursor, and keeps text as text', async () => {
    await window.clickLine('P(N(0');
    await panel.shows(NORMAL_ANSWER);
    await window.clickLine('bold');
    await panel.shows('<b>bold</b> $(zap)');
  });

  it('stays on a pinned line as it moves and changes', async () => {
    await panel.switchOn('Pin');
    await window.clickLine('P(B(20');
    await window.page.keyboard.press('Control+Shift+Enter');
    await window.page.keyboard.type('123');
    await panel.frame.getByText(/\.prob:2$/).waitFor();
    await panel.shows(ANSWER);
  });

  it('rewrites a dragged bound, as one undo step', async () => {
    await panel.dragBoundTo(9);
    await window.line(/>\s9\)/).waitFor();
    await window.lens(ABOVE_NINE).waitFor();
    await window.page.locator('.monaco-editor.focused').waitFor();
    await window.page.keyboard.press('Control+z');
    await window.line(/>\s6\)/).waitFor();
    await panel.shows(ANSWER);
  });

  it('moves a bound by the keyboard', async () => {
    await panel.slider.press('ArrowRight');
    await window.line(/>\s7\)/).waitFor();
    await panel.shows('0.868412017');
  });

  it('saves a chart as PNG and CSV', async () => {
    await drawsBell();
    await panel.button('PNG').click();
    assert.equal(
      readFileSync(await window.saveAs(`chart${files}-chart.png`)).toString('latin1', 1, 4),
      'PNG',
    );
    await panel.button('CSV').click();
    assert.match(readFileSync(await window.saveAs(`chart${files}-chart.csv`), 'utf8'), /^10,0\.176197052/m);
  });

  it('shows all charts of the worksheet', async () => {
    await panel.switchOn('All charts');
    await panel.frame.locator('.card', { hasText: NORMAL_ANSWER }).locator('canvas').first().waitFor();
    assert.equal(await panel.frame.locator('.card').count(), 2);
  });

  it('redraws in the light and the high contrast theme', async () => {
    const picture = () => panel.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    await drawsBell();
    for (const [theme, kind] of [
      ['Light Modern', 'light'],
      ['Dark High Contrast', 'high-contrast'],
      ['Dark Modern', 'dark'],
    ]) {
      const before = await picture();
      await window.runAndPick('Preferences: Color Theme', theme);
      await panel.frame.locator(`body.vscode-${kind}`).waitFor();
      await eventually(async () => assert.ok((await picture()) !== before));
      await drawsBell();
    }
  });

  it('survives being hidden, and a window reload', async () => {
    await panel.switchOn('CDF');
    await window.page.locator('.tab', { hasText: 'Prob Chart' }).click();
    await window.run('File: New Untitled Text File');
    await window.page.locator('iframe.webview').waitFor({ state: 'hidden' });
    await window.page.locator('.tab', { hasText: 'Prob Chart' }).click();
    await drawsSlope(1);

    await window.reload();
    await panel.shows(ANSWER);
    await drawsSlope(1);
  });
});
