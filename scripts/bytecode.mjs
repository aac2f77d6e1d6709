// Stores the bytecode of all that the engine runs for a few usual questions. See host/load-engine.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Script } from 'node:vm';

const QUESTIONS = ['n = 20\nX ~ B(n, 0.5)\nP(X > 6)', 'P(-1 < N(0, 1) <= 2)', 'binom -n 10 -k 3 -p 0.4'];

const filename = resolve('dist/engine.js');
const script = new Script(readFileSync(filename, 'utf8'), { filename });
const parts = script.runInThisContext()(createRequire(filename), resolve('dist'));
const { runCommandLine } = await parts.commandLine();
for (const question of QUESTIONS) runCommandLine(['eval', question]);
writeFileSync('dist/command-line.bytecode', script.createCachedData());

// Bytecode takes time to load too, so a single question does not pay for all that an editor needs.
await Promise.all([parts.server(), parts.worker()]);
runCommandLine(['run', 'examples/tour.prob']);
writeFileSync('dist/editor.bytecode', script.createCachedData());
