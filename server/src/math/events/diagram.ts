// Reduced ordered binary decision diagrams (Bryant, 1986). A formula over a thousand events has too many
// atoms to list, but "at least k of n" takes only k(n − k + 1) nodes, and events may repeat in it.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { type Formula, type Gate, thresholdOf } from './formula';

const MOST_STEPS = 4_000_000;

/** The two leaves. Every other node has a higher number than the nodes below it. */
export const [NO, YES] = [0, 1];

export class Diagram {
  /** For each node: the place of the event that it asks about, and where it leads if that fails or happens. */
  private readonly nodes = new Triples();
  /** The arguments of each `choose` that took work, and its result. */
  private readonly choices = new Triples();
  private readonly chosen: number[] = [];
  private readonly places: ReadonlyMap<string, number>;
  private steps = 0;

  constructor(events: readonly string[]) {
    this.places = new Map(events.map((name, place) => [name, place]));
    for (const leaf of [NO, YES]) this.nodes.numberOf(events.length, leaf, leaf);
  }

  nodeOf(formula: Formula): number {
    if (formula.kind === 'truth') return formula.value ? YES : NO;
    if (formula.kind === 'event') return this.node(this.places.get(formula.name) ?? 0, NO, YES);
    if (formula.kind === 'not') return this.choose(this.nodeOf(formula.operand), NO, YES);
    return this.threshold(formula);
  }

  /** The node for "if `test` then `then`, else `otherwise`". It keeps its own stack, as diagrams are deep. */
  choose(test: number, then: number, otherwise: number): number {
    const known = this.chooseAtOnce(test, then, otherwise);
    if (known >= 0) return known;
    const stack = [[test, then, otherwise]];
    let result = NO;
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      this.countStep();
      const [a, b, c] = top;
      const place = Math.min(this.placeOf(a), this.placeOf(b), this.placeOf(c));
      const branches = [NO, YES].map((side) => top.map((node) => this.follow(node, place, side)));
      const [low, high] = branches.map(([x, y, z]) => this.chooseAtOnce(x, y, z));
      if (low < 0 || high < 0) {
        stack.push(branches[low < 0 ? NO : YES]);
        continue;
      }
      result = this.chosen[this.choices.numberOf(a, b, c)] = this.node(place, low, high);
      stack.pop();
    }
    return result;
  }

  /** Visits the nodes up to `last`, each after those that it leads to. */
  forEachNode(last: number, visit: (node: number, place: number, low: number, high: number) => void): void {
    for (let node = YES + 1; node <= last; node++) {
      visit(node, this.placeOf(node), this.nodes.part(node, 1), this.nodes.part(node, 2));
      if (node % 16_384 === 0) checkpoint();
    }
  }

  private threshold(gate: Gate): number {
    const count = thresholdOf(gate);
    // From the last event backwards, each choice only puts a node on top.
    const operands = gate.operands.map((operand) => this.nodeOf(operand));
    operands.sort((a, b) => this.placeOf(b) - this.placeOf(a));
    const reached = [YES, ...new Array<number>(count).fill(NO)];
    operands.forEach((operand, index) => {
      const least = Math.max(1, count - (operands.length - 1 - index));
      for (let k = Math.min(count, index + 1); k >= least; k--) {
        this.countStep();
        reached[k] = this.choose(operand, reached[k - 1], reached[k]);
      }
    });
    return reached[count];
  }

  /** −1 where the answer needs a descent. */
  private chooseAtOnce(test: number, then: number, otherwise: number): number {
    if (test === YES || then === otherwise) return then;
    if (test === NO) return otherwise;
    if (then === YES && otherwise === NO) return test;
    const place = this.placeOf(test);
    const isBareEvent = this.nodes.part(test, 1) === NO && this.nodes.part(test, 2) === YES;
    if (isBareEvent && place < this.placeOf(then) && place < this.placeOf(otherwise)) {
      return this.node(place, otherwise, then);
    }
    const choice = this.choices.find(test, then, otherwise);
    return choice < 0 ? -1 : this.chosen[choice];
  }

  private node(place: number, low: number, high: number): number {
    return low === high ? low : this.nodes.numberOf(place, low, high);
  }

  private placeOf(node: number): number {
    return this.nodes.part(node, 0);
  }

  private follow(node: number, place: number, side: number): number {
    return this.placeOf(node) === place ? this.nodes.part(node, 1 + side) : node;
  }

  private countStep(): void {
    if (++this.steps % 4096 === 0) checkpoint();
    if (this.steps > MOST_STEPS) {
      const message = `This event is too intricate: it takes more than ${MOST_STEPS} steps, which is the limit.`;
      throw new MathError('limit', message);
    }
  }
}

/** Numbers triples of whole numbers from 0, by open addressing. A `Map` with text keys is ten times slower. */
class Triples {
  private count = 0;
  private parts = new Int32Array(3 * 64);
  private slots = new Int32Array(2 * 64).fill(-1);

  part(triple: number, index: number): number {
    return this.parts[3 * triple + index];
  }

  /** −1 for a triple that has no number yet. */
  find(a: number, b: number, c: number): number {
    return this.slots[this.slotOf(a, b, c)];
  }

  numberOf(a: number, b: number, c: number): number {
    if (3 * this.count === this.parts.length) this.grow();
    const slot = this.slotOf(a, b, c);
    if (this.slots[slot] < 0) {
      const at = 3 * this.count;
      this.parts[at] = a;
      this.parts[at + 1] = b;
      this.parts[at + 2] = c;
      this.slots[slot] = this.count++;
    }
    return this.slots[slot];
  }

  private slotOf(a: number, b: number, c: number): number {
    const { parts, slots } = this;
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const at = 3 * slots[slot];
      if (at < 0 || (parts[at] === a && parts[at + 1] === b && parts[at + 2] === c)) return slot;
    }
  }

  private grow(): void {
    const old = this.parts;
    this.parts = new Int32Array(4 * old.length);
    this.parts.set(old);
    this.slots = new Int32Array(4 * this.slots.length).fill(-1);
    for (let at = 0; at < old.length; at += 3)
      this.slots[this.slotOf(old[at], old[at + 1], old[at + 2])] = at / 3;
  }
}
