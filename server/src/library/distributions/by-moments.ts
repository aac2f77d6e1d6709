// The parameters of a family's member that has a given mean and standard deviation.
import type { Family } from '../../math/distributions/distribution';
import { POSITIVE } from '../../math/distributions/family';
import { Problem } from '../core/problems';
import { staysIn } from './domains';
import { type Amount, applyTo, combine } from './parameters';

type Pair = [Amount, Amount];
type Given = [Amount | undefined, Amount | undefined];

/**
 * A family's two parameters, as they were given or else from its mean and sd. Half of each pair would leave it unclear
 * what the other half describes.
 */
export function usualOrByMoments(
  { name }: Family,
  usualInWords: string,
  [first, second]: Given,
  [mean, sd]: Given,
  convert: (mean: Amount, sd: Amount) => Pair,
): Pair {
  const hasUsual = first !== undefined || second !== undefined;
  const hasMoments = mean !== undefined || sd !== undefined;
  if (!hasMoments && first !== undefined && second !== undefined) return [first, second];
  if (!hasUsual && mean !== undefined && sd !== undefined) return convert(mean, sd);
  const message = `${name} needs either ${usualInWords}, or both mean= and sd= of the variable itself.`;
  if (!hasUsual || !hasMoments) throw new Problem('missing-argument', message);
  throw new Problem('conflicting-arguments', message, { parameter: mean === undefined ? 'sd' : 'mean' });
}

export function logNormalByMoments(mean: Amount, sd: Amount): [mu: Amount, sigma: Amount] {
  const spread = squared(combine(sd, '/', mean));
  const variance = typeof spread === 'number' ? Math.log1p(spread) : applyTo('ln', combine(1, '+', spread));
  return [combine(applyTo('ln', mean), '-', combine(variance, '/', 2)), applyTo('sqrt', variance)];
}

export function gammaByMoments(mean: Amount, sd: Amount): [shape: Amount, scale: Amount] {
  return [squared(combine(mean, '/', sd)), combine(squared(sd), '/', mean)];
}

export function betaByMoments(mean: Amount, sd: Amount): [a: Amount, b: Amount] {
  const rest = combine(1, '-', mean);
  const mostVariance = combine(mean, '*', rest);
  const total = combine(combine(mostVariance, '/', squared(sd)), '-', 1);
  if (typeof total === 'number' ? total > 1e-14 : staysIn(total, POSITIVE))
    return [combine(mean, '*', total), combine(rest, '*', total)];
  const limit =
    typeof mostVariance === 'number' ? `, which is ${Number(Math.sqrt(mostVariance).toPrecision(10))}` : '';
  const message = `A proportion cannot vary so much: sd must always be below sqrt(mean × (1 − mean))${limit}.`;
  throw new Problem('invalid-argument', message, { parameter: 'sd' });
}

function squared(amount: Amount): Amount {
  return combine(amount, '*', amount);
}
