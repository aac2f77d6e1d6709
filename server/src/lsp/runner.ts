// All that the server asks of the machine. node/ provides it with processes and a disk, and web/ with web workers.
import type { DiskAccess, FromWorker, ToWorker } from './messages';

export interface Platform {
  runners: Runners;
  /** Absent in a browser. */
  disk?: Disk;
}

export interface Runners {
  /** Whether a worker reads its messages in the middle of a statement. A web worker cannot. */
  readonly listenWhileBusy: boolean;
  start(listener: RunnerListener): Runner;
}

/** One run of a worker, from its start to its death. */
export interface Runner {
  send(message: ToWorker): void;
  /** Its listener hears no more. */
  kill(): void;
}

export interface RunnerListener {
  onMessage(message: FromWorker): void;
  /** It has ended without being told to. */
  onDeath(cause: 'memory' | 'other', lastWords: string): void;
}

export interface Disk {
  /** Nothing for an address that is not on this disk. */
  locate(uri: string): { path: string; folder: string } | undefined;
  /** The names in a folder, with a slash after those of folders. */
  list(access: DiskAccess, folder: string): string[];
}
