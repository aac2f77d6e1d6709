// Several chains that are tuned together, and run until their draws are good enough. Nobody sets anything.
import type { Progress } from '../../job';
import type { Random } from '../../random';
import { worstMixing } from './diagnostics';
import { diagonalMetric, fitMetric, type Metric, type Visits } from './metric';
import { SamplerChain } from './nuts';
import type { Target } from './target';
import type { Resumable } from './task';

export const CHAINS = 4;

export interface SamplerRun {
  /** The chains one after the other, all of the same even length. */
  positions: Float64Array[];
  divergences: number;
  /** By coordinate. */
  mixing: { effectiveDraws: number; rHat: number }[];
  /** By continuous coordinate: about how far it can move while the others stand still. */
  leeway: Float64Array;
  isDense: boolean;
}

/** The metric is fitted anew after each of these stretches of the warm-up. */
const WINDOWS = [8, 8, 12, 22, 40];
const EXTRA_WINDOW = 110;
const LAST_TUNING = 40;
/** Tried in turn while paths diverge. A higher rate takes shorter steps, which follow a sharper bend. */
const ACCEPTANCE_RATES = [0.82, 0.95, 0.99];
/** Fewer divergences than this share of the draws move no answer by a noticeable part of its standard error. */
export const HARMLESS_DIVERGENCES = 1 / 2000;
/** Draws are taken from each chain this many at a time. */
const ROUND = 100;
const USUAL_ROUNDS = 10;
const MOST_ROUNDS = 100;
/** More than the 1,000 that are promised, since a function of the unknowns may mix worse than any of them. */
const WANTED_EFFECTIVE_DRAWS = 1400;
/** The margin is smaller where draws are slow. */
const [WANTED_IF_COSTLY, COSTLY_STEP] = [1100, 50_000];
const WANTED_R_HAT = 1.007;
/** Elementary steps, of which about 300 million take a second. Below the first, extra care costs nobody a wait. */
const SLIGHT_WORK = 2e8;
/** A run may take this many evaluations, within these limits on its work. */
const [MOST_EVALUATIONS, LEAST_ALLOWED_WORK, MOST_WORK] = [3e5, 1.2e9, 1e10];
/** Until the metric is roughly right, long paths teach little more than short ones. */
const EARLY_DEPTH = 7;
/** Paths of this many steps show that a diagonal metric does not fit. */
const LONG_PATH = 40;
const MOST_STORED_NUMBERS = 2e7;
const WORK_BETWEEN_PAUSES = 3e5;

export class Ensemble {
  private readonly chains: SamplerChain[];
  private readonly stepCost: number;
  private readonly allowed: number;
  private readonly depth: number;
  private metric!: Metric;
  private stepSize = 1;
  private work = 0;
  private pausedAt = 0;
  private level = 0;
  private progress: Progress = { fraction: 0 };

  constructor(
    private readonly target: Target,
    starts: readonly Float64Array[],
    random: Random,
  ) {
    this.stepCost = target.cost + 30 * target.size + 100;
    this.allowed = Math.min(MOST_WORK, Math.max(LEAST_ALLOWED_WORK, MOST_EVALUATIONS * this.stepCost));
    // A costly model gets shorter paths, so that even the warm-up ends in a bounded time.
    this.depth = Math.max(4, Math.min(10, Math.floor(Math.log2(this.allowed / this.stepCost / 1000))));
    this.chains = Array.from(
      { length: CHAINS },
      (_, index) => new SamplerChain(target, starts[index % starts.length], random, this.depth),
    );
  }

  /** Fits the metric to the posterior, and returns the positions of the last stretch. */
  *warmUp(): Resumable<Float64Array[]> {
    this.metric = diagonalMetric(yield* localScales(this.target, this.chains[0].here.position));
    let visits: Visits | undefined;
    for (const [index, length] of [...WINDOWS, EXTRA_WINDOW].entries()) {
      if (length === EXTRA_WINDOW && this.work > SLIGHT_WORK && this.target.size < 20) break;
      this.show(0.05 * index, 'Tuning the sampler');
      const before = this.work;
      visits = yield* this.tune(
        length,
        ACCEPTANCE_RATES[0],
        length === EXTRA_WINDOW ? this.depth : EARLY_DEPTH,
      );
      const isSlow = this.work - before > LONG_PATH * length * CHAINS * this.stepCost;
      this.metric = fitMetric(visits, this.target.size, isSlow) ?? this.metric;
      if (index === WINDOWS.length - 2) this.rescueStrays();
    }
    return visits?.positions.flat() ?? [];
  }

  mayRetry(): boolean {
    return this.work < this.allowed / 2;
  }

  *sample(): Resumable<SamplerRun> {
    for (; ; this.level++) {
      yield* this.tune(LAST_TUNING, ACCEPTANCE_RATES[this.level]);
      const run = yield* this.draw(this.level + 1 < ACCEPTANCE_RATES.length);
      if (run) return run;
    }
  }

  /** Leaves the shortest steps, which are slow, to `sample`. */
  *sampleUnlessDiverging(): Resumable<SamplerRun | undefined> {
    for (; this.level + 1 < ACCEPTANCE_RATES.length; this.level++) {
      yield* this.tune(LAST_TUNING, ACCEPTANCE_RATES[this.level]);
      const run = yield* this.draw(true);
      if (run) return run;
    }
    return undefined;
  }

  /** Nothing if paths diverge and another try is allowed. */
  private *draw(mayRetry: boolean): Resumable<SamplerRun | undefined> {
    const { chains, target } = this;
    const kept = chains.map((): Float64Array[] => []);
    const slopes = new Float64Array(target.size);
    const [workBefore, width] = [this.work, chains[0].here.position.length];
    const wanted = this.stepCost > COSTLY_STEP ? WANTED_IF_COSTLY : WANTED_EFFECTIVE_DRAWS;
    let [divergences, planned] = [0, 4];
    for (let round = 1; ; round++) {
      this.show(0.3 + (0.7 * (round - 1)) / Math.max(planned, USUAL_ROUNDS), 'Sampling');
      for (const [index, chain] of chains.entries()) {
        for (let count = 0; count < ROUND; count++) {
          if (this.advance(chain).diverged) divergences++;
          kept[index].push(chain.here.position.slice());
          for (let axis = 0; axis < slopes.length; axis++) slopes[axis] += chain.here.gradient[axis] ** 2;
          if (this.isDuePause()) yield this.progress;
        }
      }
      const count = round * ROUND * CHAINS;
      const allowed = HARMLESS_DIVERGENCES * Math.max(count, USUAL_ROUNDS * ROUND * CHAINS);
      if (mayRetry && divergences > allowed && this.mayRetry()) return undefined;
      const isSpent =
        (this.work > this.allowed && round > 1) ||
        round === MOST_ROUNDS ||
        count * width > MOST_STORED_NUMBERS;
      const isEarly = round < planned || (round < USUAL_ROUNDS && this.work - workBefore < SLIGHT_WORK);
      if (isEarly && !isSpent) continue;

      const positions = kept.flat();
      const mixing: SamplerRun['mixing'] = [];
      for (let axis = 0; axis < width; axis++) {
        mixing.push(worstMixing(coordinateColumn(positions, axis), CHAINS));
        yield this.progress;
      }
      const fewest = mixing.reduce((least, { effectiveDraws }) => Math.min(least, effectiveDraws), Infinity);
      const isEnough = fewest >= wanted && mixing.every(({ rHat }) => rHat <= WANTED_R_HAT);
      // Chains that are stuck apart have a few effective draws each, however long they run.
      const isHopeless = round >= USUAL_ROUNDS && fewest < 5 * CHAINS;
      if (isEnough || isSpent || isHopeless) {
        const leeway = slopes.map((squares) => Math.sqrt(count / squares));
        return { positions, divergences, mixing, leeway, isDense: this.metric.isDense };
      }
      planned = Math.ceil(round * Math.min(3, 1.1 * Math.max(1, wanted / fewest)));
    }
  }

  /** Steers the step size to an acceptance rate by stochastic approximation (Robbins and Monro, 1951). */
  private *tune(length: number, rate: number, depth = this.depth): Resumable<Visits> {
    const visits: Visits = { positions: this.chains.map(() => []), gradients: this.chains.map(() => []) };
    const logSteps: number[] = [];
    let [crossings, lastMiss] = [0, 0];
    for (let count = 0; count < length; count++) {
      for (const [index, chain] of this.chains.entries()) {
        const miss = this.advance(chain, depth).acceptance - rate;
        // The gain falls only as the misses change sign (Kesten, 1958), so a step that is far off is mended fast.
        if (miss * lastMiss < 0) crossings++;
        lastMiss = miss;
        const gain = 0.3 / (1 - rate) ** 0.8 / (1 + crossings) ** 0.6;
        this.stepSize = Math.min(4, this.stepSize * Math.exp(Math.max(-1, gain * miss)));
        logSteps.push(Math.log(this.stepSize));
        visits.positions[index].push(chain.here.position.slice());
        visits.gradients[index].push(chain.here.gradient.slice());
        if (this.isDuePause()) yield this.progress;
      }
    }
    const settled = logSteps.slice(logSteps.length / 2);
    this.stepSize = Math.exp(settled.reduce((total, step) => total + step) / settled.length);
    return visits;
  }

  /** A chain on a peak far lower than another's would stay there, though next to none of the probability does. */
  private rescueStrays(): void {
    const highest = this.chains
      .map(({ here }) => here)
      .reduce((best, here) => (here.logDensity > best.logDensity ? here : best));
    for (const { here } of this.chains) {
      if (here.logDensity < highest.logDensity - 20 - 2 * here.position.length) here.copy(highest);
    }
  }

  private advance(chain: SamplerChain, depth = this.depth) {
    const transition = chain.advance(this.metric, this.stepSize, Math.min(depth, this.depth));
    this.work += transition.evaluations * this.stepCost;
    return transition;
  }

  /** Progress never goes back, though a run may turn out longer than planned. */
  private show(fraction: number, label: string): void {
    this.progress = { fraction: Math.max(this.progress.fraction, fraction), label };
  }

  private isDuePause(): boolean {
    if (this.work < this.pausedAt + WORK_BETWEEN_PAUSES) return false;
    this.pausedAt = this.work;
    return true;
  }
}

export function coordinateColumn(rows: readonly Float64Array[], index: number): Float64Array {
  const column = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++) column[row] = rows[row][index];
  return column;
}

/** For each axis, roughly the distance over which the log density falls by 1: a first guess at the metric. */
function* localScales(target: Target, start: Float64Array): Resumable<Float64Array> {
  const height = target.logDensity(start);
  const scales = new Float64Array(target.size);
  for (let axis = 0; axis < scales.length; axis++) {
    yield { fraction: 0, label: 'Tuning the sampler' };
    const heightAt = (offset: number) => target.logDensity(start.with(axis, start[axis] + offset));
    const isWithin = (scale: number) => {
      const sides = [heightAt(scale), heightAt(-scale)].filter(Number.isFinite);
      return sides.length > 0 && sides.every((side) => Math.abs(side - height) < 2);
    };
    let scale = 1;
    if (isWithin(scale)) while (scale < 1e100 && isWithin(4 * scale)) scale *= 4;
    else
      do scale /= 4;
      while (scale > 1e-100 && !isWithin(scale));
    scales[axis] = scale;
  }
  return scales;
}
