// Where a chain is after a time. All sums are of positive terms, so small chances keep their digits. Continuous time
// is uniformized (Jensen, 1953): the chain takes steps, some of them idle, at the ticks of a Poisson clock.
import { poisson } from '../distributions/poisson';
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { addMultiple, fromRows, type Matrix, matrixProduct, rowOf } from '../linear/matrix';
import { sum } from '../summation';
import { certainly, type Chain } from './chain';
import { normalized } from './stationary';

const MOST_STEPS = 2e9;
export const MOST_SQUARED_STATES = 500;
export const LEAST_CHANCE = 1e-305;
/** About how many steps one tick of continuous time takes. */
const TERMS_OF_TICK = 30;

export class Evolution {
  /** Ticks in a unit of time. A power of 2, so that scaling by it is exact. */
  readonly clock: number;
  readonly stepCost: number;
  private readonly starts: Int32Array;
  private readonly targets: Int32Array;
  private readonly chances: Float64Array;
  /** The chances of going from state to state in 1, 2, 4… ticks. */
  private readonly powers: Matrix[] = [];

  constructor(private readonly chain: Chain) {
    const { arcs, isContinuous } = chain;
    const outflows = arcs.map((row) => sum(row.map(({ weight }) => weight)));
    this.clock = isContinuous
      ? 2 ** Math.ceil(Math.log2(1.1 * outflows.reduce((a, b) => Math.max(a, b)) || 1))
      : 1;
    const rows = arcs.map((row, state) =>
      isContinuous || row.length === 0 ? [...row, { to: state, weight: this.clock - outflows[state] }] : row,
    );
    this.starts = new Int32Array(rows.length + 1);
    rows.forEach((row, state) => (this.starts[state + 1] = this.starts[state] + row.length));
    const all = rows.flat();
    this.targets = Int32Array.from(all, ({ to }) => to);
    this.chances = Float64Array.from(all, ({ weight }) => weight / this.clock);
    this.stepCost = all.length + 2 * rows.length + 100;
  }

  step(before: Float64Array): Float64Array {
    const { starts, targets, chances } = this;
    const after = new Float64Array(before.length);
    for (let state = 0; state < before.length; state++) {
      const chance = before[state];
      if (chance < LEAST_CHANCE) continue;
      for (let arc = starts[state]; arc < starts[state + 1]; arc++)
        after[targets[arc]] += chance * chances[arc];
    }
    return after;
  }

  after(start: Float64Array, time: number): Float64Array {
    const ticks = time * this.clock;
    if (ticks > this.mostSteppedTicks()) return this.bySquaring(start, ticks);
    if (this.chain.isContinuous) return this.mixed(start, ticks);
    let chances = start;
    for (let tick = 0; tick < ticks; tick++) {
      if (tick % 16 === 0) checkpoint(tick / ticks);
      chances = this.step(chances);
    }
    return normalized(chances);
  }

  /** Past this, squaring is quicker than stepping, or stepping is too slow. */
  mostSteppedTicks(): number {
    const size = this.chain.arcs.length;
    if (size > MOST_SQUARED_STATES) return MOST_STEPS / this.stepCost;
    return 200 + (10 * size ** 3) / this.stepCost + (this.chain.isContinuous ? TERMS_OF_TICK * size : 0);
  }

  private bySquaring(start: Float64Array, ticks: number): Float64Array {
    if (start.length > MOST_SQUARED_STATES || ticks === Infinity) {
      const reach = (this.mostSteppedTicks() / this.clock).toPrecision(2);
      throw new MathError(
        'limit',
        `A chain of this size can be followed only up to a time of about ${Number(reach)}. Its long run and its mean times can still be found.`,
      );
    }
    let chances = this.chain.isContinuous ? this.mixed(start, ticks % 1) : start;
    for (let level = 0, left = Math.floor(ticks); left > 0; level++, left = Math.floor(left / 2)) {
      if (left % 2 === 0) continue;
      const [power, before] = [this.power(level), chances];
      const after = (chances = new Float64Array(start.length));
      before.forEach((chance, state) => addMultiple(after, chance, rowOf(power, state)));
    }
    return normalized(chances);
  }

  private power(level: number): Matrix {
    const { arcs, isContinuous } = this.chain;
    const tick = (start: Float64Array) => (isContinuous ? this.mixed(start, 1) : this.step(start));
    for (let next = this.powers.length; next <= level; next++) {
      const half = this.powers.at(next - 1);
      this.powers[next] = half
        ? stochasticProduct(half, half)
        : fromRows(arcs.map((_, state) => tick(certainly(state, arcs.length))));
    }
    return this.powers[level];
  }

  /** After a Poisson number of steps. It stops when a step adds nothing to any state, however unlikely. */
  private mixed(start: Float64Array, ticks: number): Float64Array {
    if (ticks === 0) return start;
    const clock = poisson(ticks);
    const total = new Float64Array(start.length);
    for (let [count, chances] = [0, start]; ; count++, chances = this.step(chances)) {
      if (count % 16 === 0) checkpoint();
      const weight = clock.density(count);
      if (weight > 0) addMultiple(total, weight, chances);
      if (
        count > ticks &&
        weight < 1e-18 &&
        chances.every((chance, state) => weight * chance <= 1e-18 * total[state])
      )
        return normalized(total);
    }
  }
}

/** Each squaring would double the error in a row's sum, so the sums are put back to 1. */
export function stochasticProduct(left: Matrix, right: Matrix): Matrix {
  const product = matrixProduct(left, right);
  for (let row = 0; row < product.rows; row++) rowOf(product, row).set(normalized(rowOf(product, row)));
  return product;
}
