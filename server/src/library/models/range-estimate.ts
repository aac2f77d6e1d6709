import { logNormal } from '../../math/distributions/log-normal';
import { normal } from '../../math/distributions/normal';
import { normalQuantile } from '../../math/special/normal';
import { described } from '../../math/variables/model/expression';
import { mapOverLists } from '../arithmetic/mapping';
import { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { asNumber, nounOf, type Value, variable } from '../core/values';

/** `low to high`: a variable that lies between the two with a chance of 90%, and to each side with 5%. */
export function rangeEstimate(lowValue: Value, highValue: Value): Value {
  return mapOverLists([lowValue, highValue], (ends) => {
    const [low, high] = ends.map(requireEnd);
    const [from, to] = [low, high].map((end) => new Formatter().number(end));
    if (low >= high) {
      const mend =
        low > high ? `Write ${to} to ${from}.` : `For a number that is certain, write just ${from}.`;
      throw new Problem('invalid-argument', `An estimate runs from a lower number to a higher one. ${mend}`);
    }
    const width = -2 * normalQuantile(0.05);
    const distribution =
      low > 0
        ? logNormal((Math.log(low) + Math.log(high)) / 2, Math.log1p((high - low) / low) / width)
        : normal(low / 2 + high / 2, (high - low) / width);
    return variable(
      described({ kind: 'source', distribution }, { notation: `${from} to ${to}`, isLoose: true }),
    );
  });
}

function requireEnd(end: Value): number {
  const number = asNumber(end);
  if (number !== undefined && Number.isFinite(number)) return number;
  if (number !== undefined)
    throw new Problem('invalid-argument', 'Both ends of an estimate must be finite numbers, as in 5 to 10.');
  throw new Problem(
    'wrong-type',
    `The ends of an estimate are numbers, not ${nounOf(end)}. Since to binds loosely, put an estimate in brackets inside arithmetic, as in X * (5 to 10).`,
  );
}
