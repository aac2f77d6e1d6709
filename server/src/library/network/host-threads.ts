import type { Threads } from '../../math/network/threads';
import type { Context } from '../core/context';

export function adapted(threads: Context['threads']): Threads | undefined {
  return (
    threads && {
      count: threads.count,
      sharedMemory: (bytes: number) => new SharedArrayBuffer(bytes),
      start(job: unknown) {
        const worker = threads.spawn(job).on('error', () => undefined);
        return { stop: () => void worker.terminate() };
      },
    }
  );
}
