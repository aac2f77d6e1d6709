// Past 2^53 a double has lost a whole number's last digits, which are just what `mod` and a close comparison read.
import { choose, factorial, permutations } from '../../integers/combinatorics';
import { raiseWhole } from '../../integers/whole-numbers';
import { lookUp, postOrder } from '../model/walk';
import type { Graph } from './graph';
import { isWhole, rangeOf } from './range';
import { compute, type Term, termsBelow } from './term';

type Operation = (wholes: bigint[]) => bigint | undefined;

const COUNTING: Record<string, Operation | undefined> = {
  factorial: ([n]) => factorial(n),
  choose: ([n, r]) => choose(n, r),
  permutations: ([n, r]) => permutations(n, r),
};

/** The same remainder or difference, worked out in whole numbers of any length where its parts may outgrow a double. */
export function withExactWholes(graph: Graph, root: Term): Term {
  const isRemainder = root.kind === 'binary' && root.operator === 'mod';
  const isDifference = root.kind === 'linear' && root.operands.length > 1;
  if (!root.discrete || !(isRemainder || isDifference) || !operationOf(root)) return root;
  const nonlinear = termsBelow([root]).filter(
    (term) => term !== root && term.kind !== 'linear' && operationOf(term),
  );
  if (nonlinear.length === 0 && !isRemainder) return root;
  if (nonlinear.length > 50) return root;
  const isOpened = (term: Term) =>
    term === root || (operationOf(term) !== undefined && mayBeLarge(term, isRemainder));
  const terms = postOrder<Term>([root], (term) => (isOpened(term) ? term.operands : []));
  const [steps, inputs] = [terms.filter(isOpened), terms.filter((term) => !isOpened(term))];
  if (steps.length === 1 || !inputs.every(isWhole)) return root;
  const apply = (values: number[]) => exactly(steps, inputs, values) ?? roughly(steps, inputs, values);
  return graph.call({ label: '', apply, traits: { values: 'discrete', support: rangeOf(root) } }, inputs);
}

/** A count without an end, such as a Poisson's, is large only in its powers. */
function mayBeLarge(term: Term, isRemainder: boolean): boolean {
  const { min, max } = rangeOf(term);
  const size = Math.max(-min, max);
  if (size < Infinity) return size > Number.MAX_SAFE_INTEGER;
  const growsFast = (part: Term) => part.kind === 'call' || (part.kind === 'binary' && part.operator === '^');
  const isFinite = [...term.leaves].every((leaf) => rangeOf(leaf).max < Infinity);
  return (isRemainder || isFinite) && termsBelow([term]).some(growsFast);
}

function operationOf(term: Term): Operation | undefined {
  if (term.kind === 'call') {
    const count = COUNTING[term.callee.label];
    return count && ((wholes) => (wholes.some((whole) => whole < 0n) ? undefined : count(wholes)));
  }
  if (term.kind === 'linear') {
    const { constant, coefficients } = term;
    if (term.operands.length === 0 || ![constant, ...coefficients].every(Number.isInteger)) return undefined;
    return (wholes) =>
      wholes.reduce((sum, whole, index) => sum + BigInt(coefficients[index]) * whole, BigInt(constant));
  }
  if (term.kind !== 'binary') return undefined;
  if (term.operator === '*') return ([left, right]) => left * right;
  if (term.operator === '^') return ([base, power]) => (power < 0n ? undefined : raiseWhole(base, power));
  if (term.operator !== 'mod') return undefined;
  return ([dividend, divisor]) => (divisor === 0n ? undefined : ((dividend % divisor) + divisor) % divisor);
}

function exactly(
  steps: readonly Term[],
  inputs: readonly Term[],
  values: readonly number[],
): number | undefined {
  if (!values.every(Number.isInteger)) return undefined;
  const wholes = new Map(inputs.map((input, index) => [input, BigInt(values[index])]));
  let result: bigint | undefined;
  for (const step of steps) {
    result = operationOf(step)?.(step.operands.map((operand) => lookUp(wholes, operand)));
    if (result === undefined) return undefined;
    wholes.set(step, result);
  }
  return Number(result);
}

/** For the values at which a step is not whole, such as a negative power. */
function roughly(steps: readonly Term[], inputs: readonly Term[], values: readonly number[]): number {
  inputs.forEach((input, index) => (input.value = values[index]));
  for (const step of steps) step.value = compute(step);
  return steps[steps.length - 1].value;
}
