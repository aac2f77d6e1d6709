// E(weight · [statement]) for a reduced question, by whichever exact or numeric way is open.
import type { Estimate } from '../../estimate';
import { enumerate } from '../exact/enumeration';
import { total } from '../numeric/estimates';
import { planFor, type Question } from '../numeric/plan';
import { TOO_SMALL } from '../numeric/regions';
import { attempt, Effort, MOST_STEPS } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { leavesOf, type Source, type Term } from '../terms/term';
import { rootsOf, splitMixtures, withCells, withoutExtremes } from './cases';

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
  if (![...leavesOf(rootsOf(question))].every((leaf) => leaf.kind === 'source')) return undefined;
  const result = byCases(graph, question, effort);
  if (result) return result;
  const spread = withoutExtremes(graph, question);
  return spread.statement === statement ? undefined : byCases(graph, spread, effort);
}

function byCases(graph: Graph, question: Question, effort: Effort): Estimate | undefined {
  const parts: Estimate[] = [];
  for (const part of splitMixtures(graph, withCells(graph, question))) {
    const result = computeCase(graph, part, effort);
    if (!result || Number.isNaN(result.value)) return result;
    parts.push(result);
  }
  return parts.length === 1 ? parts[0] : total(parts);
}

function computeCase(graph: Graph, question: Question, effort: Effort): Estimate | undefined {
  const sources = [...leavesOf(rootsOf(question))] as Source[];
  const plan = planFor(graph, effort, question);
  const mayMerge =
    sources.length > 3 && sources.every(({ discrete }) => discrete) && !(plan && plan.cost < WORTH_MERGING);
  const result =
    (mayMerge ? byEnumeration(graph, question) : undefined) ??
    (plan && plan.cost <= MOST_STEPS ? attempt(plan.run) : undefined);
  if (!result) return undefined;

  const { value, error } = result;
  const borrowed = sources.some(({ law }) => law.method === 'numeric') ? BORROWED_ERROR : 0;
  if (!Number.isFinite(value)) return { value, method: effort.integrated ? 'numeric' : 'exact' };
  if (!effort.integrated && !effort.searched && !borrowed && !error) return { value, method: 'exact' };
  // A probability known to this many places says more than any simulation could, however few digits it has.
  const forgiven = question.weight ? 0 : WORST_ABSOLUTE_ERROR;
  if (Math.abs(value) > 1e-280 && error > Math.max(forgiven, WORST_RELATIVE_ERROR * Math.abs(value)))
    return undefined;
  return { value, method: 'numeric', error: error + Math.max(borrowed, 1e-13) * Math.abs(value) };
}

function byEnumeration(graph: Graph, { statement, weight }: Question) {
  const found = enumerate(weight ? graph.choice(statement, weight, graph.constant(0)) : statement);
  if (!found) return undefined;
  const value = weight ? found.law.mean() : Math.max(found.law.density(1), found.isComplete ? 0 : TOO_SMALL);
  return { value, error: 0 };
}
