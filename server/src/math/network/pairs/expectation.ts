// The expected value of a function of the distance, which is a tally's only sum.
import { type Integrand, TIE } from '../integrand';
import type { Kernel, Power } from '../phi/phi';
import { Pair, type Span } from './pair';
import { type Row, takePair, type Tally } from './row';
import type { Strand } from './strands';

/** Up to this order, a moment is quicker over the square than along the distance. */
const MOST_DIRECT_ORDER = 8;

export function expectationTally(integrand: Integrand, kernel: Kernel): Tally {
  const { low, high, order, rate } = integrand;
  const isMoment = low === -Infinity && high === Infinity && rate === 0 && Number.isInteger(order);
  const isDirect = isMoment && order >= 1 && order <= MOST_DIRECT_ORDER;
  return isDirect ? new MomentTally(integrand, kernel) : new ExpectationTally(integrand, kernel);
}

/** Integrates along the distance, one piece of the density at a time. */
class ExpectationTally implements Tally {
  readonly sums = new Float64Array(1);
  protected readonly pair: Pair;

  constructor(
    protected readonly integrand: Integrand,
    protected readonly kernel: Kernel,
  ) {
    this.pair = new Pair(kernel);
  }

  settle({ weight, nearest, farthest }: Span): boolean {
    const { low, high, order, rate } = this.integrand;
    if (weight === 0 || farthest <= low || nearest > high) return true;
    if (order !== 0 || rate !== 0 || nearest < low || farthest > high) return false;
    this.sums[0] += weight;
    return true;
  }

  addRow(row: Row): void {
    const { pair } = this;
    for (let column = row.firstColumn; column < row.endColumn; column++) {
      takePair(pair, row, column);
      if (this.settle(pair)) continue;
      pair.findRoutes();
      for (let index = 0; index < pair.routeCount; index++) this.addStrand(pair.routes[index], pair);
    }
  }

  addStrand(strand: Strand, span: Span): void {
    this.sums[0] += span.weight * strand.expect(this.integrand);
  }
}

/** Integrates a whole power over each route's region. */
class MomentTally extends ExpectationTally {
  private readonly power: Power = { order: this.integrand.order, offset: 0.5, perP: 0.5, perQ: 0.5 };

  override addRow(row: Row): void {
    const { kernel } = this;
    if (this.power.order === 1 && kernel.meanTent) return this.addMeans(row, kernel as Required<Kernel>);
    for (let column = row.firstColumn; column < row.endColumn; column++) this.addRoutes(row, column);
  }

  /** Without a twist, the distance is the sum of one tent along each edge. */
  private addMeans(row: Row, kernel: Required<Kernel>): void {
    const { tile, start, end, length, x: rowX, y: rowY, endColumn } = row;
    const { from, to, lengths, x, y } = row.columns;
    const { centre } = this.integrand;
    const halfPerLength = 0.5 / length;
    let total = 0;
    for (let column = row.firstColumn; column < endColumn; column++) {
      const d00 = tile[start + from[column]];
      const d01 = tile[start + to[column]];
      const d10 = tile[end + from[column]];
      if (Math.abs(d01 + d10 - d00 - tile[end + to[column]]) > TIE * d00) {
        this.addRoutes(row, column);
        continue;
      }
      const other = lengths[column];
      const first = length * kernel.meanTent(0, 0.5 + (d10 - d00) * halfPerLength);
      const second = other * kernel.meanTent(1, 0.5 + (d01 - d00) / (2 * other));
      total += (rowX * y[column] + rowY * x[column]) * (d00 - centre + first + second);
    }
    this.sums[0] += total;
  }

  private addRoutes(row: Row, column: number): void {
    const { kernel, power, pair } = this;
    takePair(pair, row, column);
    if (pair.weight === 0) return;
    pair.findRoutes();
    power.perP = pair.firstLength;
    power.perQ = pair.secondLength;
    for (let index = 0; index < pair.routeCount; index++) {
      const route = pair.routes[index];
      route.cover(route.reach);
      power.offset = route.base - this.integrand.centre;
      this.sums[0] += pair.weight * kernel.moment(route, power);
    }
  }
}
