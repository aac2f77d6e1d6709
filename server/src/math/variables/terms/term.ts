// The form that questions are answered in. Unlike an expression, a term is unique within its graph, sums are
// flat, and `not` is pushed into the comparisons. A statement is a term whose value is 1 or 0.
import type { Distribution, Family } from '../../distributions/distribution';
import { ELEMENTARY, type ElementaryFunction, modulo } from '../../elementary';
import type { BinaryOperator, Callee, Comparison, JointLaw } from '../model/expression';
import { nearWhole, sameNumber, tidySum } from '../../rounding';
import { rootOf } from '../../union-find';
import { postOrder } from '../model/walk';

export type Term = Shape & {
  /** Counts up in an order that depends only on the question's structure. */
  readonly id: number;
  readonly operands: readonly Term[];
  /** The sources and aggregates that it depends on. Terms that share none are independent. */
  readonly leaves: ReadonlySet<Term>;
  /** All of its leaves are discrete. */
  readonly discrete: boolean;
  readonly depth: number;
  readonly isModel: boolean;
  /** Set from outside for a leaf, and by `evaluate` for the rest. NaN means undefined, as 1/0 is. */
  value: number;
  steps?: readonly Term[];
  cost?: number;
};

export type Shape =
  | { kind: 'source'; law: Distribution }
  | { kind: 'aggregate'; operator: Combiner; count: number; of: Term }
  /** One draw from a joint law. It is only ever the operand of its components. */
  | { kind: 'joint'; law: JointLaw }
  | { kind: 'component'; law: JointLaw; index: number }
  /**
   * Its operands are its noise and its parameters. The noise is a standard normal source that stands nowhere
   * else, and marks the chance that is the draw's own.
   */
  | { kind: 'dependent'; family: Family }
  /** Its operands are its noise, the number of copies, and what stands for each of the `shared` terms of `of`. */
  | { kind: 'compound'; operator: Combiner; of: Term; shared: readonly Term[] }
  /** Without operands, a constant. */
  | { kind: 'linear'; coefficients: readonly number[]; constant: number }
  | { kind: 'unary'; operator: ElementaryFunction }
  | { kind: 'binary'; operator: NonlinearOperator }
  /** Its operands are the statement and the two branches. */
  | { kind: 'choice' }
  | { kind: 'call'; callee: Callee }
  | { kind: 'compare'; operator: Comparison; threshold: number }
  | { kind: 'and' | 'or' };

export type Combiner = 'sum' | 'max' | 'min';
export type NonlinearOperator = Exclude<BinaryOperator, '+' | '-'>;
export type TermOfKind<Kind extends Term['kind']> = Term & { kind: Kind };
export type Source = TermOfKind<'source'>;

/** The term's value at the present values of its leaves. */
export function evaluate(term: Term): number {
  const steps = stepsOf(term);
  for (let index = 0; index < steps.length; index++) steps[index].value = compute(steps[index]);
  return term.value;
}

/** The term and all below it but the leaves, each after its operands. */
export function stepsOf(term: Term): readonly Term[] {
  return (term.steps ??= termsBelow([term]).filter((step) => !isLeaf(step)));
}

/** What `evaluate` takes, in elementary steps. */
export function evaluationCost(term: Term): number {
  return (term.cost ??= stepsOf(term).reduce(
    (cost, step) => cost + ((step.kind === 'call' && step.callee.cost) || 1),
    0,
  ));
}

export function termsBelow(roots: readonly Term[]): Term[] {
  return postOrder(roots, (term) => term.operands);
}

export function isLeaf(term: Term): boolean {
  return term.kind === 'source' || term.kind === 'aggregate' || term.kind === 'joint';
}

/** A draw whose law depends on other terms. */
export function hasParents(term: Term): term is TermOfKind<'dependent' | 'compound'> {
  return term.kind === 'dependent' || term.kind === 'compound';
}

export function parentsOf(term: TermOfKind<'dependent' | 'compound'>): readonly Term[] {
  return term.operands.slice(1);
}

/** Whether any of it is a draw with parents or a part of a joint draw, which `evaluate` cannot work out. */
export function isModel(roots: readonly Term[]): boolean {
  return roots.some((root) => root.isModel);
}

export function isStatement(term: Term): boolean {
  return term.kind === 'compare' || term.kind === 'and' || term.kind === 'or';
}

export function isRounding(term: Term): boolean {
  return term.kind === 'unary' && ['floor', 'ceil', 'round'].includes(term.operator);
}

export function isExtreme(term: Term): term is TermOfKind<'binary'> & { operator: 'min' | 'max' } {
  return term.kind === 'binary' && (term.operator === 'min' || term.operator === 'max');
}

export function constantOf(term: Term): number | undefined {
  return term.kind === 'linear' && term.operands.length === 0 ? term.constant : undefined;
}

export function leavesOf(terms: readonly Term[]): Set<Term> {
  const leaves = new Set<Term>();
  for (const term of terms) for (const leaf of term.leaves) leaves.add(leaf);
  return leaves;
}

export function areIndependent(first: Term, second: Term): boolean {
  if (first.leaves.size > second.leaves.size) return areIndependent(second, first);
  for (const leaf of first.leaves) if (second.leaves.has(leaf)) return false;
  return true;
}

/** Splits terms into as many groups as can be, such that no two groups share a leaf that is not `fixed`. */
export function independentGroups(terms: readonly Term[], fixed?: ReadonlySet<Term>): Term[][] {
  const parent = terms.map((_, index) => index);
  const firstUse = new Map<Term, number>();
  terms.forEach((term, index) => {
    for (const leaf of term.leaves) {
      if (fixed?.has(leaf)) continue;
      const earlier = firstUse.get(leaf);
      if (earlier === undefined) firstUse.set(leaf, index);
      else parent[rootOf(parent, index)] = rootOf(parent, earlier);
    }
  });
  return groupBy(terms, (_, index) => rootOf(parent, index));
}

export function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item, index: number) => unknown,
): Item[][] {
  const groups = new Map<unknown, Item[]>();
  items.forEach((item, index) => {
    const key = keyOf(item, index);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  });
  return [...groups.values()];
}

export function holds(operator: Comparison, left: number, right: number): boolean {
  if (sameNumber(left, right)) return operator === '==' || operator === '<=' || operator === '>=';
  if (operator === '==' || operator === '!=') return operator === '!=';
  return left < right === (operator === '<' || operator === '<=');
}

export function applyUnary(operator: ElementaryFunction, value: number): number {
  if (operator === 'floor' || operator === 'ceil') return ELEMENTARY[operator](nearWhole(value)) + 0;
  return ELEMENTARY[operator](operator === 'round' ? nearWhole(2 * value) / 2 : value);
}

export function applyBinary(operator: NonlinearOperator, left: number, right: number): number {
  switch (operator) {
    case '*':
      return left * right;
    case '/':
      return right === 0 ? NaN : left / right;
    case '^':
      if (right === 2) return left * left;
      return left === 0 && right < 0 ? NaN : left ** right;
    case 'mod':
      return remainder(left, right);
    case 'min':
      return Math.min(left, right);
    case 'max':
      return Math.max(left, right);
  }
}

function remainder(dividend: number, divisor: number): number {
  if (Number.isInteger(dividend) && Number.isInteger(divisor)) return modulo(dividend, divisor) + 0;
  if (Number.isInteger(nearWhole(dividend / divisor))) return 0;
  return tidySum(modulo(dividend, divisor), 2 * Math.abs(dividend));
}

/** The term's value at the present values of its operands. */
export function compute(term: Term): number {
  const { operands } = term;
  switch (term.kind) {
    case 'linear':
      return linearValue(term);
    case 'unary':
      return applyUnary(term.operator, operands[0].value);
    case 'binary':
      return applyBinary(term.operator, operands[0].value, operands[1].value);
    case 'choice':
      return Number.isNaN(operands[0].value) ? NaN : operands[operands[0].value ? 1 : 2].value;
    case 'call': {
      const values = operands.map((operand) => operand.value);
      return values.some(Number.isNaN) ? NaN : term.callee.apply(values);
    }
    case 'compare':
      return Number.isNaN(operands[0].value)
        ? NaN
        : Number(holds(term.operator, operands[0].value, term.threshold));
    case 'and':
    case 'or':
      return logicalValue(operands, term.kind === 'and' ? 0 : 1);
    default:
      return term.value;
  }
}

function linearValue({ operands, coefficients, constant, discrete }: TermOfKind<'linear'>): number {
  // 1116 / 10 is the double for 111.6, and 1116 × 0.1 is not, so a number rounded to some places is divided back.
  const [first] = operands;
  if (operands.length === 1 && constant === 0 && first.kind === 'unary' && first.operator === 'round') {
    const divisor = nearWhole(1 / coefficients[0]);
    if (Number.isInteger(divisor)) return first.value / divisor;
  }
  let sum = constant;
  let size = Math.abs(constant);
  for (let index = 0; index < operands.length; index++) {
    const part = coefficients[index] * operands[index].value;
    sum += part;
    size += Math.abs(part);
  }
  if (discrete) return tidySum(sum, size);
  // What is left of max(X, Y) + min(X, Y) − X − Y is rounding, and its sign must not decide an event.
  return operands.length > 1 && size < Infinity && Math.abs(sum) <= 2 * Number.EPSILON * size ? 0 : sum;
}

/** One decisive operand settles it even if another is undefined, so that `X > 0 and 1/X < 2` has a value. */
function logicalValue(operands: readonly Term[], decisive: number): number {
  let value = 1 - decisive;
  for (const operand of operands) {
    if (operand.value === decisive) return decisive;
    if (Number.isNaN(operand.value)) value = NaN;
  }
  return value;
}
