import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { BytecodeCache, type Use } from './bytecode-cache';

type Parts = typeof import('../engine').parts;

/** The first line of engine.js, which scripts/engine.mjs writes. Places count from the line after it. */
interface Contents {
  digest: string;
  places: Record<string, [start: number, end: number] | undefined>;
}

/**
 * Sets up the engine's pieces as they are needed. Compiling them takes longer than most questions do, so V8's
 * bytecode for the usual ones is kept.
 */
export class LoadedEngine {
  readonly parts: Parts;
  private readonly text: Buffer;
  private readonly places: Contents['places'];
  private readonly cache: BytecodeCache;
  private readonly bytecode: Map<string, Buffer>;
  private readonly pieces = new Map<string, { script: Script; exported: unknown }>();

  constructor(private readonly use: Use) {
    const file = readFileSync(join(__dirname, 'engine.js'));
    const firstLineEnd = file.indexOf('\n');
    const { digest, places } = JSON.parse(file.toString('latin1', '//'.length, firstLineEnd)) as Contents;
    this.text = file.subarray(firstLineEnd + 1);
    this.places = places;
    this.cache = new BytecodeCache(use, digest);
    this.bytecode = this.cache.read() ?? new Map();
    this.parts = (this.load('engine.js') as { parts: Parts }).parts;
  }

  /** Where this start found no bytecode, has another thread make some for the next. */
  prepareNextStart(): void {
    if (this.isFromCache || !this.cache.prepare()) return;
    const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
    new Worker(join(__dirname, 'store-bytecode.js'), { argv: [this.use] }).on('error', () => undefined);
  }

  /** V8 compiles a function when it is first called, so the usual work is rehearsed first. */
  storeBytecode(): void {
    if (this.isFromCache || !this.cache.prepare()) return;
    if (this.use === 'editor') for (const setUp of [this.parts.server, this.parts.worker]) setUp();
    else this.parts.commandLine();
    this.parts.rehearsal().rehearse(this.use);
    this.cache.write(
      new Map([...this.pieces].map(([name, { script }]) => [name, script.createCachedData()])),
    );
  }

  private get isFromCache(): boolean {
    return this.pieces.get('engine.js')?.script.cachedDataRejected === false;
  }

  /** This is `require` within the pieces. */
  private readonly load = (name: string): unknown => {
    const [known, place] = [this.pieces.get(name), this.places[name]];
    if (known) return known.exported;
    if (!place) return require(name);
    const source = `(${this.text.toString('latin1', ...place)})`;
    const script = new Script(source, { filename: name, cachedData: this.bytecode.get(name) });
    const exported = script.runInThisContext()(this.load, __dirname) ?? {};
    this.pieces.set(name, { script, exported });
    return exported;
  };
}
