// The shortest path from any of some points to any of some others.
import {
  BACKWARD,
  directionOf,
  FORWARD,
  type NetworkPoint,
  reversedGraph,
  type WeightedGraph,
} from '../network';
import { distancesFromPoints, exitsFrom } from './profile';

export interface ShortestRoute {
  length: number;
  /** In the order of travel. The first and the last may be travelled only in part. */
  edges: number[];
}

export function shortestRoute(
  graph: WeightedGraph,
  origins: readonly NetworkPoint[],
  destinations: readonly NetworkPoint[],
): ShortestRoute {
  const distances = distancesFromPoints(graph, origins);
  let best: ShortestRoute & { lastVertex?: number } = { length: Infinity, edges: [] };
  for (const destination of destinations) {
    const edges = 'edge' in destination ? [destination.edge] : [];
    for (const { vertex, distance } of exitsFrom(reversedGraph(graph), destination)) {
      const length = distances[vertex] + distance;
      if (length < best.length) best = { length, edges, lastVertex: vertex };
    }
    for (const origin of origins) {
      const length = alongOneEdge(graph, origin, destination);
      if (length < best.length) best = { length, edges };
    }
  }
  const { length, edges, lastVertex } = best;
  return {
    length,
    edges: lastVertex === undefined ? edges : [...edgesTo(lastVertex, graph, distances, origins), ...edges],
  };
}

/** Infinite unless both points are on one edge, which may be travelled from the first to the second. */
function alongOneEdge(graph: WeightedGraph, origin: NetworkPoint, destination: NetworkPoint): number {
  if (!('edge' in origin && 'edge' in destination) || origin.edge !== destination.edge) return Infinity;
  const gone = (destination.position - origin.position) * graph.lengths[origin.edge];
  return gone * directionOf(graph, origin.edge) < 0 ? Infinity : Math.abs(gone);
}

/** Walks back over the edges that the search came by. It goes breadth first, since those of length 0 can form a circle. */
function edgesTo(
  last: number,
  graph: WeightedGraph,
  distances: Float64Array,
  origins: readonly NetworkPoint[],
): number[] {
  const { from, to, lengths } = graph;
  const arrivals = Array.from(distances, (): number[] => []);
  lengths.forEach((length, edge) => {
    const direction = directionOf(graph, edge);
    if (direction !== BACKWARD && distances[from[edge]] + length === distances[to[edge]])
      arrivals[to[edge]].push(edge);
    if (direction !== FORWARD && distances[to[edge]] + length === distances[from[edge]])
      arrivals[from[edge]].push(edge);
  });
  const firstEdges = new Map<number, number[]>();
  for (const origin of origins) {
    for (const { vertex, distance } of exitsFrom(graph, origin))
      if (distance === distances[vertex]) firstEdges.set(vertex, 'edge' in origin ? [origin.edge] : []);
  }
  const otherEnd = (edge: number, vertex: number) => from[edge] + to[edge] - vertex;
  const nextEdges = new Map([[last, -1]]);
  for (const vertex of nextEdges.keys()) {
    const edges = firstEdges.get(vertex);
    if (edges) {
      for (let at = vertex; at !== last; at = otherEnd(edges[edges.length - 1], at))
        edges.push(nextEdges.get(at) ?? -1);
      return edges;
    }
    for (const edge of arrivals[vertex])
      if (!nextEdges.has(otherEnd(edge, vertex))) nextEdges.set(otherEnd(edge, vertex), edge);
  }
  return [];
}
