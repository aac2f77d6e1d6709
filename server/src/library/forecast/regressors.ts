// The columns that explain a series, as numbers, and whether they reach far enough for its forecast.
import { levelsOf } from '../../data/levels';
import { type DataColumn, isDated, isText } from '../../data/table';
import type { Regressor } from '../../math/forecast/automatic';
import { isKnown } from '../../math/forecast/gaps';
import { extent } from '../../math/statistics/descriptive';
import { nameOf } from '../columns/typed';
import { tableOfData } from '../columns/values';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import type { NumberList } from '../core/types';
import { lengthOf, type ListValue } from '../core/values';
import { columnOf } from '../files/tables';
import { freeName, type Key, plainColumn } from '../tables/arguments';
import type { History } from './history';

/** A column of text counts once for each of its values but one. */
export const MOST_REGRESSORS = 30;
/** Each effect should rest on this many values at least. */
const VALUES_PER_REGRESSOR = 3;
const AT_FAULT = { parameter: 'regressors' };

export function regressorsOf(
  keys: readonly Key[],
  rowCount: number,
  origin: NumberList['origin'],
  context: Context,
): Regressor[] {
  const taken = new Set<string>();
  const regressors = keys.flatMap((key) => {
    const given = typeof key === 'string' ? sibling(key, origin, context) : key;
    const name = freeName(nameOf(given) ?? 'regressor', taken);
    if (origin && given.origin?.column === origin.column)
      throw new Problem(
        'invalid-argument',
        `${name} is the series itself, so it cannot explain it.`,
        AT_FAULT,
      );
    if (lengthOf(given) < rowCount) {
      const message = `${name} has ${counted(lengthOf(given), 'item')}, but it needs one for each of the ${rowCount} values, and one for each period to come.`;
      throw new Problem('invalid-argument', message, AT_FAULT);
    }
    return asNumbers(plainColumn(given, 'regressors', context, name));
  });
  if (regressors.length <= MOST_REGRESSORS) return regressors;
  throw new Problem(
    'limit',
    `There are ${regressors.length} regressors, past the limit of ${MOST_REGRESSORS}.`,
    AT_FAULT,
  );
}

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

function sibling(name: string, origin: NumberList['origin'], context: Context): ListValue {
  if (origin) return columnOf(tableOfData(origin.table), name, context, 'regressors');
  const message = `"${name}" would name a column, but the data is from no table. Give a list with an item for each value and each period to come.`;
  throw new Problem('wrong-type', message, AT_FAULT);
}

/** Text, such as the name of a holiday, becomes a 0 or 1 for each of its values but the commonest. Empty is a value. */
function asNumbers(column: DataColumn): Regressor[] {
  const { name } = column;
  if (isDated(column))
    throw new Problem(
      'wrong-type',
      `${name} holds dates. The forecast follows time by itself, so leave it out.`,
      AT_FAULT,
    );
  if (!isText(column)) {
    const values = column.floats();
    if (!values.some((value) => Math.abs(value) === Infinity)) return [{ name, values }];
    throw new Problem(
      'invalid-data',
      `${name} has an infinite value. A regressor needs finite numbers.`,
      AT_FAULT,
    );
  }
  const { names, codes } = levelsOf(column);
  if (names.length > MOST_REGRESSORS) {
    const message = `${name} holds ${names.length} different texts, past the limit of ${MOST_REGRESSORS} regressors.`;
    throw new Problem('limit', message, AT_FAULT);
  }
  const counts = names.map((_, level) => codes.filter((code) => code === level).length);
  const usual = codes.includes(-1) ? -1 : counts.indexOf(Math.max(...counts));
  return names.flatMap((text, level) =>
    level === usual
      ? []
      : { name: `${name} = ${text}`, values: Float64Array.from(codes, (code) => Number(code === level)) },
  );
}
