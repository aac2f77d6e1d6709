import { type Bounds, criticalZ, type Sides, tTest } from './inference';

export interface Correlation {
  r: number;
  /** 1 − r². */
  unexplained: number;
  count: number;
}

export interface CorrelationTest {
  t: number;
  pValue: number;
  /** Always two-sided. */
  interval: Bounds;
}

/** The most pairs whose every ordering is tried. */
const MOST_PERMUTED = 8;

/** The t test of no correlation, and Fisher's (1921) interval, which is normal on the scale of atanh r. */
export function testCorrelation(correlation: Correlation, alpha: number, sides: Sides): CorrelationTest {
  const { r, unexplained, count } = correlation;
  const ratio = r / Math.sqrt(unexplained);
  const t = ratio * Math.sqrt(count - 2);
  // This is atanh r, without the loss of digits in 1 − r.
  const z = Math.asinh(ratio);
  const margin = criticalZ(alpha) / Math.sqrt(count - 3);
  const interval: Bounds = count > 3 ? [Math.tanh(z - margin), Math.tanh(z + margin)] : [-1, 1];
  return { t, pValue: tTest(t, count - 2, sides), interval };
}

/**
 * The share of all pairings of the ranks that correlate at least as strongly as the one seen, or nothing for
 * more pairs than can be tried. Ranks are multiples of ½, so the sums are exact.
 */
export function permutationTest(xRanks: number[], yRanks: number[], sides: Sides): number | undefined {
  const count = xRanks.length;
  if (count > MOST_PERMUTED) return undefined;
  const weights = xRanks.map((rank) => rank - (count + 1) / 2);
  const strength = (total: number) => (sides === 'two' ? Math.abs(total) : total);
  const seen = strength(weights.reduce((total, weight, index) => total + weight * yRanks[index], 0));

  let [pairings, asStrong] = [0, 0];
  const pairFrom = (place: number, used: number, total: number): void => {
    if (place === count) {
      pairings++;
      if (strength(total) >= seen) asStrong++;
      return;
    }
    for (let index = 0; index < count; index++) {
      if (!(used & (1 << index)))
        pairFrom(place + 1, used | (1 << index), total + weights[place] * yRanks[index]);
    }
  };
  pairFrom(0, 0, 0);
  return asStrong / pairings;
}
