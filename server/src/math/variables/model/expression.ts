// Random variables as expressions over sources of chance. Nodes are shared, so an expression is a directed acyclic
// graph, and a source is the same variable wherever the same node stands. No node changes once it is made.
import type { Distribution, Family } from '../../distributions/distribution';
import type { ElementaryFunction } from '../../elementary';
import type { Method } from '../../estimate';
import type { Random } from '../../random';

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
  | ({ kind: 'call'; operands: Variable[] } & Callee)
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

export interface Callee {
  label: string;
  apply: (operands: number[]) => number;
  /** In elementary steps, where that is many. */
  cost?: number;
  traits?: Traits;
  rising?: Rising;
}

/** What is known of a function of one operand that never falls, such as a CDF. */
export interface Rising {
  /** The operand's values between which the function equals the level, or at which it passes it. */
  inverse(level: number): number[];
  /** Where it jumps or bends. Nothing if there are too many such places to list. */
  bends(): readonly number[] | undefined;
  /** It turns a variable with the first law into one with the second. */
  carries?: readonly [from: Distribution, to: Distribution];
  /** A likeness that is quick, and close enough for simulation. */
  likeness?(): (operand: number) => number;
}

export type VariableOfKind<Kind extends Variable['kind']> = Variable & { kind: Kind };

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | 'mod' | 'min' | 'max';
export type AggregateOperator = 'sum' | 'mean' | 'max' | 'min';

export interface Description {
  /** How a worksheet writes it, such as `4d6kh3`, in place of what it is made of. */
  notation?: string;
  /** The notation binds more loosely than arithmetic, as `5 to 10` does. */
  isLoose?: boolean;
  /** The same, for a function of other variables, which are written by their names. */
  call?: { label: string; operands: readonly Expression[] };
  /** For outcomes that are text: the value k stands for `labels[k]`. */
  labels?: readonly string[];
  /** Lines that open the working of any question about it. */
  working?: readonly string[];
  /**
   * Two variables of one family and different draws are independent, which a question about both seldom means,
   * as for two deals from one deck. Such a question gets the message.
   */
  kin?: { family: object; draw: object; message: string; warns: boolean };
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

/** The event that a Bernoulli variable is 1, which its name alone may stand for. Nothing for any other variable. */
export function successOf(variable: Variable): Condition | undefined {
  const draw = bare(variable);
  const family = draw.kind === 'dependent' ? draw.family.name : sourceLaw(draw)?.family;
  return family === 'Bernoulli' ? comparison(variable, '==', 1) : undefined;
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

// Several numbers that are drawn together: a row of a table of chances, a hand of cards, a draw from a posterior.

/**
 * A question names just the components that it reads, by their indexes, ascending. So a law may have many
 * components, even new ones as time goes on, and pay only for those that are asked about.
 */
export interface JointLaw {
  /** In plain words, such as "Joint". */
  readonly title: string;
  traits(index: number): Traits;
  /** Their exact joint table. Nothing if it is too large, and the question is then simulated. */
  table?(indexes: readonly number[]): JointTable | undefined;
  /** The law of one component alone, where it is known. It is tried before `table`. */
  marginal?(index: number): Distribution | undefined;
  /**
   * Answers without a table: the same question in other terms, such as a count of hearts as a hypergeometric
   * source. It is given all the roots of a question, its condition too, and each answer stands in its root's place.
   */
  restate?(roots: readonly Expression[], draw: JointDraw): readonly Expression[] | undefined;
  /** `count` independent draws, as a column for each index. */
  draw(indexes: readonly number[], count: number, random: Random): Float64Array[];
  /** For a law that is known only by a run of correlated draws. Simulation then reads those, and not `draw`. */
  readonly stored?: StoredDraws;
  /** How many equally likely cases there are, so that a probability can be shown as a fraction. */
  readonly cases?: number;
  /** The same, where it depends on which components are read. */
  casesFor?(indexes: readonly number[]): number;
  /** The steps by which a student would count the event's cases. Nothing if it reads anything but this draw. */
  counting?(event: Condition, draw: JointDraw): string[] | undefined;
  /** The elementary steps of one draw, where they are many. */
  readonly drawCost?: number;
}

/** What is known of a variable's values beforehand. */
export interface Traits {
  /** `mixed` promises nothing. */
  values: 'whole' | 'discrete' | 'continuous' | 'mixed';
  /** Bounds on them, which need not be reached. */
  support: Distribution['support'];
}

/** Rows may repeat, and stand in any order. */
export interface JointTable {
  /** One for each index asked for. */
  columns: readonly Float64Array[];
  /** They add up to 1. */
  masses: Float64Array;
  method?: Method;
}

export interface StoredDraws {
  readonly size: number;
  column(index: number): Float64Array;
  /** The standard error of the mean of a series with a value for each draw, allowing for their correlation. */
  standardError(series: Float64Array): number;
}

/** Components of the same object belong to the same draw. A copy has a new object with the same law. */
export interface JointDraw {
  readonly law: JointLaw;
}

/** The variable where the condition holds, and otherwise infinity, as for a wait that may never end. */
export function orNever(variable: Variable, ends: Condition): Variable {
  return { kind: 'choice', condition: ends, whenTrue: variable, whenFalse: constant(Infinity) };
}

export function comparison(left: Variable, operator: Comparison, right: Variable | number): Condition {
  return { kind: 'compare', operator, left, right: typeof right === 'number' ? constant(right) : right };
}
