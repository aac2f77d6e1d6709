// How far the draws of several chains can be trusted (Gelman et al., 2013, sections 11.4 and 11.5).
import { dot } from '../../linear/matrix';

export interface Mixing {
  /** How many independent draws would give the mean as accurately. */
  effectiveDraws: number;
  /** Split R-hat: near 1 when the halves of all chains have the same mean. */
  rHat: number;
  /** Of the mean. */
  standardError: number;
}

/** A chain whose memory is longer than this is of no use, however that is measured. */
const MOST_LAG = 400;

/** `series` holds the chains one after the other, all of the same even length. */
export function mixingOf(series: Float64Array, chains: number): Mixing {
  const length = series.length / chains / 2;
  const deviations = series.slice();
  const halves = Array.from({ length: 2 * chains }, (_, half) =>
    deviations.subarray(half * length, (half + 1) * length),
  );
  const means = halves.map(centre);
  const autocovariance = (lag: number) =>
    halves.reduce((total, half) => total + dot(half.subarray(lag), half), 0) / series.length;

  const spread = autocovariance(0);
  const overall = means.reduce((total, mean) => total + mean, 0) / means.length;
  const between = means.reduce((total, mean) => total + (mean - overall) ** 2, 0) / (means.length - 1);
  const [within, variance] = [(spread * length) / (length - 1), spread + between];
  if (!(variance > (1e-14 * overall) ** 2))
    return { effectiveDraws: series.length, rHat: 1, standardError: 0 };

  // Geyer's (1992) rule: sums of neighbouring autocorrelations are positive and fall, until noise takes over.
  const correlation = (lag: number) => (lag === 0 ? 1 : 1 - (within - autocovariance(lag)) / variance);
  let [time, previous] = [-1, Infinity];
  for (let lag = 0; lag + 1 < length; lag += 2) {
    if (lag < MOST_LAG) previous = Math.min(previous, correlation(lag) + correlation(lag + 1));
    if (!(previous > 0)) break;
    time += 2 * previous;
  }
  // Draws that alternate beat independent ones, but an estimate of by how much is noisy, so little is claimed.
  const effectiveDraws = series.length / Math.max(time, 0.7);
  return {
    effectiveDraws,
    rHat: Math.sqrt(variance / within),
    standardError: Math.sqrt(variance / effectiveDraws),
  };
}

/** The worse of the mixing of a series and of its distance from its mean, which shows chains of unlike spread. */
export function worstMixing(series: Float64Array, chains: number): Omit<Mixing, 'standardError'> {
  const distances = series.slice();
  centre(distances);
  for (let index = 0; index < distances.length; index++) distances[index] = Math.abs(distances[index]);
  const [plain, folded] = [mixingOf(series, chains), mixingOf(distances, chains)];
  return {
    effectiveDraws: Math.min(plain.effectiveDraws, folded.effectiveDraws),
    rHat: Math.max(plain.rHat, folded.rHat),
  };
}

/** Subtracts the mean in place, and returns it. */
function centre(values: Float64Array): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  const mean = total / values.length;
  for (let index = 0; index < values.length; index++) values[index] -= mean;
  return mean;
}
