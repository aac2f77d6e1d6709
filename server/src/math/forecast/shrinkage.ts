// Seasonal means overstate a pattern by their own noise, so they are shrunk by its share, after James and
// Stein. A long season is usually smooth, with its signal in the slow waves and noise alone in the quick ones,
// so each band of harmonics is shrunk by itself. A season of up to 13 values is one band.
import { checkpoint } from '../job';
import { sum } from '../summation';

/** The last harmonic of each band. All further ones are a band together. */
const BAND_ENDS = [6, 12, 24, 48, 96];

/** `swings` are one cycle with a mean of 0, and `noise` is the variance of the error of each. */
export function shrink(swings: number[], noise: number): { kept: number[]; termsEstimated: number } {
  const kept = swings.map(() => 0);
  let termsEstimated = 0;
  for (const { wave, dimensions } of bands(swings)) {
    const share = energy(wave) > dimensions * noise ? 1 - (dimensions * noise) / energy(wave) : 0;
    wave.forEach((height, phase) => (kept[phase] += share * height));
    termsEstimated += share * dimensions;
  }
  return { kept, termsEstimated };
}

export function energy(wave: number[]): number {
  return sum(wave.map((height) => height * height));
}

/** Waves that sum to the cycle. */
function bands(cycle: number[]): { wave: number[]; dimensions: number }[] {
  const rest = cycle.slice();
  let harmonic = 0;
  const slow = BAND_ENDS.filter((end) => 2 * end + 1 < cycle.length).map((end) => {
    const before = rest.slice();
    const dimensions = 2 * (end - harmonic);
    while (harmonic < end) removeHarmonic(rest, ++harmonic);
    return { wave: before.map((height, phase) => height - rest[phase]), dimensions };
  });
  return [...slow, { wave: rest, dimensions: cycle.length - 1 - 2 * harmonic }];
}

function removeHarmonic(cycle: number[], harmonic: number): void {
  checkpoint();
  for (const shape of [Math.cos, Math.sin]) {
    const wave = cycle.map((_, phase) => shape((2 * Math.PI * harmonic * phase) / cycle.length));
    const amplitude = (2 * sum(wave.map((height, phase) => height * cycle[phase]))) / cycle.length;
    wave.forEach((height, phase) => (cycle[phase] -= amplitude * height));
  }
}
