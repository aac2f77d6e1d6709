import type { Comparison } from '../../math/variables/model/expression';
import type { Context } from './context';
import type { Value } from './values';

/**
 * How a value of a subject's own, such as a matrix or a hand of cards, takes part in expressions. The evaluator
 * asks the left operand and then the right. An operation that returns nothing leaves the work to the usual rules.
 */
export interface Operations {
  /** The names that `member` knows, for completion and for "did you mean". */
  members?: readonly string[];
  member?(name: string, context: Context): Value | undefined;
  item?(index: Value, context: Context): Value | undefined;
  arithmetic?(
    operator: '+' | '-' | '*' | '/' | 'mod' | '^',
    left: Value,
    right: Value,
    context: Context,
  ): Value | undefined;
  compare?(operator: Comparison, left: Value, right: Value, context: Context): Value | undefined;
  connect?(kind: 'and' | 'or', operands: readonly Value[], context: Context): Value | undefined;
  not?(context: Context): Value | undefined;
}
