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
  // The first and the last arc go together, which saves a sweep. They may be the same arc.
  const firstShift = targets[firstArc] * vertexStride - start;
  const lastShift = targets[lastArc] * vertexStride - start;
  const firstLength = lengths[firstArc];
  const lastLength = lengths[lastArc];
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

/** Adds a vertex to a square matrix that holds the distances among all the vertices before it. */
export function addVertex(matrix: Float64Array, size: number, arcs: Arcs, vertex: number): void {
  if (vertex > 0) followArcs(matrix, arcs, vertex, size, 1, vertex);
  for (let other = 0; other < vertex; other++) matrix[other * size + vertex] = matrix[vertex * size + other];
  matrix[vertex * size + vertex] = 0;
}

/**
 * Completes a square matrix whose first `known` vertices have their distances among each other. `earlier`
 * lists each further vertex's arcs to those before it. Returns the arcs that are needed: about three a vertex.
 */
export function completeMatrix(matrix: Float64Array, known: number, earlier: Arc[][]): Arcs {
  const size = known + earlier.length;
  const mostArcs = earlier.reduce((count, arcs) => count + arcs.length, 0);
  const starts = new Int32Array(size + 1);
  const needed = { starts, targets: new Int32Array(mostArcs), lengths: new Float64Array(mostArcs) };
  for (let vertex = known; vertex < size; vertex++) {
    starts[vertex + 1] = starts[vertex];
    for (const { target, length } of withoutDetours(earlier[vertex - known], matrix, size)) {
      needed.targets[starts[vertex + 1]] = target;
      needed.lengths[starts[vertex + 1]++] = length;
    }
    addVertex(matrix, size, needed, vertex);
    if (vertex % 64 === 63) checkpoint();
  }
  return needed;
}

export interface Arc {
  target: number;
  length: number;
}

/** Leaves out each arc whose target is reached as quickly by way of a shorter arc. */
function withoutDetours(arcs: Arc[], matrix: Float64Array, size: number): Arc[] {
  const needed: Arc[] = [];
  for (const arc of arcs.sort((a, b) => a.length - b.length)) {
    const isDetour = needed.some(
      ({ target, length }) => length + matrix[target * size + arc.target] <= arc.length,
    );
    if (!isDetour) needed.push(arc);
  }
  return needed;
}
