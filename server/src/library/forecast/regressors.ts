// The columns that explain a series, as numbers.
import { levelsOf } from '../../data/levels';
import { type DataColumn, isDated, isText } from '../../data/table';
import type { Regressor } from '../../math/forecast/automatic';
import { nameOf } from '../columns/typed';
import { tableOfData } from '../columns/values';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import type { NumberList } from '../core/types';
import { lengthOf, type ListValue } from '../core/values';
import { columnOf } from '../files/tables';
import { freeName, type KeyColumn, plainColumn } from '../tables/arguments';

/** A column of text counts once for each of its values but one. */
export const MOST_REGRESSORS = 30;
const AT_FAULT = { parameter: 'regressors' };

export function regressorsOf(
  keys: readonly KeyColumn[],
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
