import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../harness/waiting';
import type { Workbench } from '../harness/workbench';
import { useWindow } from './window';

/** In milliseconds. */
const PAUSE = 1000;

describe('typing, key by key', () => {
  let window: Workbench;
  useWindow((opened) => (window = opened));

  let count = 0;
  const start = async () => {
    await window.openFile(`typing-${++count}.prob`, '1 + 1\n');
    await window.lens(/^2$/).waitFor();
    await press('Control+End');
  };
  const type = (text: string) => window.page.keyboard.type(text, { delay: 40 });
  const press = (key: string) => window.page.keyboard.press(key);
  /** Types, and waits for the list to open by itself with this item chosen. */
  const typeUntilOffered = async (text: string, label: string) => {
    await type(text.slice(0, -1));
    // VS Code opens no list for a key that comes while it still awaits the answer for the key before.
    await window.page.waitForTimeout(PAUSE);
    await type(text.slice(-1));
    await window.page
      .locator('.suggest-widget.visible .focused .label-name')
      .getByText(label, { exact: true })
      .waitFor();
  };
  const hasLines = (...expected: string[]) =>
    eventually(async () => {
      // The editor keeps its lines in any order, and places them by their tops.
      const lines = await window.editor
        .locator('.view-line')
        .evaluateAll((all) =>
          all
            .sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top))
            .map((line) => line.textContent),
        );
      assert.deepEqual(
        lines.slice(1).map((line) => line.replaceAll('\u00a0', ' ')),
        expected,
      );
    });

  it('ends the line at Enter while the list is open', async () => {
    await start();
    await type('n = 20\nN = 400\n');
    for (const [line, label] of [
      ['g = N/n', 'n'],
      ['2*e', 'e'],
      ['1 + sq', 'sqrt'],
    ]) {
      await typeUntilOffered(line, label);
      await press('Enter');
    }
    await type('independent A, B\n');
    await hasLines('n = 20', 'N = 400', 'g = N/n', '2*e', '1 + sq', 'independent A, B', '');
    await window.lens(/^20$/).waitFor();
  });

  it('keeps a whole name at Tab', async () => {
    await start();
    await typeUntilOffered('n = 20\nN = 400\ng = N/n', 'n');
    await press('Tab');
    await hasLines('n = 20', 'N = 400', 'g = N/n');
  });

  it('takes a distribution at Tab after ~, and shows its parameters', async () => {
    await start();
    await typeUntilOffered('X ~ binomial', 'Binomial');
    await press('Tab');
    await window.page.locator('.parameter-hints-widget .parameter.active', { hasText: 'n' }).waitFor();
    await type('20, 0.5)\nP(X > 6)\n');
    await hasLines('X ~ Binomial(20, 0.5)', 'P(X > 6)', '');
    await window.lens('0.9423408508').waitFor();
  });

  it('moves through a snippet with Tab', async () => {
    await start();
    await typeUntilOffered('normal-pro', 'normal-probability');
    await press('Tab');
    for (const field of ['H', '170', '8', '162']) {
      await type(field);
      await press('Tab');
    }
    await type('178');
    await hasLines('H ~ N(170, 8)', 'P(162 < H < 178)');
    await window.lens('0.6826894921').waitFor();
  });

  it('completes a file, a column and one of its values', async () => {
    writeFileSync(join(window.folder, 'zoo.csv'), 'animal,legs\nheron,2\nlynx,4\n');
    await start();
    for (const [text, label] of [
      ['t = read("zo', 'zoo.csv'],
      ['")\nt[ani', 'animal'],
      [' == "ly', 'lynx'],
    ]) {
      await typeUntilOffered(text, label);
      await press('Tab');
    }
    await type('"]');
    await hasLines('t = read("zoo.csv")', 't[animal == "lynx"]');
  });

  it('leaves the new words as they were typed', async () => {
    await start();
    const lines = ['p = 0.5', 'sum(k for k in 1..4)', 'P(B(2, p) = 2) with p = 0.1', 'cost = 5 to 10'];
    await type(`${lines.join('\n')}\n`);
    await hasLines(...lines, '');
    await window.lens(/^10$/).waitFor();
  });

  it('charts a data file, or says what is wrong with it', async () => {
    const chart = async (name: string, text: string) => {
      await window.openFile(name, text);
      await window.run('Prob: Chart a Data File in a New Worksheet');
    };
    await chart('heights.csv', 'id,name,cm\n1,a,170\n2,b,182\n3,c,165\n');
    await window.line('plot data.cm').waitFor();
    await window.panel.result.waitFor();
    await window.closeAll();
    await chart('nothing.csv', '');
    await window.notice('nothing.csv').waitFor();
  });
});
