// A distance that is spread over segments, on each of which it grows in step with one position.
import { checkpoint } from '../../job';
import { firstWhole } from '../../roots';
import { Sum } from '../../summation';
import { integrateOfDegree } from '../gauss';
import { degreeOn, type Integrand, integrand, integrandAt, TIE } from '../integrand';
import { distinctKnots, evenGrid, type Law, type LinearStatistic, MOST_KNOTS, type PointValue } from './law';

/** A density on [0, 1]. */
export interface Shape {
  at(position: number): number;
  /** Infinite for a density that is no polynomial. */
  degree: number;
  /** Where it jumps or bends. */
  breakpoints: number[];
}

/** The distances from `base` to `base + length`. */
export interface Segment {
  base: number;
  length: number;
  /** The position at `base`, and how it changes for each unit of distance. */
  start: number;
  slope: number;
  weight: number;
  shape: Shape;
}

export class SegmentLaw implements Law {
  readonly isSlow: boolean;
  private readonly segments: Segment[];
  private range?: { min: number; max: number };
  private masses?: Float64Array;

  constructor(
    segments: readonly Segment[],
    readonly method: Law['method'],
  ) {
    this.segments = segments.filter(({ weight }) => weight > 0);
    this.isSlow = this.segments.length > MOST_KNOTS;
  }

  support(): { min: number; max: number } {
    return (this.range ??= {
      min: this.segments.reduce((least, { base }) => Math.min(least, base), Infinity),
      max: this.segments.reduce((most, { base, length }) => Math.max(most, base + length), 0),
    });
  }

  at(points: readonly number[]): PointValue[] {
    const ascending = Float64Array.from([...points, Infinity]).sort();
    const firstFrom = (x: number) => firstWhole((point) => ascending[point] >= x, 0, points.length);
    const passed = Array.from(ascending, () => new Sum());
    const values = Array.from(ascending, () => ({ cdf: 0, density: 0 }));
    const masses = (this.masses ??= this.expectEach(integrand({})));
    this.segments.forEach((segment, index) => {
      if (index % 512 === 0) checkpoint();
      let point = firstFrom(segment.base * (1 - TIE));
      for (; ascending[point] < segment.base + segment.length; point++) {
        values[point].cdf += segment.weight * expectOn(segment, integrand({ high: ascending[point] }));
        values[point].density += segment.weight * densityOn(segment, ascending[point]);
      }
      passed[point].add(segment.weight * masses[index]);
    });
    const below = new Sum();
    values.forEach((value, point) => {
      below.add(passed[point].value);
      value.cdf += below.value;
    });
    const { max } = this.support();
    return points.map((x) => (x >= max ? { cdf: 1, density: 0 } : values[firstFrom(x)]));
  }

  expect(question: Integrand): number {
    const total = new Sum();
    this.expectEach(question).forEach((value, index) => total.add(this.segments[index].weight * value));
    return total.value;
  }

  grid(): number[] {
    return evenGrid(this.support());
  }

  knots(): Float64Array | undefined {
    if (this.isSlow) return undefined;
    return distinctKnots(
      this.segments.flatMap((segment) =>
        [0, ...breakpointsOf(segment), segment.length].map((t) => segment.base + t),
      ),
    );
  }

  private expectEach(question: Integrand): Float64Array {
    return new Float64Array(this.segments.length).map((_, index) => {
      if (index % 512 === 0) checkpoint();
      return expectOn(this.segments[index], question);
    });
  }
}

/** What a segment adds to a statistic, for each unit of its weight. */
export function statisticOn(segment: Segment, statistic: LinearStatistic): number {
  if (statistic.kind === 'pdf') return densityOn(segment, statistic.x);
  return expectOn(
    segment,
    integrand(statistic.kind === 'moment' ? { order: statistic.order } : { high: statistic.x }),
  );
}

function densityOn({ base, length, start, slope, shape }: Segment, x: number): number {
  const t = x * (1 + TIE) - base;
  return t >= 0 && t < length ? Math.abs(slope) * shape.at(start + slope * Math.max(0, x - base)) : 0;
}

function expectOn(segment: Segment, question: Integrand): number {
  const { base, start, slope, shape } = segment;
  const low = Math.max(0, question.low - base);
  const high = Math.min(segment.length, question.high - base);
  if (!(low < high)) return 0;
  const weighted = (t: number) =>
    integrandAt(question, base + t) * shape.at(start + slope * t) * Math.abs(slope);
  const degree = shape.degree + degreeOn(question, base + low, high - low);
  return integrateOfDegree(
    degree,
    weighted,
    low,
    high,
    degree === Infinity ? breakpointsOf(segment) : undefined,
  );
}

function breakpointsOf({ start, slope, length, shape }: Segment): number[] {
  return shape.breakpoints.map((position) => (position - start) / slope).filter((t) => t > 0 && t < length);
}
