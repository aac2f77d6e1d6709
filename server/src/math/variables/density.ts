// The density of a derived variable at a point.
import type { Distribution } from '../distributions/distribution';
import type { Estimate } from '../estimate';
import { Axis, isInvertible } from './axis';
import type { Given } from './conditioned-law';
import { Effort } from './effort';
import type { Graph } from './graph';
import { ascending } from './landmarks';
import { evaluate, leavesOf, type Source, stepsOf, type Term } from './term';

interface Subject {
  graph: Graph;
  term: Term;
  given?: Given;
  /** The term's own, of which only the probabilities are used. */
  law: Distribution;
  /** Its rough width. */
  spread: number;
}

export function densityOf(subject: Subject, x: number): Estimate {
  const { term, given, law, spread } = subject;
  const { min, max } = law.support;
  if (x < min || x > max || !Number.isFinite(x)) return { value: 0, method: 'exact' };
  const [source, ...others] = leavesOf([term, given?.statement ?? term]);
  if (others.length === 0 && source.kind === 'source' && isInvertible(term, source)) {
    const value = byChangeOfVariable(subject, source, x);
    if (!Number.isNaN(value)) return { value, method: source.law.method ?? 'exact' };
  }
  return byDifferences(law, spread, x);
}

/** Σ f(u) / |g′(u)| over the u with g(u) = x. NaN where that is 0/0 or the like. */
function byChangeOfVariable({ graph, term, given }: Subject, source: Source, x: number): number {
  const axis = new Axis(graph, source, new Effort());
  let total = 0;
  for (const root of ascending(axis.crossings(term, x))) {
    const density = source.law.density(root);
    if (density === 0 || (given && axis.valueAt(given.statement, root) !== 1)) continue;
    const slope = Math.abs(slopeAt(term, source, root));
    const slack = 1e-12 * (Math.abs(x) + (slope < Infinity ? slope * Math.abs(root) : 0));
    if (!(Math.abs(term.value - x) <= slack)) continue;
    total += slope === 0 ? NaN : density / slope;
  }
  return total / (given?.chance ?? 1);
}

/** Forward differentiation, step by step. */
function slopeAt(root: Term, source: Source, x: number): number {
  source.value = x;
  evaluate(root);
  const slopes = new Map<Term, number>([[source, 1]]);
  for (const term of stepsOf(root)) {
    const parts = term.operands.map((operand, index) => {
      const inner = slopes.get(operand) ?? 0;
      return inner === 0 ? 0 : inner * partialSlope(term, index);
    });
    slopes.set(
      term,
      parts.reduce((total, part) => total + part, 0),
    );
  }
  return slopes.get(root) ?? 0;
}

function partialSlope(term: Term, index: number): number {
  const [first, second] = term.operands.map((operand) => operand.value);
  const { value } = term;
  if (term.kind === 'linear') return term.coefficients[index];
  if (term.kind === 'choice') return Number(index === (first ? 1 : 2));
  if (term.kind !== 'unary' && term.kind !== 'binary') return 0;
  switch (term.operator) {
    case 'sqrt':
      return 0.5 / value;
    case 'exp':
      return value;
    case 'ln':
      return 1 / first;
    case 'log2':
      return Math.LOG2E / first;
    case 'log10':
      return Math.LOG10E / first;
    case 'abs':
      return Math.sign(first);
    case '*':
      return index === 0 ? second : first;
    case '/':
      return index === 0 ? 1 / second : -value / second;
    case '^':
      return index === 0 ? second * first ** (second - 1) : value * Math.log(first);
    case 'min':
    case 'max':
      return first === second ? NaN : Number(term.operands[index].value === value);
    default:
      return NaN;
  }
}

/**
 * The probability of ever narrower windows over their width, extrapolated (Richardson, 1911). Each window's
 * probability is computed directly, so nothing cancels. A wide window serves where the density is smooth, and a
 * narrow one at a corner or an end.
 */
function byDifferences(law: Distribution, spread: number, x: number): Estimate {
  const { min, max } = law.support;
  const clearance = Math.min(x - min, max - x);
  const over = (reach: number) => {
    const [low, high] = [Math.max(min, x - reach), Math.min(max, x + reach)];
    return law.between(low, high) / (high - low);
  };
  const scale = Math.max(Math.min(spread, clearance || spread), 1e-6 * Math.abs(x));
  const [wide, middle, narrow] = [4e-3, 2e-3, 1e-3].map((share) => over(share * scale));
  const [rough, fine] = [(4 * middle - wide) / 3, (4 * narrow - middle) / 3];
  if (Math.abs(fine - rough) <= 1e-9 * fine) {
    return {
      value: fine + (fine - rough) / 15,
      method: 'numeric',
      error: Math.abs(fine - rough) / 15 + 1e-11 * fine,
    };
  }
  const [first, second, third] = [4e-7, 2e-7, 1e-7].map((share) => over(share * scale));
  const value = Math.max(0, 2 * third - second);
  return {
    value,
    method: 'numeric',
    error: Math.abs(value - (2 * second - first)) + 1e-8 * value + 1e-15 / scale,
  };
}
