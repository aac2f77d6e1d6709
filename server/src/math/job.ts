// Long computations are synchronous, and stay responsive by calling `checkpoint`.

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  label?: string;
}

/** Hears checkpoints. It may run other computations before it returns, or throw to abandon this one. */
export type Monitor = (progress?: Progress) => void;

let monitor: Monitor | undefined;

/**
 * Call this about every millisecond in any loop that can run long. Two things follow from what a monitor
 * may do: share no mutable scratch space between calls, and store into a cache only what is complete.
 * Catch `MathError` alone, never every exception.
 */
export function checkpoint(fraction?: number, label?: string): void {
  monitor?.(fraction === undefined ? undefined : { fraction, label });
}

export function withMonitor<T>(listener: Monitor, work: () => T): T {
  const outer = monitor;
  monitor = listener;
  try {
    return work();
  } finally {
    monitor = outer;
  }
}
