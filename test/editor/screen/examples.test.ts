import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../harness/waiting';
import type { Workbench } from '../harness/workbench';
import { ANSWER } from '../samples';
import { useWindow } from './window';

describe('a new user', () => {
  let window: Workbench;
  useWindow((opened) => (window = opened));

  async function show(example: string, line: RegExp): Promise<void> {
    await window.openFile(example);
    await window.goTo(example, line);
    await window.run('Prob: Show Result and Chart');
  }

  async function chartOf(example: string, line: RegExp, description: RegExp[]): Promise<void> {
    await show(example, line);
    await eventually(async () => {
      const label = (await window.panel.canvas.getAttribute('aria-label')) ?? '';
      for (const part of description) assert.match(label, part);
    });
    await window.panel.outline();
  }

  it('goes from the walkthrough to the tour and its first chart', async () => {
    await window.runAndPick('Welcome: Open Walkthrough...', 'Get Started with Prob Worksheets');
    await window.page.getByText('See the working and the chart').first().click();
    await window.page.locator('.monaco-button:visible', { hasText: 'Open the Tour' }).click();
    await window.lens(ANSWER).waitFor();
    await window.run('Prob: Show All Charts');
    await window.panel.shows(ANSWER);
    await window.panel.outline();
  });

  it('charts a column of their own file without typing', async () => {
    writeFileSync(join(window.folder, 'shop.csv'), 'Day;Unit price\nMo;3,5\nTu;5,25\nWe;4\n');
    await window.openFile('shop.csv');
    await window.run('Prob: Chart a Data File in a New Worksheet');
    await window.page.locator('.monaco-editor.focused[data-uri$="/shop.prob"]').waitFor();
    await window.panel.frame.locator('.source', { hasText: 'Unit price' }).waitFor();
    await window.panel.switchOn('Table');
    await window.panel.frame.getByRole('cell', { name: '5.25' }).first().waitFor();
  });

  it("sees the regression example's points, line and bands", async () => {
    await chartOf('regression.prob', /^(\w+ = )?linreg /, [/\(points\)/, /\(line\)/, /\(band\).*\(band\)/]);
  });

  it("sees the forecast example's history, band and dates", async () => {
    await chartOf('forecast.prob', /^(\w+ = )?forecast auto/, [/History \(line\)/, /Forecast/, /\(band\)/]);
    // The sales end in December 2025.
    await window.panel.frame.getByRole('cell', { name: '2026-01' }).first().waitFor();
  });

  it('sees named events as a Venn diagram', async () => {
    await show('tour.prob', /^P\(active or premium\)/);
    await window.panel.frame
      .getByRole('img', { name: /Venn diagram/ })
      .locator('path')
      .first()
      .waitFor();
  });
});
