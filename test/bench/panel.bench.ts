// How quickly the panel follows the hand: its page in Chromium, its controller, and the built server.
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import type { Chart } from '../../server/src/protocol';
import { HostedPanel } from '../client/hosted-panel';
import { gridMap } from '../client/maps';
import { launchBrowser } from '../editor/harness/browser';
import { Editor } from '../lsp/editor';
import { ROOT } from '../worksheet';
import type { Benchmark, Row } from './benchmark';

const LEAST_FRAMES = 30;
const MOVES = 200;

/** Fifty lines, each of which depends on the first. */
const MODEL = [
  'm0 = 100',
  ...Array.from({ length: 47 }, (_, line) => `m${line + 1} = m${line} + P(B(20, m${line} / 1000) > 2) / 10`),
  'X ~ N(m47, 15)',
  'P(X > 130)',
].join('\n');

/** Shows the last line, or in place of its charts, `chart`. */
async function opened(browser: Browser, editor: Editor, text: string, chart?: Chart) {
  const page = await browser.newPage({ viewport: { width: 640, height: 800 } });
  const panel = new HostedPanel(editor, editor.open(text));
  panel.onMessage = (message) => {
    if (chart && message.kind === 'content')
      for (const { result } of message.content.cards) result.charts = [chart];
    void page.evaluate(`postMessage(JSON.parse(${JSON.stringify(JSON.stringify(message))}), '*')`);
  };
  await page.exposeFunction('toController', (action) => void panel.controller.receive(action));
  await page.setContent(
    '<script>acquireVsCodeApi = () => ({ postMessage: toController, setState() {} })</script>',
  );
  await page.addStyleTag({ path: join(ROOT, 'media/panel.css') });
  await page.addScriptTag({ path: join(ROOT, 'dist/webview.js') });
  await panel.sheet.finalLenses();
  panel.controller.show('result', panel.at(text.split('\n').length - 1));
  await page.locator('.drawing').first().waitFor();
  return { page, panel };
}

/** While `handle` is dragged: the frames a second in which `changing` changes, and the page's CPU time for each. */
async function dragging(
  page: Page,
  handle: string,
  changing: string,
): Promise<{ frames: number; cpu: number }> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const cpuTime = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime').value;
  const { x, y, width, height } = await page.locator(handle).first().boundingBox();
  await page.mouse.move(x + 0.1 * width, y + height / 2);
  await page.mouse.down();
  await page.evaluate(`{
    const state = () => { const { textContent, style } = document.querySelector('${changing}'); return textContent + style.transform; };
    let last = state();
    globalThis.changes = [];
    const count = (time) => {
      if (state() !== last) changes.push(time);
      last = state();
      requestAnimationFrame(count);
    };
    count();
  }`);
  const start = await cpuTime();
  await page.mouse.move(x + 0.9 * width, y + height / 2, { steps: MOVES });
  const times: number[] = await page.evaluate('changes');
  const cpu = (1000 * ((await cpuTime()) - start)) / times.length;
  return { frames: (1000 * (times.length - 1)) / (times.at(-1) - times[0]), cpu };
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const benchmark: Benchmark = async () => {
  const [browser, editor] = [await launchBrowser(), await Editor.start()];
  const frames = (work: string, ours: number): Row => ({
    work,
    ours,
    unit: '',
    target: `${LEAST_FRAMES} or more`,
    met: ours >= LEAST_FRAMES,
  });
  try {
    const model = await opened(browser, editor, MODEL);
    const slider = await dragging(model.page, '.slider input', '.headline');
    const town = await opened(browser, editor, '1', gridMap(159));
    const panning = await dragging(town.page, '.map', '.ground');

    const { panel } = await opened(browser, editor, 'table(a = draw(N(0, 1), 1000000), b = 1..1000000)');
    const params = { ...panel.at(0), source: 'report', index: 0, order: { column: 0, descending: true } };
    const sorting = await timed(() => editor.request('prob/rows', { ...params, start: 0 }));
    const paging = await timed(() => editor.request('prob/rows', { ...params, start: 500_000 }));
    return [
      frames('Frames a second, a slider on a model of 50 lines', slider.frames),
      { work: "The page's CPU time for each", ours: slider.cpu, unit: 'ms' },
      frames('Frames a second, panning a map of 50,000 streets', panning.frames),
      { work: "The page's CPU time for each", ours: panning.cpu, unit: 'ms' },
      { work: 'Sorting a million rows in the panel', ours: sorting, unit: 'ms' },
      { work: 'Turning to another page of them', ours: paging, unit: 'ms' },
    ];
  } finally {
    await browser.close();
    await editor.stop();
  }
};

export default benchmark;
