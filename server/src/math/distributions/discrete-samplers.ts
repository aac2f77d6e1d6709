import type { Random } from '../random';
import { Sum } from '../summation';
import type { Distribution } from './distribution';

export type Sampler = (random: Random) => number;

/** Below the least step of a uniform draw. */
const UNREACHABLE = 2 ** -56;

/** A law with more outcomes within reach than this is drawn by rejection, which needs no table. */
const MOST_TABLED = 32_768;

/** Draws an index in proportion to its weight, in constant time: inversion with Chen and Asau's (1974) guide. */
export function indexSampler(weights: ArrayLike<number>): Sampler {
  const size = weights.length;
  const running = new Sum();
  const sums = Float64Array.from(weights, (weight) => (running.add(weight), running.value));
  const cumulative = sums.map((value) => value / running.value);
  const guide = new Int32Array(4 * size);
  for (let cell = 0, index = 0; cell < guide.length; cell++) {
    while (cumulative[index] < cell / guide.length) index++;
    guide[cell] = index;
  }
  return (random) => {
    const u = random.uniform();
    let index = guide[Math.floor(u * guide.length)];
    while (cumulative[index] < u) index++;
    return index;
  };
}

/** Exact draws from a log-concave law on the whole numbers, each at a cost that does not depend on its size. */
export function logConcaveSampler(law: Distribution): Sampler {
  const first = law.quantile(UNREACHABLE);
  const length = law.isf(UNREACHABLE) - first + 1;
  if (length > MOST_TABLED) return rejectionSampler(law);
  const index = indexSampler(Float64Array.from({ length }, (_, offset) => law.density(first + offset)));
  return (random) => first + index(random);
}

/**
 * Rejection from a flat top with geometric sides (Devroye, 1986, chapter VII). The logarithm of the mass is
 * concave, so beyond the ends of any of its chords it lies below that chord.
 */
function rejectionSampler(law: Distribution): Sampler {
  const mode = findMode(law);
  const peak = law.density(mode);
  const reach = Math.ceil(1.2 * Math.sqrt(law.variance()));
  const [left, right] = [-1, 1].map((direction) => {
    const edge = Math.max(law.support.min, mode + direction * reach);
    const height = law.density(edge) / peak;
    const decay = -Math.log(height) / reach;
    return {
      direction,
      edge,
      height,
      decay,
      area: edge === law.support.min ? 0 : height / Math.expm1(decay),
    };
  });
  const top = right.edge - left.edge + 1;
  return (random) => {
    for (;;) {
      const place = random.uniform() * (top + left.area + right.area);
      let [k, roof] = [left.edge + Math.floor(place), peak];
      if (place >= top) {
        const side = place < top + left.area ? left : right;
        const steps = Math.ceil(-Math.log(random.uniform()) / side.decay);
        [k, roof] = [side.edge + side.direction * steps, peak * side.height * Math.exp(-side.decay * steps)];
      }
      if (random.uniform() * roof <= law.density(k)) return k;
    }
  };
}

/** By ternary search, since neighbouring masses of a wide law differ by less than their rounding. */
function findMode(law: Distribution): number {
  let [low, high] = [law.quantile(UNREACHABLE), law.quantile(0.9)];
  while (high - low > 2 + 4 * Number.EPSILON * high) {
    const third = Math.floor((high - low) / 3);
    if (law.density(low + third) < law.density(high - third)) low += third;
    else high -= third;
  }
  return [low, low + 1, high].reduce((best, k) => (law.density(k) > law.density(best) ? k : best));
}
