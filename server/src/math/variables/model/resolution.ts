// The border between a model, which may have random parameters and observations, and the engine that answers.
import type { Method } from '../../estimate';
import type { Condition, Expression } from './expression';

/** Whatever a worksheet asks about random variables. */
export interface ModelQuestion {
  /** The event of a probability, or the variables of a mean, a covariance, a quantile or a chart. */
  roots: readonly Expression[];
  given: Condition;
  /** `moments` are means and covariances of the roots; a `law` is the whole distribution of the one root. */
  purpose: 'chance' | 'moments' | 'law' | 'draws';
}

/** The same question in other terms, which has the same answer without the observations. */
export interface Resolution {
  /** In the order of the question's own. */
  roots: readonly Expression[];
  given: Condition;
  /** The best that the answer may claim. */
  method: Method;
  /** For `numeric`: a bound on the relative error that the rewriting adds to any answer. */
  relativeError?: number;
  /** The rule that was used, with the numbers put in. */
  working?(writer: WorkingWriter): string[];
  /** Sentences that follow the working, such as a sampler's diagnostics. */
  notes?: readonly string[];
  /** Reasons to doubt the answer. */
  warnings?: readonly string[];
  /** Observations bear on the answer, so a chart shows the prior too. */
  isPosterior?: boolean;
}

export interface WorkingWriter {
  /** By its name, if it has one. */
  expression(node: Expression): string;
  number(value: number): string;
}
