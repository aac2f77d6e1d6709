// Bundles the engine, once for both Node.js and browsers, in pieces. Each `require` in our code names a piece, which
// is compiled and set up, and in the playground downloaded, when that call is first made. Evaluation cannot wait for
// an `import()`, so esbuild splits the code into ES modules, and each of those is rewritten as a plain function.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import { basename, dirname, join, posix, relative, resolve } from 'node:path';
import { catalogue } from './catalogue.mjs';

const SOURCE = 'server/src';
const MAINS = ['./server/src/engine', './server/src/web/main'];
/** Every start in a browser needs these, so they are one download. */
const WEB_PARTS = ['main', 'server', 'evaluator'].map((part) => `web-${part}.js`);

/** It is large, needs Node.js, and serves only the encodings that no browser knows. So it is a file of its own. */
export const ICONV = { library: 'iconv-lite', file: './iconv.js' };

/** By their bare names, these would bring Node.js with them. The entry points name the variants that they need. */
const HAS_VARIANTS = /^vscode-(languageserver|languageserver-protocol|jsonrpc)\/?$/;

const locate = createRequire(import.meta.url).resolve;

/** Gives the pieces by name, each with its text and the pieces that it imports, and esbuild's result. */
export async function bundleEngine() {
  const result = await build({
    entryPoints: [...MAINS, ...lazyModules()].map((path) => ({
      in: fileOf(path),
      out: basename(pieceName(path), '.js'),
    })),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    external: ['node:*', ...builtinModules],
    target: 'es2022',
    // Raw templates would keep their characters outside ASCII as they are.
    supported: { 'template-literal': false },
    minify: true,
    legalComments: 'none',
    chunkNames: '[hash]',
    outdir: 'pieces',
    write: false,
    metafile: true,
    logLevel: 'warning',
    plugins: [catalogue, splitAtRequire],
  });
  const pieces = new Map(result.outputFiles.map(({ path, text }) => [basename(path), asPiece(text)]));
  return { pieces, build: result };
}

/**
 * All pieces in one file. A browser runs it after piece-loader.js. host/load-engine.ts reads only the pieces that it
 * needs, by the first line: a comment with the text's digest, and where each piece's function starts and ends.
 */
export function engineFile(pieces) {
  const places = {};
  let body = '';
  for (const [name, { text }] of pieces) {
    const definition = definitionOf(name, text);
    const start = body.length + definition.indexOf(text);
    places[name] = [start, start + text.length];
    body += definition;
  }
  const digest = createHash('sha256').update(body).digest('hex').slice(0, 16);
  return `//${JSON.stringify({ digest, places })}\n${body}`;
}

/** For a web site, by file name. `engine.js` starts a worker, which downloads the others as it needs them. */
export function siteFiles(pieces) {
  const textOf = (names) => names.map((name) => definitionOf(name, pieces.get(name).text)).join('');
  const first = closureOf(WEB_PARTS, pieces);
  const loader = readFileSync('scripts/piece-loader.js', 'utf8');
  const files = new Map([['engine.js', `${loader}${textOf([...first])}startEngine();\n`]]);
  // A file repeats what it shares with others, so that each first use costs one request.
  const queue = new Set([...first].flatMap((name) => pieces.get(name).mayNeed));
  for (const name of queue) {
    const own = [...closureOf([name], pieces)].filter((piece) => !first.has(piece));
    if (own.length > 0) files.set(name, textOf(own));
    for (const piece of own) for (const later of pieces.get(piece).mayNeed) queue.add(later);
  }
  return files;
}

function lazyModules() {
  const files = readdirSync(SOURCE, { recursive: true }).filter((path) => path.endsWith('.ts'));
  const required = files.flatMap((file) => {
    const calls = readFileSync(join(SOURCE, file), 'utf8').matchAll(/\brequire\('([^']+)'\)/g);
    return [...calls].map(([, path]) => moduleAt(path, dirname(join(SOURCE, file))));
  });
  return [...new Set(required)].filter((path) => !path.startsWith('node:') && path !== ICONV.library);
}

const splitAtRequire = {
  name: 'split-at-require',
  setup(bundler) {
    bundler.onResolve({ filter: HAS_VARIANTS }, ({ path }) => ({
      path: locate(posix.join(path, 'lib/common/api.js')),
    }));
    bundler.onResolve({ filter: /^/ }, ({ path, kind, importer, resolveDir }) => {
      const isOurs = !relative(SOURCE, importer).startsWith('..');
      if (kind !== 'require-call' || !isOurs || path.startsWith('node:')) return undefined;
      return {
        path: path === ICONV.library ? ICONV.file : pieceName(moduleAt(path, resolveDir)),
        external: true,
      };
    });
  },
};

/** A package's name, or a path from the project's root. */
function moduleAt(path, folder) {
  return path.startsWith('.') ? `./${relative('.', resolve(folder, path)).replaceAll('\\', '/')}` : path;
}

/** As an entry point, a package would be taken in its form for `import`, which may export something else. */
function fileOf(module) {
  return module.startsWith('.') ? module : locate(module);
}

/** Such as `library-games.js` or `papaparse.js`. */
function pieceName(module) {
  return `${module.replace(`./${SOURCE}/`, '').replace(/\W+/g, '-')}.js`;
}

/**
 * Imports become constants, so a call across pieces is as quick as any other. That is right only because no exported
 * name is assigned twice, which the linter holds.
 */
function asPiece(module) {
  const needs = [];
  const pairs = (list) =>
    list
      .split(',')
      .filter(Boolean)
      .map((item) => item.split(' as '));
  const asRequire = (_, list = '', piece, builtIn) => {
    if (piece) needs.push(piece);
    if (list === '') return `require("${piece ?? builtIn}");`;
    return `const{${pairs(list).map((pair) => pair.join(':'))}}=require("${piece ?? builtIn}");`;
  };
  const body = module
    .trimEnd()
    .replace(/\bimport(?:\{([^}]*)\}from)?"(?:\.\/([\w-]+\.js)|(node:\w+))";/g, asRequire)
    // A CommonJS package has only a default export, which is what `require` gives.
    .replace(/export default ([\w$]+\(\));$/, 'return $1;')
    .replace(
      /export\{([^}]*)\};$/,
      (_, list) => `return{${pairs(list).map((pair) => pair.reverse().join(':'))}};`,
    )
    // ASCII is read several times faster. esbuild has escaped all but the regular expressions.
    .replace(
      /[\u0080-\uffff]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  const mayNeed = [...module.matchAll(/\("([a-z][\w-]*\.js)"\)/g)].map(([, name]) => name);
  return { needs, mayNeed, text: `function(require,__dirname){"use strict";${body}\n}` };
}

function definitionOf(name, text) {
  return `definePiece("${name}",${text});\n`;
}

function closureOf(names, pieces) {
  const found = new Set(names);
  for (const name of found) for (const need of pieces.get(name).needs) found.add(need);
  return found;
}
