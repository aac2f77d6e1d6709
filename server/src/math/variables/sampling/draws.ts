// Draws of one variable. Plain variables are drawn one at a time, by each law's own sampler, since the numbers
// that `draw` gives for a seed must never change.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import type { Random } from '../../random';
import { evaluate, isModel, leavesOf, type Term } from '../terms/term';
import { undefinedVariable } from '../terms/undefined';
import { Program } from './program';
import { simulate, trialsFor } from './simulation';
import { trialCost } from './trial-cost';

const MOST_DRAWING_STEPS = 1e9;

export function drawMany(term: Term, count: number, random: Random): Float64Array {
  const cost = trialCost([term]);
  if (cost * count > MOST_DRAWING_STEPS) {
    throw new MathError(
      'limit',
      `For this variable, the limit is ${Math.floor(MOST_DRAWING_STEPS / cost)} draws.`,
      'n',
    );
  }
  const pause = Math.ceil(20_000 / cost);
  const values = term.isModel
    ? inBlocks(term, count, random)
    : new Float64Array(count).map((_, index) => {
        if (index % pause === 0) checkpoint(index / count, 'Drawing');
        return drawTerm(term, random);
      });
  if (values.some(Number.isNaN)) throw undefinedVariable(term);
  return values;
}

/** By rejection. There are fewer than `count` if the condition seldom holds. */
export function drawGiven(term: Term, given: Term, count: number, random: Random): Float64Array {
  if (isModel([term, given])) return simulate([term], given, random).columns[0].slice(0, count);
  const cost = trialCost([term, given]);
  const leaves = [...leavesOf([term, given])];
  const values: number[] = [];
  for (let trial = 0; trial < trialsFor(cost) && values.length < count; trial++) {
    if (trial % Math.ceil(20_000 / cost) === 0) checkpoint(values.length / count, 'Drawing');
    for (const leaf of leaves) leaf.value = drawLeaf(leaf, random);
    if (evaluate(given) === 0) continue;
    if (Number.isNaN(given.value) || Number.isNaN(evaluate(term))) throw undefinedVariable(term, given);
    values.push(term.value);
  }
  return Float64Array.from(values);
}

/** NaN where the term is undefined. */
export function fewDraws(term: Term, count: number, random: Random): Float64Array {
  return term.isModel
    ? inBlocks(term, count, random)
    : new Float64Array(count).map(() => drawTerm(term, random));
}

/** NaN where the term is undefined. */
export function drawTerm(term: Term, random: Random): number {
  if (term.isModel) return inBlocks(term, 1, random)[0];
  for (const leaf of term.leaves) leaf.value = drawLeaf(leaf, random);
  return evaluate(term);
}

function inBlocks(term: Term, count: number, random: Random): Float64Array {
  // With an empty list of given terms, stored draws are picked at random, and not read in their order.
  const program = new Program([term], { random, draws: count, given: [] });
  const values = new Float64Array(count);
  for (let done = 0; done < count; done += program.rows) {
    const rows = Math.min(program.rows, count - done);
    program.run(rows);
    values.set(program.column(term).subarray(0, rows), done);
  }
  return values;
}

function drawLeaf(leaf: Term, random: Random): number {
  if (leaf.kind === 'source') return leaf.law.draw(random);
  if (leaf.kind !== 'aggregate') return NaN;
  let result = drawTerm(leaf.of, random);
  for (let copy = 1; copy < leaf.count; copy++) {
    const value = drawTerm(leaf.of, random);
    result = leaf.operator === 'sum' ? result + value : Math[leaf.operator](result, value);
  }
  return result;
}
