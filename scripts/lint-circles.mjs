// An ESLint rule: no file may lead back to itself through imports, and no folder through the folders beside it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

const ROOTS = ['server/src', 'client', 'playground/src'];
const IMPORT = /^(?:import|export) [^;']*? from '(\.[^']*)';|\brequire\('(\.[^']*)'\)/gm;
/** Its types refer to one another by their nature: a value has operations, which take values and a context. */
const MUTUAL_TYPES = join('server', 'src', 'library', 'core', sep);

let graph;

export const noCircles = {
  create: (context) => ({
    Program() {
      graph ??= importGraph();
      const file = relative('.', context.filename);
      for (const { target, index } of importsOf(file, context.sourceCode.text)) {
        const circle = edgesOf(file, target)
          .map(([from, to]) => pathBetween(to, from, graph))
          .find(Boolean);
        if (!circle) continue;
        const message = `This import closes a circle: ${[circle.at(-1), ...circle].join(' → ')}`;
        context.report({ loc: context.sourceCode.getLocFromIndex(index), message });
      }
    },
  }),
};

/** Its nodes are files, and also folders, whose names end in a slash. */
function importGraph() {
  const next = new Map();
  const files = ROOTS.flatMap((root) =>
    readdirSync(root, { recursive: true }).map((path) => join(root, path)),
  );
  for (const file of files.filter((path) => path.endsWith('.ts'))) {
    const edges = importsOf(file, readFileSync(file, 'utf8')).flatMap(({ target }) => edgesOf(file, target));
    for (const [from, to] of edges) next.set(from, (next.get(from) ?? new Set()).add(to));
  }
  return next;
}

function importsOf(file, text) {
  return [...text.matchAll(IMPORT)].flatMap(({ 0: statement, 1: imported, 2: required, index }) => {
    if (file.startsWith(MUTUAL_TYPES) && statement.startsWith('import type')) return [];
    const stem = relative('.', resolve(dirname(file), imported ?? required));
    const target = [`${stem}.ts`, join(stem, 'index.ts')].find((path) => existsSync(path));
    return target ? { target, index } : [];
  });
}

/** An import joins two files, and where their paths part into two folders, those as well. */
function edgesOf(file, target) {
  const [from, to] = [file.split(sep), target.split(sep)];
  const depth = from.findIndex((name, place) => name !== to[place]) + 1;
  const folderOf = (names) => `${names.slice(0, depth).join('/')}/`;
  const areFolders = depth > 0 && depth < from.length && depth < to.length;
  return [[file, target], ...(areFolders ? [[folderOf(from), folderOf(to)]] : [])];
}

function pathBetween(start, goal, next) {
  const paths = new Map([[start, [start]]]);
  for (const [node, path] of paths) {
    if (node === goal) return path;
    for (const neighbour of next.get(node) ?? [])
      if (!paths.has(neighbour)) paths.set(neighbour, [...path, neighbour]);
  }
  return undefined;
}
