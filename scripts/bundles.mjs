// What goes into dist/, and how each file is bundled.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { catalogue } from './catalogue.mjs';
import { bundleEngine, engineFile, ICONV } from './engine.mjs';
import { defineExamples } from './examples.mjs';
import { writeNotices } from './notices.mjs';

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

const WEB_EXTENSION = {
  entryPoints: { 'web-extension': 'client/src/platform/web.ts' },
  format: 'cjs',
  target: 'es2022',
  external: ['vscode'],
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
const node = { ...shared, platform: 'node', target: 'node20' };

/** Enough for the command line, the server and the desktop extension. Gives esbuild's results. */
export async function buildForNode() {
  rmSync('dist', { recursive: true, force: true });
  const [engine, ...builds] = await Promise.all([
    bundleEngine(),
    build({
      ...node,
      entryPoints: NODE_ENTRIES,
      alias: { [ICONV.library]: ICONV.file },
      external: ['vscode', ICONV.file],
      plugins: [catalogue],
    }),
    build({ ...node, entryPoints: { iconv: ICONV.library } }),
    build({ ...shared, entryPoints: { webview: 'client/webview/main.ts' }, target: 'chrome120' }),
  ]);
  writeFileSync('dist/engine.js', engineFile(engine.pieces));
  return [engine.build, ...builds];
}

export async function buildAll() {
  const builds = await buildForNode();
  const loader = JSON.stringify(readFileSync('scripts/piece-loader.js', 'utf8'));
  builds.push(
    await build({ ...shared, ...WEB_EXTENSION, define: { ...shared.define, PIECE_LOADER: loader } }),
  );
  writeNotices(builds, 'dist');
  // On demand, since loading TypeScript takes as long as all the bundling does.
  const { writeTypes } = await import('./types.mjs');
  writeTypes();
  // This fills the cache of the user who builds, and puts nothing in dist/.
  for (const use of ['command-line', 'editor'])
    execFileSync(process.execPath, ['dist/store-bytecode.js', use]);
}
