// The browser's bundle, run where there is only what a web worker has: no Node.js, and no SharedArrayBuffer.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { lensesOf } from '../../server/src/features/lenses';
import { replyWith } from '../../server/src/host/editor-protocol';
import { eventually } from '../lsp/editor';
import { ROOT } from '../worksheet';
import { differencesFromNode, EXAMPLES } from './same-values';

const BUNDLE = `const { bundleEngine, siteFiles } = await import('./scripts/engine.mjs');
const files = siteFiles((await bundleEngine()).pieces);
process.stdout.write(JSON.stringify(Object.fromEntries(files)));`;

/** Gives the function that posts a message to the worker. Workers that it starts itself do nothing. */
function startWorker(files: Record<string, string>, downloads: string[], hear: (message) => void) {
  const events = new EventTarget();
  const scope = createContext({
    ...{ TextDecoder, TextEncoder, atob, btoa, performance, structuredClone, clearTimeout, queueMicrotask },
    setTimeout: (action, delay) => setTimeout(action, delay).unref(),
    MessageChannel: function () {
      const port1 = { onmessage: undefined };
      return { port1, port2: { postMessage: () => setImmediate(() => port1.onmessage()) } };
    },
    addEventListener: events.addEventListener.bind(events),
    postMessage: (message) => hear(structuredClone(message)),
    Worker: class {
      postMessage() {}
    },
    importScripts: (name) => {
      downloads.push(name);
      runInContext(files[name], scope, name);
    },
  });
  runInContext('self = globalThis; delete self.SharedArrayBuffer', scope);
  // Node.js looks up each global of such a scope slowly, and these are in every loop.
  for (const name of ['Math', 'Number', 'Array', 'Float64Array', 'BigInt'])
    runInContext(`const ${name} = self.${name}`, scope);
  runInContext(files['engine.js'], scope, 'engine.js');
  const deliver = (event: Event) => (scope.onmessage?.(event), events.dispatchEvent(event));
  return (data) => void setImmediate(() => deliver(Object.assign(new Event('message'), { data })));
}

class SimulatedEvaluator {
  readonly downloads: string[] = [];
  private readonly results = new Map();
  private readonly send: (message) => void;

  constructor(files: Record<string, string>) {
    this.send = startWorker(files, this.downloads, (message) => this.hear(message));
    this.send({ role: 'evaluator' });
  }

  async lenses(uri: string, text: string): Promise<string[]> {
    const state = { uri, opening: 1, title: uri, version: 1, text, access: { base: '' }, timeBudget: 0 };
    this.send({ kind: 'update', state });
    await eventually(() => this.results.get(uri)?.isFinished && !this.results.get(uri).hasTextsToCome);
    this.send({ kind: 'close', uri });
    return lensesOf(uri, this.results.get(uri).lines, true).map(({ command }) => command.title);
  }

  private hear(message): void {
    const { kind, uri, path, changes } = message;
    if (kind === 'results') {
      const lines = changes.map((change, index) => change ?? this.results.get(uri).lines[index]);
      this.results.set(uri, { ...message, lines });
    }
    if (kind !== 'wanted') return;
    const file = join(EXAMPLES, path);
    const reply = existsSync(file) ? replyWith(readFileSync(file)) : { kind: 'missing' };
    this.send({ kind: 'file', uri, file: { ...reply, path, stamp: '1' } });
  }
}

describe('the engine, bundled for a browser', () => {
  let files: Record<string, string>;
  before(() => {
    const options = { cwd: ROOT, encoding: 'utf8', maxBuffer: 2 ** 26 } as const;
    files = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', BUNDLE], options));
  });

  it('starts as a language server', async () => {
    const [downloads, heard] = [[], []];
    const send = startWorker(files, downloads, (message) => heard.push(message));
    send({ role: 'server' });
    send({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
    const { result } = await eventually(() => heard.find(({ id }) => id === 1));
    assert.deepEqual([result.serverInfo.name, downloads], ['Prob Worksheets', []]);
  });

  it('loads only the subjects that a worksheet uses', async () => {
    const worker = new SimulatedEvaluator(files);
    assert.deepEqual(await worker.lenses('a', '6 * 7'), ['42']);
    assert.deepEqual(worker.downloads, []);
    await worker.lenses('b', 'P(B(20, 0.5) > 6)');
    assert.deepEqual(
      worker.downloads.filter((name) => /network|forecast|integers|learning|inference|chains/.test(name)),
      [],
    );
    await worker.lenses('c', 'prime --nth 10');
    assert.ok(worker.downloads.includes('library-integers.js'));
  });

  it('gives every example the values that Node.js gives', async () => {
    const worker = new SimulatedEvaluator(files);
    for (const name of readdirSync(EXAMPLES).filter((file) => file.endsWith('.prob'))) {
      const shown = await worker.lenses(name, readFileSync(join(EXAMPLES, name), 'utf8'));
      assert.deepEqual(differencesFromNode(name, shown), []);
    }
  });
});
