/** Further threads, which the host may offer. Without them, all the work is done on this one. */
export interface Threads {
  /** How many may run at once, this one included. */
  readonly count: number;
  /** Zeroed memory that this thread and its helpers all see. */
  sharedMemory(bytes: number): ArrayBufferLike;
  /** Starts a thread that calls `helpWith(job)`. If it fails, this thread does what it left undone. */
  start(job: unknown): { stop(): void };
}

/** Memory that helpers can see, if there are any. */
export function memoryFor(threads: Threads | undefined, bytes: number): ArrayBufferLike {
  return threads ? threads.sharedMemory(bytes) : new ArrayBuffer(bytes);
}
