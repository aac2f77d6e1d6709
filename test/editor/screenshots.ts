// Takes the README's pictures of the packaged extension. Run `npm run package` first.
import { join } from 'node:path';
import { launchBrowser } from './harness/browser';
import { CodeServer } from './harness/code-server';
import { newWorkspace, ROOT } from './harness/project';
import { Workbench } from './harness/workbench';

const SIZE = { width: 1340, height: 860 };

const BARE_WINDOW = {
  'breadcrumbs.enabled': false,
  'editor.codeLensFontSize': 13,
  'editor.fontSize': 15,
  'editor.occurrencesHighlight': 'off',
  'workbench.activityBar.location': 'hidden',
};

const QUESTIONS = `# Quality control
n = 200
defect = 2%
X ~ B(n, defect)

P(X = 3)
P(X <= 6)

# The defect rate that makes this 99%
solve P(X <= 6) = 99% for defect

# How many to test, to be 99% sure of one?
solve P(X >= 1) >= 99% for n
`;

const AT_MOST_SIX = '0.8914';

const ROADS = `# Where should a town put its ambulances?
town = network("data/town.geojson")
G = network(town, length_col="minutes")

plan = graph G best --sites 3

# Minutes to a call, from the nearest
T = distance(G, from=plan.sites)
P(T <= 2)
quantile(T, 0.9)
`;

async function main(): Promise<void> {
  const server = await CodeServer.start({ settings: BARE_WINDOW });
  const browser = await launchBrowser();
  const window = await Workbench.open(browser, server, newWorkspace(), SIZE);
  const take = (name: string) =>
    window.page.locator('.part.editor').screenshot({ path: join(ROOT, 'media', name) });

  await window.openFile('quality.prob', QUESTIONS);
  await window.run('View: Toggle Primary Side Bar Visibility');
  await window.goTo('quality.prob', /^P\(X <= 6\)/);
  await window.openPanel(AT_MOST_SIX);
  await window.panel.switchOn('Density');
  await window.panel.outline();
  await window.page.mouse.move(0, 0);
  await take('screenshot.png');

  await window.closeAll();
  await window.runAndPick('Preferences: Color Theme', 'Light Modern');
  await window.openFile('town.prob', ROADS);
  await window.goTo('town.prob', /^plan/);
  await window.openPanel('mean distance');
  await window.panel.frame.locator('.ground svg').waitFor();
  await window.page.mouse.move(0, 0);
  await take('screenshot-map.png');
  await browser.close();
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
