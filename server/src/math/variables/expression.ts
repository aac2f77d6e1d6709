// Random variables as expressions over independent sources. Nodes are shared, so an expression is a DAG,
// and a source is the same variable wherever the same node stands.
import type { Distribution } from '../distributions/distribution';
import type { ElementaryFunction } from '../elementary';

export type Variable = (
  | { kind: 'constant'; value: number }
  | { kind: 'source'; distribution: Distribution }
  | { kind: 'unary'; operator: ElementaryFunction; operand: Variable }
  /** −X is written −1 * X. */
  | { kind: 'binary'; operator: BinaryOperator; left: Variable; right: Variable }
  | { kind: 'choice'; condition: Condition; whenTrue: Variable; whenFalse: Variable }
  /** Any other function of numbers, such as `choose(X, 2)`, about which nothing is known but its values. */
  | { kind: 'call'; label: string; apply: (operands: number[]) => number; operands: Variable[] }
  /** Combines `count` fresh independent copies of `of`. Like a source, it is independent of all else. */
  | { kind: 'aggregate'; operator: 'sum' | 'mean' | 'max' | 'min'; count: number; of: Variable }
) & {
  /** What the worksheet first called it, for working and chart labels. */
  name?: string;
};

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | 'mod' | 'min' | 'max';

/** A statement about random variables. The chain `4 < X <= 12` is an `and` of two comparisons. */
export type Condition =
  | { kind: 'truth'; value: boolean }
  | { kind: 'compare'; operator: Comparison; left: Variable; right: Variable }
  | { kind: 'not'; operand: Condition }
  | { kind: 'and' | 'or'; operands: Condition[] };

export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';
