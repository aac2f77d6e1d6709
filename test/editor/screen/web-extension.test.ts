// The same package, run by VS Code in the browser's own worker, as vscode.dev runs it.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { name, publisher } from '../../../package.json';
import { CACHE } from '../harness/install';
import type { Workbench } from '../harness/workbench';
import { ANSWER, LONG_JOB, QUESTION, WORKING } from '../samples';
import { useWindow } from './window';

describe('the web extension', () => {
  let window: Workbench;
  const settings = {
    'remote.extensionKind': { [`${publisher}.${name}`]: ['web'] },
    'files.autoSave': 'afterDelay',
  };
  useWindow((opened) => (window = opened), { settings });

  it('gives lenses, hovers, completion, the panel and an export, from web workers', async () => {
    await window.openFile('web.prob', `${QUESTION}quant`);
    await window.lens(ANSWER).waitFor();
    const isEngine = await Promise.all(
      window.page.workers().map((worker) => worker.evaluate("'definePiece' in self")),
    );
    assert.ok(isEngine.includes(true));

    await window.hover(/^P\(B/, WORKING);
    await window.openPanel(ANSWER);
    await window.panel.outline();
    mkdirSync(join(CACHE, 'playground'), { recursive: true });
    await window.page.screenshot({ path: join(CACHE, 'playground', 'web-extension.png') });

    await window.run('Prob: Export to HTML…');
    assert.ok(readFileSync(await window.saveAs('web.html'), 'utf8').includes(ANSWER));
    await window.clickLine('quant');
    await window.page.keyboard.press('End');
    await window.offered('Control+Space', '.suggest-widget', 'quantile');
    await window.page.keyboard.press('Escape');
  });

  it('reads a data file through the workspace, as it comes, changes and goes', async () => {
    const path = join(window.folder, 'data', 'web.csv');
    const error = window.editor.locator('.squiggly-error').first();
    await window.openFile('files.prob', 'sum(read("data/web.csv").x)\n');
    await error.waitFor();
    writeFileSync(path, 'x\n11\n22\n');
    await window.lens(/^33$/).waitFor();
    writeFileSync(path, 'x\n11\n44\n');
    await window.lens(/^55$/).waitFor();
    rmSync(path);
    await error.waitFor();
  });

  it('opens the tour with its data, and starts its server anew', async () => {
    await window.run('Prob: Open the Tour');
    await window.lens(ANSWER).waitFor();
    await window.run('Prob: Restart the Language Server');
    await window.page.locator('.tab', { hasText: 'tour.prob' }).click();
    await window.page.keyboard.press('Control+a');
    await window.page.keyboard.insertText('count(read("data/sales.csv").units) > 12');
    await window.lens(/^true$/).waitFor();
  });

  it('goes on beside a long line, stops it, and keeps it stopped after a reload', async () => {
    await window.openFile('long.prob', `${QUESTION}${LONG_JOB}6 * 7`);
    await window.lens(/^Stop$/).waitFor();
    await window.lens(/^42$/).waitFor();
    await window.page.keyboard.press('Control+End');
    await window.page.keyboard.type('0');
    await window.lens(/^420$/).waitFor();
    await window.clickLens(/^Stop$/, window.lens('Stopped'));
    await window.lens(ANSWER).waitFor();
    await window.reload();
    await window.lens(/^420$/).waitFor();
    await window.lens('Stopped').waitFor();
  });
});
