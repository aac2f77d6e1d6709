// Shortest paths from one vertex or several, by Dijkstra's method with a binary heap.
import { BACKWARD, directionOf, FORWARD, identityOf, type WeightedGraph } from '../network';

/** The arcs that leave vertex v are those from `starts[v]` up to `starts[v + 1]`. */
export interface Arcs {
  starts: Int32Array;
  targets: Int32Array;
  lengths: Float64Array;
}

/** A vertex that a search starts from, having come this far already. */
export interface Seed {
  vertex: number;
  distance: number;
}

const knownArcs = new WeakMap<object, Arcs>();

/** Each direction in which an edge can be travelled. */
export function arcsOf(graph: WeightedGraph): Arcs {
  const arcs = knownArcs.get(identityOf(graph)) ?? listArcs(graph);
  knownArcs.set(identityOf(graph), arcs);
  return arcs;
}

function listArcs(graph: WeightedGraph): Arcs {
  const { vertexCount, from, to } = graph;
  const starts = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < from.length; edge++) {
    if (directionOf(graph, edge) !== BACKWARD) starts[from[edge] + 1]++;
    if (directionOf(graph, edge) !== FORWARD) starts[to[edge] + 1]++;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];

  const free = starts.slice();
  const targets = new Int32Array(starts[vertexCount]);
  const lengths = new Float64Array(starts[vertexCount]);
  const addArc = (source: number, target: number, edge: number) => {
    targets[free[source]] = target;
    lengths[free[source]++] = graph.lengths[edge];
  };
  for (let edge = 0; edge < from.length; edge++) {
    if (directionOf(graph, edge) !== BACKWARD) addArc(from[edge], to[edge], edge);
    if (directionOf(graph, edge) !== FORWARD) addArc(to[edge], from[edge], edge);
  }
  return { starts, targets, lengths };
}

export function distancesFrom(source: number, arcs: Arcs): Float64Array {
  return distancesFromSeeds([{ vertex: source, distance: 0 }], arcs);
}

export function distancesFromSeeds(seeds: readonly Seed[], { starts, targets, lengths }: Arcs): Float64Array {
  const distances = new Float64Array(starts.length - 1).fill(Infinity);
  const queue = new VertexQueue(distances);
  for (const { vertex, distance } of seeds) {
    distances[vertex] = Math.min(distances[vertex], distance);
    queue.raise(vertex);
  }
  while (queue.size > 0) {
    const vertex = queue.pop();
    for (let arc = starts[vertex]; arc < starts[vertex + 1]; arc++) {
      const distance = distances[vertex] + lengths[arc];
      if (distance >= distances[targets[arc]]) continue;
      distances[targets[arc]] = distance;
      queue.raise(targets[arc]);
    }
  }
  return distances;
}

/** Vertices, the nearest first. */
class VertexQueue {
  size = 0;
  /** Slots count from 1, so that 0 in `slots` means that a vertex has not been queued. */
  private readonly heap: Int32Array;
  private readonly slots: Int32Array;

  constructor(private readonly distances: Float64Array) {
    this.heap = new Int32Array(distances.length + 1);
    this.slots = new Int32Array(distances.length);
  }

  /** Adds a vertex, or moves it up after its distance has fallen. */
  raise(vertex: number): void {
    const { heap, distances } = this;
    let slot = this.slots[vertex] || ++this.size;
    for (; slot > 1 && distances[heap[slot >> 1]] > distances[vertex]; slot >>= 1) {
      this.put(heap[slot >> 1], slot);
    }
    this.put(vertex, slot);
  }

  pop(): number {
    const { heap, distances } = this;
    const nearest = heap[1];
    const last = heap[this.size--];
    let slot = 1;
    for (let child = 2; child <= this.size; slot = child, child *= 2) {
      if (child < this.size && distances[heap[child + 1]] < distances[heap[child]]) child++;
      if (distances[heap[child]] >= distances[last]) break;
      this.put(heap[child], slot);
    }
    this.put(last, slot);
    return nearest;
  }

  private put(vertex: number, slot: number): void {
    this.heap[slot] = vertex;
    this.slots[vertex] = slot;
  }
}
