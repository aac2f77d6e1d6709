// The playground as a folder of static files, and a server for trying it on this machine.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundleEngine, siteFiles } from './engine.mjs';
import { defineExamples } from './examples.mjs';
import { writeNotices } from './notices.mjs';

const COPIED = {
  'playground/public': '.',
  'media/panel.css': 'panel.css',
  'media/icon.svg': 'icon.svg',
  examples: 'examples',
  LICENSE: 'LICENSE.txt',
};

const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

export async function buildSite(folder) {
  const engine = await bundleEngine();
  const files = siteFiles(engine.pieces);
  // The pieces of two builds do not fit together, so a browser's cache must never mix them.
  const engineFolder = `engine-${createHash('sha256')
    .update([...files.values()].join())
    .digest('hex')
    .slice(0, 10)}`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, engineFolder), { recursive: true });
  for (const [name, text] of files) writeFileSync(join(folder, engineFolder, name), text);
  for (const [from, to] of Object.entries(COPIED)) cpSync(from, join(folder, to), { recursive: true });
  const pages = await build({
    entryPoints: {
      playground: 'playground/src/main.ts',
      frame: 'playground/src/frame.ts',
      webview: 'client/webview/main.ts',
    },
    define: { ...defineExamples(), ENGINE_SCRIPT: JSON.stringify(`${engineFolder}/engine.js`) },
    outdir: folder,
    bundle: true,
    minify: true,
    metafile: true,
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'warning',
  });
  writeNotices([engine.build, pages], folder);
}

/** Serves the files that the folder holds now, on the loopback address alone. Port 0 is any free one. */
export function serveSite(folder, port) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  const bodies = new Map(
    paths.map((path) => [
      encodeURI(`/${path.replaceAll('\\', '/')}`),
      gzipSync(readFileSync(join(folder, path))),
    ]),
  );
  const server = createServer(({ url }, response) => {
    const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    if (!bodies.has(path)) return void response.writeHead(404).end('There is no such file.');
    response.writeHead(200, {
      'Content-Type': `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`,
      'Content-Encoding': 'gzip',
      'Cache-Control': path.startsWith('/engine-') ? 'max-age=31536000, immutable' : 'no-cache',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(bodies.get(path));
  });
  return new Promise((resolve, reject) =>
    server.on('error', reject).listen(port, '127.0.0.1', () => resolve(server)),
  );
}
