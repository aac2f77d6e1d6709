// The CDF and the density at many points at once.
import { integrand, TIE } from '../integrand';
import { CANCELLED, type PointValue } from '../distance-law';
import type { Kernel } from '../phi/phi';
import { branchlessMin, MOST_RATIO, Pair, type PairSpan } from './pair';
import { type PairRow, takePair, type Tally } from './row';
import type { SameEdge } from './components';

export function pointValues(sums: Float64Array): PointValue[] {
  const partial = (point: number) => sums[SUMS_A_POINT * point + PARTIAL];
  let passed = 0;
  const values = Array.from({ length: sums.length / SUMS_A_POINT - 1 }, (_, point): PointValue => {
    passed += sums[SUMS_A_POINT * point + PASSED];
    return { cdf: passed + partial(point), density: sums[SUMS_A_POINT * point + DENSITY] };
  });
  for (let point = values.length - 1, unfinished = 0; point >= 0; point--) {
    unfinished += sums[SUMS_A_POINT * (point + 1) + PASSED];
    const sf = unfinished - partial(point);
    if (sf >= CANCELLED * unfinished) values[point].sf = sf;
  }
  return values;
}

/** For each point: the pairs that end since the point before, the part of those that go on, and the density. */
const PASSED = 0;
const PARTIAL = 1;
const DENSITY = 2;
export const SUMS_A_POINT = 3;

const FEWEST_STEPS = 1024;

/** Ascending points, with a table that finds the first one past a distance without a search. */
export interface PointIndex {
  /** With infinity at the end. */
  points: Float64Array;
  /** For each of many equal steps of distance, a point that is not past the first one there. */
  guide: Int32Array;
  stepsPerUnit: number;
}

export function indexPoints(ascending: Float64Array): PointIndex {
  const points = Float64Array.from([...ascending, Infinity]);
  const guide = new Int32Array(Math.max(FEWEST_STEPS, 16 * ascending.length) + 1);
  const stepsPerUnit = (guide.length - 2) / Math.max(1e-200, ascending.at(-1) ?? 0);
  for (let step = 1, point = 0; step < guide.length; step++) {
    while (points[point] * stepsPerUnit < step) point++;
    guide[step] = point;
  }
  return { points, guide, stepsPerUnit };
}

export class PointsTally implements Tally {
  private readonly points: Float64Array;
  private readonly guide: Int32Array;
  private readonly stepsPerUnit: number;
  private readonly pair: Pair;

  constructor(
    index: PointIndex,
    private readonly kernel: Kernel,
    private readonly sums: Float64Array,
    /** Whether the range of every pair is wanted. */
    private readonly isSurvey: boolean,
  ) {
    this.pair = new Pair(kernel);
    ({ points: this.points, guide: this.guide, stepsPerUnit: this.stepsPerUnit } = index);
  }

  settle(span: PairSpan): boolean {
    const point = this.firstPoint(span);
    if (this.isWithin(point, span)) return false;
    this.sums[SUMS_A_POINT * point + PASSED] += span.weight;
    return true;
  }

  /** Uniform positions go by the sum of ramps (pair.ts), and all else by routes. */
  addRow(row: PairRow, range: PairSpan): void {
    const { sums, points, guide, stepsPerUnit, isSurvey } = this;
    const { tile, start, end, length, x: rowX, y: rowY, endColumn } = row;
    const { from, to, lengths, x, y } = row.columns;
    const mostRatio = this.kernel.degree === 0 ? MOST_RATIO : 0;
    const lastStep = guide.length - 1;
    let { nearest: rowNearest, farthest: rowFarthest } = range;
    for (let column = row.firstColumn; column < endColumn; column++) {
      const weight = rowX * y[column] + rowY * x[column];
      if (weight === 0) continue;
      const other = lengths[column];
      const d00 = tile[start + from[column]];
      if (!isSurvey) {
        // One corner bounds the pair well enough to settle most of them, where the points are few.
        const step = (d00 - length - other) * stepsPerUnit;
        const point = guide[step < 0 ? 0 : step < lastStep ? step | 0 : lastStep];
        if (points[point] >= d00 + length + other) {
          sums[SUMS_A_POINT * point + PASSED] += weight;
          continue;
        }
      }
      const d01 = tile[start + to[column]];
      const d10 = tile[end + from[column]];
      const d11 = tile[end + to[column]];
      const nearest = branchlessMin(branchlessMin(d00, d01), branchlessMin(d10, d11));
      const farthest = (length + other + branchlessMin(d00 + d11, d01 + d10)) / 2;
      if (nearest < rowNearest) rowNearest = nearest;
      if (farthest > rowFarthest) rowFarthest = farthest;

      const step = nearest * stepsPerUnit;
      let point = guide[step < lastStep ? step | 0 : lastStep];
      while (points[point] < nearest) point++;
      for (; points[point] < farthest * (1 - TIE); point++) {
        if (length >= other * mostRatio || other >= length * mostRatio) {
          point = this.addRoutes(row, column, point);
          break;
        }
        const t00 = points[point] - d00;
        const t01 = points[point] - d01;
        const t10 = points[point] - d10;
        const t11 = points[point] - d11;
        const c0 = twiceRamp(t00);
        const c1 = twiceRamp(t01);
        const c2 = twiceRamp(t10);
        const c3 = twiceRamp(t11);
        const p0 = twiceRamp(t00 + t10 - length);
        const p1 = twiceRamp(t01 + t11 - length);
        const p2 = twiceRamp(t00 + t01 - other);
        const p3 = twiceRamp(t10 + t11 - other);
        const scale = weight / (2 * length * other);
        const squares =
          c0 * c0 + c1 * c1 + (c2 * c2 + c3 * c3) - (p0 * p0 + p1 * p1 + (p2 * p2 + p3 * p3)) / 2;
        sums[SUMS_A_POINT * point + PARTIAL] += (scale * squares) / 4;
        sums[SUMS_A_POINT * point + DENSITY] += scale * (c0 + c1 + (c2 + c3) - (p0 + p1 + (p2 + p3)));
      }
      sums[SUMS_A_POINT * point + PASSED] += weight;
    }
    range.nearest = rowNearest;
    range.farthest = rowFarthest;
  }

  addComponent(component: SameEdge, span: PairSpan): void {
    const { sums, points } = this;
    let point = this.firstPoint(span);
    for (let mass = 0, low = -Infinity; this.isWithin(point, span); low = points[point++]) {
      mass += component.expect(integrand({ low, high: points[point] }));
      sums[SUMS_A_POINT * point + PARTIAL] += span.weight * mass;
      sums[SUMS_A_POINT * point + DENSITY] += span.weight * component.density(points[point] - component.base);
    }
    sums[SUMS_A_POINT * point + PASSED] += span.weight * component.mass;
  }

  /** Adds a pair at the points within it, from the first. Returns the point past them. */
  private addRoutes(row: PairRow, column: number, first: number): number {
    const { sums, points, kernel, pair } = this;
    takePair(pair, row, column);
    pair.findRoutes();
    let point = first;
    for (; this.isWithin(point, pair); point++) {
      for (let index = 0; index < pair.routeCount; index++) {
        const route = pair.routes[index];
        const t = points[point] - route.base;
        if (t < 0) continue;
        route.cover(t < route.reach ? t : route.reach);
        sums[SUMS_A_POINT * point + PARTIAL] += pair.weight * kernel.mass(route);
        if (t >= route.reach) continue;
        const density = kernel.quadrature ? route.density(t) : route.densityOnFront();
        sums[SUMS_A_POINT * point + DENSITY] += pair.weight * density;
      }
    }
    return point;
  }

  private firstPoint({ nearest }: PairSpan): number {
    const step = nearest * this.stepsPerUnit;
    let point = this.guide[step < this.guide.length ? step | 0 : this.guide.length - 1];
    while (this.points[point] < nearest) point++;
    return point;
  }

  private isWithin(point: number, span: PairSpan): boolean {
    return this.points[point] < span.farthest * (1 - TIE);
  }
}

function twiceRamp(t: number): number {
  return t + Math.abs(t);
}
