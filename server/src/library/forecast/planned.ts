// Whether the regressors of a series reach far enough, back and ahead, for its forecast.
import { isKnown } from '../../math/forecast/gaps';
import { extent } from '../../math/statistics/descriptive';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import type { History } from './history';

/** Each effect should rest on this many values at least. */
const VALUES_PER_REGRESSOR = 3;
const AT_FAULT = { parameter: 'regressors' };

/** How many periods after the last value have all their regressors. */
export function periodsPlanned({ values, regressors }: History): number {
  let count = 0;
  while (
    regressors.length > 0 &&
    regressors.every((each) => isKnown(each.values.at(values.length + count) ?? NaN))
  )
    count++;
  return count;
}

export function leastValuesFor({ regressors }: History): number {
  return regressors.length > 0 ? VALUES_PER_REGRESSOR * (regressors.length + 2) : 0;
}

/** Also warns where the plans lie far outside all that the effect was measured on. */
export function requireFuture(history: History, periods: number, context: Context): void {
  const { values, regressors } = history;
  const planned = periodsPlanned(history);
  const lacking = regressors.find((each) => !isKnown(each.values.at(values.length + planned) ?? NaN));
  if (lacking && planned < periods) {
    const fewer = planned > 0 ? `, or forecast ${counted(planned, 'period')}` : '';
    const message =
      `The forecast needs the future values of ${lacking.name}, and there is none for ${history.place(values.length + planned)}. ` +
      `Add a row for each period to come, with the regressors filled in and the series left empty${fewer}.`;
    throw new Problem('invalid-data', message, AT_FAULT);
  }
  for (const { name, values: all } of regressors) {
    const [least, most] = extent(all.subarray(0, values.length).filter(isKnown));
    const reach = most - least;
    const far = all
      .slice(values.length, values.length + periods)
      .find((x) => x < least - reach || x > most + reach);
    if (far === undefined || reach === 0) continue;
    const [planned, low, high] = [far, least, most].map((value) => String(Number(value.toPrecision(6))));
    const message = `${name} is to be ${planned}, but has only been between ${low} and ${high}. Its effect may not hold so far out.`;
    context.warn('doubtful-result', message, AT_FAULT);
  }
}
