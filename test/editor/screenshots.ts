// Takes the README's pictures of the packaged extension. Run `npm run package` first.
import { join } from 'node:path';
import { launchBrowser } from './harness/browser';
import { CodeServer } from './harness/code-server';
import { newWorkspace, ROOT } from './harness/project';
import { Workbench } from './harness/workbench';
import { ANSWER, WORKING } from './samples';

const SIZE = { width: 1340, height: 760 };

const BARE_WINDOW = {
  'breadcrumbs.enabled': false,
  'editor.codeLensFontSize': 13,
  'editor.fontSize': 15,
  'editor.hover.above': false,
  'editor.occurrencesHighlight': 'off',
  'workbench.activityBar.location': 'hidden',
};

const QUESTIONS = `# Quality control
X ~ B(20, 0.5)
P(4 < X <= 12 | X > 2)

iq ~ N(100, 15)
quantile(iq, 0.99)

P(2d6 >= 10)

P(X > 6)
`;

const FORECAST = `# Monthly sales
sales = read("data/sales.csv").units

outlook = forecast auto sales --periods 12

# A year's sales, and stock for January
round(sum(outlook.values))
ceil(outlook.upper[1])

# How far out would it have been last year?
check = forecast auto sales --backtest 12
check.backtest_mae
`;

async function main(): Promise<void> {
  const server = await CodeServer.start({ settings: BARE_WINDOW });
  const browser = await launchBrowser();
  const window = await Workbench.open(browser, server, newWorkspace(), SIZE);
  const take = (name: string) =>
    window.page.locator('.part.editor').screenshot({ path: join(ROOT, 'media', name) });

  await window.openFile('quality.prob', QUESTIONS);
  await window.run('View: Toggle Primary Side Bar Visibility');
  await window.goTo('quality.prob', /^P\(X > 6\)/);
  await window.openPanel(ANSWER);
  await window.panel.outline();
  await window.hover(/^P\(X\s>\s6\)/, WORKING);
  await take('screenshot.png');

  await window.closeAll();
  await window.runAndPick('Preferences: Color Theme', 'Light Modern');
  await window.openFile('sales.prob', FORECAST);
  await window.goTo('sales.prob', /^outlook/);
  await window.lens(/^\d+\.\d+$/).waitFor();
  await window.openPanel('2026-01');
  await window.panel.outline();
  await window.page.mouse.move(0, 0);
  await take('screenshot-forecast.png');
  await browser.close();
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
