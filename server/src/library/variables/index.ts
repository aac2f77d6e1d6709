import type { Subject } from '../core/declaration';
import { corr, cov, mean, mgf, moment, standardDeviation, variance } from './moments';
import { probabilityOfEvent } from './probability';
import { draw, entropy, isf, median, percentile, quantile } from './quantiles';
import { cdf, density, sf } from './tails';
import { max, min, ofCopies, sum } from './totals';

export const variables: Subject = {
  title: 'Probabilities and random variables',
  declarations: [
    ...[probabilityOfEvent, density, cdf, sf, quantile, percentile, isf, median],
    ...[mean, variance, standardDeviation, cov, corr, moment, mgf, entropy, draw],
    ...[sum, min, max, ...ofCopies],
  ],
};
