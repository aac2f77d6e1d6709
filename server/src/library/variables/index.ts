import type { Subject } from '../core/declaration';
import { corr, cov, meanFunction, mgf, moment, sdFunction, varianceFunction } from './moments';
import { probabilityOfEvent } from './probability';
import { draw, entropy, isf, median, percentile, quantile } from './quantiles';
import { cdf, pmfFunction, sf } from './tails';
import { max, min, ofCopies, sumFunction } from './totals';

export const variables: Subject = {
  title: 'Probabilities and random variables',
  declarations: [
    ...[probabilityOfEvent, pmfFunction, cdf, sf, quantile, percentile, isf, median],
    ...[meanFunction, varianceFunction, sdFunction, cov, corr, moment, mgf, entropy, draw],
    ...[sumFunction, min, max, ...ofCopies],
  ],
};
