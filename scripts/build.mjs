// Bundles the programs that run on Node.js into dist/. With --all, also what only a package or a browser needs.
import { buildAll, buildForNode } from './bundles.mjs';

await (process.argv.includes('--all') ? buildAll() : buildForNode());
