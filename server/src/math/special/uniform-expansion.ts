// The incomplete gamma and beta functions near the centre for large shapes, where series and continued
// fractions need ever more terms. After Temme (1979), and section 4 of DiDonato and Morris (1992).
//
// Let y be the variable in standard units, and w²/2 its deviance. The density in w is then proportional to
// φ(w)·w/y, and y(w) solves y·y′ = w(1 + skew·y − bend·y²). That gives the power series of w/y, each of
// whose terms has a known integral against φ.
import { normalDensity, normalTails } from './normal';
import { fromLower, fromUpper, type Tails } from './tails';

/** The series has a radius of √(4π·shape), so within these bounds its terms fall at least tenfold. */
const LEAST_SHAPE = 80;
const MOST_DEVIANCE = 4.5;
const MOST_TERMS = 20;

interface Expansion {
  deviance: number;
  /** Whether the point lies below the centre. */
  isBelow: boolean;
  skew: number;
  bend: number;
  /** The density in w at the centre, over φ(0). */
  height: number;
}

export function suitsExpansion(leastShape: number, deviance: number): boolean {
  return leastShape >= LEAST_SHAPE && deviance <= MOST_DEVIANCE;
}

export function expandedTails({ deviance, isBelow, skew, bend, height }: Expansion): Tails {
  const w = Math.sqrt(2 * deviance);
  const coefficients = seriesOfRatio(isBelow ? -skew : skew, bend);
  // The integrals of t^k φ(t) from w up follow one another by parts.
  let edge = normalDensity(w);
  let [earlier, latest] = [normalTails(w).upper, edge];
  let tail = earlier + coefficients[1] * latest;
  for (let k = 2; k < coefficients.length; k++) {
    edge *= w;
    [earlier, latest] = [latest, edge + (k - 1) * earlier];
    tail += coefficients[k] * latest;
  }
  return (isBelow ? fromLower : fromUpper)(height * tail);
}

/** The coefficients of w/y in powers of w. */
function seriesOfRatio(skew: number, bend: number): number[] {
  const terms = Math.min(MOST_TERMS, Math.ceil(2 - 36 / Math.log(skew * skew + bend)) + 4);
  // Those of y/w, of its square, and of its reciprocal.
  const [series, square, reciprocal] = [[1], [1], [1]];
  for (let k = 1; k < terms; k++) {
    square[k] = (2 * (skew * series[k - 1] - (k > 1 ? bend * square[k - 2] : 0))) / (k + 2);
    let [crossTerms, convolution] = [0, 0];
    for (let j = 1; j < k; j++) {
      crossTerms += series[j] * series[k - j];
      convolution += series[j] * reciprocal[k - j];
    }
    series[k] = (square[k] - crossTerms) / 2;
    reciprocal[k] = -series[k] - convolution;
  }
  return reciprocal;
}
