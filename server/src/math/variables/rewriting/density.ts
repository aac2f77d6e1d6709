// The density of a derived variable at a point.
import type { Distribution } from '../../distributions/distribution';
import type { Estimate } from '../../estimate';
import { Axis, isInvertible } from '../numeric/axis';
import { Effort } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { ascending } from '../numeric/landmarks';
import { evaluate, leavesOf, type Source, stepsOf, type Term } from '../terms/term';
import { lookUp } from '../model/walk';

/** A statement that a law is conditional on, with its probability. */
export interface Given {
  statement: Term;
  chance: number;
}

/** `support` and `between` are those of the term's law. */
interface Subject extends Pick<Distribution, 'support' | 'between'> {
  graph: Graph;
  term: Term;
  given?: Given;
  /** The law's rough width. */
  spread: number;
}

export function densityOf(subject: Subject, x: number): Estimate {
  return exactDensity(subject, x) ?? byDifferences(subject, x);
}

/** To about eight digits, at the cost of one probability. */
export function quickDensity(subject: Subject, x: number): number {
  const exact = exactDensity(subject, x);
  if (exact) return exact.value;
  const { min, max } = subject.support;
  return x === min || x === max
    ? byDifferences(subject, x).value
    : meanNear(subject, x, 3e-5 * scaleAt(subject, x));
}

function exactDensity(subject: Subject, x: number): Estimate | undefined {
  const { term, given, support } = subject;
  if (x < support.min || x > support.max || !Number.isFinite(x)) return { value: 0, method: 'exact' };
  const [source, ...others] = leavesOf([term, given?.statement ?? term]);
  if (others.length > 0 || term.isModel || source.kind !== 'source' || !isInvertible(term, source))
    return undefined;
  const value = byChangeOfVariable(subject, source, x);
  return Number.isNaN(value) ? undefined : { value, method: source.law.method ?? 'exact' };
}

/** Σ f(u) / |g′(u)| over the u with g(u) = x. NaN where that is 0/0 or the like. */
function byChangeOfVariable({ graph, term, given }: Subject, source: Source, x: number): number {
  const axis = new Axis(graph, source, new Effort());
  let total = 0;
  for (const root of ascending(axis.crossings(term, x))) {
    const density = source.law.density(root);
    if (density === 0 || (given && axis.valueAt(given.statement, root) !== 1)) continue;
    const { slope, rounding } = slopeAt(term, source, root);
    const slack = 1e-12 * (Math.abs(x) + (slope < Infinity ? slope * Math.abs(root) : 0)) + 4 * rounding;
    if (!(Math.abs(term.value - x) <= slack)) continue;
    total += slope === 0 ? NaN : density / slope;
  }
  return total / (given?.chance ?? 1);
}

/**
 * The size of the slope, by forward differentiation, and how far rounding may have moved the value. That is much
 * more than its last bit where a small value comes from large steps, as in ln(1 + X).
 */
export function slopeAt(root: Term, source: Source, x: number): { slope: number; rounding: number } {
  source.value = x;
  evaluate(root);
  const known = new Map<Term, { slope: number; rounding: number }>([[source, { slope: 1, rounding: 0 }]]);
  for (const term of stepsOf(root)) {
    let [slope, rounding] = [0, Number.EPSILON * Math.abs(term.value)];
    term.operands.forEach((operand, index) => {
      const inner = known.get(operand);
      if (!inner || inner.slope === 0) return;
      const partial = partialSlope(term, index);
      slope += inner.slope * partial;
      if (Number.isFinite(partial)) rounding += inner.rounding * Math.abs(partial);
    });
    known.set(term, { slope, rounding });
  }
  const { slope, rounding } = lookUp(known, root);
  return { slope: Math.abs(slope), rounding };
}

function partialSlope(term: Term, index: number): number {
  const [first, second] = term.operands.map((operand) => operand.value);
  const { value } = term;
  if (term.kind === 'linear') return term.coefficients[index];
  if (term.kind === 'choice') return Number(index === (first ? 1 : 2));
  if (term.kind === 'call') return NaN;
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
function byDifferences(subject: Subject, x: number): Estimate {
  const scale = scaleAt(subject, x);
  // What is not smooth most often lies at 0, as the pole of a product of normals does.
  const scales = x !== 0 && Math.abs(x) < scale / 100 ? [scale, Math.abs(x)] : [scale];
  for (const size of scales) {
    const [wide, middle, narrow] = [4e-3, 2e-3, 1e-3].map((share) => meanNear(subject, x, share * size));
    const [rough, fine] = [(4 * middle - wide) / 3, (4 * narrow - middle) / 3];
    const error = Math.abs(fine - rough) / 15;
    if (error <= 1e-10 * fine)
      return { value: fine + (fine - rough) / 15, method: 'numeric', error: error + 1e-11 * fine };
  }
  const size = Math.min(...scales);
  const [first, second, third] = [4e-7, 2e-7, 1e-7].map((share) => meanNear(subject, x, share * size));
  const [earlier, latest] = [second - first, third - second];
  // Halving the window goes on raising the mean by as much as before only at a pole.
  if (latest > 1e-3 * third && latest > 0.99 * earlier) return { value: Infinity, method: 'numeric' };
  if (third < 1e-4 / size && third < 0.9 * second && second < 0.9 * first)
    return { value: 0, method: 'numeric' };
  const error = 3 * Math.abs(2 * latest - earlier) + 1e-8 * third;
  return { value: Math.max(0, third + latest), method: 'numeric', error };
}

/** The distance over which the density is likely to be smooth. */
function scaleAt({ support, spread }: Subject, x: number): number {
  const clearance = Math.min(x - support.min, support.max - x);
  return Math.max(Math.min(spread, clearance || spread), 1e-6 * Math.abs(x));
}

function meanNear({ support, between }: Subject, x: number, reach: number): number {
  const [low, high] = [Math.max(support.min, x - reach), Math.min(support.max, x + reach)];
  return between(low, high) / (high - low);
}
