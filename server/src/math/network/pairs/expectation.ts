// The expected value of a function of the distance, which is a tally's only sum.
import type { Integrand } from '../integrand';
import type { Kernel } from '../phi/phi';
import { Pair, type Span } from './pair';
import { type Row, takePair, type Tally } from './row';
import type { Strand } from './strands';

/** Integrates along the distance, one piece of the density at a time. */
export class ExpectationTally implements Tally {
  readonly sums = new Float64Array(1);
  private readonly pair: Pair;

  constructor(
    private readonly integrand: Integrand,
    kernel: Kernel,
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
