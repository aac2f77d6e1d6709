import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Threads } from '../library/core/context';
import type { Host } from '../worksheet/host';
import { type FileAccess, LocalFiles } from './local-files';

export function localHost(access: FileAccess): Host {
  return { files: new LocalFiles(access), threads: localThreads() };
}

/** The thread's script lies beside every bundle. Run from source, work stays on one thread. */
function localThreads(): Threads | undefined {
  const script = join(__dirname, 'network-thread.js');
  if (!existsSync(script)) return undefined;
  return { count: availableParallelism(), spawn: (workerData) => new Worker(script, { workerData }) };
}
