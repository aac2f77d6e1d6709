// Where an integrand over one source is not smooth, when each of its values is itself an integral over another.
import { Axis, type Features } from './axis';
import type { Effort } from '../terms/effort';
import type { Graph } from '../terms/graph';
import { ascending, landmarksOf } from './landmarks';
import { boundary, scanGrid } from './scan';
import { leavesOf, type Source, type Term } from '../terms/term';
import { postOrder } from '../model/walk';

/** More changes of shape than this are rounding noise or a periodic function, and are left to the quadrature. */
const MOST_CHANGES = 60;

/** Each root may have one free source beside the pivot, and it must be continuous. */
export function outerFeatures(
  graph: Graph,
  effort: Effort,
  pivot: Source,
  roots: readonly Term[],
  fixed: ReadonlySet<Term>,
): Features {
  const othersIn = (terms: readonly Term[]) =>
    [...leavesOf(terms)].filter((leaf) => leaf !== pivot && !fixed.has(leaf)) as Source[];
  const outer = new Axis(graph, pivot, effort, fixed.size > 0 || othersIn(roots).length > 0);
  const found = roots.filter((root) => othersIn([root]).length === 0).map((root) => outer.features(root));

  for (const other of othersIn(roots)) {
    const inner = new Axis(graph, other, effort, true);
    const shared = roots.filter((root) => root.leaves.has(other));
    const isOuterOnly = (statement: Term) => othersIn([statement]).length === 0;
    const start = found.length;
    for (const x of keyPoints(inner, shared, pivot, othersIn)) {
      other.value = x;
      for (const root of shared) found.push(outer.features(root, isOuterOnly));
    }
    const known = found.slice(start).flatMap(({ bends }) => bends);
    found.push({ bends: changesOfShape(pivot, inner, shared, ascending(known)), poles: [] });
  }
  return {
    bends: ascending(found.flatMap(({ bends }) => bends)),
    poles: found.flatMap(({ poles }) => poles),
  };
}

/** The inner integral changes fastest as a boundary passes these values of the inner source. */
function keyPoints(
  inner: Axis,
  roots: readonly Term[],
  pivot: Source,
  othersIn: (terms: Term[]) => Term[],
): number[] {
  const { law } = inner.source;
  const { median, points } = landmarksOf(law);
  const middle = points.indexOf(median);
  const ownParts = postOrder(roots, (term) => (term.leaves.has(pivot) ? term.operands : [])).filter(
    (term) => !term.leaves.has(pivot) && othersIn([term]).length > 0,
  );
  const own = ownParts
    .map((term) => inner.features(term))
    .flatMap(({ bends, poles }) => [...bends, ...poles]);
  const { min, max } = law.support;
  const tails = [min === -Infinity ? points[middle - 4] : min, max === Infinity ? points[middle + 4] : max];
  const breakpoints = Array.from(law.breakpoints ?? []);
  return ascending([median, ...tails, ...own, ...(breakpoints.length > 200 ? [] : breakpoints)]);
}

/** The inner integral bends where two of its boundaries meet, which changes the order that they lie in. */
function changesOfShape(
  pivot: Source,
  inner: Axis,
  roots: readonly Term[],
  known: readonly number[],
): number[] {
  const { min, max } = inner.source.law.support;
  const shapeAt = (y: number) => {
    pivot.value = y;
    const cuts = roots.flatMap((root) => inner.features(root).bends);
    const inside = cuts.map((x, index) => ({ x, index })).filter(({ x }) => x > min && x < max);
    const isTie = (a: number, b: number) => Math.abs(a - b) <= 1e-13 * Math.abs(a);
    return inside
      .sort((a, b) => (isTie(a.x, b.x) ? 0 : a.x - b.x))
      .map(({ index }) => index)
      .join();
  };
  const { law } = pivot;
  const grid = scanGrid(law, known.length > 200 ? [] : known, true).filter(
    (y) => Math.min(law.cdf(y), law.sf(y)) > 1e-100,
  );
  const shapes = grid.map(shapeAt);
  const changes: number[] = [];
  for (let index = 1; index < grid.length; index++) {
    if (
      known.some(
        (y) =>
          y > grid[index - 1] &&
          y < grid[index] &&
          grid[index] - grid[index - 1] < 1e-10 * landmarksOf(law).spread,
      )
    )
      continue;
    let [from, shape] = [grid[index - 1], shapes[index - 1]];
    while (shape !== shapes[index] && changes.length < MOST_CHANGES) {
      from = boundary((y) => shapeAt(y) === shape, from, grid[index]);
      shape = shapeAt(from);
      changes.push(from);
    }
  }
  return changes;
}
