import { logNormal } from '../../math/distributions/log-normal';
import { normal } from '../../math/distributions/normal';
import { Problem } from '../core/problems';
import { asNumber, type Value, variable } from '../core/values';

/** `low to high`: a variable that lies between the two with a chance of 90%. */
export function rangeEstimate(lowValue: Value, highValue: Value): Value {
  const [low = NaN, high = NaN] = [lowValue, highValue].map(asNumber);
  if (!(low < high && Number.isFinite(high - low)))
    throw new Problem(
      'invalid-argument',
      'An estimate runs from a lower number to a higher one, as in 5 to 10.',
    );
  const width = 2 * normal(0, 1).quantile(0.95);
  const distribution =
    low > 0
      ? logNormal((Math.log(low) + Math.log(high)) / 2, Math.log(high / low) / width)
      : normal((low + high) / 2, (high - low) / width);
  return variable({ kind: 'source', distribution });
}
