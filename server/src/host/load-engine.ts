import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { BytecodeCache, type Use } from './bytecode-cache';

type Parts = typeof import('../engine').parts;
type Piece = (require: (name: string) => unknown, folder: string) => unknown;

/** The first line of engine.js, which scripts/engine.mjs writes. Places count from the line after it. */
interface Contents {
  digest: string;
  places: Record<string, [start: number, end: number]>;
}

/**
 * Sets up the engine's pieces as they are needed. Compiling them takes longer than most questions do, so V8's
 * bytecode for the usual ones is kept. Those form one script, which loads faster than many small ones.
 */
export class LoadedEngine {
  readonly parts: Parts;
  private readonly text: Buffer;
  private readonly places: Contents['places'];
  private readonly cache: BytecodeCache;
  private readonly isFromCache: boolean = false;
  private readonly compiled = new Map<string, Piece>();
  private readonly exported = new Map<string, unknown>();

  constructor(private readonly use: Use) {
    const file = readFileSync(join(__dirname, 'engine.js'));
    const firstLineEnd = file.indexOf('\n');
    const { digest, places } = JSON.parse(file.toString('latin1', '//'.length, firstLineEnd)) as Contents;
    this.text = file.subarray(firstLineEnd + 1);
    this.places = places;
    this.cache = new BytecodeCache(use, digest);
    const kept = this.cache.read();
    if (kept) this.isFromCache = this.compile(kept.pieces, kept.bytes).cachedDataRejected === false;
    this.parts = this.loadParts();
  }

  /** Where this start found no bytecode, has another thread make some for the next. */
  prepareNextStart(): void {
    if (this.isFromCache || !this.cache.prepare()) return;
    const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
    new Worker(join(__dirname, 'store-bytecode.js'), { argv: [this.use] }).on('error', () => undefined);
  }

  /** The first rehearsal finds the usual pieces. The second has V8 compile their functions, as each is first called. */
  storeBytecode(): void {
    if (this.isFromCache || !this.cache.prepare()) return;
    this.rehearse(this.parts);
    const pieces = [...this.exported.keys()];
    const script = this.compile(pieces);
    this.exported.clear();
    this.rehearse(this.loadParts());
    this.cache.write({ pieces, bytes: script.createCachedData() });
  }

  private rehearse({ server, worker, commandLine, rehearsal }: Parts): void {
    for (const setUp of this.use === 'editor' ? [server, worker] : [commandLine]) setUp();
    rehearsal().rehearse(this.use);
  }

  private loadParts(): Parts {
    return (this.load('engine.js') as { parts: Parts }).parts;
  }

  private compile(names: string[], cachedData?: Buffer): Script {
    // In brackets, a function is compiled at once, and not skimmed first.
    const [first, between, last] = ['[(', '),(', ')]'].map((signs) => Buffer.from(signs));
    const parts = names.flatMap((name, index) => [
      index === 0 ? first : between,
      this.text.subarray(...this.places[name]),
    ]);
    // Joined as bytes, the pieces leave no strings for the garbage collector to move.
    const source = Buffer.concat([...parts, last]).toString('latin1');
    const script = new Script(source, { filename: 'engine.js', cachedData });
    (script.runInThisContext() as Piece[]).forEach((piece, index) => this.compiled.set(names[index], piece));
    return script;
  }

  /** This is `require` within the pieces. */
  private readonly load = (name: string): unknown => {
    if (this.exported.has(name)) return this.exported.get(name);
    if (!Object.hasOwn(this.places, name)) return require(name);
    if (!this.compiled.has(name)) this.compile([name]);
    this.exported.set(name, this.compiled.get(name)?.(this.load, __dirname) ?? {});
    return this.exported.get(name);
  };
}
