// The law of a distance whose density is known as a formula.
import { checkpoint } from '../../job';
import { fractionToNumber } from '../../rational';
import type { Piece } from './piecewise';
import { polynomialDensity, type PositionDensity } from '../phi/sections';
import { composeLinear } from '../polynomials/polynomial';
import { SegmentLaw } from '../laws/segment-law';
import { Segments } from '../laws/segments';

/** Each piece is moved to [0, 1] before it is rounded: in powers of a long distance it would cancel. */
export function lawOfDensity(density: readonly Piece[]): SegmentLaw {
  const shapes: PositionDensity[] = [];
  const segments = new Segments(density.length, (piece) => shapes[piece]);
  const weights = density.map(({ from, to, polynomial }, piece) => {
    checkpoint();
    const length = fractionToNumber(to.sub(from));
    shapes.push(polynomialDensity(composeLinear(polynomial, from, to.sub(from))));
    segments.add(piece, fractionToNumber(from), length, 0, 1 / length);
    return polynomial.length > 0 ? length : 0;
  });
  return new SegmentLaw(segments, weights, 0);
}
