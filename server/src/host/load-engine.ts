import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Engine from '../engine';
import { BytecodeCache, type Use } from './bytecode-cache';

/** Compiling the engine takes longer than most questions do, so it is done once, and V8's bytecode is kept. */
export class LoadedEngine {
  readonly parts: typeof Engine.parts;
  private readonly script: Script;
  private readonly cache: BytecodeCache;

  constructor(private readonly use: Use) {
    const filename = join(__dirname, 'engine.js');
    // The build makes this file one function, under a comment that holds its digest.
    const source = readFileSync(filename, 'latin1');
    this.cache = new BytecodeCache(use, source.slice('// '.length, source.indexOf('\n')));
    this.script = new Script(source, { filename, cachedData: this.cache.read() });
    this.parts = this.script.runInThisContext()(require, __dirname);
  }

  /** Where this start found no bytecode, has another thread make some for the next. */
  prepareNextStart(): void {
    if (this.isFromCache || !this.cache.prepare()) return;
    const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
    new Worker(join(__dirname, 'store-bytecode.js'), { argv: [this.use] }).on('error', () => undefined);
  }

  /** V8 compiles a function when it is first called, so the usual work is rehearsed first. */
  async storeBytecode(): Promise<void> {
    if (this.isFromCache || !this.cache.prepare()) return;
    const { rehearse } = await this.parts.rehearsal();
    await this.parts.commandLine();
    if (this.use === 'editor') await Promise.all([this.parts.server(), this.parts.worker()]);
    rehearse(this.use);
    this.cache.write(this.script.createCachedData());
  }

  private get isFromCache(): boolean {
    return this.script.cachedDataRejected === false;
  }
}
