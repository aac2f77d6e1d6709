/** The time in milliseconds. Tests supply a clock that moves only when they say so. */
export interface Clock {
  now(): number;
  /** Gives a function that cancels the action. */
  after(milliseconds: number, action: () => void): () => void;
}

export const REAL_CLOCK: Clock = {
  now: () => performance.now(),
  after(milliseconds, action) {
    const timer = setTimeout(action, milliseconds);
    return () => clearTimeout(timer);
  },
};

export function repeat(clock: Clock, interval: number, action: () => void): void {
  clock.after(interval, () => {
    repeat(clock, interval, action);
    action();
  });
}
