// Stretches on each of which the distance grows in step with one position.
import { integrateOfDegree } from '../gauss';
import { degreeOn, type DistanceIntegrand, integrandAt, integrandAtAtom, TIE } from '../integrand';
import type { PositionDensity } from '../phi/sections';

/**
 * In columns, since a city has tens of thousands. Each covers the distances from `base` to `base + length`.
 * One of length 0 is an atom, and has all of its owner's probability.
 */
export class Segments {
  count = 0;
  readonly bases: Float64Array;
  readonly lengths: Float64Array;
  /** The position at the base, and how it changes for each unit of distance. */
  private readonly starts: Float64Array;
  private readonly slopes: Float64Array;
  /** The edge, or the piece of a formula, that each belongs to. */
  readonly owners: Int32Array;

  constructor(
    room: number,
    private readonly densityOn: (owner: number) => PositionDensity,
  ) {
    [this.bases, this.lengths, this.starts, this.slopes] = [0, 1, 2, 3].map(() => new Float64Array(room));
    this.owners = new Int32Array(room);
  }

  add(owner: number, base: number, length: number, start: number, slope: number): void {
    const index = this.count++;
    this.owners[index] = owner;
    this.bases[index] = base;
    this.lengths[index] = length;
    this.starts[index] = start;
    this.slopes[index] = slope;
  }

  density(index: number, x: number): number {
    const base = this.bases[index];
    const slope = this.slopes[index];
    const t = x * (1 + TIE) - base;
    if (!(t >= 0 && t < this.lengths[index])) return 0;
    return (
      Math.abs(slope) *
      this.densityOn(this.owners[index]).at(this.starts[index] + slope * Math.max(0, x - base))
    );
  }

  /** The integral of a function times the density, over the distances up to `upTo`. */
  expect(index: number, question: DistanceIntegrand, upTo = question.high): number {
    const base = this.bases[index];
    if (this.lengths[index] === 0) return integrandAtAtom(question, base, upTo);
    const low = Math.max(0, question.low - base);
    const high = Math.min(this.lengths[index], upTo - base);
    if (!(low < high)) return 0;
    const start = this.starts[index];
    const slope = this.slopes[index];
    const density = this.densityOn(this.owners[index]);
    const degree = density.degree + degreeOn(question, base + low, high - low);
    const weighted = (t: number) => integrandAt(question, base + t) * density.at(start + slope * t);
    const breakpoints = degree === Infinity ? this.breakpoints(index) : undefined;
    return Math.abs(slope) * integrateOfDegree(degree, weighted, low, high, breakpoints, density.quadrature);
  }

  /** Where the density jumps or bends within a segment, measured from its base. */
  breakpoints(index: number): number[] {
    return this.densityOn(this.owners[index])
      .breakpoints.map((position) => (position - this.starts[index]) / this.slopes[index])
      .filter((t) => t > 0 && t < this.lengths[index]);
  }
}
