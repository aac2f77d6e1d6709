import type { Random } from '../random';

/** Marsaglia's polar method. Its second value is let go, so that a draw depends on the stream alone. */
export function drawNormal(random: Random): number {
  for (;;) {
    const u = 2 * random.uniform() - 1;
    const v = 2 * random.uniform() - 1;
    const square = u * u + v * v;
    if (square < 1) return u * Math.sqrt((-2 * Math.log(square)) / square);
  }
}

export function drawExponential(random: Random): number {
  return -Math.log(random.uniform());
}

/** With scale 1, by Marsaglia and Tsang (2000), "A simple method for generating gamma variables". */
export function drawGamma(shape: number, random: Random): number {
  if (shape < 1) return Math.exp(drawLogGamma(shape, random));
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const z = drawNormal(random);
    const root = 1 + c * z;
    if (root <= 0) continue;
    const [v, u, square] = [root * root * root, random.uniform(), z * z];
    if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v)))
      return d * v;
  }
}

/** The ratio of two independent gamma variables, which for tiny shapes may each underflow. */
export function drawGammaRatio(above: number, below: number, random: Random): number {
  if (above >= 1 && below >= 1) return drawGamma(above, random) / drawGamma(below, random);
  return Math.exp(drawLogGamma(above, random) - drawLogGamma(below, random));
}

function drawLogGamma(shape: number, random: Random): number {
  return Math.log(drawGamma(shape + 1, random)) - drawExponential(random) / shape;
}
