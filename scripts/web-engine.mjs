// Bundles the engine for web workers, in pieces: each `require` in our code is a piece that is set up, and may be
// downloaded, when it is first called. Evaluation cannot wait for an `import()`, but `importScripts` is synchronous.
// So esbuild splits the code into ES modules, and each of those is rewritten as a function for piece-loader.js.
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { catalogue } from './catalogue.mjs';

const MAIN = 'server/src/web/main.ts';
/** Every start needs these, so they are downloaded with the main piece. */
const ALWAYS_NEEDED = [MAIN, 'server/src/web/server.ts', 'server/src/web/evaluator.ts'];

/** It needs Node.js, and serves only the encodings that no browser knows. */
const withoutIconv = {
  name: 'without-iconv',
  setup(bundler) {
    bundler.onResolve({ filter: /^iconv-lite$/ }, ({ path }) => ({ path, namespace: 'absent' }));
    bundler.onLoad({ filter: /^/, namespace: 'absent' }, () => ({ contents: '' }));
  },
};

const OPTIONS = {
  bundle: true,
  write: false,
  metafile: true,
  format: 'esm',
  platform: 'browser',
  target: 'es2022',
  outdir: 'pieces',
  logLevel: 'warning',
  legalComments: 'none',
};

/**
 * `whole` is one script with every piece. `files` is the same for a web site, by file name: `engine.js` downloads
 * the others as they are needed. `build` is esbuild's result.
 */
export async function bundleWebEngine() {
  const lazyModules = await findLazyModules();
  const entries = [MAIN, ...lazyModules];
  const result = await build({
    ...OPTIONS,
    entryPoints: entries.map((path) => ({ in: resolve(path), out: pieceName(path) })),
    splitting: true,
    minify: true,
    plugins: [catalogue, withoutIconv, splitAt(lazyModules)],
  });
  const pieces = new Map(
    result.outputFiles.map(({ path, text }) => [basename(path), asPiece(basename(path), text)]),
  );
  const neededBy = (path) => closureOf(`${pieceName(path)}.js`, pieces);
  const textOf = (names) => [...names].map((name) => pieces.get(name).text).join('');
  const loader = readFileSync('scripts/piece-loader.js', 'utf8');
  const script = (names) => `${loader}${textOf(names)}loadPiece('${pieceName(MAIN)}.js');\n`;

  const first = new Set(ALWAYS_NEEDED.flatMap((path) => [...neededBy(path)]));
  const files = new Map([['engine.js', script(first)]]);
  // A file repeats what it shares with others, so that each first use costs one request.
  for (const path of entries.filter((entry) => !ALWAYS_NEEDED.includes(entry)))
    files.set(`${pieceName(path)}.js`, textOf([...neededBy(path)].filter((name) => !first.has(name))));
  return { whole: script(pieces.keys()), files, build: result };
}

async function findLazyModules() {
  const { metafile } = await build({ ...OPTIONS, entryPoints: [MAIN], plugins: [catalogue, withoutIconv] });
  const required = Object.entries(metafile.inputs)
    .filter(([path]) => isOurs(path))
    .flatMap(([, { imports }]) =>
      imports.filter(({ kind }) => kind === 'require-call').map(({ path }) => path),
    );
  return [...new Set(required)].filter((path) => !path.startsWith('absent:'));
}

function splitAt(lazyModules) {
  return {
    name: 'split-at-require',
    setup(bundler) {
      bundler.onResolve({ filter: /^/ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
        if (kind !== 'require-call' || !isOurs(importer) || pluginData) return undefined;
        const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
        const module = lazyModules.find((lazy) => relative(lazy, found.path) === '');
        return module && { path: `${pieceName(module)}.js`, external: true };
      });
    },
  };
}

function isOurs(path) {
  return !path.includes('node_modules');
}

/** Such as `library-games` or `papaparse-papaparse-min`. */
function pieceName(path) {
  return path.replace(/^server\/src\/|^.*node_modules\/@?|(\/index)?\.\w+$/g, '').replace(/\W+/g, '-');
}

/**
 * Imports become constants, so a call across pieces is as quick as any other. That is right only because pieces form
 * no circles and no exported name is assigned twice, both of which the linter holds.
 */
function asPiece(name, module) {
  const needs = [];
  const pairs = (list) =>
    list
      .split(',')
      .filter(Boolean)
      .map((item) => item.split(' as '));
  let [head, body] = ['', module.trimEnd()];
  for (let found; (found = /^import(?:\{([^}]*)\}from)?"\.\/([^"]+)";/.exec(body));) {
    const [statement, list = '', piece] = found;
    needs.push(piece);
    head += `const{${pairs(list).map((pair) => pair.join(':'))}}=require("${piece}");`;
    body = body.slice(statement.length);
  }
  // A CommonJS package has only a default export, which is what `require` gives.
  body = body
    .replace(/export default ([\w$]+\(\));$/, 'return $1;')
    .replace(
      /export\{([^}]*)\};$/,
      (_, list) => `return{${pairs(list).map((pair) => pair.reverse().join(':'))}};`,
    );
  return { needs, text: `definePiece("${name}",require=>{"use strict";${head}${body}\n});\n` };
}

function closureOf(name, pieces, found = new Set()) {
  if (found.has(name)) return found;
  found.add(name);
  for (const need of pieces.get(name).needs) closureOf(need, pieces, found);
  return found;
}
