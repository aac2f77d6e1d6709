// The strongly connected parts of a graph, by Kosaraju's two searches. Where all edges are two-way, these are
// simply its connected parts.
import { reversedGraph, type WeightedGraph } from '../network';
import { type Arcs, arcsOf } from './search';

export interface ConnectedPart {
  vertices: number[];
  /** Those with both ends in the part, ascending. */
  edges: number[];
}

/** The part with the most vertices, and then the most edges, is first. */
export function connectedParts(graph: WeightedGraph): ConnectedPart[] {
  const { starts, targets } = arcsOf(reversedGraph(graph));
  const partOf = new Int32Array(graph.vertexCount).fill(-1);
  const parts: ConnectedPart[] = [];
  for (const root of finishingOrder(arcsOf(graph)).reverse()) {
    if (partOf[root] >= 0) continue;
    const vertices = [root];
    partOf[root] = parts.length;
    for (const vertex of vertices) {
      for (let arc = starts[vertex]; arc < starts[vertex + 1]; arc++) {
        if (partOf[targets[arc]] >= 0) continue;
        partOf[targets[arc]] = parts.length;
        vertices.push(targets[arc]);
      }
    }
    parts.push({ vertices, edges: [] });
  }
  graph.from.forEach((from, edge) => {
    if (partOf[from] === partOf[graph.to[edge]]) parts[partOf[from]].edges.push(edge);
  });
  return parts.sort(
    (a, b) =>
      b.vertices.length - a.vertices.length ||
      b.edges.length - a.edges.length ||
      (a.edges[0] ?? 0) - (b.edges[0] ?? 0),
  );
}

/** The vertices in the order in which a depth-first search is done with them. */
function finishingOrder({ starts, targets }: Arcs): number[] {
  const nextArcs = starts.slice(0, -1);
  const isSeen = new Uint8Array(nextArcs.length);
  const order: number[] = [];
  for (let root = 0; root < isSeen.length; root++) {
    const path = isSeen[root] ? [] : [root];
    isSeen[root] = 1;
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (nextArcs[vertex] === starts[vertex + 1]) {
        order.push(vertex);
        path.pop();
        continue;
      }
      const target = targets[nextArcs[vertex]++];
      if (!isSeen[target]) path.push(target);
      isSeen[target] = 1;
    }
  }
  return order;
}
