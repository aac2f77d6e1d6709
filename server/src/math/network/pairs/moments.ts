// Whole moments, all orders in one pass. A polynomial phi is a sum of products f(p) · g(q), and for most pairs
// the distance is a constant plus a part along each edge, so their moments follow by the binomial theorem from
// those of the parts. Those are first added up over each bundle, and most pairs are then never visited.
import { binomialCount } from '../polynomials/polynomial';
import { type DistanceIntegrand, integrand } from '../integrand';
import type { Kernel, Powers } from '../phi/phi';
import { Bundles, LOOSE } from './bundles';
import { branchlessMin, MOST_RATIO, Pair, type PairSpan } from './pair';
import { type CellEdges, type PairRow, takePair, type Tally, type Tile } from './row';
import type { PairComponent } from './components';
import { EdgeMoments } from './edge-moments';

/** The expected values of (D − centre)^order, for the whole orders from `lowest` to `highest`. */
export interface Moments {
  lowest: number;
  highest: number;
  centre: number;
}

/** Its sums are indexed by order. Those below the lowest mean nothing. */
export function momentTally(wanted: Moments, kernel: Kernel, sums: Float64Array, mostEdges: number): Tally {
  const { factors } = kernel;
  return factors
    ? new BundleTally(wanted, kernel, sums, factors, mostEdges)
    : new RouteTally(wanted, kernel, sums);
}

/** Integrates over the region of each route of each pair. */
class RouteTally implements Tally {
  protected readonly pair: Pair;
  private readonly powers: Powers;
  private readonly integrands: DistanceIntegrand[];

  constructor(
    protected readonly wanted: Moments,
    private readonly kernel: Kernel,
    protected readonly sums: Float64Array,
  ) {
    const { lowest, highest, centre } = wanted;
    this.integrands = [...this.sums.keys()].slice(lowest).map((order) => integrand({ order, centre }));
    this.pair = new Pair(kernel);
    this.powers = { lowest, highest, weight: 0.5, offset: 0.5, perP: 0.5, perQ: 0.5 };
  }

  addRow(row: PairRow): void {
    for (let column = row.firstColumn; column < row.endColumn; column++) {
      takePair(this.pair, row, column);
      if (this.pair.weight > 0) this.addRoutes();
    }
  }

  addComponent(component: PairComponent, { weight }: PairSpan): void {
    for (const power of this.integrands) this.sums[power.order] += weight * component.expect(power);
  }

  protected addRoutes(): void {
    const { powers, pair } = this;
    pair.findRoutes();
    powers.weight = pair.weight;
    powers.perP = pair.firstLength;
    powers.perQ = pair.secondLength;
    for (let index = 0; index < pair.routeCount; index++) {
      const route = pair.routes[index];
      route.cover(route.reach);
      powers.offset = route.base - this.wanted.centre;
      this.kernel.addMoments(route, powers, this.sums);
    }
  }
}

/** The sum of ramps counts down from the greatest distance, and so cancels more with each order. */
const MOST_RAMP_ORDER = 4;

/** The edges of event 1 or of event 2 in a tile. */
interface Side {
  bundles: Bundles;
  along: EdgeMoments;
  /** For each bundle, the moments of the distance to its anchor: weighted by x, and then by y. */
  moments: Float64Array;
}

class BundleTally extends RouteTally {
  private readonly rows: Side;
  private readonly columns: Side;
  /** How many numbers the moments of one edge are. */
  private readonly size: number;
  /** Pascal's triangle, row after row. */
  private readonly binomials: Float64Array;
  private readonly unshifted: Float64Array;
  /** Of two edges' lengths, for their pair to go by the sum of ramps. */
  private readonly mostRatio: number;

  constructor(
    wanted: Moments,
    kernel: Kernel,
    sums: Float64Array,
    factors: Float64Array[][],
    mostEdges: number,
  ) {
    super(wanted, kernel, sums);
    const orders = [...this.sums.keys()];
    this.size = factors[0].length * orders.length;
    [this.rows, this.columns] = factors.map((ofPosition) => ({
      bundles: new Bundles(mostEdges),
      along: new EdgeMoments(ofPosition, orders.length),
      moments: new Float64Array(2 * this.size * mostEdges),
    }));
    this.binomials = Float64Array.from(
      orders.flatMap((n) => orders.slice(0, n + 1).map((k) => Number(binomialCount(n, k)))),
    );
    this.unshifted = new Float64Array(orders.length);
    this.mostRatio = kernel.degree === 0 && wanted.highest <= MOST_RAMP_ORDER ? MOST_RATIO : 0;
  }

  /** Adds all the pairs whose first edge is in a bundle. */
  enterTile({ distances, rows, columns, isOneCell, isSymmetric, byEdge }: Tile): void {
    const width = columns.vertexCount;
    if (isOneCell) this.columns.bundles.leaveLoose(columns.lengths.length);
    else this.gather(this.columns, columns, distances, 1, width, rows.portalCount);
    if (isOneCell || byEdge) return this.rows.bundles.leaveLoose(rows.lengths.length);
    this.gather(this.rows, rows, distances, width, 1, columns.portalCount);

    const { size, unshifted } = this;
    const { bundles, along, moments } = this.columns;
    for (let bundle = 0; bundle < this.rows.bundles.count; bundle++) {
      const start = this.rows.bundles.anchors[bundle] * width;
      const byX = 2 * size * bundle;
      for (let other = 0; other < bundles.count; other++) {
        this.addProducts(unshifted, 1, this.rows.moments, byX, moments, 2 * size * other + size);
        if (isSymmetric)
          this.addProducts(unshifted, 1, this.rows.moments, byX + size, moments, 2 * size * other);
        this.addShifted(distances[start + bundles.anchors[other]] - this.wanted.centre);
      }
      for (let index = 0; index < bundles.looseCount; index++) {
        const column = bundles.loose[index];
        along.length = columns.lengths[column];
        along.atStart = distances[start + columns.from[column]];
        along.atEnd = distances[start + columns.to[column]];
        along.origin = this.wanted.centre;
        this.addEdgeAndBundle(
          along,
          isSymmetric ? columns.x[column] : 0,
          columns.y[column],
          this.rows.moments,
          byX,
        );
      }
    }
  }

  override addRow(row: PairRow): void {
    if (this.rows.bundles.ofEdge[row.edge] !== LOOSE) return;
    const { pair, mostRatio } = this;
    const { lengths } = row.columns;
    const { along } = this.rows;
    const { bundles, moments } = this.columns;
    along.length = row.length;
    along.origin = this.wanted.centre;
    for (let bundle = 0; bundle < bundles.count; bundle++) {
      along.atStart = row.tile[row.start + bundles.anchors[bundle]];
      along.atEnd = row.tile[row.end + bundles.anchors[bundle]];
      this.addEdgeAndBundle(along, row.x, row.y, moments, 2 * this.size * bundle);
    }
    for (let index = 0; index < bundles.looseCount; index++) {
      const column = bundles.loose[index];
      if (column < row.firstColumn || column >= row.endColumn) continue;
      if (row.length < mostRatio * lengths[column] && lengths[column] < mostRatio * row.length) {
        this.addRamps(row, column);
        continue;
      }
      takePair(pair, row, column);
      if (pair.weight === 0) continue;
      if (pair.overlap() === 0) this.addSeparable();
      else this.addRoutes();
    }
  }

  /** Finds a side's bundles and their moments. The arguments are those of `Bundles.find`. */
  private gather(
    { bundles, along, moments }: Side,
    cell: CellEdges,
    distances: Float64Array,
    vertexStride: number,
    stride: number,
    portalCount: number,
  ): void {
    const { size } = this;
    const { from, to, lengths, x, y } = cell;
    bundles.find(cell, distances, vertexStride, stride, portalCount);
    for (let index = 0; index < 2 * size * bundles.count; index++) moments[index] = 0;
    for (let edge = 0; edge < lengths.length; edge++) {
      const bundle = bundles.ofEdge[edge];
      if (bundle === LOOSE || x[edge] + y[edge] === 0) continue;
      along.length = lengths[edge];
      along.atStart = distances[from[edge] * vertexStride];
      along.atEnd = distances[to[edge] * vertexStride];
      along.origin = distances[bundles.anchors[bundle] * vertexStride];
      along.integrate();
      for (let index = 0, at = 2 * size * bundle; index < size; index++, at++) {
        moments[at] += x[edge] * along.moments[index];
        moments[at + size] += y[edge] * along.moments[index];
      }
    }
  }

  /** Adds the pairs of one edge, which has these chances, with the bundle whose moments start at `byX`. */
  private addEdgeAndBundle(
    along: EdgeMoments,
    x: number,
    y: number,
    moments: Float64Array,
    byX: number,
  ): void {
    if (x + y > 0) along.integrate();
    if (x > 0) this.addProducts(this.sums, x, along.moments, 0, moments, byX + this.size);
    if (y > 0) this.addProducts(this.sums, y, along.moments, 0, moments, byX);
  }

  /** Adds a pair with uniform positions, by the sum of ramps (pair.ts). */
  private addRamps({ tile, start, end, length, x, y, columns }: PairRow, column: number): void {
    const { sums, unshifted } = this;
    const other = columns.lengths[column];
    const weight = x * columns.y[column] + y * columns.x[column];
    if (weight === 0) return;
    const d00 = tile[start + columns.from[column]];
    const d01 = tile[start + columns.to[column]] - d00;
    const d10 = tile[end + columns.from[column]] - d00;
    const d11 = tile[end + columns.to[column]] - d00;
    // Where each ramp starts, measured from the greatest distance.
    const c0 = -(length + other + branchlessMin(d11, d01 + d10)) / 2;
    const c1 = c0 + d01;
    const c2 = c0 + d10;
    const c3 = c0 + d11;
    const p0 = (c0 + c2 + length) / 2;
    const p1 = (c1 + c3 + length) / 2;
    const p2 = (c0 + c1 + other) / 2;
    const p3 = (c2 + c3 + other) / 2;
    const scale = weight / (length * other);
    let a0 = c0 * c0,
      a1 = c1 * c1,
      a2 = c2 * c2,
      a3 = c3 * c3;
    let b0 = p0 * p0,
      b1 = p1 * p1,
      b2 = p2 * p2,
      b3 = p3 * p3;
    unshifted[0] = weight;
    for (let order = 1; order < sums.length; order++) {
      const corners = (a0 *= c0) + (a1 *= c1) + ((a2 *= c2) + (a3 *= c3));
      const peaks = (b0 *= p0) + (b1 *= p1) + ((b2 *= p2) + (b3 *= p3));
      unshifted[order] = (scale * (corners - 2 * peaks)) / ((order + 1) * (order + 2));
    }
    this.addShifted(d00 - c0 - this.wanted.centre);
  }

  /** Adds the pair, whose routes do not overlap. Both parts start from its nearest corner, so that nothing cancels. */
  private addSeparable(): void {
    const { d00, d01, d10, d11, firstLength, secondLength, weight } = this.pair;
    const first = this.rows.along;
    const second = this.columns.along;
    first.length = firstLength;
    first.atStart = Math.min(d00, d01);
    first.atEnd = Math.min(d10, d11);
    first.origin = this.wanted.centre;
    second.length = secondLength;
    second.atStart = Math.min(d00, d10);
    second.atEnd = Math.min(d01, d11);
    second.origin = Math.min(second.atStart, second.atEnd);
    first.integrate();
    second.integrate();
    this.addProducts(this.sums, weight, first.moments, 0, second.moments, 0);
  }

  /** Adds the moments of the sum of two distances, from those of each. */
  private addProducts(
    sums: Float64Array,
    weight: number,
    first: Float64Array,
    firstStart: number,
    second: Float64Array,
    secondStart: number,
  ): void {
    const { binomials, size } = this;
    for (let factor = 0; factor < size; factor += sums.length) {
      for (let order = 0, binomial = 0; order < sums.length; order++) {
        let total = 0;
        for (let k = 0; k <= order; k++)
          total +=
            binomials[binomial++] * first[firstStart + factor + k] * second[secondStart + factor + order - k];
        sums[order] += weight * total;
      }
    }
  }

  /** Adds the moments in `unshifted` with a constant added to their distance, and empties it. */
  private addShifted(shift: number): void {
    const { sums, unshifted, binomials } = this;
    for (let order = 0, binomial = 0; order < sums.length; order++) {
      let total = 0;
      for (let k = 0; k <= order; k++) total = total * shift + binomials[binomial++] * unshifted[k];
      sums[order] += total;
    }
    for (let order = 0; order < sums.length; order++) unshifted[order] = 0;
  }
}
