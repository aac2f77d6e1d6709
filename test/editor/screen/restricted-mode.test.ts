import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Workbench } from '../harness/workbench';
import { ANSWER, QUESTION } from '../samples';
import { useWindow } from './window';

describe('Restricted Mode', () => {
  let window: Workbench;
  useWindow((opened) => (window = opened), { asksForTrust: true });

  it('computes, and reads a file outside the workspace only once trusted', async () => {
    writeFileSync(join(window.folder, 'inside.csv'), 'x\n11\n');
    writeFileSync(join(window.folder, '..', 'outside.csv'), 'x\n22\n');
    await window.openFile(
      'trust.prob',
      `${QUESTION}sum(read("inside.csv").x)\nsum(read("../outside.csv").x)\n`,
    );
    await window.lens(ANSWER).waitFor();
    await window.lens(/^11$/).waitFor();
    await window.editor.locator('.squiggly-error').first().waitFor();

    const mode = window.page.locator('.statusbar-item', { hasText: 'Restricted Mode' });
    await mode.click();
    await window.page
      .locator('.workspace-trust-editor .monaco-button', { hasText: /^Trust(?! Parent)/ })
      .first()
      .click();
    await mode.waitFor({ state: 'hidden' });
    await window.openFile('trust.prob');
    await window.lens(/^22$/).waitFor();
  });
});
