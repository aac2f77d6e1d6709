// How observations reach the questions below them. Every question loads this file, so it must stay light.
import type { Expression } from '../../math/variables/model/expression';
import type { ModelQuestion, Resolution } from '../../math/variables/model/resolution';
import type { Context } from '../core/context';

/** It holds no context, so a view may keep it. */
export interface Resolver {
  /** The question in other terms, which allow for the observations. Nothing if it needs none. */
  resolve(question: ModelQuestion): Resolution | undefined;
  /** Whether any observation tells about these. One that has failed holds the statement up. */
  bearsOn(roots: readonly Expression[]): boolean;
}

export function resolverOf(_context: Context): Resolver {
  return { resolve: () => undefined, bearsOn: () => false };
}
