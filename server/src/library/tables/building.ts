// Tables that are typed in, or made from another with more columns.
import { singleDate } from '../columns/typed';
import { rowsBehind, warnOfMixedRows } from '../columns/alignment';
import { tableOfLists } from '../columns/values';
import { anyNamed, declare, rest } from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { anyValue } from '../core/types';
import {
  asNumber,
  isKind,
  lengthOf,
  list,
  type ListValue,
  nounOf,
  operand,
  type TableValue,
  type Value,
} from '../core/values';

export const tableFunction = declare({
  name: 'table',
  summary: 'A new table from named lists, or a table with columns added or replaced.',
  details:
    "After a table, its columns' names serve in the other arguments. A single value fills its whole column.",
  parameters: {
    old_table: rest(anyValue, 'The table to start from, if any.'),
    new_columns: anyNamed(anyValue, 'Each column, as name=list.'),
  },
  columnsOf: 'old_table',
  examples: [
    { source: 'table(x=[1, 2], y=[3, 4])', shows: '2 rows: x, y' },
    {
      source: 't = table(price=[2, 5], units=[3, 4])\ntable(t, revenue=price*units).revenue',
      shows: '[6, 20]',
    },
  ],
  run({ old_table, new_columns }, context) {
    const old = tableAmong(old_table);
    const given = new_columns.map(([name, value]) => [name, operand(value)] as const);
    if (!old && given.length === 0)
      throw new Problem('missing-argument', 'table needs its columns, as in table(x=[1, 2], y=[3, 4]).');
    const first = given.map(([, value]) => value).find((value) => isKind(value, 'list'));
    const rowCount = old?.rowCount ?? (first ? lengthOf(first) : 1);
    const lists = new Map(old?.columns);
    given.forEach(([name, value], place) => {
      const parameter = `new_columns.${place}`;
      const column = filled(name, value, rowCount, parameter);
      warnOfMixedRows(old ? old.source : first && rowsBehind(first), rowsBehind(column), context, parameter);
      lists.set(name, column);
    });
    return tableOfLists(lists, rowCount, old?.source);
  },
});

function tableAmong(unnamed: readonly Value[]): TableValue | undefined {
  const values = unnamed.map(operand);
  const [first] = values;
  if (first === undefined || (values.length === 1 && isKind(first, 'table'))) return first;
  const message = values.every((value) => isKind(value, 'table'))
    ? 'table starts from one table. To put two together, write join(a, b, "id").'
    : typeof first === 'string'
      ? `To read a file, write read(${JSON.stringify(first)}).`
      : 'Give each column a name, as in table(x=[1, 2], y=[3, 4]). To count how often each value occurs, write crosstab.';
  throw new Problem('wrong-type', message, { parameter: 'old_table' });
}

function filled(name: string, value: Value, rowCount: number, parameter: string): ListValue {
  if (isKind(value, 'list')) {
    if (lengthOf(value) === rowCount) return value;
    const message = `${name} has ${counted(lengthOf(value), 'item')}, but the table has ${counted(rowCount, 'row')}.`;
    throw new Problem('invalid-argument', message, { parameter });
  }
  if (typeof value !== 'object' || asNumber(value) !== undefined || singleDate(value))
    return list(new Array<Value>(rowCount).fill(value));
  const message = `${name} must be a list, or one number, text or date for all rows, not ${nounOf(value)}.`;
  throw new Problem('wrong-type', message, { parameter });
}
