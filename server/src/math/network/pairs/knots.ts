import { distinctKnots, MOST_KNOTS } from '../distance-law';
import type { Kernel } from '../phi/phi';
import { Pair } from './pair';
import { takePair, type Tally } from './row';
import type { PairComponent } from './components';
import type { Traversal } from './traversal';
import { Walker } from './walker';

/** The distances at which the density changes its formula, or nothing if they are too many. */
export function findKnots(traversal: Traversal, kernel: Kernel): Float64Array | undefined {
  const knots = new Set<number>();
  const pair = new Pair(kernel);
  const addComponent = (component: PairComponent) =>
    component.knots().forEach((t) => knots.add(component.base + t));
  // The same knot is found in several roundings.
  const isOverrun = () => knots.size > 8 * MOST_KNOTS;
  const tally: Tally = {
    settle: isOverrun,
    addComponent,
    addRow(row) {
      for (let column = row.firstColumn; column < row.endColumn; column++) {
        takePair(pair, row, column);
        pair.findRoutes();
        if (pair.weight > 0) pair.routes.slice(0, pair.routeCount).forEach(addComponent);
      }
    },
  };
  const walker = new Walker(traversal, new Float64Array(0), () => ({ kernel, tally }));
  for (let cell = 0; cell < traversal.oracle.cells.length && !isOverrun(); cell++) walker.visit(cell);
  return isOverrun() ? undefined : distinctKnots(knots);
}
