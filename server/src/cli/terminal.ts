import { readFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { TerminalOptions } from '../export/terminal';
import { localHost } from '../host/local-host';
import type { Host } from '../worksheet/host';

/** The call itself is wrong, as opposed to a statement in it. */
export class UsageError extends Error {}

/** Gives the exit status of success, for callers that have nothing else to do. */
export function print(text: string): 0 {
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
  return 0;
}

export function printAside(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function terminalOptions(): TerminalOptions {
  const { isTTY, columns } = process.stdout;
  return { colour: isTTY && process.stdout.hasColors(), width: Math.min(columns || 100, 100) };
}

export function readStandardInput(): Uint8Array | undefined {
  if (isatty(0)) return undefined;
  try {
    return readFileSync(0);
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
