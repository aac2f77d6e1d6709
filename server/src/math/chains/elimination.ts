// Removes the states of a chain one by one, and passes their arcs on to their neighbours (Grassmann, Taksar and
// Heyman, 1985). Gaussian elimination would find 1 − p for a state that is seldom left, and lose its digits. Here the
// chance of leaving is a sum of positive terms, so every result keeps its relative accuracy, however small it is.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import type { Arc, Chain } from './chain';

const MOST_STEPS = 1e10;
const LEAST_WEIGHT = 1e-300;

/** A state as it stood when it was removed. */
export interface Removal {
  state: number;
  /** The sum of `weights`. */
  outflow: number;
  targets: number[];
  weights: number[];
  /** Here `to` is the state that the arc came from. */
  arrivals: Arc[];
}

export class Elimination {
  readonly removals: Removal[] = [];
  remaining: number[];
  private readonly targets: number[][];
  private readonly weights: number[][];
  /** It may still list states that have been removed. */
  private readonly sources: number[][];
  private readonly sourceCounts: Int32Array;
  private readonly isRemoved: Uint8Array;
  /** Where each state stands among the targets of the one being removed, or −1. */
  private readonly places: Int32Array;
  private spent = 0;

  /** It goes on until `kept` states are left. A state without arcs is never removed. */
  constructor(
    arcs: Chain['arcs'],
    private readonly kept: number,
  ) {
    const rows = arcs.map((row, state) => row.filter(({ to }) => to !== state));
    this.targets = rows.map((row) => row.map(({ to }) => to));
    this.weights = rows.map((row) => row.map(({ weight }) => weight));
    this.sources = rows.map(() => []);
    this.targets.forEach((row, from) => row.forEach((to) => this.sources[to].push(from)));
    this.sourceCounts = Int32Array.from(this.sources, ({ length }) => length);
    this.isRemoved = new Uint8Array(rows.length);
    this.places = new Int32Array(rows.length).fill(-1);
    this.remaining = [...rows.keys()];
  }

  finish(): void {
    if (this.run(MOST_STEPS)) return;
    throw new MathError(
      'limit',
      `This chain has too many ways between its states to solve: ${this.remaining.length} of them all lead to each other in a few steps.`,
    );
  }

  /** False once the work looks set to pass the budget. States that add the fewest arcs go first (Markowitz's rule). */
  run(budget: number): boolean {
    const costOf = (state: number) => this.sourceCounts[state] * this.targets[state].length;
    while (this.remaining.length > this.kept) {
      let [least, left] = [Infinity, this.remaining.length];
      for (const state of this.remaining)
        if (costOf(state) < least && this.outflowOf(state) > LEAST_WEIGHT) least = costOf(state);
      if (least === Infinity)
        throw new MathError(
          'limit',
          `The chances of passing between parts of this chain are below ${LEAST_WEIGHT}, too small to compute with.`,
        );
      if (this.spent + (least * left) / 3 > budget) return false;
      for (const state of this.remaining) {
        if (
          left === this.kept ||
          costOf(state) > Math.max(4, 1.3 * least) ||
          this.outflowOf(state) <= LEAST_WEIGHT
        )
          continue;
        this.remove(state);
        left--;
      }
      this.remaining = this.remaining.filter((state) => !this.isRemoved[state]);
    }
    return true;
  }

  private outflowOf(state: number): number {
    return this.weights[state].reduce((total, weight) => total + weight, 0);
  }

  private remove(state: number): void {
    checkpoint();
    const [targets, weights, outflow] = [this.targets[state], this.weights[state], this.outflowOf(state)];
    const shares = Float64Array.from(weights, (weight) => weight / outflow);
    const lastMet = new Int32Array(targets.length).fill(-1);
    this.isRemoved[state] = 1;
    targets.forEach((to, place) => {
      this.places[to] = place;
      this.sourceCounts[to]--;
    });
    const arrivals = this.sources[state]
      .filter((from) => !this.isRemoved[from])
      .map((from) => ({ to: from, weight: this.bypass(from, state, shares, lastMet) }));
    for (const to of targets) this.places[to] = -1;
    this.sources[state] = [];
    this.removals.push({ state, outflow, targets, weights, arrivals });
  }

  /** Shares the arc from `from` to `state` among that state's targets, and gives its weight. */
  private bypass(from: number, state: number, shares: Float64Array, lastMet: Int32Array): number {
    const { places } = this;
    const targets = this.targets[from];
    const weights = this.weights[from];
    const at = targets.indexOf(state);
    const weight = weights[at];
    targets[at] = targets[targets.length - 1];
    weights[at] = weights[weights.length - 1];
    targets.pop();
    weights.pop();
    for (let index = 0; index < targets.length; index++) {
      const place = places[targets[index]];
      if (place < 0) continue;
      weights[index] += weight * shares[place];
      lastMet[place] = from;
    }
    const onward = this.targets[state];
    for (let place = 0; place < onward.length; place++) {
      const to = onward[place];
      if (lastMet[place] === from || to === from) continue;
      targets.push(to);
      weights.push(weight * shares[place]);
      this.sources[to].push(from);
      this.sourceCounts[to]++;
    }
    this.spent += targets.length;
    return weight;
  }
}
