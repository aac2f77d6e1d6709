// What can be told of a term's values from its form alone.
import type { Distribution, SupportEnd } from '../../distributions/distribution';
import { simplestNear } from '../../rounding';
import type { Traits } from '../model/expression';
import {
  applyBinary,
  applyUnary,
  areIndependent,
  constantOf,
  evaluate,
  hasParents,
  independentGroups,
  isRounding,
  isStatement,
  type Source,
  stepsOf,
  type Term,
  type TermOfKind,
  termsBelow,
} from './term';
import { lookUp } from '../model/walk';

type Range = Distribution['support'];
const ANY: Range = { min: -Infinity, max: Infinity };

/** By interval arithmetic: exact where no source stands twice, and otherwise perhaps too wide. */
export function rangeOf(root: Term): Range {
  return fold<Range>(root, (term, operands) => {
    const [first, second, third] = operands;
    if (isStatement(term)) return { min: 0, max: 1 };
    switch (term.kind) {
      case 'source':
        return term.law.support;
      case 'aggregate':
        return rangeOfCopies(term, { min: term.count, max: term.count }, rangeOf(term.of));
      case 'compound':
        return rangeOfCopies(term, second, rangeOf(term.of));
      case 'dependent':
        return dependentRange(term, operands.slice(1));
      case 'call':
        if (term.callee.rising) return hull([first.min, first.max].map((end) => term.callee.apply([end])));
        return traitsOf(term)?.support ?? ANY;
      case 'component':
        return term.law.traits(term.index).support;
      case 'linear':
        return sumOfRanges(operands, term.coefficients, term.constant);
      case 'unary':
        return unaryRange(term, first);
      case 'binary':
        return binaryRange(term, first, second);
      case 'choice':
        return hull([second.min, second.max, third.min, third.max]);
      default:
        return ANY;
    }
  });
}

function rangeOfCopies({ operator }: TermOfKind<'aggregate' | 'compound'>, count: Range, one: Range): Range {
  if (operator !== 'sum') return one;
  return hull([count.min, count.max].flatMap((copies) => [copies * one.min || 0, copies * one.max || 0]));
}

function dependentRange(
  { family: { support } }: TermOfKind<'dependent'>,
  parameters: readonly Range[],
): Range {
  const endAt = (end: SupportEnd, side: keyof Range) =>
    typeof end === 'number' ? end : parameters[end.parameter][side];
  // A truncated family writes an open end as the largest number.
  const [min, max] = [endAt(support.min, 'min'), endAt(support.max, 'max')].map((x) =>
    Math.abs(x) === Number.MAX_VALUE ? x * Infinity : x,
  );
  return { min, max };
}

function traitsOf(term: Term): Traits | undefined {
  if (term.kind === 'component') return term.law.traits(term.index);
  return term.kind === 'call' ? term.callee.traits : undefined;
}

export function sumOfRanges(
  ranges: readonly Range[],
  coefficients: readonly number[],
  constant: number,
): Range {
  const total = { min: constant, max: constant };
  ranges.forEach(({ min, max }, index) => {
    const scaled = hull([coefficients[index] * min, coefficients[index] * max]);
    total.min += scaled.min;
    total.max += scaled.max;
  });
  return total;
}

/** Whether the term is sure to take no single value with a positive probability. */
export function isAtomless(root: Term): boolean {
  if (root.discrete) return false;
  if (isBuiltWithoutAtoms(root)) return true;
  const analytic = probeAnalytic(root);
  return analytic !== undefined && analytic.constant === undefined;
}

function isBuiltWithoutAtoms(root: Term): boolean {
  return fold<boolean>(root, (term, atomless) => {
    const [left, right] = term.operands;
    switch (term.kind) {
      case 'source':
        return !term.discrete;
      case 'aggregate':
        return isAtomless(term.of);
      case 'compound':
        return rangeOf(right).min >= 1 && isAtomless(term.of);
      case 'dependent':
        return !term.family.discrete;
      case 'component':
        return traitsOf(term)?.values === 'continuous';
      case 'call':
        return traitsOf(term)?.values === 'continuous' && atomless.every(Boolean);
      case 'linear': {
        const alone = new Set(
          independentGroups(term.operands)
            .filter((group) => group.length === 1)
            .flat(),
        );
        const isOnlyUncountable = (operand: Term) =>
          term.operands.every((other) => other === operand || other.discrete || isRounding(other));
        // Given all else, a draw with parents is still continuous, so long as nothing else reads it.
        const hasOwnNoise = (operand: Term) =>
          hasParents(operand) &&
          term.operands.every((other) => other === operand || !other.leaves.has(operand.operands[0]));
        return term.operands.some(
          (operand, index) =>
            atomless[index] && (alone.has(operand) || isOnlyUncountable(operand) || hasOwnNoise(operand)),
        );
      }
      case 'unary':
        return atomless[0] && !isRounding(term);
      case 'binary':
        if (term.operator === 'min' || term.operator === 'max') return atomless[0] && atomless[1];
        return (
          areIndependent(left, right) &&
          term.operands.every((operand, index) => atomless[index] || isPlainNumber(operand))
        );
      case 'choice':
        return atomless[1] && atomless[2];
      default:
        return false;
    }
  });
}

/**
 * An analytic function of continuous sources either has no atoms, as X + X², or is constant, as (X + 1)² − X² − 2X.
 * A few of its values tell which. Nothing for any other term, or where they leave it in doubt.
 */
export function probeAnalytic(root: Term): { constant?: number } | undefined {
  const isAnalytic = (term: Term) => {
    if (term.kind === 'source') return !term.discrete;
    if (term.kind === 'unary')
      return term.operator !== 'abs' && term.operator !== 'sqrt' && !isRounding(term);
    if (term.kind !== 'binary') return term.kind === 'linear';
    if (term.operator === '^') return Number.isInteger(constantOf(term.operands[1]));
    return term.operator === '*' || term.operator === '/';
  };
  if (!termsBelow([root]).every(isAnalytic)) return undefined;
  const sources = [...root.leaves] as Source[];
  let [size, leastPart] = [0, Infinity];
  const values = [0.13, 0.41, 0.67, 0.93].map((offset) => {
    sources.forEach(
      (source, index) => (source.value = source.law.quantile((offset + index * Math.SQRT1_2) % 1)),
    );
    evaluate(root);
    for (const step of stepsOf(root)) size = Math.max(size, Math.abs(step.value));
    for (const part of root.operands) leastPart = Math.min(leastPart, Math.abs(part.value));
    return root.value;
  });
  const spread = Math.max(...values) - Math.min(...values);
  if (spread > 1e-9 * size) return {};
  const cancels = root.kind === 'linear' && spread <= 1e-14 * size && spread < 1e-10 * leastPart;
  return cancels ? { constant: simplestNear(values[0], 1e-14 * size) } : undefined;
}

/** Whether `rangeOf` gives the least and greatest possible values, and not only bounds on them. */
export function hasTightRange(root: Term): boolean {
  const isTight = (term: Term) => {
    if (term.kind === 'unary') return !['sin', 'cos', 'tan'].includes(term.operator);
    if (term.kind !== 'binary') return term.kind === 'linear' || term.kind === 'source';
    return term.operator !== 'mod' && (!['/', '^'].includes(term.operator) || !term.discrete);
  };
  const terms = termsBelow([root]);
  return terms.every(
    (term) => isTight(term) && independentGroups(term.operands).length === term.operands.length,
  );
}

/** Whether it takes only separate values, as `floor` of a continuous variable does. */
export function isCountable(root: Term): boolean {
  return fold<boolean>(root, (term, countable) => {
    if (term.kind === 'aggregate' || term.kind === 'compound') return isCountable(term.of);
    if (term.kind === 'dependent') return term.family.discrete;
    if (term.kind === 'joint') return false;
    if (['whole', 'discrete'].includes(traitsOf(term)?.values ?? '')) return true;
    if (term.kind === 'source') return term.discrete;
    return isRounding(term) || isStatement(term) || countable.every(Boolean);
  });
}

/** Whether it is sure to take only whole numbers. */
export function isWhole(root: Term): boolean {
  return fold<boolean>(root, (term, whole) => {
    if (isRounding(term) || isStatement(term)) return true;
    if (term.kind === 'source') return takesWholeNumbers(term.law);
    if (term.kind === 'dependent') return term.family.discrete;
    if (term.kind === 'aggregate' || term.kind === 'compound') return isWhole(term.of);
    if (term.kind === 'call' || term.kind === 'component') return traitsOf(term)?.values === 'whole';
    if (term.kind === 'joint' || !whole.every(Boolean)) return false;
    // A wait that may never end still counts whole steps.
    if (term.kind === 'linear')
      return [term.constant, ...term.coefficients].every(
        (value) => Number.isInteger(value) || value === Infinity,
      );
    if (term.kind === 'unary') return term.operator === 'abs';
    return term.kind !== 'binary' || (term.operator !== '/' && term.operator !== '^');
  });
}

export function takesWholeNumbers({ discrete, outcomes = [] }: Distribution): boolean {
  return discrete && Array.prototype.every.call(outcomes, Number.isInteger);
}

function fold<Result>(root: Term, step: (term: Term, operands: Result[]) => Result): Result {
  const results = new Map<Term, Result>();
  for (const term of termsBelow([root])) {
    results.set(
      term,
      step(
        term,
        term.operands.map((operand) => lookUp(results, operand)),
      ),
    );
  }
  return lookUp(results, root);
}

/** A constant that leaves a product, quotient or power of a continuous variable continuous. */
function isPlainNumber(term: Term): boolean {
  return (constantOf(term) ?? 0) !== 0;
}

function hull(values: readonly number[]): Range {
  return values.some(Number.isNaN) ? ANY : { min: Math.min(...values), max: Math.max(...values) };
}

/** The ends of a range, and 0 if it lies between them. */
function turningPoints({ min, max }: Range): number[] {
  return min < 0 && max > 0 ? [min, 0, max] : [min, max];
}

function unaryRange({ operator }: TermOfKind<'unary'>, operand: Range): Range {
  if (operator === 'sin' || operator === 'cos') return { min: -1, max: 1 };
  if (operator === 'tan') return ANY;
  const values = turningPoints(operand).map((x) => applyUnary(operator, x));
  return hull(values.filter((value) => !Number.isNaN(value)));
}

function binaryRange({ operator }: TermOfKind<'binary'>, left: Range, right: Range): Range {
  const corners = (apply: (x: number, y: number) => number, xs = [left.min, left.max]) =>
    xs.flatMap((x) => [right.min, right.max].map((y) => apply(x, y)));
  switch (operator) {
    case '*':
      return hull(corners((x, y) => x * y || 0));
    case '/':
      if (right.min < 0 && right.max > 0) return ANY;
      return hull(corners((x, y) => x / (y === 0 && right.min < 0 ? -0 : y) || 0));
    case '^':
      if (left.min < 0 && (right.min !== right.max || right.min < 0)) return ANY;
      return hull(corners((x, y) => x ** y, turningPoints(left)));
    case 'mod':
      return hull([0, right.min, right.max]);
    default:
      return hull(corners((x, y) => applyBinary(operator, x, y)));
  }
}
