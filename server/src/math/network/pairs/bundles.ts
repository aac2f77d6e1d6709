// Seen from another cell, most of a cell's edges fall into a few bundles. Within a bundle, the distances of any
// two vertices to every point of the other cell differ by a constant, so one vertex can stand for them all.
import { rootOf } from '../../union-find';
import { TIE } from '../integrand';
import type { CellEdges } from './row';

/** The bundle of an edge that belongs to none. */
export const LOOSE = -1;

/** One object serves for every tile in turn. */
export class Bundles {
  count = 0;
  /** For each bundle, its vertex that is nearest to the other cell. */
  readonly anchors: Int32Array;
  /** For each edge, its bundle. */
  readonly ofEdge: Int32Array;
  /** The first `looseCount` are the edges that belong to none, ascending. */
  readonly loose: Int32Array;
  looseCount = 0;
  private readonly parents: Int32Array;
  private readonly ofAnchor: Int32Array;

  constructor(mostEdges: number) {
    [this.anchors, this.ofEdge, this.loose] = [0, 1, 2].map(() => new Int32Array(mostEdges));
    [this.parents, this.ofAnchor] = [0, 1].map(() => new Int32Array(3 * mostEdges));
  }

  leaveLoose(edgeCount: number): void {
    this.count = 0;
    this.looseCount = edgeCount;
    for (let edge = 0; edge < edgeCount; edge++) {
      this.ofEdge[edge] = LOOSE;
      this.loose[edge] = edge;
    }
  }

  /** The distance from vertex v to the k-th portal of the other cell is at `v * vertexStride + k * stride`. */
  find(cell: CellEdges, tile: Float64Array, vertexStride: number, stride: number, portalCount: number): void {
    const { parents, ofAnchor, ofEdge } = this;
    const { from, to } = cell;
    for (let vertex = 0; vertex < cell.vertexCount; vertex++) {
      parents[vertex] = vertex;
      ofAnchor[vertex] = LOOSE;
    }
    this.count = this.looseCount = 0;
    for (let edge = 0; edge < from.length; edge++) {
      const isEven = keepsGap(tile, from[edge] * vertexStride, to[edge] * vertexStride, stride, portalCount);
      ofEdge[edge] = isEven ? 0 : LOOSE;
      if (!isEven) {
        this.loose[this.looseCount++] = edge;
        continue;
      }
      const first = rootOf(parents, from[edge]);
      const second = rootOf(parents, to[edge]);
      if (tile[first * vertexStride] < tile[second * vertexStride]) parents[second] = first;
      else parents[first] = second;
    }
    for (let edge = 0; edge < from.length; edge++) {
      if (ofEdge[edge] === LOOSE) continue;
      const anchor = rootOf(parents, from[edge]);
      if (ofAnchor[anchor] === LOOSE) this.anchors[(ofAnchor[anchor] = this.count++)] = anchor;
      ofEdge[edge] = ofAnchor[anchor];
    }
  }
}

/** Whether two runs of distances differ by a constant. */
function keepsGap(tile: Float64Array, first: number, second: number, stride: number, count: number): boolean {
  const gap = tile[second] - tile[first];
  for (let at = stride; at < count * stride; at += stride) {
    const distance = tile[first + at];
    if (Math.abs(tile[second + at] - distance - gap) > TIE * distance) return false;
  }
  return true;
}
