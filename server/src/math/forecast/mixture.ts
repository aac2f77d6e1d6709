export interface Prediction {
  /** The one-step forecast of each value. */
  fitted: number[];
  forecasts: number[];
  /** Of the forecasts' errors. */
  variances: number[];
  /** The part of those that comes from shocks still to come. The rest is doubt about the model. */
  shockVariances: number[];
  /** How far the season has moved from its fixed pattern, at each value and then at each forecast. */
  drift: number[];
}

/**
 * The weighted mean of predictions, whose variance counts their disagreement too. It takes them one at a
 * time, by West's (1979) update, since hundreds of long ones could fill the memory.
 */
export class Mixture implements Prediction {
  fitted: number[] = [];
  forecasts: number[] = [];
  variances: number[] = [];
  shockVariances: number[] = [];
  drift: number[] = [];
  weight = 0;

  add(next: Prediction, weight: number): this {
    if (this.weight === 0) {
      this.fitted = next.fitted.slice();
      this.forecasts = next.forecasts.slice();
      this.variances = next.variances.slice();
      this.shockVariances = next.shockVariances.slice();
      this.drift = next.drift.slice();
    } else this.include(next, weight / (this.weight + weight));
    this.weight += weight;
    return this;
  }

  private include(next: Prediction, share: number): void {
    const { forecasts, variances } = this;
    moveTowards(this.fitted, next.fitted, share);
    moveTowards(this.shockVariances, next.shockVariances, share);
    moveTowards(this.drift, next.drift, share);
    for (let step = 0; step < forecasts.length; step++) {
      const gap = next.forecasts[step] - forecasts[step];
      forecasts[step] += share * gap;
      variances[step] += share * (next.variances[step] - variances[step] + (1 - share) * gap * gap);
    }
  }
}

function moveTowards(means: number[], next: readonly number[], share: number): void {
  for (let index = 0; index < means.length; index++) means[index] += share * (next[index] - means[index]);
}
