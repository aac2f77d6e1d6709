// Taking two columns of numbers from one table.
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { counted } from '../core/plurals';
import { inWords } from '../core/problems';
import { type NumberList, numberList, text } from '../core/types';
import type { TableValue } from '../core/values';
import { columnOf } from '../files/tables';

/** A header may be a number, such as a year. */
export const columnName: ParameterType<string> = {
  ...text,
  expected: "a column's name",
  suggests: 'column',
  convert: (value) => (typeof value === 'string' || typeof value === 'number' ? String(value) : undefined),
};

export function numericNames(table: TableValue): string[] {
  return [...table.columns].filter(([, { origin }]) => origin?.column.type !== 'text').map(([name]) => name);
}

export function numbersIn(table: TableValue, name: string, parameter: string, context: Context): NumberList {
  return numberList.convert(columnOf(table, name, context, parameter), context, parameter) ?? { values: [] };
}

/** Starts a message about a table whose columns cannot be told apart. */
export function describeColumns(table: TableValue): string {
  const title = table.source?.file ?? 'The table';
  if (table.rowCount === 0) return `${title} has no rows of data.`;
  const names = numericNames(table);
  const numeric =
    names.length === 0
      ? 'no column of numbers'
      : `${counted(names.length, 'column')} of numbers: ${inWords(names)}`;
  return `${title} has ${numeric}.`;
}
