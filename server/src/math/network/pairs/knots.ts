import { distinctKnots, MOST_KNOTS } from '../laws/law';
import type { Kernel } from '../phi/phi';
import { Pair } from './pair';
import { takePair, type Tally } from './row';
import type { Strand } from './strands';
import { type Course, Walker } from './walker';

/** The distances at which the density changes its formula, or nothing if they are too many. */
export function findKnots(course: Course, kernel: Kernel): Float64Array | undefined {
  const knots = new Set<number>();
  const pair = new Pair(kernel);
  const addStrand = (strand: Strand) => strand.knots().forEach((t) => knots.add(strand.base + t));
  // The same knot is found in several roundings.
  const isOverrun = () => knots.size > 8 * MOST_KNOTS;
  const tally: Tally = {
    sums: new Float64Array(0),
    settle: isOverrun,
    addStrand,
    addRow(row) {
      for (let column = row.firstColumn; column < row.endColumn; column++) {
        takePair(pair, row, column);
        pair.findRoutes();
        if (pair.weight > 0) pair.routes.slice(0, pair.routeCount).forEach(addStrand);
      }
    },
  };
  const walker = new Walker(course, kernel, tally);
  for (let cell = 0; cell < course.atlas.cells.length && !isOverrun(); cell++) walker.visit(cell);
  return isOverrun() ? undefined : distinctKnots(knots);
}
