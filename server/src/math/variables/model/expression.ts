// Random variables as expressions over sources of chance. Nodes are shared, so an expression is a directed acyclic
// graph, and a source is the same variable wherever the same node stands. No node changes once it is made.
import type { Distribution, Family } from '../../distributions/distribution';
import type { ElementaryFunction } from '../../elementary';
import type { JointDraw } from './joint';

export type Variable = (
  | { kind: 'constant'; value: number }
  /** A draw that is independent of all else. */
  | { kind: 'source'; distribution: Distribution }
  /** A draw from a family whose parameters are random. Given their values, it is independent of all else. */
  | { kind: 'dependent'; family: Family; parameters: Variable[] }
  /** One of several numbers that are drawn together. */
  | { kind: 'component'; draw: JointDraw; index: number }
  | { kind: 'unary'; operator: ElementaryFunction; operand: Variable }
  /** −X is written −1 * X. */
  | { kind: 'binary'; operator: BinaryOperator; left: Variable; right: Variable }
  | { kind: 'choice'; condition: Condition; whenTrue: Variable; whenFalse: Variable }
  /** Any other function of numbers, such as `choose(X, 2)`, about which little is known but its values. */
  | { kind: 'call'; label: string; apply: (operands: number[]) => number; operands: Variable[] }
  /** Combines `count` copies of `of`, which share only the random parameters that have names. */
  | { kind: 'aggregate'; operator: AggregateOperator; count: number; of: Variable }
  /** The same for a random number of copies. */
  | { kind: 'compound'; operator: AggregateOperator; count: Variable; of: Variable }
  /** The very variable `of`, under the name that a worksheet gave it. */
  | { kind: 'named'; name: string; of: Variable }
  /** The very variable `of`, with a way to show it. */
  | { kind: 'described'; description: Description; of: Variable }
) & {
  /** The older way to name a variable. Use `named`. */
  name?: string;
};

export type VariableOfKind<Kind extends Variable['kind']> = Variable & { kind: Kind };

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | 'mod' | 'min' | 'max';
export type AggregateOperator = 'sum' | 'mean' | 'max' | 'min';

export interface Description {
  /** How a worksheet writes it, such as `4d6kh3`, in place of what it is made of. */
  notation?: string;
  /** The same, for a function of other variables, which are written by their names. */
  call?: { label: string; operands: readonly Expression[] };
  /** For outcomes that are text: the value k stands for `labels[k]`. */
  labels?: readonly string[];
  /** Lines that open the working of any question about it. */
  working?: readonly string[];
}

/** A statement about random variables. The chain `4 < X <= 12` is an `and` of two comparisons. */
export type Condition =
  | { kind: 'truth'; value: boolean }
  | { kind: 'compare'; operator: Comparison; left: Variable; right: Variable }
  | { kind: 'not'; operand: Condition }
  | { kind: 'and' | 'or'; operands: Condition[] };

export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';

export type Expression = Variable | Condition;

/** The condition of a question that has none. */
export const ALWAYS: Condition = { kind: 'truth', value: true };

export function constant(value: number): Variable {
  return { kind: 'constant', value };
}

export function binary(operator: BinaryOperator, left: Variable, right: Variable): Variable {
  return { kind: 'binary', operator, left, right };
}

export function named(variable: Variable, name: string): Variable {
  return { kind: 'named', name, of: variable };
}

export function described(variable: Variable, description: Description): Variable {
  return { kind: 'described', description, of: variable };
}

/** The variable without its names and descriptions. Call this before asking what kind of node it is. */
export function bare(variable: Variable): Variable {
  while (variable.kind === 'named' || variable.kind === 'described') variable = variable.of;
  return variable;
}

export function nameOf(variable: Variable): string | undefined {
  while (variable.kind === 'described' && variable.name === undefined) variable = variable.of;
  return variable.name;
}

/** The texts that its values stand for, if its outcomes are text. */
export function labelsOf(variable: Variable): readonly string[] | undefined {
  for (; variable.kind === 'named' || variable.kind === 'described'; variable = variable.of) {
    if (variable.kind === 'described' && variable.description.labels) return variable.description.labels;
  }
  return undefined;
}

/** The law of a variable that is one draw from a distribution, and nothing more. */
export function sourceLaw(variable: Variable): Distribution | undefined {
  const node = bare(variable);
  return node.kind === 'source' ? node.distribution : undefined;
}

/** The condition that all of these hold. */
export function conjunction(conditions: readonly Condition[]): Condition {
  const operands = conditions.filter((condition) => condition !== ALWAYS);
  return operands.length > 1 ? { kind: 'and', operands } : (operands[0] ?? ALWAYS);
}

/** The variable without its names, but with its descriptions. */
export function unnamed(variable: Variable): Variable {
  if (variable.kind === 'named') return unnamed(variable.of);
  if (variable.kind === 'described') return { ...variable, name: undefined, of: unnamed(variable.of) };
  return variable.name === undefined ? variable : { ...variable, name: undefined };
}
