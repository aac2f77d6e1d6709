// Solves an equation for one of its draws, by undoing the operations above it.
import type { Graph } from './graph';
import { drawerOf } from './graph';
import { rangeOf } from './range';
import { constantOf, type Term } from './term';

export interface Inverse {
  /** The draw's value, in the other draws. */
  value: Term;
  /** How far that value moves for a unit move of the gap, without its sign. */
  stretch: Term;
}

/** Where `gap` is 0. Nothing unless the draw stands in it once, under operations that can be undone in one way. */
export function invertFor(graph: Graph, gap: Term, draw: Term): Inverse | undefined {
  const own = drawerOf(draw);
  const times = (left: Term, right: Term) => graph.binary('*', left, right);
  const over = (left: Term, right: Term) => graph.binary('/', left, right);
  let [term, value, slope] = [gap, graph.constant(0), graph.constant(1)];
  while (term !== draw) {
    const places = term.operands.flatMap((operand, index) => (operand.leaves.has(own) ? index : []));
    if (places.length !== 1) return undefined;
    const inner = term.operands[places[0]];
    const other = term.operands[1 - places[0]];
    const operation = term.kind === 'unary' || term.kind === 'binary' ? term.operator : term.kind;
    const power =
      operation === '^' && places[0] === 0 && rangeOf(inner).min >= 0 ? constantOf(other) : undefined;
    let change: Term;
    if (term.kind === 'linear') {
      const factor = term.coefficients[places[0]];
      value = graph.linear([
        [1 / factor, value],
        [
          -1 / factor,
          graph.linear([
            [1, term],
            [-factor, inner],
          ]),
        ],
      ]);
      change = graph.constant(1 / factor);
    } else if (operation === '*') [value, change] = [over(value, other), over(graph.constant(1), other)];
    else if (operation === '/' && places[0] === 0) [value, change] = [times(value, other), other];
    else if (operation === 'ln') value = change = graph.unary('exp', value);
    else if (constantOf(value) === 0) return undefined;
    else if (operation === '/') [value, change] = [over(other, value), over(other, times(value, value))];
    else if (operation === 'exp')
      [value, change] = [graph.unary('ln', value), over(graph.constant(1), value)];
    else if (power) {
      // The logarithm leaves a negative value without a root, as it must.
      const root = graph.unary('exp', graph.linear([[1 / power, graph.unary('ln', value)]]));
      [value, change] = [root, over(root, graph.linear([[power, value]]))];
    } else return undefined;
    [term, slope] = [inner, times(slope, change)];
  }
  return { value, stretch: graph.unary('abs', slope) };
}
