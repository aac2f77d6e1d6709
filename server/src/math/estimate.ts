export type Method = 'exact' | 'numeric' | 'simulated';

/** A number, with how it was reached. */
export interface Estimate {
  value: number;
  method: Method;
  /** An error bound for `numeric`, the standard error for `simulated`. */
  error?: number;
  /** Marks a probability: 1 − value, computed directly, so that a value next to 1 keeps its digits. */
  complement?: number;
  /** The true value is not 0, nor a probability 1, though `value` or `complement` may have underflowed to 0. */
  uncertain?: boolean;
  /** A simulation saw the event never, or always: the 95% upper bound on the chance of what it did not see. */
  unseenBelow?: number;
}

/** The less certain of two methods, which is what a result built from both may claim. */
export function weakerMethod(first: Method, second: Method): Method {
  if (first === 'simulated' || second === 'simulated') return 'simulated';
  return first === 'numeric' || second === 'numeric' ? 'numeric' : 'exact';
}
