// Variable elimination (Zhang and Poole, 1994): summing a product of tables over one variable at a time.
import { checkpoint } from '../../job';

/** A variable of the network, with the values that it can take. */
export interface Dimension {
  readonly values: Float64Array;
}

/** Logarithms of weights, since a likelihood soon underflows. The first axis changes fastest. */
export interface Potential {
  axes: readonly Dimension[];
  logWeights: Float64Array;
}

export const MOST_TABLE_CELLS = 4_000_000;
const MOST_WORK = 1e8;

export function cellCountOf(axes: Iterable<Dimension>): number {
  let cells = 1;
  for (const { values } of axes) cells *= values.length;
  return cells;
}

/** Moves to the next cell, and returns the axis that went up, or the number of axes after the last cell. */
export function nextCell(axes: readonly Dimension[], digits: Int32Array): number {
  let place = 0;
  while (place < axes.length && ++digits[place] === axes[place].values.length) digits[place++] = 0;
  return place;
}

/** The product, summed over all axes but those kept. Nothing if that would take too large a table. */
export function eliminateVariables(
  factors: readonly Potential[],
  kept: readonly Dimension[],
): Potential | undefined {
  const order = orderOf(factors, kept);
  if (!order) return undefined;
  const rank = new Map(order.map((axis, index) => [axis, index]));
  const buckets = Array.from({ length: order.length + 1 }, (): Potential[] => []);
  const file = (factor: Potential) =>
    buckets[Math.min(order.length, ...factor.axes.map((axis) => rank.get(axis) ?? Infinity))].push(factor);
  factors.forEach(file);
  order.forEach((axis, index) => {
    const others = new Set(buckets[index].flatMap(({ axes }) => axes));
    others.delete(axis);
    file(sumOutFirst(product(buckets[index], [axis, ...others])));
    buckets[index] = [];
  });
  return product(buckets[order.length], kept);
}

/** Each time the axis whose elimination makes the smallest table. */
function orderOf(factors: readonly Potential[], kept: readonly Dimension[]): Dimension[] | undefined {
  const neighbours = new Map<Dimension, Set<Dimension>>();
  for (const { axes } of factors) {
    for (const axis of axes) {
      const known = neighbours.get(axis) ?? new Set();
      neighbours.set(axis, known);
      for (const other of axes) known.add(other);
    }
  }
  const sizes = new Map([...neighbours].map(([axis, around]) => [axis, cellCountOf(around)]));
  for (const axis of kept) sizes.delete(axis);
  const order: Dimension[] = [];
  let work = 0;
  while (sizes.size > 0) {
    checkpoint();
    let [best, least]: [Dimension | undefined, number] = [undefined, Infinity];
    for (const [axis, size] of sizes) if (size < least) [best, least] = [axis, size];
    if (!best || least > MOST_TABLE_CELLS || (work += least + sizes.size) > MOST_WORK) return undefined;
    order.push(best);
    sizes.delete(best);
    const around = neighbours.get(best) ?? new Set();
    around.delete(best);
    for (const axis of around) {
      const own = neighbours.get(axis) ?? new Set();
      own.delete(best);
      for (const other of around) own.add(other);
      if (sizes.has(axis)) sizes.set(axis, cellCountOf(own));
    }
  }
  return cellCountOf(kept) <= MOST_TABLE_CELLS ? order : undefined;
}

function product(factors: readonly Potential[], axes: readonly Dimension[]): Potential {
  const logWeights = new Float64Array(cellCountOf(axes));
  for (const factor of factors) {
    checkpoint();
    // How far the factor's cell moves when an axis goes up and all before it go back to 0.
    let rewound = 0;
    const moves = axes.map((axis) => {
      const place = factor.axes.indexOf(axis);
      const stride = place < 0 ? 0 : cellCountOf(factor.axes.slice(0, place));
      const move = stride - rewound;
      rewound += stride * (axis.values.length - 1);
      return move;
    });
    moves.push(0);
    const digits = new Int32Array(axes.length);
    for (let cell = 0, source = 0; cell < logWeights.length; cell++) {
      logWeights[cell] += factor.logWeights[source];
      source += moves[nextCell(axes, digits)];
    }
  }
  return { axes, logWeights };
}

function sumOutFirst({ axes, logWeights }: Potential): Potential {
  const { length } = axes[0].values;
  const sums = new Float64Array(logWeights.length / length).map((_, cell) => {
    const [start, end] = [cell * length, (cell + 1) * length];
    let [largest, total] = [-Infinity, 0];
    for (let index = start; index < end; index++) largest = Math.max(largest, logWeights[index]);
    for (let index = start; index < end; index++) total += Math.exp(logWeights[index] - largest);
    return largest === -Infinity ? largest : largest + Math.log(total);
  });
  // Only ratios matter. Keeping the logarithms small keeps their digits, however long a chain is.
  const top = largestOf(sums);
  return { axes: axes.slice(1), logWeights: top === -Infinity ? sums : sums.map((weight) => weight - top) };
}

export function largestOf(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, value), -Infinity);
}
