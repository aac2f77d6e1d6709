// The No-U-Turn sampler (Hoffman and Gelman, 2014), with the multinomial choice of a point on the path and the
// criterion of summed momenta from Betancourt (2017).
import { drawNormal } from '../../distributions/continuous-samplers';
import { dot } from '../../linear/matrix';
import type { Random } from '../../random';
import type { Metric } from './metric';
import type { Target } from './target';

export interface Transition {
  /** The mean chance of acceptance along the path, which tuning steers by. */
  acceptance: number;
  /** The path flew off where the density bends too sharply for the step size. */
  diverged: boolean;
  evaluations: number;
}

/** A gain in energy that no accurate path has. */
const DIVERGENCE = 1000;

class Point {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  logDensity = NaN;

  constructor(length: number, size: number) {
    this.position = new Float64Array(length);
    this.gradient = new Float64Array(size);
  }

  copy(other: Point): void {
    copyInto(this.position, other.position);
    copyInto(this.gradient, other.gradient);
    this.logDensity = other.logDensity;
  }
}

/** What is kept of a stretch of path. `first` is the end that it was started from. */
interface Stretch {
  chosen: Point;
  logWeight: number;
  firstMomentum: Float64Array;
  lastMomentum: Float64Array;
  totalMomentum: Float64Array;
}

/** One Markov chain. Its working memory is made once, since a cheap model takes a step in under a microsecond. */
export class SamplerChain {
  readonly here: Point;
  private readonly ends: { point: Point; momentum: Float64Array }[];
  private readonly whole: Stretch;
  /** The stretch being built, then one for the second half at each depth. */
  private readonly stretches: Stretch[];
  private startEnergy = NaN;
  private path = { acceptance: 0, counted: 0, diverged: false, evaluations: 0 };

  constructor(
    private readonly target: Target,
    start: Float64Array,
    private readonly random: Random,
    mostDepth: number,
  ) {
    const point = () => new Point(start.length, target.size);
    const vector = () => new Float64Array(target.size);
    const stretch = () => ({
      chosen: point(),
      logWeight: NaN,
      firstMomentum: vector(),
      lastMomentum: vector(),
      totalMomentum: vector(),
    });
    this.whole = stretch();
    this.stretches = Array.from({ length: mostDepth }, stretch);
    this.ends = [0, 1].map(() => ({ point: point(), momentum: vector() }));
    this.here = point();
    this.here.position.set(start);
    this.here.logDensity = target.logDensity(this.here.position, this.here.gradient);
  }

  advance(metric: Metric, stepSize: number, mostDepth: number): Transition {
    const { here, target } = this;
    this.path = { acceptance: 0, counted: 0, diverged: false, evaluations: 0 };
    if (target.jump) {
      this.path.evaluations += target.jump(here.position, this.random) + 1;
      here.logDensity = target.logDensity(here.position, here.gradient);
    }
    if (target.size > 0) this.followPath(metric, stepSize, mostDepth);
    const { acceptance, counted, diverged, evaluations } = this.path;
    return { acceptance: target.size === 0 ? 1 : acceptance / Math.max(1, counted), diverged, evaluations };
  }

  /** Doubles a path, forwards or backwards in time, until it turns back on itself. */
  private followPath(metric: Metric, stepSize: number, mostDepth: number): void {
    const { here, whole, ends, random } = this;
    const momentum = whole.totalMomentum;
    for (let axis = 0; axis < momentum.length; axis++) momentum[axis] = drawNormal(random);
    this.startEnergy = dot(momentum, momentum) / 2 - here.logDensity;
    whole.logWeight = 0;
    for (const end of ends) {
      end.point.copy(here);
      copyInto(end.momentum, momentum);
    }
    const added = this.stretches[0];
    for (let depth = 0; depth < mostDepth; depth++) {
      const side = random.uniform() < 0.5 ? 0 : 1;
      copyInto(whole.firstMomentum, ends[1 - side].momentum);
      copyInto(whole.lastMomentum, ends[side].momentum);
      if (!this.build(added, depth, side, side === 0 ? -stepSize : stepSize, metric)) return;
      // Favouring the new half carries the chain further than an even choice would.
      if (random.uniform() < Math.exp(added.logWeight - whole.logWeight)) here.copy(added.chosen);
      if (!join(whole, added)) return;
    }
  }

  /** Takes 2^depth steps from one end. False if the stretch turned back or failed, and so must not be used. */
  private build(result: Stretch, depth: number, side: number, step: number, metric: Metric): boolean {
    if (depth === 0) return this.leapfrog(result, side, step, metric);
    const second = this.stretches[depth];
    if (!this.build(result, depth - 1, side, step, metric)) return false;
    if (!this.build(second, depth - 1, side, step, metric)) return false;
    if (!join(result, second)) return false;
    if (this.random.uniform() < Math.exp(second.logWeight - result.logWeight))
      result.chosen.copy(second.chosen);
    return true;
  }

  private leapfrog(result: Stretch, side: number, step: number, metric: Metric): boolean {
    const { target, path } = this;
    const { point, momentum } = this.ends[side];
    metric.push(momentum, step / 2, point.gradient);
    metric.move(point.position, step, momentum);
    point.logDensity = target.logDensity(point.position, point.gradient);
    metric.push(momentum, step / 2, point.gradient);
    path.evaluations++;

    const gain = dot(momentum, momentum) / 2 - point.logDensity - this.startEnergy;
    if (!(Math.abs(gain) < Infinity) && target.hasWalls) return false;
    path.counted++;
    if (!(gain < DIVERGENCE && gain > -Infinity)) {
      path.diverged = true;
      return false;
    }
    path.acceptance += Math.min(1, Math.exp(-gain));
    result.logWeight = -gain;
    result.chosen.copy(point);
    copyInto(result.firstMomentum, momentum);
    copyInto(result.lastMomentum, momentum);
    copyInto(result.totalMomentum, momentum);
    return true;
  }
}

/**
 * Adds the next stretch to the first. False if the two together turn back, or if either does with one more point
 * from the other, which catches a path that has gone exactly round.
 */
function join(first: Stretch, next: Stretch): boolean {
  const goesOn =
    keepsDirection(first.firstMomentum, next.lastMomentum, first.totalMomentum, next.totalMomentum) &&
    keepsDirection(first.firstMomentum, next.firstMomentum, first.totalMomentum, next.firstMomentum) &&
    keepsDirection(first.lastMomentum, next.lastMomentum, next.totalMomentum, first.lastMomentum);
  const larger = Math.max(first.logWeight, next.logWeight);
  first.logWeight = larger + Math.log1p(Math.exp(-Math.abs(first.logWeight - next.logWeight)));
  for (let axis = 0; axis < first.totalMomentum.length; axis++) {
    first.totalMomentum[axis] += next.totalMomentum[axis];
    first.lastMomentum[axis] = next.lastMomentum[axis];
  }
  return goesOn;
}

/** Whether the momenta at both ends point along the total, which is given in two parts. */
function keepsDirection(
  start: Float64Array,
  end: Float64Array,
  part: Float64Array,
  rest: Float64Array,
): boolean {
  let atStart = 0;
  let atEnd = 0;
  for (let axis = 0; axis < start.length; axis++) {
    atStart += start[axis] * (part[axis] + rest[axis]);
    atEnd += end[axis] * (part[axis] + rest[axis]);
  }
  return atStart > 0 && atEnd > 0;
}

/** For a few numbers, a loop is several times quicker than `set`. */
function copyInto(target: Float64Array, source: Float64Array): void {
  for (let index = 0; index < source.length; index++) target[index] = source[index];
}
