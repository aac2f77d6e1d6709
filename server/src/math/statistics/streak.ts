// Runs of k successes in n independent trials, each with chance p = 1 − q. The usual recurrence takes n steps,
// and loses a chance near 0 or 1. The formulas here cost the same for any n and k. Both are in Feller, An
// Introduction to Probability Theory, volume 1, XIII.7, and Uspensky, Introduction to Mathematical Probability, V.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { ratioToNumber } from '../rational';
import { Sum } from '../summation';
import { CERTAIN, type Chance, fromLogComplement, NO_CHANCE } from './chance';

/** With n/k past this, the dominant root alone gives the chance to the last digit. */
const ROOT_GIVES_CHANCE = 24;
/** With n/k past this it gives even a tiny complement to the last digit, or the complement underflows. */
const ROOT_GIVES_COMPLEMENT = 256;
/** The most run lengths that an expected longest run may sum over. */
const MOST_LENGTHS = 5e6;

/** The chance of at least one run of `length` successes. */
export function streakChance(trials: number, length: number, p: number): Chance {
  const chance = roughStreakChance(trials, length, p);
  const isRough = chance.uncertain && chance.complement < 0.01 && trials < ROOT_GIVES_COMPLEMENT * length;
  if (!isRough) return chance;
  const complement = preciseComplement(trials, length, p);
  return { value: 1 - complement, complement, uncertain: true };
}

/** The mean of the longest run, as the sum over k of P(longest ≥ k). */
export function expectedLongestRun(trials: number, p: number): number {
  if (p === 0 || p === 1) return p * trials;
  const { shortest, longest } = likelyRunLengths(trials, p, 1e-17 * p * (1 - p));
  if (longest - shortest > MOST_LENGTHS) {
    const message = `The longest run could have any of more than ${MOST_LENGTHS} lengths, which is past the limit. Ask for the chance of one length instead.`;
    throw new MathError('limit', message, 'longest');
  }
  const total = new Sum();
  total.add(shortest - 1);
  for (let step = 0; step <= longest - shortest; step++) {
    total.add(roughStreakChance(trials, shortest + step, p).value);
    if (step % 512 === 511) checkpoint(step / (longest - shortest));
  }
  return total.value;
}

/** Shorter runs than these fail to occur, and longer ones occur, with less than the negligible chance. */
export function likelyRunLengths(trials: number, p: number, negligible: number) {
  if (p === 0 || p === 1) return { shortest: Math.max(1, p * trials), longest: Math.max(1, p * trials) };
  const logNegligible = Math.log(Math.max(negligible, Number.MIN_VALUE));
  // The number of runs of k or more has a mean of about n q pᵏ.
  const lengthWithMean = (logMean: number) => (logMean - Math.log(1 + trials * (1 - p))) / Math.log(p);
  const longest = Math.max(1, Math.min(trials, Math.ceil(lengthWithMean(logNegligible))));
  const shortest = Math.floor(lengthWithMean(Math.log(-2 * logNegligible)));
  return { shortest: Math.max(1, Math.min(shortest, longest)), longest };
}

/** The chance to full relative accuracy. A small complement may have only absolute accuracy. */
export function roughStreakChance(trials: number, length: number, p: number): Chance {
  if (length > trials || p === 0) return NO_CHANCE;
  if (p === 1) return CERTAIN;
  if (length === 1) return fromLogComplement(trials * Math.log1p(-p));
  const meanRuns = (1 + (trials - length) * (1 - p)) * p ** length;
  if (meanRuns > 0.5 && trials >= ROOT_GIVES_CHANCE * length) {
    return fromLogComplement(logComplementFromRoot(trials, length, p));
  }
  const value = Math.min(1, inclusionExclusion(trials, length, p));
  return { value, complement: 1 - value, uncertain: true };
}

/**
 * De Moivre's sum over the number j of runs: Σ (−1)ʲ⁻¹ (p + (n − jk + 1)q/j) C(n − jk, j − 1) pʲᵏ qʲ⁻¹.
 * Its terms fall like μʲ/j!, where μ is the mean number of runs, so it suits a small μ.
 */
function inclusionExclusion(trials: number, length: number, p: number): number {
  const run = p ** length;
  let total = 0;
  for (let runs = 1; runs * (length + 1) <= trials + 1; runs++) {
    const free = trials - runs * length;
    let term = run * (p + ((free + 1) * (1 - p)) / runs);
    for (let index = 1; index < runs; index++) term *= (-(free - index + 1) * (1 - p) * run) / index;
    total += term;
    if (Math.abs(term) <= 1e-18 * total) break;
  }
  return total;
}

/** One less the same sum, in fixed point with enough bits to cancel down to the least double. */
function preciseComplement(trials: number, length: number, chance: number): number {
  const bits = 1600n;
  const one = 1n << bits;
  const [n, k] = [BigInt(trials), BigInt(length)];
  const p = BigInt(Math.round(chance * 2 ** 128)) << (bits - 128n);
  let run = one;
  for (const digit of k.toString(2)) run = (run * run * (digit === '1' ? p : one)) >> (2n * bits);
  const start = ((one - p) * run) >> bits;

  let total = one;
  for (let runs = 1n; runs * (k + 1n) <= n + 1n; runs++) {
    const free = n - runs * k;
    let term = (run * (p + ((free + 1n) * (one - p)) / runs)) >> bits;
    for (let index = 1n; index < runs; index++)
      term = -((term * start * (free - index + 1n)) >> bits) / index;
    total -= term;
    if (term === 0n) break;
    checkpoint();
  }
  return total > 0n ? ratioToNumber(total, one) : 0;
}

/**
 * The chance of no run obeys the renewal equation uₙ = q Σ pʲ uₙ₋₁₋ⱼ over j < k, and so tends to
 * e^(−θ(n + 1))/(qM). Here θ is the root of F(θ) = ln(q e^θ Σ rʲ) with r = p e^θ, and M is F′(θ). F is convex,
 * so Newton's method converges from 0.
 */
function logComplementFromRoot(trials: number, length: number, p: number): number {
  const logP = Math.log(p);
  const slope = (logR: number) =>
    (length + 1 + length * langevin((length * logR) / 2) - langevin(logR / 2)) / 2;
  let decay = 0;
  for (let round = 0; round < 50; round++) {
    const step = renewalExcess(decay, length, p) / slope(logP + decay);
    decay -= step;
    if (Math.abs(step) <= 1e-14 * decay) break;
  }
  return -decay * (trials + 1) - Math.log((1 - p) * slope(logP + decay));
}

/** F(θ), in one form that keeps the digits of a tiny θ, and another that passes through r = 1. */
function renewalExcess(decay: number, length: number, p: number): number {
  const logR = Math.log(p) + decay;
  const power = p ** length * Math.exp(length * decay);
  if (power < 0.5) return decay + Math.log1p(-power) - Math.log1p((-p * Math.expm1(decay)) / (1 - p));
  return decay + Math.log((1 - p) * (logR === 0 ? length : Math.expm1(length * logR) / Math.expm1(logR)));
}

/** coth x − 1/x, by its continued fraction where the two terms cancel. */
function langevin(x: number): number {
  if (Math.abs(x) > 1) return 1 / Math.tanh(x) - 1 / x;
  let tail = 21;
  for (let odd = 19; odd >= 3; odd -= 2) tail = odd + (x * x) / tail;
  return x / tail;
}
