// The expected value of a function of the distance, which is a tally's only sum.
import type { DistanceIntegrand } from '../integrand';
import type { Kernel } from '../phi/phi';
import { Pair, type PairSpan } from './pair';
import { type PairRow, takePair, type Tally } from './row';
import type { PairComponent } from './components';

/** Integrates along the distance, one piece of the density at a time. */
export class ExpectationTally implements Tally {
  private readonly pair: Pair;

  constructor(
    private readonly integrand: DistanceIntegrand,
    kernel: Kernel,
    private readonly sums: Float64Array,
  ) {
    this.pair = new Pair(kernel);
  }

  settle({ weight, nearest, farthest }: PairSpan): boolean {
    const { low, high, order, rate } = this.integrand;
    if (weight === 0 || farthest <= low || nearest > high) return true;
    if (order !== 0 || rate !== 0 || nearest < low || farthest > high) return false;
    this.sums[0] += weight;
    return true;
  }

  addRow(row: PairRow): void {
    const { pair } = this;
    for (let column = row.firstColumn; column < row.endColumn; column++) {
      takePair(pair, row, column);
      if (this.settle(pair)) continue;
      pair.findRoutes();
      for (let index = 0; index < pair.routeCount; index++) this.addComponent(pair.routes[index], pair);
    }
  }

  addComponent(component: PairComponent, span: PairSpan): void {
    this.sums[0] += span.weight * component.expect(this.integrand);
  }
}
