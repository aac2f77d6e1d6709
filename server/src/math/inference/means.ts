// Student's and Welch's t tests, from the size, mean and standard deviation of each sample.
import { studentT } from '../distributions/student-t';
import { mean, standardDeviation } from '../statistics/descriptive';
import type { Bounds } from '../statistics/inference';
import { around, onSide, type Sided, tailChance, tailOf } from './sides';

export interface SampleSummary {
  count: number;
  mean: number;
  sd: number;
}

/** A mean, or a difference of two. */
export interface MeanEstimate {
  value: number;
  error: number;
  df: number;
  /** The standard deviation that Cohen's d is measured in. */
  spread: number;
}

export function summarize(values: Float64Array): SampleSummary {
  return { count: values.length, mean: mean(values), sd: values.length > 1 ? standardDeviation(values) : 0 };
}

export function oneMean({ count, mean: value, sd }: SampleSummary): MeanEstimate {
  return { value, error: sd / Math.sqrt(count), df: count - 1, spread: sd };
}

/** Unless `pooled`, the degrees of freedom are Satterthwaite's (1946). */
export function meanDifference(first: SampleSummary, second: SampleSummary, pooled: boolean): MeanEstimate {
  const value = first.mean - second.mean;
  const df = first.count + second.count - 2;
  const spread = Math.hypot(...[first, second].map(({ count, sd }) => sd * Math.sqrt((count - 1) / df)));
  if (pooled) return { value, error: spread * Math.sqrt(1 / first.count + 1 / second.count), df, spread };
  const parts = [first, second].map(oneMean);
  const error = Math.hypot(parts[0].error, parts[1].error);
  const [left, right] = parts.map((part) => (part.error / error) ** 4 / part.df);
  return { value, error, df: 1 / (left + right), spread };
}

export function meanInterval({ value, error, df }: MeanEstimate, alpha: number, sided: Sided): Bounds {
  return onSide(around(value, studentT(df).isf(tailOf(alpha, sided)) * error), sided);
}

export function testMean({ value, error, df, spread }: MeanEstimate, hypothesis: number, sided: Sided) {
  const t = (value - hypothesis) / error;
  return { t, pValue: tailChance(studentT(df), t, sided), cohensD: (value - hypothesis) / spread };
}
