// V8's bytecode for the engine, kept in the user's own cache folder. No package holds any: V8 accepts bytecode from
// a slightly different Node.js, and then crashes on it.
import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Bytecode takes time to load too, so a single question does not pay for all that an editor needs. */
export type Use = 'command-line' | 'editor';

export interface Bytecode {
  /** The names of the pieces that it is for, in their order. */
  pieces: string[];
  bytes: Buffer;
}

/** Enough for several versions of this program and of Node.js side by side. */
const MOST_FILES = 24;
const OWN_FILE = /^(command-line|editor)-.*\.bytecode(\.\d+)?$/;

/** The cache only saves time, so nothing that goes wrong with it is an error. */
export class BytecodeCache {
  private readonly folder = cacheFolder();
  private readonly path: string;

  /** `engineDigest` changes whenever the engine's text does. */
  constructor(use: Use, engineDigest: string) {
    const { version, platform, arch } = process;
    const name = [use, engineDigest, version, platform, arch, buildOfNode()].join('-');
    this.path = join(this.folder ?? '', `${name}.bytecode`);
  }

  /** V8 does not check the bytes. So a file holds them twice, which is quicker to verify than a checksum is. */
  read(): Bytecode | undefined {
    return this.attempt(() => {
      const bytes = readFileSync(this.path);
      const first = bytes.subarray(0, bytes.length / 2);
      return first.length > 0 && first.equals(bytes.subarray(first.length)) ? unpacked(first) : undefined;
    });
  }

  write(bytecode: Bytecode): void {
    this.attempt((folder) => {
      const draft = `${this.path}.${process.pid}`;
      const bytes = packed(bytecode);
      writeFileSync(draft, Buffer.concat([bytes, bytes]));
      // In one step, since another process may be reading it.
      renameSync(draft, this.path);
      removeOldest(folder);
    });
  }

  /** Makes the folder, and says whether bytecode can be stored in it. */
  prepare(): boolean {
    const isWritable = this.attempt((folder) => {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      accessSync(folder, constants.W_OK);
      return true;
    });
    return isWritable ?? false;
  }

  private attempt<T>(work: (folder: string) => T): T | undefined {
    try {
      return this.folder === undefined ? undefined : work(this.folder);
    } catch {
      return undefined;
    }
  }
}

/** A line of names, and then the bytes. It is padded, since V8 would copy bytes that are not aligned. */
function packed({ pieces, bytes }: Bytecode): Buffer {
  const names = pieces.join(' ');
  return Buffer.concat([Buffer.from(`${names.padEnd(names.length | 7)}\n`), bytes]);
}

function unpacked(file: Buffer): Bytecode {
  const end = file.indexOf('\n');
  return { pieces: file.toString('latin1', 0, end).trimEnd().split(' '), bytes: file.subarray(end + 1) };
}

function cacheFolder(): string | undefined {
  const { PROB_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (PROB_CACHE) return PROB_CACHE === 'off' ? undefined : PROB_CACHE;
  const chosen = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME;
  try {
    const caches = chosen || join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
    return join(caches, 'prob-worksheets', 'bytecode');
  } catch {
    return undefined; // A container may run as a user without a home.
  }
}

/** Tells apart two builds of one version of Node.js, and the options that change V8's bytecode. */
function buildOfNode(): string {
  const { execPath, versions, env } = process;
  const size = statSync(execPath, { throwIfNoEntry: false })?.size;
  let digest = 0;
  for (const character of [execPath, size, versions.v8, env.NODE_OPTIONS].join())
    digest = (Math.imul(digest, 31) + character.charCodeAt(0)) >>> 0;
  return digest.toString(16);
}

function removeOldest(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .map((name) => ({ path: join(folder, name), time: statSync(join(folder, name)).mtimeMs }));
  for (const { path } of files.sort((a, b) => b.time - a.time).slice(MOST_FILES)) rmSync(path);
}
