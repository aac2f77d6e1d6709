// E(weight · [statement]) for a reduced question, by whichever exact or numeric way is open.
import type { Estimate } from '../../estimate';
import { enumerate } from '../exact/enumeration';
import type { Distribution } from '../../distributions/distribution';
import type { ApproximateLaw } from '../laws/approximate';
import { landmarksOf } from '../numeric/landmarks';
import { centred } from './centring';
import { overParents } from './parents';
import { Reducer } from './reducer';
import { times, sumOfEstimates } from '../numeric/estimates';
import { planFor, type Question } from '../numeric/plan';
import { TOO_SMALL } from '../numeric/regions';
import { attempt, Effort, MOST_STEPS } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { areIndependent, constantOf, isModel, leavesOf, type Source, type Term } from '../terms/term';
import { termsOfQuestion, splitMixtures, withCells, withoutExtremes } from './cases';

/** A quadrature that is less accurate than this has failed. */
const WORST_RELATIVE_ERROR = 1e-5;
const WORST_ABSOLUTE_ERROR = 1e-10;
/** What a result may claim that rests on a law which is itself numeric. */
const BORROWED_ERROR = 1e-9;
/** Above this cost, merging the states of several discrete sources is likely to be quicker than nested sums. */
const WORTH_MERGING = 1e6;

/** The value is NaN if it is undefined with a real chance. Nothing, if the work is out of reach. */
export function computeMean(
  graph: Graph,
  statement: Term,
  weight?: Term,
  effort = new Effort(),
): Estimate | undefined {
  const question = { statement, weight };
  const result = computeOnce(graph, question, effort);
  const rough =
    result && Number.isFinite(result.value) ? coarsened(graph, termsOfQuestion(question)) : undefined;
  if (!result || !rough) return result;
  const other = computeOnce(graph, { statement: rough.roots[0], weight: rough.roots[1] }, new Effort());
  if (!other) return undefined;
  const own = rough.chanceError * (weight ? Math.abs(result.value) : 1);
  const error = (result.error ?? 0) + (Math.abs(result.value - other.value) || 0) + own;
  return { value: result.value, method: 'numeric', error };
}

/** The roots with a coarser law for each approximate one. Nothing if there is none. */
export function coarsened(
  graph: Graph,
  roots: readonly Term[],
): { roots: Term[]; chanceError: number } | undefined {
  const replacements = new Map<Term, Term>();
  let chanceError = 0;
  for (const leaf of leavesOf(roots)) {
    const law: ApproximateLaw | undefined = leaf.kind === 'source' ? leaf.law : undefined;
    chanceError += law?.chanceError ?? 0;
    if (law?.coarser) replacements.set(leaf, graph.source(law.coarser));
  }
  return chanceError > 0 || replacements.size > 0
    ? { roots: graph.substitute(roots, replacements), chanceError }
    : undefined;
}

function computeOnce(graph: Graph, asked: Question, effort: Effort): Estimate | undefined {
  if (![...leavesOf(termsOfQuestion(asked))].every((leaf) => leaf.kind === 'source')) return undefined;
  if (isModel(termsOfQuestion(asked))) {
    const result = attempt(() =>
      overParents(graph, asked, effort, (branch, rest) => givenParents(branch, rest, effort)),
    );
    return result && isAccurate(result.value, result.error ?? 0, asked) ? result : undefined;
  }
  const [statement, weight] = centred(graph, termsOfQuestion(asked));
  const question = { statement, weight };
  const result = byCases(graph, question, effort);
  if (result) return result;
  const spread = withoutExtremes(graph, question);
  return spread.statement === statement ? undefined : byCases(graph, spread, effort);
}

function givenParents(graph: Graph, question: Question, effort: Effort): Estimate | undefined {
  const roots = termsOfQuestion(question);
  if (constantOf(question.statement) === 0) return { value: 0, method: 'exact' };
  const [statement, weight] = new Reducer(graph, leavesOf(roots).size > 2).reduce(roots);
  if (weight?.kind !== 'source' || !areIndependent(weight, statement))
    return computeOnce(graph, { statement, weight }, effort);
  const chance = computeOnce(graph, { statement }, effort);
  return chance && times(chance, { value: weight.law.mean(), method: weight.law.method ?? 'exact' });
}

function isAccurate(value: number, error: number, { weight }: Question): boolean {
  // A probability known to this many places says more than any simulation could, however few digits it has.
  const forgiven = weight ? 0 : WORST_ABSOLUTE_ERROR;
  return !(Math.abs(value) > 1e-280 && error > Math.max(forgiven, WORST_RELATIVE_ERROR * Math.abs(value)));
}

function byCases(graph: Graph, question: Question, effort: Effort): Estimate | undefined {
  const parts: Estimate[] = [];
  for (const part of splitMixtures(graph, withCells(graph, question))) {
    const result = computeCase(graph, part, effort);
    if (!result || Number.isNaN(result.value)) return result;
    parts.push(result);
  }
  return parts.length === 1 ? parts[0] : sumOfEstimates(parts);
}

function computeCase(graph: Graph, question: Question, effort: Effort): Estimate | undefined {
  const sources = [...leavesOf(termsOfQuestion(question))] as Source[];
  const plan = planFor(graph, effort, question);
  const mayMerge =
    sources.length > 3 && sources.every(({ discrete }) => discrete) && !(plan && plan.cost < WORTH_MERGING);
  const result =
    (mayMerge ? byEnumeration(graph, question) : undefined) ??
    (plan && plan.cost <= MOST_STEPS ? attempt(plan.run) : undefined);
  if (!result) return undefined;

  const { value, error } = result;
  const borrowed = sources.reduce(
    (most, { law }) =>
      law.method === 'numeric' ? Math.max(most, BORROWED_ERROR, law.relativeError ?? 0) : most,
    0,
  );
  if (!Number.isFinite(value)) return { value, method: effort.integrated ? 'numeric' : 'exact' };
  if (!effort.integrated && !effort.searched && !borrowed && !error) return { value, method: 'exact' };
  const blur = effort.integrated ? Math.max(0, ...sources.map(({ law }) => blurOf(law))) : 0;
  if (!isAccurate(value, error + blur * Math.abs(value), question)) return undefined;
  return { value, method: 'numeric', error: error + Math.max(borrowed, blur, 1e-13) * Math.abs(value) };
}

/** The gap between neighbouring doubles where a law lies, as a share of its spread. No quadrature sees finer. */
function blurOf(law: Distribution): number {
  if (law.discrete) return 0;
  const { median, spread } = landmarksOf(law);
  return Math.min(1, (4 * Number.EPSILON * Math.abs(median)) / spread);
}

function byEnumeration(graph: Graph, { statement, weight }: Question) {
  const found = enumerate(weight ? graph.choice(statement, weight, graph.constant(0)) : statement);
  if (!found) return undefined;
  const value = weight ? found.law.mean() : Math.max(found.law.density(1), found.isComplete ? 0 : TOO_SMALL);
  return { value, error: 0 };
}
