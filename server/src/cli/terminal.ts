import { fstatSync, readFileSync, writeSync } from 'node:fs';
import { localHost } from '../host/local-host';
import type { Host, TerminalOptions } from '../service/printing';

/** The call itself is wrong, as opposed to a statement in it. */
export class UsageError extends Error {}

const [INPUT, OUTPUT] = [0, 1];
const WIDEST = 100;

/** Gives the exit status of success, for callers that have nothing else to do. */
export function print(text: string): 0 {
  const bytes = Buffer.from(text.endsWith('\n') ? text : `${text}\n`);
  if (mayBeTerminal(OUTPUT)) process.stdout.write(bytes);
  else writeAll(bytes);
  return 0;
}

export function printAside(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function terminalOptions(): TerminalOptions {
  if (!mayBeTerminal(OUTPUT)) return { colour: false, width: WIDEST };
  const { isTTY, columns } = process.stdout;
  return { colour: isTTY && process.stdout.hasColors(), width: Math.min(columns || WIDEST, WIDEST) };
}

export function readStandardInput(): Uint8Array | undefined {
  if (mayBeTerminal(INPUT)) return undefined;
  try {
    return readFileSync(INPUT);
  } catch {
    return undefined; // It is closed.
  }
}

/** For a single statement, which may read what is piped to it. */
export function shellHost(): Host {
  let input: Uint8Array | undefined;
  return {
    ...localHost({ directory: process.cwd() }),
    standardInput: () => (input ??= readStandardInput()),
    log: printAside,
  };
}

function mayBeTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice();
}

/** Setting up `process.stdout` for a pipe takes longer than answering a usual question. */
function writeAll(bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(OUTPUT, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` may close the pipe early, which is no fault.
      if (code === 'EPIPE' || code === 'EOF') return;
      if (code !== 'EAGAIN') throw error;
      // The pipe is full: give its reader a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
