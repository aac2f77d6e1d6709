// Places the vertices of a network that has no coordinates, so that distances on the page follow those along its edges.
// It starts from pivot MDS (Brandes and Pich, 2006), and then lowers the sparse stress (Ortmann, Klimenta and
// Brandes, 2016): each vertex keeps its distances to its neighbours and to a few pivots.
import { checkpoint } from '../job';
import { addMultiple, dot } from '../linear/matrix';
import type { WeightedGraph } from './network';
import { type Arcs, arcsOf, distancesFrom } from './paths/search';

/** On a small network every vertex is a pivot. */
const PIVOTS = { fewest: 20, most: 200, timesVertices: 2e5 };
const ROUNDS = { fewest: 10, most: 150, timesTerms: 3e7 };
/** An edge is drawn as long as the root of its length over the mean, which keeps triangles open, and no shorter than this. */
const SHORTEST = 0.4;

interface Pivot {
  vertex: number;
  distances: Float64Array;
}

/** The graph must be connected. */
export function layOut({ vertexCount, from, to, lengths }: WeightedGraph): {
  x: Float64Array;
  y: Float64Array;
} {
  const mean = lengths.reduce((a, b) => a + b) / lengths.length;
  // A copy of `from` makes this a graph of its own, whose arcs are not the cached ones of the original.
  const arcs = arcsOf({
    vertexCount,
    from: from.slice(),
    to,
    lengths: lengths.map((length) => Math.max(SHORTEST, Math.sqrt(length / mean))),
  });
  const pivotCount = Math.min(
    vertexCount,
    PIVOTS.most,
    Math.max(PIVOTS.fewest, Math.floor(PIVOTS.timesVertices / vertexCount)),
  );
  const pivots = spreadPivots(arcs, pivotCount);
  const [x, y] = principalAxes(pivots);
  const rounds = Math.min(
    ROUNDS.most,
    Math.max(ROUNDS.fewest, ROUNDS.timesTerms / (pivotCount * vertexCount)),
  );
  for (let round = 0; round < rounds; round++) {
    checkpoint(round / rounds, 'Layout');
    lowerStress(x, y, arcs, pivots);
  }
  return { x, y };
}

/** Each is the vertex that is farthest from those before it. */
function spreadPivots(arcs: Arcs, count: number): Pivot[] {
  const nearest = new Float64Array(arcs.starts.length - 1).fill(Infinity);
  return Array.from({ length: count }, () => {
    checkpoint();
    const vertex = nearest.indexOf(nearest.reduce((a, b) => Math.max(a, b)));
    const distances = distancesFrom(vertex, arcs);
    distances.forEach((distance, other) => (nearest[other] = Math.min(nearest[other], distance)));
    return { vertex, distances };
  });
}

/** The two leading directions of the doubly centred squares of the distances, by power iteration. */
function principalAxes(pivots: Pivot[]): Float64Array[] {
  const size = pivots[0].distances.length;
  const centred = (values: Float64Array) => {
    const mean = values.reduce((a, b) => a + b) / size;
    return values.map((value) => value - mean);
  };
  const squares = pivots.map(({ distances }) => centred(distances.map((distance) => distance * distance)));
  const means = squares[0].map(
    (_, vertex) => squares.reduce((sum, row) => sum + row[vertex], 0) / pivots.length,
  );
  const rows = squares.map((row) => row.map((square, vertex) => square - means[vertex]));
  const span = pivots[pivots.length > 1 ? 1 : 0].distances.reduce((a, b) => Math.max(a, b));
  const axes: Float64Array[] = [];
  for (const frequency of [1, 2.4]) {
    // An irregular wave starts the iteration. A trace of it also parts vertices that would fall on one spot.
    const wave = Float64Array.from({ length: size }, (_, vertex) => Math.sin(frequency * (vertex + 1) ** 2));
    let axis = wave;
    for (let round = 0; round < 20; round++) {
      checkpoint();
      const next = new Float64Array(size);
      for (const row of rows) addMultiple(next, dot(row, axis), row);
      for (const earlier of axes) addMultiple(next, -dot(earlier, next) / dot(earlier, earlier), earlier);
      const norm = Math.sqrt(dot(next, next)) || 1;
      axis = next.map((value) => value / norm);
    }
    axes.push(axis.map((value, vertex) => (value * span * Math.sqrt(size)) / 4 + wave[vertex] / 20));
  }
  return axes;
}

/** Moves each vertex to the weighted mean of the places where its neighbours and the pivots would have it. */
function lowerStress(
  x: Float64Array,
  y: Float64Array,
  { starts, targets, lengths }: Arcs,
  pivots: Pivot[],
): void {
  // A pivot stands for the vertices around it.
  const pivotWeight = Math.sqrt(x.length / pivots.length);
  const sums = new Float64Array(3);
  const pull = (vertex: number, other: number, distance: number, importance: number) => {
    const across = x[vertex] - x[other];
    const up = y[vertex] - y[other];
    const stretch = distance / (Math.sqrt(across * across + up * up) || 1);
    const weight = other === vertex ? 0 : importance / (distance * distance);
    sums[0] += weight * (x[other] + stretch * across);
    sums[1] += weight * (y[other] + stretch * up);
    sums[2] += weight;
  };
  for (let vertex = 0; vertex < x.length; vertex++) {
    sums.fill(0);
    for (let arc = starts[vertex]; arc < starts[vertex + 1]; arc++)
      pull(vertex, targets[arc], lengths[arc], 1);
    for (const pivot of pivots) pull(vertex, pivot.vertex, pivot.distances[vertex], pivotWeight);
    if (sums[2] === 0) continue;
    x[vertex] = sums[0] / sums[2];
    y[vertex] = sums[1] / sums[2];
  }
}
