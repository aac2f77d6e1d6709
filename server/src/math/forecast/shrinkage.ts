// Seasonal means overstate a pattern by their own noise, so they are shrunk by its share, after James and
// Stein. A long season is usually smooth, with its signal in the slow waves and noise alone in the quick ones,
// so each band of harmonics is shrunk by itself. A season of up to 13 values is one band.
import { checkpoint } from '../job';
import { mean } from '../statistics/descriptive';
import { sum } from '../summation';
import { byPhase } from './gaps';

/** The last harmonic of each band. All further ones are a band together. */
const BAND_ENDS = [6, 12, 24, 48, 96];

interface Band {
  wave: number[];
  dimensions: number;
}

/**
 * `swings` are one cycle with a mean of 0, and `noise` is the variance of the error of each. `inner` is the
 * length of a shorter cycle within it, or its own.
 */
export function shrink(
  swings: number[],
  noise: number,
  inner: number,
): { kept: number[]; termsEstimated: number } {
  const kept = swings.map(() => 0);
  let termsEstimated = 0;
  for (const { wave, dimensions } of inner < swings.length ? nestedBands(swings, inner) : bands(swings)) {
    const share = energy(wave) > dimensions * noise ? 1 - (dimensions * noise) / energy(wave) : 0;
    wave.forEach((height, phase) => (kept[phase] += share * height));
    termsEstimated += share * dimensions;
  }
  return { kept, termsEstimated };
}

export function energy(wave: number[]): number {
  return sum(wave.map((height) => height * height));
}

/** The bands of the average day, say, and then those of what the week adds to it. */
function nestedBands(cycle: number[], inner: number): Band[] {
  const short = byPhase(cycle, inner).map(mean);
  const repeated = (wave: number[]) => cycle.map((_, phase) => wave[phase % inner]);
  const freeShare = (cycle.length - inner) / (cycle.length - 1);
  return [
    ...bands(short).map(({ wave, dimensions }) => ({ wave: repeated(wave), dimensions })),
    ...bands(cycle.map((height, phase) => height - short[phase % inner])).map(({ wave, dimensions }) => ({
      wave,
      dimensions: freeShare * dimensions,
    })),
  ];
}

/** Waves that sum to the cycle. */
function bands(cycle: number[]): Band[] {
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
