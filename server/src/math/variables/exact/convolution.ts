// Sums of independent discrete variables. The convolution is direct: all of its terms are positive, so a tail
// of 1e-300 keeps its relative accuracy, where an FFT would bury all below 1e-16 in noise.
import type { Distribution } from '../../distributions/distribution';
import { GEOMETRIC } from '../../distributions/geometric';
import { checkpoint } from '../../job';
import { simpleFraction } from '../../rational';
import { sum } from '../../summation';
import { attempt, OutOfReach } from '../terms/effort';
import { sumOfRanges } from '../terms/range';
import { tidyAdd } from '../../rounding';
import { collect, MOST_OUTCOMES, type Table, tableLaw, tableOf, withoutZeros } from './table';

/** Multiplications for one sum: enough for 100000d6. */
const MOST_PRODUCTS = 3e9;
/** What a product costs where the outcomes lie on no grid, against one where they do. */
const SCATTERED_COST = 500;
/** Masses are scaled by this while they are multiplied, since arithmetic on subnormal numbers is very slow. */
const SCALE = 2 ** 510;

/** `coefficient` times the sum of `count` independent variables with this law, plus `shift`. */
export interface LatticeSummand {
  law: Distribution;
  coefficient: number;
  count: number;
  shift?: number;
}

/** The latest sum that each law came first in, since a worksheet asks many questions of one sum. */
const latest = new WeakMap<
  Distribution,
  { summands: readonly LatticeSummand[]; result: Distribution | undefined }
>();

/** Nothing if the sum is too large to tabulate. */
export function convolve(summands: readonly LatticeSummand[]): Distribution | undefined {
  const earlier = latest.get(summands[0].law);
  const isSame = ({ law, coefficient, count }: LatticeSummand, index: number) =>
    law === summands[index].law &&
    coefficient === summands[index].coefficient &&
    count === summands[index].count;
  if (earlier?.summands.length === summands.length && earlier.summands.every(isSame)) return earlier.result;
  const result = addTables(summands);
  latest.set(summands[0].law, { summands, result });
  return result;
}

function addTables(summands: readonly LatticeSummand[]): Distribution | undefined {
  const isPlainGeometric = ({ law, coefficient, count }: LatticeSummand) =>
    law.descriptor === GEOMETRIC && coefficient === 1 && count === 1;
  const general = summands.filter((summand) => !isPlainGeometric(summand));
  const tables = general.map(({ law }) => tableOf(law));
  if (!tables.every((table) => table !== undefined)) return undefined;
  // On a common denominator all outcomes are whole, and add without rounding.
  const denominator = commonDenominator(general, tables);
  if (general.some(({ count }, index) => doublingCost(tables[index], count) > MOST_PRODUCTS))
    return undefined;
  const adder = new Adder();
  return attempt(() => {
    let total: Table = { outcomes: Float64Array.of(0), masses: Float64Array.of(1) };
    general.forEach(({ coefficient, count }, index) => {
      total = adder.add(total, adder.repeat(scaled(tables[index], coefficient, denominator), count));
    });
    total = { outcomes: total.outcomes.map((x) => x / (denominator ?? 1)), masses: total.masses };
    for (const { law } of summands.filter(isPlainGeometric)) total = adder.addGeometric(total, law);
    const coefficients = summands.map(({ coefficient, count }) => coefficient * count);
    return tableLaw(
      total,
      sumOfRanges(
        summands.map(({ law }) => law.support),
        coefficients,
        0,
      ),
    );
  });
}

/** About the products that `repeat` takes. Masses underflow 38 standard deviations from the mean of a long sum. */
function doublingCost({ outcomes, masses }: Table, count: number): number {
  const step = gridStep(outcomes, 0);
  if (count < 64 || step <= 0) return 0;
  const mean = sum(masses.map((mass, index) => mass * outcomes[index]));
  const variance = sum(masses.map((mass, index) => mass * (outcomes[index] - mean) ** 2));
  const half = count / 2;
  const length = Math.min(half * spanOf({ outcomes, masses }), 75 * Math.sqrt(half * variance)) / step;
  return length * length;
}

function greatestCommonDivisor(first: number, second: number): number {
  while (second !== 0) [first, second] = [second, first % second];
  return first;
}

/** The least whole number that makes all the values whole, or infinity if there is no small one. */
export function denominatorOf(values: Iterable<number>): number {
  let common = 1;
  for (const value of values) {
    if (Math.round(value * common) / common === value) continue;
    const denominator = Number(simpleFraction(value)?.d ?? Infinity);
    if (denominator > 1e12) return Infinity;
    common *= denominator / greatestCommonDivisor(common, denominator);
    if (common > 1e12) return Infinity;
  }
  return common;
}

function commonDenominator(
  summands: readonly LatticeSummand[],
  tables: readonly Table[],
): number | undefined {
  const ofOutcomes = denominatorOf(
    tables.flatMap(({ outcomes }) => [...outcomes.filter((x) => x % 1 !== 0)]),
  );
  const common = ofOutcomes * denominatorOf(summands.map(({ coefficient }) => coefficient));
  const largest = summands.map(({ coefficient, count }, index) => {
    const { outcomes } = tables[index];
    return count * Math.abs(coefficient) * Math.max(-outcomes[0], outcomes[outcomes.length - 1]);
  });
  return common * sum(largest) < 1e14 ? common : undefined;
}

function scaled({ outcomes, masses }: Table, coefficient: number, denominator: number | undefined): Table {
  const values = outcomes.map((x) =>
    denominator ? Math.round(coefficient * x * denominator) : coefficient * x,
  );
  return coefficient > 0
    ? { outcomes: values, masses }
    : { outcomes: values.reverse(), masses: masses.toReversed() };
}

class Adder {
  private products = 0;

  /** The sum of `count` copies, by doubling. */
  repeat(table: Table, count: number): Table {
    if (count === 1) return table;
    const half = this.repeat(table, Math.floor(count / 2));
    const twice = this.add(half, half);
    return count % 2 === 0 ? twice : this.add(twice, table);
  }

  add(first: Table, second: Table): Table {
    if (first.outcomes.length > second.outcomes.length) return this.add(second, first);
    const pairs = (first.outcomes.length * second.outcomes.length) / (first === second ? 2 : 1);
    const step = gridStep(first.outcomes, gridStep(second.outcomes, 0)) || 1;
    const length = (spanOf(first) + spanOf(second)) / step + 1;
    const onGrid = step > 0 && length <= Math.min(4 * MOST_OUTCOMES, 50 * pairs);
    this.spend(onGrid ? pairs + 20 * length : pairs * SCATTERED_COST);
    const { outcomes, masses } = onGrid
      ? addOnGrid(first, second, step, length)
      : addScattered(first, second);
    if (outcomes.length > MOST_OUTCOMES) throw new OutOfReach();
    // The total drifts from 1 by a rounding each time, which repeated doubling would multiply.
    const total = sum(masses);
    return withoutZeros({ outcomes, masses: masses.map((mass) => mass / total) });
  }

  /** In linear time, since P(S + G = k) = p·P(S = k − 1) + (1 − p)·P(S + G = k − 1). */
  addGeometric(table: Table, law: Distribution): Table {
    const { outcomes, masses } = table;
    const length = spanOf(table) + 1 + law.isf(1e-305);
    if (length > MOST_OUTCOMES) throw new OutOfReach();
    if (gridStep(outcomes, 0) < 0) return this.add(table, tableOf(law) ?? table);
    this.spend(50 * length);
    const { p } = law.parameters;
    const result = new Float64Array(length);
    outcomes.forEach((x, index) => (result[x - outcomes[0]] = p * masses[index]));
    for (let index = 1; index < length; index++) result[index] += result[index - 1] - p * result[index - 1];
    return withoutZeros({ outcomes: result.map((_, index) => outcomes[0] + 1 + index), masses: result });
  }

  private spend(products: number): void {
    this.products += products;
    if (this.products > MOST_PRODUCTS) throw new OutOfReach();
    checkpoint();
  }
}

function spanOf({ outcomes }: Table): number {
  return outcomes[outcomes.length - 1] - outcomes[0];
}

/** The greatest divisor of `step` and all gaps between the outcomes, or −1 if they are not whole. */
function gridStep(outcomes: Float64Array, step: number): number {
  for (let index = 0; index < outcomes.length && step >= 0; index++) {
    if (!Number.isSafeInteger(outcomes[index])) return -1;
    if (step !== 1) step = greatestCommonDivisor(outcomes[index] - outcomes[0], step);
  }
  return step;
}

function addOnGrid(first: Table, second: Table, step: number, length: number): Table {
  const places = new Int32Array(second.outcomes.map((x) => (x - second.outcomes[0]) / step));
  const weights = second.masses.map((mass) => mass * SCALE);
  const masses = new Float64Array(length);
  // In a table added to itself each pair stands twice, and is multiplied once.
  const isSquare = first === second;
  for (let row = 0; row < first.outcomes.length; row++) {
    const offset = (first.outcomes[row] - first.outcomes[0]) / step;
    const factor = first.masses[row] * SCALE;
    if (isSquare) masses[2 * offset] += factor * factor;
    addRow(
      masses,
      offset,
      isSquare ? 2 * factor : factor,
      places.subarray(0, isSquare ? row : undefined),
      weights,
    );
    if (row % 64 === 63) checkpoint();
  }
  const start = first.outcomes[0] + second.outcomes[0];
  return { outcomes: masses.map((_, index) => start + index * step), masses };
}

function addRow(
  masses: Float64Array,
  offset: number,
  factor: number,
  places: Int32Array,
  weights: Float64Array,
): void {
  const start = offset | 0;
  for (let index = 0; index < places.length; index++)
    masses[start + places[index]] += factor * weights[index];
}

function addScattered(first: Table, second: Table): Table {
  const massByOutcome = new Map<number, number>();
  first.outcomes.forEach((x, row) => {
    second.outcomes.forEach((y, index) => {
      const outcome = tidyAdd(x, y);
      massByOutcome.set(
        outcome,
        (massByOutcome.get(outcome) ?? 0) + first.masses[row] * second.masses[index],
      );
    });
    checkpoint();
  });
  return collect(massByOutcome);
}
