// What goes into dist/, and how each file is bundled.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { catalogue } from './catalogue.mjs';
import { defineExamples } from './examples.mjs';
import { writeNotices } from './notices.mjs';
import { bundleWebEngine } from './web-engine.mjs';

const NODE_ENTRIES = {
  extension: 'client/src/platform/desktop.ts',
  server: 'server/src/lsp/node/main.ts',
  'evaluation-worker': 'server/src/lsp/node/worker-main.ts',
  'mail-thread': 'server/src/lsp/node/mail-thread.ts',
  'network-thread': 'server/src/host/network-thread.ts',
  'store-bytecode': 'server/src/host/store-bytecode.ts',
  cli: 'server/src/cli/main.ts',
  api: 'server/src/api.ts',
};

/** The engine is one function, which host/load-engine.ts compiles with its cached bytecode and calls. */
const ENGINE = {
  entryPoints: { engine: 'server/src/engine.ts' },
  banner: { js: '(function (require, __dirname) { const module = {};' },
  // Raw templates would keep their characters outside ASCII as they are.
  supported: { 'template-literal': false },
  footer: { js: 'return module.exports.parts; })' },
};

const WEB_EXTENSION = {
  entryPoints: { 'web-extension': 'client/src/platform/web.ts' },
  format: 'cjs',
  target: 'es2022',
  external: ['vscode'],
};

/** Heavy libraries get a file each, so that only the `require` on first use pays for them. */
const LAZY_LIBRARIES = { iconv: 'iconv-lite' };

const loadLazily = {
  name: 'load-lazily',
  setup(bundler) {
    for (const [file, library] of Object.entries(LAZY_LIBRARIES)) {
      bundler.onResolve({ filter: new RegExp(`^${library}$`) }, () => ({
        path: `./${file}.js`,
        external: true,
      }));
    }
  },
};

const shared = {
  bundle: true,
  minify: true,
  outdir: 'dist',
  logLevel: 'warning',
  legalComments: 'none',
  metafile: true,
  define: defineExamples(),
};
const node = { ...shared, platform: 'node', target: 'node20', external: ['vscode'] };

/** Enough for the command line, the server and the desktop extension. Gives esbuild's results. */
export async function buildForNode() {
  rmSync('dist', { recursive: true, force: true });
  const builds = await Promise.all([
    build({ ...node, ...ENGINE, plugins: [catalogue, loadLazily] }),
    build({ ...node, entryPoints: NODE_ENTRIES, plugins: [catalogue, loadLazily] }),
    build({ ...node, entryPoints: LAZY_LIBRARIES }),
    build({ ...shared, entryPoints: { webview: 'client/webview/main.ts' }, target: 'chrome120' }),
  ]);
  finishEngine('dist/engine.js');
  return builds;
}

export async function buildAll() {
  const builds = await buildForNode();
  const engine = await bundleWebEngine();
  writeFileSync('dist/web-engine.js', engine.whole);
  const webExtension = await build({ ...shared, ...WEB_EXTENSION });
  writeNotices([...builds, engine.build, webExtension], 'dist');
  // On demand, since loading TypeScript takes as long as all the bundling does.
  const { writeTypes } = await import('./types.mjs');
  writeTypes();
  // This fills the cache of the user who builds, and puts nothing in dist/.
  for (const use of ['command-line', 'editor'])
    execFileSync(process.execPath, ['dist/store-bytecode.js', use]);
}

function finishEngine(path) {
  // A file of ASCII is read several times faster. esbuild has escaped all but the regular expressions.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const source = readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escaped);
  const digest = createHash('sha256').update(source).digest('hex').slice(0, 16);
  writeFileSync(path, `// ${digest}\n${source}`);
}
