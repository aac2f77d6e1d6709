// Takes vertices out of a graph, those of least degree first, and joins the neighbours of each by shortcuts
// that keep all distances. Every path from such a vertex to one that stays starts towards one of those
// neighbours, so its distances follow from theirs and it needs no search. Trees and chains go first.
import { checkpoint } from '../../job';
import { BACKWARD, directionOf, FORWARD, type WeightedGraph } from '../network';
import type { Neighbour } from './matrix';

/** Past this degree a vertex costs more in shortcuts than a search from it does. */
const MOST_DEGREE = 256;

export class VertexElimination {
  /** For a vertex that was taken out, these stay as they were at that moment. */
  private readonly targets: number[][];
  /** To each neighbour, and back from it. Infinite against a one-way edge. */
  private readonly lengths: number[][];
  private readonly returns: number[][];
  /** Where each neighbour stands in the lists of the vertex being worked on. Other entries are stale. */
  private readonly slots: Int32Array;

  constructor(graph: WeightedGraph) {
    this.slots = new Int32Array(graph.vertexCount);
    this.targets = Array.from(this.slots, () => []);
    this.lengths = Array.from(this.slots, () => []);
    this.returns = Array.from(this.slots, () => []);
    const edgesAt = Array.from(this.slots, (): number[] => []);
    graph.from.forEach((from, edge) => {
      edgesAt[from].push(edge);
      edgesAt[graph.to[edge]].push(edge);
    });
    edgesAt.forEach((edges, vertex) => {
      for (const edge of edges) {
        const forward = directionOf(graph, edge) === BACKWARD ? Infinity : graph.lengths[edge];
        const backward = directionOf(graph, edge) === FORWARD ? Infinity : graph.lengths[edge];
        if (graph.from[edge] === vertex) this.join(vertex, graph.to[edge], forward, backward);
        else this.join(vertex, graph.from[edge], backward, forward);
      }
    });
  }

  /** Takes out as many of the vertices as is worth while. `taken` has the last one first. */
  takeOut(vertices: number[]): { taken: number[]; kept: number[] } {
    const taken: number[] = [];
    let kept = vertices;
    for (let degree = 2; degree <= MOST_DEGREE && kept.length > 0;) {
      const before = kept.length;
      kept = kept.filter((vertex) => {
        if (this.targets[vertex].length > degree) return true;
        this.bypass(vertex);
        if (taken.push(vertex) % 32 === 0) checkpoint();
        return false;
      });
      if (kept.length === before) degree++;
    }
    return { taken: taken.reverse(), kept };
  }

  /** The neighbours that a vertex had when it was taken out, numbered anew. */
  neighboursOf(vertex: number, numbers: Int32Array): Neighbour[] {
    return this.targets[vertex].map((target, slot) => ({
      vertex: numbers[target],
      there: this.lengths[vertex][slot],
      back: this.returns[vertex][slot],
    }));
  }

  private bypass(vertex: number): void {
    const others = this.targets[vertex];
    const lengths = this.lengths[vertex];
    const returns = this.returns[vertex];
    for (let first = 0; first < others.length; first++) {
      this.detach(others[first], vertex);
      for (let second = 0; second < others.length; second++) {
        const there = returns[first] + lengths[second];
        this.join(others[first], others[second], there, returns[second] + lengths[first]);
      }
    }
  }

  /** Drops a neighbour, and sets `slots` for the vertex. */
  private detach(vertex: number, target: number): void {
    const targets = this.targets[vertex];
    const lengths = this.lengths[vertex];
    const returns = this.returns[vertex];
    const emptied = targets.indexOf(target);
    targets[emptied] = targets[targets.length - 1];
    lengths[emptied] = lengths[lengths.length - 1];
    returns[emptied] = returns[returns.length - 1];
    targets.pop();
    lengths.pop();
    returns.pop();
    for (let slot = 0; slot < targets.length; slot++) this.slots[targets[slot]] = slot;
  }

  private join(vertex: number, target: number, there: number, back: number): void {
    if (vertex === target || (there === Infinity && back === Infinity)) return;
    const targets = this.targets[vertex];
    const lengths = this.lengths[vertex];
    const returns = this.returns[vertex];
    const slot = this.slots[target];
    if (slot >= targets.length || targets[slot] !== target) {
      this.slots[target] = targets.push(target) - 1;
      lengths.push(there);
      returns.push(back);
      return;
    }
    if (there < lengths[slot]) lengths[slot] = there;
    if (back < returns[slot]) returns[slot] = back;
  }
}
