// Distance matrices that grow a vertex at a time, in the reverse order of elimination: the Snowball method
// (Planken, de Weerdt and van der Krogt, 2012).
import { checkpoint } from '../../job';
import type { Arcs } from './search';

/**
 * Sets `count` distances of a vertex, each to the least over its arcs of the length plus the target's
 * distance. The k-th distance of vertex v stands at `v * vertexStride + k * stride`.
 */
export function followArcs(
  distances: Float64Array,
  { starts, targets, lengths }: Arcs,
  vertex: number,
  vertexStride: number,
  stride: number,
  count: number,
): void {
  const start = vertex * vertexStride;
  const end = start + count * stride;
  const firstArc = starts[vertex];
  const lastArc = starts[vertex + 1] - 1;
  // The first and the last arc go together, which saves a sweep.
  const firstShift = targets[firstArc] * vertexStride - start;
  const lastShift = targets[lastArc] * vertexStride - start;
  const firstLength = lengths[firstArc];
  const lastLength = lengths[lastArc];
  if (firstArc === lastArc) {
    for (let at = start; at < end; at += stride) distances[at] = distances[at + firstShift] + firstLength;
    return;
  }
  for (let at = start; at < end; at += stride) {
    const byFirst = distances[at + firstShift] + firstLength;
    const byLast = distances[at + lastShift] + lastLength;
    distances[at] = byFirst < byLast ? byFirst : byLast;
  }
  for (let arc = firstArc + 1; arc < lastArc; arc++) {
    const shift = targets[arc] * vertexStride - start;
    const length = lengths[arc];
    for (let at = start; at < end; at += stride) {
      const distance = distances[at + shift] + length;
      if (distance < distances[at]) distances[at] = distance;
    }
  }
}

/** For each vertex, the arcs to earlier vertices that a shortest path may start with, and may end with. */
export interface EarlierArcs {
  outward: Arcs;
  /** Each names the vertex that it comes from. The same object as `outward` where all edges are two-way. */
  inward: Arcs;
}

/** Adds a vertex to a square matrix that holds the distances among all the vertices before it. */
export function addVertex(matrix: Float64Array, size: number, arcs: EarlierArcs, vertex: number): void {
  matrix[vertex * size + vertex] = 0;
  if (vertex === 0) return;
  followArcs(matrix, arcs.outward, vertex, size, 1, vertex);
  if (arcs.inward !== arcs.outward) return followArcs(matrix, arcs.inward, vertex, 1, size, vertex);
  for (let other = 0; other < vertex; other++) matrix[other * size + vertex] = matrix[vertex * size + other];
}

export interface Neighbour {
  vertex: number;
  /** The length of the way to it, and of the way back. Either may be infinite. */
  there: number;
  back: number;
}

/**
 * Completes a square matrix whose first `known` vertices have their distances among each other. `earlier` lists
 * each further vertex's neighbours among those before it. Returns the arcs that are needed: about three a vertex.
 */
export function completeMatrix(
  matrix: Float64Array,
  known: number,
  earlier: Neighbour[][],
  isDirected: boolean,
): EarlierArcs {
  const size = known + earlier.length;
  const room = earlier.reduce((count, neighbours) => count + neighbours.length, 0);
  const emptyArcs = () => ({
    starts: new Int32Array(size + 1),
    targets: new Int32Array(room),
    lengths: new Float64Array(room),
  });
  const outward = emptyArcs();
  const needed = { outward, inward: isDirected ? emptyArcs() : outward };
  for (let vertex = known; vertex < size; vertex++) {
    const neighbours = earlier[vertex - known];
    addWithoutDetours(outward, vertex, neighbours, 'there', (by, end) => matrix[by * size + end]);
    if (isDirected)
      addWithoutDetours(needed.inward, vertex, neighbours, 'back', (by, end) => matrix[end * size + by]);
    addVertex(matrix, size, needed, vertex);
    if (vertex % 64 === 63) checkpoint();
  }
  return needed;
}

/** Gives a vertex its arcs, less each one whose other end is reached as quickly by way of a shorter arc. */
function addWithoutDetours(
  { starts, targets, lengths }: Arcs,
  vertex: number,
  neighbours: Neighbour[],
  way: 'there' | 'back',
  onwards: (by: number, end: number) => number,
): void {
  let count = starts[vertex];
  const open = neighbours.filter((neighbour) => neighbour[way] < Infinity);
  for (const neighbour of open.sort((a, b) => a[way] - b[way])) {
    let arc = starts[vertex];
    while (arc < count && lengths[arc] + onwards(targets[arc], neighbour.vertex) > neighbour[way]) arc++;
    if (arc < count) continue;
    targets[count] = neighbour.vertex;
    lengths[count++] = neighbour[way];
  }
  starts[vertex + 1] = count;
}
