// What a visitor of the playground waits for and downloads, in Chromium, from the loopback address.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { Playground, servePlayground } from '../browser/page';
import { launchBrowser } from '../editor/harness/browser';
import { ROOT } from '../worksheet';
import type { Benchmark, Row } from './benchmark';
import { median } from './measure';

const VISITS = 7;
const EDITS = 60;

/** The page itself notes the time, which leaves out the delays of the program that drives it. */
const NOTE_TIMES = `
  window.seen = (pattern) => new Promise((resolve) => {
    const look = () => {
      const results = document.getElementById('editor')?.shadowRoot?.querySelectorAll('.result') ?? [];
      if ([...results].some((result) => pattern.test(result.textContent))) resolve(performance.now());
      else setTimeout(look, 1);
    };
    look();
  });
  window.firstResult = seen(/0\\.9423408508/);
  addEventListener('keydown', (event) => (window.pressedAt = event.timeStamp), true);`;

async function firstVisit(browser, address: string) {
  const context = await browser.newContext();
  await context.addInitScript(NOTE_TIMES);
  const tab = new Playground(await context.newPage());
  await tab.page.goto(address, { waitUntil: 'commit' });
  const milliseconds: number = await tab.page.evaluate('firstResult');
  await tab.panel.locator('.headline').waitFor();
  const paths = new Set(tab.requests.map((url) => new URL(url).pathname.replace(/\/$/, '/index.html')));
  const bytes = [...paths].reduce(
    (sum, path) => sum + gzipSync(readFileSync(join(ROOT, 'site', path))).length,
    0,
  );
  return { context, tab, milliseconds, megabytes: bytes / 1e6 };
}

/** Each key changes the number of trials of the first line, and with it three results. */
async function editTime({ page }: Playground): Promise<number> {
  await page.locator('.cm-content').focus();
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const digit = (edit + 1) % 10;
    await page.keyboard.press('Shift+ArrowLeft');
    await page.evaluate(`void (window.next = seen(/^B\\(2${digit},/))`);
    await page.keyboard.press(String(digit));
    times.push(await page.evaluate('next.then((time) => time - pressedAt)'));
    await page.waitForTimeout(150);
  }
  return times.toSorted((a, b) => a - b)[Math.ceil(0.95 * EDITS) - 1];
}

const benchmark: Benchmark = async ({ scale }) => {
  const [site, browser] = await Promise.all([servePlayground(), launchBrowser()]);
  const row = (work: string, ours: number, unit: Row['unit'], most: number): Row => ({
    ...{ work, ours, unit },
    ...(scale === 1 && { target: `${most} ${unit}`, met: ours <= most }),
  });
  try {
    const rows = [];
    if (scale === 1) {
      const visits = [];
      while (visits.length < VISITS) {
        visits.push(await firstVisit(browser, site.address));
        await visits.at(-1).context.close();
      }
      rows.push(
        row(
          'From opening the playground to the first result, with nothing cached',
          median(visits.map((one) => one.milliseconds)),
          'ms',
          1500,
        ),
        row(
          'Compressed downloads for the whole tour and the panel',
          Math.max(...visits.map((one) => one.megabytes)),
          'MB',
          1,
        ),
      );
    }
    const lines = 100 * scale;
    const further = Array.from({ length: lines - 4 }, (_, index) => `P(N(${index}, 2) > 3)`);
    const text = ['n = 20', 'X ~ B(n, 0.5)', 'P(X > 6)', 'quantile(X, 0.9)', ...further].join('\n');
    const { tab } = await firstVisit(
      browser,
      `${site.address}#v1:${deflateSync(text).toString('base64url')}`,
    );
    return [
      ...rows,
      row(`From a key to its result, ${lines} lines (95th percentile)`, await editTime(tab), 'ms', 50),
    ];
  } finally {
    await browser.close();
    site.stop();
  }
};

export default benchmark;
