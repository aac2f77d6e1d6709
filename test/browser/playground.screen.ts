import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { eventually } from '../editor/harness/waiting';
import { ROOT } from '../worksheet';
import { type Playground, usePlayground } from './page';
import { differencesFromNode } from './same-values';

// R: pbinom(6, 20, 0.5, lower.tail = FALSE), and the same with 7.
const [ABOVE_6, ABOVE_7] = ['0.9423408508', '0.8684120178'];
const QUESTION = 'X ~ B(20, 0.5)\nP(X > 6)';
/** Minutes of work. */
const LONG = 'simulate -e streak -p n=1000 k=30 p=0.5 -t 1e8';

const linkTo = (text: string) => `#v1:${deflateSync(text).toString('base64url')}`;

async function downloaded(tab: Playground, choice: string) {
  await tab.button('Download').click();
  const [download] = await Promise.all([tab.page.waitForEvent('download'), tab.button(choice).click()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

describe('the playground', () => {
  const visit = usePlayground();
  const visitWith = async (text: string) => {
    const tab = await visit();
    await tab.result(ABOVE_6).waitFor();
    await tab.write(text);
    return tab;
  };

  it('opens on the tour, with a result and its chart, in light and dark', async () => {
    const tab = await visit();
    await tab.result(ABOVE_6).waitFor();
    await tab.panel.locator('.headline', { hasText: ABOVE_6 }).waitFor();
    await tab.panel.locator('canvas').first().waitFor();
    assert.equal(await tab.page.evaluate('typeof SharedArrayBuffer'), 'undefined');
    await tab.keepPicture('light');
    await tab.button('Dark theme').click();
    await tab.page.reload();
    await tab.panel.locator('body.vscode-dark canvas').first().waitFor();
    await tab.keepPicture('dark');
  });

  it('downloads a subject only when a line uses it', async () => {
    const tab = await visit(linkTo(QUESTION));
    await tab.result(ABOVE_6).waitFor();
    const hasIntegers = () => tab.requests.some((url) => url.includes('library-integers'));
    await tab.page.locator('.cm-content').focus();
    await tab.page.keyboard.press('ControlOrMeta+End');
    await tab.page.keyboard.type('\nprim');
    await tab.offer(/^prime/).waitFor();
    assert.ok(!hasIntegers());
    await tab.page.keyboard.type('e --nth 1000');
    await tab.result('7919').waitFor();
    assert.ok(hasIntegers());
  });

  it('types as it is typed, completes with Tab, explains on a hover, and mends an error', async () => {
    const tab = await visitWith('number = 16\n');
    const { keyboard } = tab.page;
    await keyboard.type('num');
    await tab.offer(/^number/).waitFor();
    await eventually(async () => {
      await keyboard.press('Tab');
      await tab.hasText('number = 16\nnumber');
    });
    await keyboard.type('\nn = 2\nn');
    await tab.offer(/^n/).waitFor();
    await keyboard.press('Enter');
    await tab.hasText('number = 16\nnumber\nn = 2\nn\n');

    await tab.write(`${QUESTION}\nsqr(16)`);
    await tab.page.locator('.cm-lintRange-error').hover();
    await tab.page.getByRole('button', { name: /sqrt/ }).waitFor();
    await tab.keepPicture('fix');
    await tab.page.getByRole('button', { name: /sqrt/ }).click();
    await tab.result(/^4$/).waitFor();
    await tab.page
      .locator('.cm-line')
      .first()
      .hover({ position: { x: 9, y: 10 } });
    await tab.page.locator('.cm-tooltip-hover img[src^="data:image/svg"]').waitFor();
    await tab.keepPicture('hover');
  });

  it('moves a bound from the panel, as one step to undo', async () => {
    const tab = await visitWith(QUESTION);
    await tab.result(ABOVE_6).click();
    await tab.panel.locator('.headline', { hasText: ABOVE_6 }).waitFor();
    const bound = tab.panel.locator('figure').getByRole('slider').first();
    await bound.press('ArrowRight');
    await tab.result(ABOVE_7).waitFor();
    await tab.panel.locator('.headline', { hasText: ABOVE_7 }).waitFor();
    await bound.press('ArrowRight');
    await tab.hasText(QUESTION.replace('6', '8'));
    await bound.press('ControlOrMeta+z');
    await tab.hasText(QUESTION);
  });

  it('goes on beside a long line, stops it, and keeps it stopped after a reload', async () => {
    const tab = await visitWith(`${QUESTION}\n${LONG}\n6 * 7`);
    await tab.button('Stop').first().waitFor();
    await tab.result(/^42$/).waitFor();
    await tab.page.keyboard.type('0');
    await tab.result(/^420$/).waitFor();
    await tab.result(/\d%$/).waitFor();
    await tab.keepPicture('running');
    await tab.page.locator('.action', { hasText: 'Stop' }).click();
    await tab.result('Stopped').waitFor();
    assert.deepEqual(
      await tab.page
        .locator('.result')
        .allTextContents()
        .then((all) => all.slice(1)),
      [ABOVE_6, 'Stopped', '420'],
    );
    await tab.page.reload();
    await tab.result('Stopped').waitFor();
    await tab.page.locator('.action', { hasText: 'Run' }).click();
    await tab.result(/\d%$/).waitFor();
  });

  it('reads a dropped file, again when it is replaced or renamed, and after a reload', async () => {
    const tab = await visitWith('sum(read("my é.csv").x)');
    await tab.page.locator('.cm-lintRange-error').waitFor();
    await tab.drop('my é.csv', 'x\n11\n22\n');
    await tab.result(/^33$/).waitFor();
    await tab.drop('my é.csv', 'x\n11\n44\n');
    await tab.result(/^55$/).waitFor();
    await tab.page.reload();
    await tab.result(/^55$/).waitFor();
    await tab.button('Files').click();
    await tab.page.getByLabel('Name of my é.csv').fill('data/own.csv');
    await tab.keepPicture('files');
    await tab.page.keyboard.press('Enter');
    await tab.page.locator('.cm-lintRange-error').waitFor();
    await tab.button('Close').click();
    await tab.write('sum(read("data/own.csv").x) + 1');
    await tab.result(/^56$/).waitFor();
  });

  it('opens and downloads worksheets and reports, and replaces no worksheet by one of its name', async () => {
    const tab = await visitWith('1 + 1');
    const file = { name: 'tour.prob', mimeType: 'text/plain', buffer: Buffer.from(QUESTION) };
    await tab.page.locator('#chooser').setInputFiles(file);
    await tab.hasText(QUESTION);
    assert.deepEqual(await downloaded(tab, 'Worksheet (.prob)'), { name: 'tour-2.prob', text: QUESTION });
    assert.ok((await downloaded(tab, 'HTML report')).text.includes(ABOVE_6));
    await tab.page.getByLabel('Worksheet', { exact: true }).selectOption('own/tour.prob');
    await tab.hasText('1 + 1');
  });

  it('shares a link, which overwrites nothing, and keeps two tabs in step', async () => {
    const own = await visitWith('# λ 🎲\n6 * 7');
    await own.button('Share').click();
    await own.page.getByText('Data files are not included').waitFor();
    await own.button('Copy the link').click();
    await own.page.getByText('Copied.').waitFor();
    await own.keepPicture('share');
    const link: string = await own.page.evaluate('navigator.clipboard.readText()');
    await own.button('Close').click();
    await own.write('1 + 1');

    const guest = await visit(new URL(link).hash);
    await guest.hasText('# λ 🎲\n6 * 7');
    await guest.write('2 + 2');
    await guest.page.reload();
    await guest.hasText('2 + 2');
    await guest.page.getByLabel('Worksheet', { exact: true }).selectOption('own/tour.prob');
    await guest.hasText('1 + 1');
    await guest.write('3 + 3');
    await own.hasText('3 + 3');
  });

  it('keeps a link’s markup as text, and explains a damaged link', async () => {
    const markup = '<img src=x id=injected> [a](examples/tour.prob) ![b](icon.svg)';
    const tab = await visit(linkTo(`t = ["${markup}"]\nt`));
    await tab.result(markup).click();
    await tab.panel.locator('.headline', { hasText: markup }).waitFor();
    await tab.page
      .locator('.cm-line')
      .last()
      .hover({ position: { x: 9, y: 10 } });
    await tab.page.locator('.cm-tooltip-hover', { hasText: markup }).waitFor();
    assert.equal(await tab.page.locator('.cm-editor').locator('#injected, a, img[src]').count(), 0);
    assert.equal(await tab.panel.locator('#injected, a, img').count(), 0);

    const damaged = await visit(linkTo(QUESTION).slice(0, -4));
    await damaged.notice('This link is damaged').waitFor();
    await damaged.result(ABOVE_6).waitFor();
  });

  it('fits a phone', async () => {
    const tab = await visit('', { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true });
    await tab.result(ABOVE_6).tap();
    await tab.panel.locator('canvas').first().waitFor();
    await tab.keepPicture('phone');
    assert.equal(await tab.page.evaluate('document.documentElement.scrollWidth'), 360);
  });

  it('lets Tab pass through the buttons and the editor to the panel', async () => {
    const tab = await visit();
    await tab.panel.locator('canvas').first().waitFor();
    const stops = new Set();
    for (let presses = 0; presses < 12 && !stops.has('panel'); presses++) {
      await tab.page.keyboard.press('Tab');
      stops.add(await tab.page.evaluate('document.activeElement.id'));
    }
    assert.deepEqual([...stops], 'worksheets new open files download theme share editor panel'.split(' '));
  });

  it('gives every example the values that Node.js gives', async () => {
    const tab = await visit('', { viewport: { width: 1600, height: 4000 } });
    const names = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.prob'));
    for (const name of names) {
      await tab.page.getByLabel('Worksheet', { exact: true }).selectOption(`example/${name}`);
      await eventually(async () => {
        assert.deepEqual(differencesFromNode(name, await tab.page.locator('.result').allTextContents()), []);
      });
    }
  });
});
