import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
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
  return {
    count: availableParallelism(),
    sharedMemory: (bytes) => new SharedArrayBuffer(bytes),
    start(workerData) {
      // On first use, since loading this module would be a tenth of a usual call.
      const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
      // A helper that fails leaves its share to the thread that started it.
      const worker = new Worker(script, { workerData }).on('error', () => undefined);
      return { stop: () => void worker.terminate() };
    },
  };
}
