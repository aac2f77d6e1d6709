export interface Prediction {
  /** The one-step forecast of each value. */
  fitted: number[];
  forecasts: number[];
  /** Of the forecasts' errors. */
  variances: number[];
}

/**
 * The weighted mean of predictions, whose variance counts their disagreement too. It takes them one at a
 * time, by West's (1979) update, since hundreds of long ones could fill the memory.
 */
export class Mixture implements Prediction {
  fitted: number[] = [];
  forecasts: number[] = [];
  variances: number[] = [];
  weight = 0;

  add(next: Prediction, weight: number): this {
    if (this.weight === 0) {
      this.fitted = next.fitted.slice();
      this.forecasts = next.forecasts.slice();
      this.variances = next.variances.slice();
    } else this.moveTowards(next, weight / (this.weight + weight));
    this.weight += weight;
    return this;
  }

  private moveTowards(next: Prediction, share: number): void {
    const { fitted, forecasts, variances } = this;
    for (let index = 0; index < fitted.length; index++)
      fitted[index] += share * (next.fitted[index] - fitted[index]);
    for (let step = 0; step < forecasts.length; step++) {
      const gap = next.forecasts[step] - forecasts[step];
      forecasts[step] += share * gap;
      variances[step] += share * (next.variances[step] - variances[step] + (1 - share) * gap * gap);
    }
  }
}
