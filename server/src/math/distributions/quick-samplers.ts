// The samplers of simulation, chosen for speed. Those in continuous-samplers.ts serve `draw`, whose numbers for a
// seed must never change.
import type { Random } from '../random';

const LAYERS = 256;

/** Where the tail starts, and the area of each layer, for 256 layers under e^(−x²/2). */
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;

/** Below this mean, a count is found by walking up its masses from 0. */
const MOST_WALKED_MEAN = 30;

let layerEdges: Float64Array | undefined;

/** The right edge of each layer, from the base up. The base's is widened to stand for the tail as well. */
function zigguratEdges(): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = LAYER_AREA / bell(TAIL_START);
  edges[1] = TAIL_START;
  for (let layer = 2; layer < LAYERS; layer++) {
    edges[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[layer - 1] + bell(edges[layer - 1])));
  }
  return edges;
}

function bell(x: number): number {
  return Math.exp(-0.5 * x * x);
}

/**
 * A standard normal draw, by the ziggurat of Marsaglia and Tsang (2000). The layer and the place in it come from
 * separate bits, as Doornik (2005) advises.
 */
export function sampleNormal(random: Random): number {
  const edges = (layerEdges ??= zigguratEdges());
  for (;;) {
    const word = random.int32();
    const layer = word >>> 24;
    const x = (random.int32() + ((word >>> 4) & 0xfffff) * 2 ** -20) * 2 ** -31 * edges[layer];
    if (Math.abs(x) < edges[layer + 1]) return x;
    if (layer === 0) return Math.sign(x) * sampleNormalTail(random);
    if (isUnderBell(x, edges[layer], edges[layer + 1], random)) return x;
  }
}

function isUnderBell(x: number, outer: number, inner: number, random: Random): boolean {
  const floor = bell(outer);
  return floor + random.uniform() * (bell(inner) - floor) < bell(x);
}

function sampleNormalTail(random: Random): number {
  for (;;) {
    const step = -Math.log(random.uniform()) / TAIL_START;
    if (-2 * Math.log(random.uniform()) > step * step) return TAIL_START + step;
  }
}

/** With scale 1, by Marsaglia and Tsang's "simple method". */
export function sampleGamma(shape: number, random: Random): number {
  if (shape < 1) return Math.exp(sampleLogGamma(shape, random));
  const d = shape - 1 / 3;
  return squeezeGamma(d, 1 / Math.sqrt(9 * d), random);
}

export function fillGamma(target: Float64Array, shape: number, scale: number, random: Random): void {
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (let index = 0; index < target.length; index++) {
    target[index] = scale * (shape < 1 ? sampleGamma(shape, random) : squeezeGamma(d, c, random));
  }
}

function squeezeGamma(d: number, c: number, random: Random): number {
  for (;;) {
    const z = sampleNormal(random);
    const root = 1 + c * z;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = ((random.int32() >>> 0) + 0.5) * 2 ** -32;
    const square = z * z;
    if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v)))
      return d * v;
  }
}

function sampleLogGamma(shape: number, random: Random): number {
  return Math.log(sampleGamma(shape + 1, random)) + Math.log(random.uniform()) / shape;
}

/** The ratio of two independent gamma variables, which for tiny shapes may each underflow. */
export function sampleGammaRatio(above: number, below: number, random: Random): number {
  if (above >= 1 && below >= 1) return sampleGamma(above, random) / sampleGamma(below, random);
  return Math.exp(sampleLogGamma(above, random) - sampleLogGamma(below, random));
}

export function sampleBeta(a: number, b: number, random: Random): number {
  return 1 / (1 + sampleGammaRatio(b, a, random));
}

/** A large mean is cut down by drawing the time of a late arrival (Ahrens and Dieter, 1974). */
export function samplePoisson(rate: number, random: Random): number {
  let count = 0;
  while (rate > MOST_WALKED_MEAN) {
    const arrivals = Math.floor(Math.max(0.875 * rate, rate - 3 * Math.sqrt(rate)));
    const time = sampleGamma(arrivals, random);
    if (time > rate) return count + sampleBinomial(arrivals - 1, rate / time, random);
    count += arrivals;
    rate -= time;
  }
  let k = 0;
  for (let mass = Math.exp(-rate), rest = random.uniform() - mass; rest > 0 && mass > 0; rest -= mass) {
    mass *= rate / ++k;
  }
  return count + k;
}

/** A large mean is cut down by drawing the order statistic of the n uniform numbers that is expected next to p. */
export function sampleBinomial(n: number, p: number, random: Random): number {
  if (p > 0.5) return n - sampleBinomial(n, 1 - p, random);
  if (n * p > MOST_WALKED_MEAN) {
    const rank = Math.floor(n * p);
    const place = sampleBeta(rank, n + 1 - rank, random);
    if (place > p) return sampleBinomial(rank - 1, p / place, random);
    return rank + sampleBinomial(n - rank, (p - place) / (1 - place), random);
  }
  const odds = p / (1 - p);
  let k = 0;
  let mass = Math.exp(n * Math.log1p(-p));
  for (let rest = random.uniform() - mass; rest > 0 && k < n && mass > 0; rest -= mass) {
    mass *= (odds * (n - k)) / ++k;
  }
  return k;
}
