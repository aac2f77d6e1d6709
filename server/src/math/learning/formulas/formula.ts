// Numbers that depend on a model's unknowns: parameters, and the terms of a log density. Unlike a random variable's
// expression, a formula has flat sums, folded constants and derivatives.
import type { Distribution, Family } from '../../distributions/distribution';
import type { Variable } from '../../variables/model/expression';
import { lookUp, postOrder } from '../../variables/model/walk';

export type NumericFormula = Constant | Unknown | Linear | Application;

interface Node {
  /** Rises with each new formula, so a formula comes after all that it is made of. */
  readonly id: number;
  readonly operands: readonly NumericFormula[];
  /** Whether it holds a draw that belongs to one row of data alone. */
  readonly isOfRow: boolean;
}

export interface Constant extends Node {
  kind: 'constant';
  value: number;
}

export interface Unknown extends Node {
  kind: 'unknown';
  /** Absent for a draw that has no density of its own, such as a card of a deal. */
  prior?: Law;
  /** The draw in the worksheet that it stands for. */
  draw?: Variable;
  name?: string;
}

export interface Linear extends Node {
  kind: 'linear';
  coefficients: readonly number[];
  constant: number;
}

export interface Application extends Node {
  kind: 'application';
  operation: Operation;
}

export interface Law {
  family: Family;
  parameters: readonly NumericFormula[];
  /** The distribution itself, where the worksheet gave it no random parameter. */
  fixed?: Distribution;
}

export interface Operation {
  readonly name: string;
  /** In elementary steps, of which an addition is about 1. */
  readonly cost: number;
  /** Writes the derivative in each operand, if asked. Both arrays may be longer than the operands. */
  compute(values: Float64Array, slopes?: Float64Array): number;
}

export type Summand = readonly [coefficient: number, formula: NumericFormula];

/** A longer sum stays whole inside another, or the running totals of n steps would take n² work. */
const MOST_FLATTENED = 40;
const NONE: readonly NumericFormula[] = [];

let count = 0;

export function literal(value: number): Constant {
  return { kind: 'constant', id: count++, operands: NONE, isOfRow: false, value };
}

export function unknown(prior?: Law, draw?: Variable, isOfRow = false): Unknown {
  return { kind: 'unknown', id: count++, operands: NONE, isOfRow, prior, draw, name: undefined };
}

export function linear(parts: readonly Summand[], offset = 0): NumericFormula {
  const operands: NumericFormula[] = [];
  const coefficients: number[] = [];
  const add = (coefficient: number, operand: NumericFormula) => {
    const place = operands.length > 2 * MOST_FLATTENED ? -1 : operands.indexOf(operand);
    if (place < 0) {
      operands.push(operand);
      coefficients.push(coefficient);
    } else if ((coefficients[place] += coefficient) === 0) {
      operands.splice(place, 1);
      coefficients.splice(place, 1);
    }
  };
  for (const [coefficient, part] of parts) {
    if (coefficient === 0) continue;
    if (part.kind === 'constant') offset += coefficient * part.value;
    else if (part.kind !== 'linear' || part.operands.length > MOST_FLATTENED) add(coefficient, part);
    else {
      offset += coefficient * part.constant;
      part.operands.forEach((operand, index) => add(coefficient * part.coefficients[index], operand));
    }
  }
  if (operands.length === 0 || offset === -Infinity) return literal(offset);
  if (operands.length === 1 && coefficients[0] === 1 && offset === 0) return operands[0];
  return {
    kind: 'linear',
    id: count++,
    operands,
    isOfRow: holdRowDraws(operands),
    coefficients,
    constant: offset,
  };
}

export function total(formulas: readonly NumericFormula[]): NumericFormula {
  return linear(formulas.map((formula) => [1, formula]));
}

export function scaled(factor: number, formula: NumericFormula): NumericFormula {
  return linear([[factor, formula]]);
}

export function difference(left: NumericFormula, right: NumericFormula): NumericFormula {
  return total([left, scaled(-1, right)]);
}

/** Folds constants, and simplifies nothing else: `apply` in operations.ts does. */
export function application(operation: Operation, operands: readonly NumericFormula[]): NumericFormula {
  const values = constantsOf(operands);
  if (values) return literal(operation.compute(Float64Array.from(values)));
  return { kind: 'application', id: count++, operands, isOfRow: holdRowDraws(operands), operation };
}

function holdRowDraws(operands: readonly NumericFormula[]): boolean {
  return operands.some((operand) => operand.isOfRow);
}

export function valueOf(formula: NumericFormula): number | undefined {
  return formula.kind === 'constant' ? formula.value : undefined;
}

/** Their values, if all are constants. */
export function constantsOf(formulas: readonly NumericFormula[]): number[] | undefined {
  return formulas.every((formula) => formula.kind === 'constant')
    ? formulas.map(({ value }) => value)
    : undefined;
}

export function isApplicationOf(operation: Operation, formula: NumericFormula): formula is Application {
  return formula.kind === 'application' && formula.operation === operation;
}

/** Its operands, or for an unknown the parameters of its prior. */
export function dependenciesOf(formula: NumericFormula): readonly NumericFormula[] {
  return formula.kind === 'unknown' ? (formula.prior?.parameters ?? NONE) : formula.operands;
}

/** The unknowns that their values are computed from. */
export function unknownsIn(formulas: readonly NumericFormula[]): Unknown[] {
  return postOrder(formulas, ({ operands }) => operands).filter((node) => node.kind === 'unknown');
}

/** Those unknowns and all that their priors depend on, each after its parents. */
export function ancestorsOf(formulas: readonly NumericFormula[]): Unknown[] {
  return postOrder(formulas, dependenciesOf).filter((node) => node.kind === 'unknown');
}

/** Computes a result for a formula from those of its parts, without recursion, and keeps them all in `known`. */
export function fold<Result>(
  root: NumericFormula,
  known: Map<NumericFormula, Result>,
  combine: (formula: NumericFormula, parts: Result[]) => Result,
  partsOf: (formula: NumericFormula) => readonly NumericFormula[] = ({ operands }) => operands,
): Result {
  if (!known.has(root)) {
    for (const node of postOrder([root], (part) => (known.has(part) ? NONE : partsOf(part)))) {
      if (known.has(node)) continue;
      const parts = partsOf(node).map((part) => known.get(part) as Result);
      known.set(node, combine(node, parts));
    }
  }
  return known.get(root) as Result;
}

/** For a value that is needed once. `known` holds the unknowns' values. A `Tape` is far quicker for many. */
export function evaluateFormula(formula: NumericFormula, known: Map<NumericFormula, number>): number {
  return fold(formula, known, (node, values) => {
    if (node.kind === 'constant') return node.value;
    if (node.kind === 'unknown') return lookUp(known, node);
    if (node.kind === 'application') return node.operation.compute(Float64Array.from(values));
    return values.reduce((sum, value, index) => sum + node.coefficients[index] * value, node.constant);
  });
}
