// A distance that is spread over segments: from a given place, or by a loaded formula.
import { checkpoint } from '../../job';
import { Sum } from '../../summation';
import { type DistanceIntegrand, integrand, TIE } from '../integrand';
import {
  type DistanceAtom,
  mergedAtoms,
  distinctKnots,
  evenGrid,
  firstFrom,
  type DistanceLaw,
  MOST_KNOTS,
  type PointValue,
} from '../distance-law';
import type { Segments } from './segments';

const SEGMENTS_A_CHECKPOINT = 512;
const CHANCE = integrand({});

export class SegmentLaw implements DistanceLaw {
  readonly isSlow: boolean;
  private readonly range = { min: Infinity, max: 0 };
  private masses?: Float64Array;
  private foundAtoms?: DistanceAtom[];

  /** `weights` has one for each owner of segments. */
  constructor(
    private readonly segments: Segments,
    private readonly weights: ArrayLike<number>,
    readonly error: number,
  ) {
    const { count, bases, lengths, owners } = segments;
    this.isSlow = count > MOST_KNOTS;
    for (let index = 0; index < count; index++) {
      if (weights[owners[index]] === 0) continue;
      if (bases[index] < this.range.min) this.range.min = bases[index];
      if (bases[index] + lengths[index] > this.range.max) this.range.max = bases[index] + lengths[index];
    }
  }

  support(): { min: number; max: number } {
    return this.range;
  }

  at(points: readonly number[]): PointValue[] {
    const { segments, weights } = this;
    const { count, bases, lengths, owners } = segments;
    const ascending = Float64Array.from([...points, Infinity]).sort();
    const passed = Array.from(ascending, () => new Sum());
    const values = Array.from(ascending, () => ({ cdf: 0, density: 0 }));
    const masses = (this.masses ??= new Float64Array(count));
    for (let index = 0; index < count; index++) {
      if (index % SEGMENTS_A_CHECKPOINT === 0) checkpoint();
      const weight = weights[owners[index]];
      if (weight === 0) continue;
      let point = firstFrom(ascending, bases[index] * (1 - TIE));
      for (; ascending[point] < bases[index] + lengths[index]; point++) {
        values[point].cdf += weight * segments.expect(index, CHANCE, ascending[point]);
        values[point].density += weight * segments.density(index, ascending[point]);
      }
      if (point < points.length)
        passed[point].add(weight * (masses[index] ||= segments.expect(index, CHANCE)));
    }
    const below = new Sum();
    values.forEach((value, point) => {
      below.add(passed[point].value);
      value.cdf += below.value;
    });
    return points.map((x) =>
      x >= this.range.max ? { cdf: 1, density: 0 } : values[firstFrom(ascending, x)],
    );
  }

  expect(question: DistanceIntegrand): number {
    const { segments, weights } = this;
    const total = new Sum();
    for (let index = 0; index < segments.count; index++) {
      if (index % SEGMENTS_A_CHECKPOINT === 0) checkpoint();
      const weight = weights[segments.owners[index]];
      if (weight > 0) total.add(weight * segments.expect(index, question));
    }
    return total.value;
  }

  atoms(): DistanceAtom[] {
    if (this.foundAtoms) return this.foundAtoms;
    const { count, bases, lengths, owners } = this.segments;
    const atoms: DistanceAtom[] = [];
    for (let index = 0; index < count; index++)
      if (lengths[index] === 0) atoms.push({ x: bases[index], mass: this.weights[owners[index]] });
    return (this.foundAtoms = mergedAtoms(atoms));
  }

  grid(): number[] {
    return this.range.min < this.range.max ? evenGrid(this.range) : [];
  }

  hasSlowGrid(): boolean {
    return false;
  }

  knots(): Float64Array | undefined {
    if (this.isSlow) return undefined;
    const { segments, weights } = this;
    const { count, bases, lengths, owners } = segments;
    return distinctKnots(
      [...owners.subarray(0, count)].flatMap((owner, index) =>
        weights[owner] > 0
          ? [0, ...segments.breakpoints(index), lengths[index]].map((t) => bases[index] + t)
          : [],
      ),
    );
  }
}
