import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Engine from '../engine';

/**
 * Compiling the engine takes longer than most questions do, so the build stores V8's bytecode beside it. Another
 * version of V8 rejects that, and compiles as usual. scripts/build.mjs makes engine.js one function.
 */
export function loadEngine(use: 'command-line' | 'editor'): typeof Engine.parts {
  const [filename, bytecode] = ['engine.js', `${use}.bytecode`].map((name) => join(__dirname, name));
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  return script.runInThisContext()(require, __dirname);
}
