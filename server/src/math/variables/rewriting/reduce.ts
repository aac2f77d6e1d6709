import type { Graph } from '../terms/graph';
import { leavesOf, type Term } from '../terms/term';
import { computeMean } from './compute';
import { conditionedLaw } from './conditioned-law';
import { Reducer } from './reducer';

/**
 * The roots over as few sources as can be. With `tabulate`, discrete parts become tables. That is the default from
 * three sources on: two are quicker to sum over than to tabulate.
 */
export function reduce(graph: Graph, roots: readonly Term[], tabulate = leavesOf(roots).size > 2): Term[] {
  const solver = {
    chance: (statement: Term) => computeMean(graph, statement),
    law: (term: Term) => conditionedLaw(graph, term),
  };
  return new Reducer(graph, tabulate, solver).reduce(roots);
}
