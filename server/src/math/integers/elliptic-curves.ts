// Lenstra's elliptic curve method, in Montgomery's form (1987). A curve finds the factor p if its number of
// points modulo p has only small prime factors, so the work depends on the size of p, and little on that of n.
import { checkpoint } from '../job';
import { forEachBit, greatestCommonDivisor } from './modular';
import { smallPrimes } from './sieve';

/** How many multiplications modulo n are left to spend. */
export interface Budget {
  left: number;
  readonly total: number;
}

/** The x coordinate as the ratio x / z, which needs no division. Either may be negative. */
interface Point {
  x: bigint;
  z: bigint;
}

/** Bounds start low, which suits small factors, and grow with each curve that fails. */
const FIRST_BOUND = 150;
const BOUND_GROWTH = 1.06;
const SECOND_STAGE_REACH = 50;
const GIANT_STEP = 210;
/** Both stages together take about this many multiplications for each unit of the bound. */
const COST_PER_BOUND = 28;

/** A proper divisor of an odd composite, or nothing once the budget is spent. */
export function curveDivisor(n: bigint, budget: Budget): bigint | undefined {
  for (let round = 0; ; round++) {
    const bound = Math.round(FIRST_BOUND * BOUND_GROWTH ** round);
    budget.left -= COST_PER_BOUND * bound;
    if (budget.left < 0) return undefined;
    checkpoint(1 - budget.left / budget.total, 'Factoring');
    const divisor = tryCurve(new Curve(n, BigInt(round + 6)), bound);
    if (divisor !== 1n && divisor !== n) return divisor;
  }
}

function tryCurve(curve: Curve, bound: number): bigint {
  const primes = smallPrimes(bound * SECOND_STAGE_REACH);
  const split = primes.findIndex((prime) => prime > bound);
  let multiplier = 1n;
  for (const prime of primes.slice(0, split))
    multiplier *= BigInt(prime ** Math.floor(Math.log(bound + 0.5) / Math.log(prime)));
  const point = curve.multiple(curve.start, multiplier);
  const divisor = greatestCommonDivisor(curve.n, point.z);
  return divisor === 1n ? secondStage(curve, point, primes.slice(split)) : divisor;
}

/** Allows one larger prime q = g ± b, since qP vanishes just where gP and bP have the same x. */
function secondStage(curve: Curve, point: Point, primes: number[]): bigint {
  const twice = curve.double(point);
  const odd = [point, curve.add(twice, point, point)];
  while (2 * odd.length < GIANT_STEP / 2)
    odd.push(curve.add(odd[odd.length - 1], twice, odd[odd.length - 2]));

  const step = curve.multiple(point, BigInt(GIANT_STEP));
  let [place, giant, next] = [GIANT_STEP, step, curve.double(step)];
  let product = 1n;
  const tried = new Int32Array(odd.length);
  for (const prime of primes) {
    for (; prime > place + GIANT_STEP / 2; place += GIANT_STEP) {
      [giant, next] = [next, curve.add(next, step, giant)];
      if (place % (32 * GIANT_STEP) === 0) checkpoint();
    }
    const index = Math.abs(prime - place) >> 1;
    if (tried[index] === place) continue;
    tried[index] = place;
    product = (product * (giant.x * odd[index].z - odd[index].x * giant.z)) % curve.n;
  }
  return greatestCommonDivisor(curve.n, product);
}

/** y² = x³ + Ax² + x modulo n, from Suyama's family, whose numbers of points are all multiples of 12. */
class Curve {
  readonly start: Point;
  /** (A + 2) / 4. */
  private readonly numerator: bigint;
  private readonly denominator: bigint;

  constructor(
    readonly n: bigint,
    sigma: bigint,
  ) {
    const [u, v] = [sigma * sigma - 5n, 4n * sigma];
    this.start = { x: u ** 3n, z: v ** 3n };
    this.numerator = (v - u) ** 3n * (3n * u + v);
    this.denominator = 16n * u ** 3n * v;
  }

  double({ x, z }: Point): Point {
    const { n } = this;
    const sum = ((x + z) * (x + z)) % n;
    const difference = ((x - z) * (x - z)) % n;
    const scaled = difference * this.denominator;
    const gap = sum - difference;
    return { x: (sum * scaled) % n, z: (gap * (scaled + this.numerator * gap)) % n };
  }

  /** Without y, a sum can be found only where the difference is known. */
  add(p: Point, q: Point, difference: Point): Point {
    const { n } = this;
    const first = ((p.x - p.z) * (q.x + q.z)) % n;
    const second = ((p.x + p.z) * (q.x - q.z)) % n;
    const [sum, gap] = [first + second, first - second];
    return { x: (difference.z * sum * sum) % n, z: (difference.x * gap * gap) % n };
  }

  /** Montgomery's ladder, which keeps kP and (k + 1)P from k = 0. */
  multiple(point: Point, times: bigint): Point {
    let [low, high] = [{ x: 1n, z: 0n }, point];
    forEachBit(times, (isSet) => {
      const sum = this.add(low, high, point);
      [low, high] = isSet ? [sum, this.double(high)] : [this.double(low), sum];
    });
    return low;
  }
}
