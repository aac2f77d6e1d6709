// The power of a t test on two groups of one size, by the noncentral t distribution.
import { gamma } from '../distributions/gamma';
import { studentT } from '../distributions/student-t';
import { integrate } from '../quadrature';
import { firstWhole } from '../roots';
import { normalAbove } from '../special/normal';
import type { Chance } from '../statistics/chance';

/**
 * `effect` is the difference in standard deviations, and `tail` the level on its side. As in R's `power.t.test`,
 * only rejections on that side count. The normal chance of rejecting is averaged over the sample's variance.
 */
export function tPower(perGroup: number, effect: number, tail: number): Chance {
  if (perGroup < 2) return { value: 0, complement: 1, uncertain: false };
  const df = 2 * perGroup - 2;
  const [critical, shift] = [studentT(df).isf(tail), effect * Math.sqrt(perGroup / 2)];
  const variance = gamma(df / 2, 2 / df);
  const [low, high] = [variance.quantile(1e-25), variance.isf(1e-25)];
  const turn = (shift / critical) ** 2;
  const breakpoints = [1, turn].filter((at) => at > low && at < high).sort((left, right) => left - right);
  const average = (sign: number) =>
    integrate((v) => variance.density(v) * normalAbove(sign * (critical * Math.sqrt(v) - shift)), low, high, {
      breakpoints,
    }).value;
  const [hit, miss] = [average(1), average(-1)];
  return { value: hit / (hit + miss), complement: miss / (hit + miss), uncertain: true };
}

/** The least size of a group that reaches the power. `guess` is the answer for a z test. */
export function tSize(power: number, effect: number, tail: number, guess: number): number {
  return firstWhole((size) => tPower(size, effect, tail).value >= power, 2, Infinity, guess);
}
