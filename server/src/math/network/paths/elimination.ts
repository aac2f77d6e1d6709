// Takes vertices out of a graph, those of least degree first, and joins the neighbours of each by shortcuts
// that keep all distances. Every path from such a vertex to one that stays starts towards one of those
// neighbours, so its distances follow from theirs and it needs no search. Trees and chains go first.
import { checkpoint } from '../../job';
import type { Arc } from './matrix';
import type { Arcs } from './search';

/** Past this degree a vertex costs more in shortcuts than a search from it does. */
const MOST_DEGREE = 256;

export class Elimination {
  /** For a vertex that was taken out, these stay as they were at that moment. */
  private readonly targets: number[][];
  private readonly lengths: number[][];
  /** Where each neighbour stands in the lists of the vertex being worked on. Other entries are stale. */
  private readonly slots: Int32Array;

  constructor({ starts, targets, lengths }: Arcs) {
    this.slots = new Int32Array(starts.length - 1);
    this.targets = Array.from(this.slots, () => []);
    this.lengths = Array.from(this.slots, () => []);
    for (let vertex = 0; vertex < this.slots.length; vertex++) {
      for (let arc = starts[vertex]; arc < starts[vertex + 1]; arc++)
        this.join(vertex, targets[arc], lengths[arc]);
    }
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

  /** The arcs that a vertex had when it was taken out, with their targets numbered anew. */
  arcsOf(vertex: number, numbers: Int32Array): Arc[] {
    return this.targets[vertex].map((target, slot) => ({
      target: numbers[target],
      length: this.lengths[vertex][slot],
    }));
  }

  private bypass(vertex: number): void {
    const others = this.targets[vertex];
    const lengths = this.lengths[vertex];
    for (let first = 0; first < others.length; first++) {
      this.detach(others[first], vertex);
      for (let second = 0; second < others.length; second++) {
        this.join(others[first], others[second], lengths[first] + lengths[second]);
      }
    }
  }

  /** Drops an arc, and sets `slots` for the vertex. */
  private detach(vertex: number, target: number): void {
    const targets = this.targets[vertex];
    const lengths = this.lengths[vertex];
    const emptied = targets.indexOf(target);
    targets[emptied] = targets[targets.length - 1];
    lengths[emptied] = lengths[lengths.length - 1];
    targets.pop();
    lengths.pop();
    for (let slot = 0; slot < targets.length; slot++) this.slots[targets[slot]] = slot;
  }

  private join(vertex: number, target: number, length: number): void {
    if (vertex === target) return;
    const targets = this.targets[vertex];
    const lengths = this.lengths[vertex];
    const slot = this.slots[target];
    if (slot >= targets.length || targets[slot] !== target) {
      this.slots[target] = targets.push(target) - 1;
      lengths.push(length);
    } else if (length < lengths[slot]) {
      lengths[slot] = length;
    }
  }
}
