import type { Threads } from '../library/core/context';

/** All that a worksheet may ask of the machine. */
export interface Host {
  files: FileSystem;
  threads?: Threads;
  standardInput?(): Uint8Array | undefined;
  log?(message: string): void;
}

/** Paths are as the worksheet wrote them. */
export interface FileSystem {
  /** Text that changes whenever the file does, or nothing where there is no such file to read. */
  stamp(path: string): string | undefined;
  /** Throws a `Problem` that says why a file cannot be read. */
  read(path: string): Uint8Array;
}
