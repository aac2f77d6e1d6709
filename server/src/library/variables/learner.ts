// How observations reach the questions below them. The subject that makes them is loaded only if it is used.
import type { Expression } from '../../math/variables/model/expression';
import type { Resolver } from '../../math/variables/model/resolution';
import type { Context } from '../core/context';

/** The `content` of the value that `observe` gives. Questions ask the latest observation that has not failed. */
export interface Learner {
  /** Nothing if no observation bears on these expressions. It should be quick, and leave the work to the resolver. */
  learn(about: readonly Expression[], context: Context): Knowledge | undefined;
}

export interface Knowledge {
  /** Views call it later too, about the same expressions or parts of them, so it must not use the context. */
  resolve: Resolver;
  /** The observed expressions that bear on the question. A failed observation about any of them holds it up. */
  linked: readonly Expression[];
}
