// Bundles every entry point into dist/.
import { build } from 'esbuild';
import { rmSync } from 'node:fs';

const NODE_ENTRIES = {
  extension: 'client/src/extension.ts',
  server: 'server/src/lsp/main.ts',
  'evaluation-worker': 'server/src/lsp/worker/main.ts',
  'mail-thread': 'server/src/lsp/worker/mail-thread.ts',
  'network-thread': 'server/src/host/network-thread.ts',
  cli: 'server/src/cli/main.ts',
  api: 'server/src/api.ts',
};

/** Heavy libraries get a file each, so that only the `require` on first use pays for them. */
const LAZY_LIBRARIES = { xlsx: '@e965/xlsx', iconv: 'iconv-lite' };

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

const shared = { bundle: true, minify: true, outdir: 'dist', logLevel: 'warning', legalComments: 'none' };
const node = { ...shared, platform: 'node', target: 'node20', external: ['vscode'] };

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({ ...node, entryPoints: NODE_ENTRIES, plugins: [loadLazily] }),
  build({ ...node, entryPoints: LAZY_LIBRARIES }),
  build({ ...shared, entryPoints: { webview: 'client/webview/main.ts' }, target: 'chrome120' }),
]);
