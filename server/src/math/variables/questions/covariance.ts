// Covariances by bilinearity. What is left is the mean of a product of deviations, never E(XY) − E(X)E(Y),
// which cancels.
import { MathError } from '../../errors';
import { type Estimate, weakerMethod } from '../../estimate';
import { exact, times, sumOfEstimates } from '../numeric/estimates';
import { familyOf } from '../exact/families';
import type { Graph } from '../terms/graph';
import { fromLaw, type Means, scale } from './means';
import { conditionalMoments } from './conditional-moments';
import { areIndependent, hasParents, independentGroups, type Term, type TermOfKind } from '../terms/term';

/** Pairs of summands that are linked through shared sources. */
const MOST_PAIRS = 100_000;

/** Nothing where it is out of reach. */
export function covarianceOf(means: Means, first: Term, second: Term): Estimate | undefined {
  const [left, right] = [first, second].map(coefficientsOf);
  const parts = independentGroups([...new Set([...left.keys(), ...right.keys()])]).map((group) => {
    const [rows, columns] = [left, right].map((side) =>
      group.flatMap((term) => (side.has(term) ? [[side.get(term) ?? 0, term] as const] : [])),
    );
    const pairs = () =>
      rows.flatMap(([a, row]) => columns.map(([b, column]) => scale(a * b, ofPair(means, row, column))));
    const whole = () => ofDeviations(means, means.graph.linear(rows), means.graph.linear(columns), true);
    if (rows.length * columns.length <= 1)
      return pairs().at(0) ?? (rows.length * columns.length === 0 ? exact(0) : undefined);
    return rows.length * columns.length > MOST_PAIRS ? whole() : means.addDependent(pairs, whole);
  });
  return parts.every((part) => part !== undefined) ? sumOfEstimates(parts) : undefined;
}

/** (first − a)(second − b). */
export function productOfDeviations(graph: Graph, first: Term, a: number, second: Term, b: number): Term {
  return graph.binary('*', graph.linear([[1, first]], -a), graph.linear([[1, second]], -b));
}

/** What stands for a covariance where a mean is infinite. */
export function withoutFiniteMean(isVariance: boolean): Estimate {
  if (isVariance) return exact(Infinity);
  throw new MathError('undefined-result', 'This covariance does not exist, since a mean is infinite.');
}

export function coefficientsOf(term: Term): Map<Term, number> {
  if (term.kind !== 'linear') return new Map([[term, 1]]);
  return new Map(term.operands.map((operand, index) => [operand, term.coefficients[index]]));
}

function ofPair(means: Means, first: Term, second: Term): Estimate | undefined {
  if (areIndependent(first, second)) return exact(0);
  const byRule =
    first === second
      ? varianceByRule(means, first)
      : (throughParents(means, first, second) ?? throughParents(means, second, first));
  return byRule ?? ofDeviations(means, first, second, false);
}

/** A draw's own chance has no covariance with a term that does not read the draw. */
function throughParents(means: Means, draw: Term, other: Term): Estimate | undefined {
  const moments =
    hasParents(draw) && !other.leaves.has(draw.operands[0])
      ? conditionalMoments(means.graph, draw)
      : undefined;
  return moments && covarianceOf(means, moments.mean, other);
}

/** The two parts of the law of total variance: E(Var(draw | parents)) and Var(E(draw | parents)). */
export function varianceParts(
  means: Means,
  draw: TermOfKind<'dependent' | 'compound'>,
): [Estimate, Estimate] | undefined {
  if (draw.kind === 'compound' && draw.operator === 'sum' && draw.shared.length === 0) {
    const [count, one] = [draw.operands[1], draw.of];
    const [meanCount, meanOne] = [means.of(count), means.of(one)];
    const [spreadCount, spreadOne] = [count, one].map((term) => covarianceOf(means, term, term));
    return (
      meanCount &&
      meanOne &&
      spreadCount &&
      spreadOne && [times(meanCount, spreadOne), times(spreadCount, times(meanOne, meanOne))]
    );
  }
  const moments = conditionalMoments(means.graph, draw);
  const within = moments && means.of(moments.variance);
  if (!within) return undefined;
  const between =
    within.value === Infinity ? exact(0) : covarianceOf(means, moments.mean, moments.secondMean);
  return between && [within, between];
}

function varianceByRule(means: Means, term: Term): Estimate | undefined {
  const law = familyOf(term);
  if (law) return fromLaw(law, law.variance());
  if (term.kind === 'aggregate' && term.operator === 'sum')
    return scale(term.count, covarianceOf(means, term.of, term.of));
  const parts = hasParents(term) ? varianceParts(means, term) : undefined;
  if (parts) return sumOfEstimates(parts);
  if (term.kind === 'choice') return varianceOfMixture(means, term);
  if (term.kind !== 'binary' || term.operator !== '*' || !areIndependent(term.operands[0], term.operands[1]))
    return undefined;
  // Var(XY) = Var X·Var Y + Var X·(E Y)² + Var Y·(E X)², in which nothing cancels.
  const [spreadX, spreadY] = term.operands.map((factor) => covarianceOf(means, factor, factor));
  const [meanX, meanY] = term.operands.map((factor) => means.of(factor));
  if (!spreadX || !spreadY || !meanX || !meanY) return undefined;
  return sumOfEstimates([
    times(spreadX, spreadY),
    times(spreadX, times(meanY, meanY)),
    times(spreadY, times(meanX, meanX)),
  ]);
}

/** The law of total variance, where the statement has no bearing on the branches that it chooses between. */
function varianceOfMixture(means: Means, { operands: [statement, ...branches] }: Term): Estimate | undefined {
  if (!branches.every((branch) => areIndependent(statement, branch))) return undefined;
  const [yes, no] = [means.chance(statement), means.chance(means.graph.not(statement))];
  if (!yes?.value || !no?.value) return undefined;
  const [first, second] = branches.map((branch) => covarianceOf(means, branch, branch));
  if (!first || !second) return undefined;
  if (first.value + second.value === Infinity) return exact(Infinity);
  const gap = means.of(means.graph.difference(branches[0], branches[1]));
  return (
    gap && sumOfEstimates([times(yes, first), times(no, second), times(times(yes, no), times(gap, gap))])
  );
}

function ofDeviations(means: Means, first: Term, second: Term, whole: boolean): Estimate | undefined {
  const [a, b] = [means.of(first), means.of(second)];
  if (!a || !b) return undefined;
  if (!Number.isFinite(a.value + b.value)) return withoutFiniteMean(first === second);
  const about = (x: number, y: number) => {
    const product = productOfDeviations(means.graph, first, x, second, y);
    const result = whole ? means.integrated(product) : means.of(product);
    return result ?? (first === second ? means.varianceFromTails(first, x) : undefined);
  };
  const result = about(a.value, b.value);
  if (!result) return undefined;
  // An error in the means enters only as the product of both errors.
  const withErrors = (estimate: Estimate, x: Estimate, y: Estimate) =>
    sumOfEstimates([
      estimate,
      { value: 0, method: weakerMethod(x.method, y.method), error: (x.error ?? 0) * (y.error ?? 0) },
    ]);
  const [doubtA, doubtB] = [a, b].map(({ value, error = 0 }) => error + Number.EPSILON * Math.abs(value));
  if (result.value === 0 || doubtA * doubtB < 1e-12 * Math.abs(result.value)) return withErrors(result, a, b);

  // Far from 0, that product can be as large as the covariance. Each mean is mended by the mean deviation from it.
  const offset = (term: Term, centre: number) => means.integrated(means.graph.linear([[1, term]], -centre));
  const [x, y] = [
    a.value + (offset(first, a.value)?.value ?? 0),
    b.value + (offset(second, b.value)?.value ?? 0),
  ];
  const [again, restX, restY] = [about(x, y), offset(first, x), offset(second, y)];
  if (!again || !restX || !restY) return withErrors(result, a, b);
  return withErrors(sumOfEstimates([again, times(exact(-1), times(restX, restY))]), restX, restY);
}
