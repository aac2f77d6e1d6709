// Runs in a fresh process, bundled as the product is, and times one statement. See measure.ts.
import { readFileSync } from 'node:fs';
import { localHost } from '../../server/src/host/local-host';
import { resultsAsJson } from '../../server/src/worksheet/json';
import { Worksheet } from '../../server/src/worksheet/worksheet';

const { setup, source, directory } = JSON.parse(readFileSync(0, 'utf8'));
const worksheet = new Worksheet(localHost({ directory }));
worksheet.setText(setup);
worksheet.evaluate();
const linesOfSetup = worksheet.lines.length;

const start = performance.now();
worksheet.setText(`${setup}\n${source}`);
worksheet.evaluate();
const milliseconds = performance.now() - start;
const megabytes = process.resourceUsage().maxRSS / 1024;

const failure = worksheet.lines.find(({ entry }) => entry.outcome.status !== 'done');
if (failure) throw new Error(`${failure.statement.source}: ${resultsAsJson([failure]).results[0].text}`);
const { results } = resultsAsJson(worksheet.lines.slice(linesOfSetup));
process.stdout.write(JSON.stringify({ milliseconds, megabytes, results }));
