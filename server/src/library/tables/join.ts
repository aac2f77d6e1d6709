import { nameKey } from '../../data/assemble';
import { type Matching, matchRows } from '../../data/matching';
import { type DataColumn, isDated, isText } from '../../data/table';
import { tableRows } from '../columns/select';
import { nameOf, typedColumn } from '../columns/typed';
import { tableOfLists } from '../columns/values';
import type { Context } from '../core/context';
import { declare, optional, type ParameterType, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { inWords, Problem } from '../core/problems';
import { isKind, operand, type TableValue } from '../core/values';
import { columnOf } from '../columns/choice';
import { aTable, freeName, listOf } from './arguments';
import { groupName } from './group-table';

const MOST_JOINED_ROWS = 10_000_000;
const MOST_KEYS_COMPARED = 10_000;
const SIDES = ['left', 'right'] as const;

const columnNames: ParameterType<readonly string[]> = {
  expected: "a column's name in double quotes, or a list of names",
  suggests: 'column',
  convert(value) {
    const inner = operand(value);
    const own = isKind(inner, 'list') ? nameOf(inner) : undefined;
    const names = own === undefined ? listOf(inner).items : [own];
    return names.length > 0 && names.every((name) => typeof name === 'string') ? names : undefined;
  },
};

export const join = declare({
  name: 'join',
  summary: 'Each row of one table beside the rows of another that have the same key.',
  details:
    'Only rows that match are kept, in the order of the first table, and a note says how many did not. A missing ' +
    `key matches nothing. The result may have up to ${MOST_JOINED_ROWS.toLocaleString('en')} rows.`,
  parameters: {
    left: required(aTable, 'The first table.'),
    right: required(aTable, 'The second table.'),
    on: optional(columnNames, 'The columns that hold the key. Without it, all that the tables share.', {
      aliases: ['by'],
    }),
  },
  columnsOf: 'left',
  examples: [
    {
      source: 'join(table(id=[2, 1, 2]), table(id=[1, 2], price=[10, 25]), "id").price',
      shows: '[25, 10, 25]',
    },
  ],
  run({ left, right, on }, context) {
    const keys = (on ?? sharedNames(left, right, context)).map((name) => keyPair(name, left, right, context));
    const matching = matchRows(keys);
    if (matching.pairCount > MOST_JOINED_ROWS) {
      const message = `This join would have ${matching.pairCount} rows, and the limit is ${MOST_JOINED_ROWS}. Join on columns that tell the rows apart.`;
      throw new Problem('limit', message, { parameter: 'on' });
    }
    reportMatching(matching, keys, context);

    const [leftRows, rightRows] = matching.pairs();
    const kept = tableRows(left, leftRows);
    const lists = new Map(kept.columns);
    const taken = new Set(lists.keys());
    for (const [name, column] of tableRows(right, rightRows).columns) {
      if (keys.some(([, key]) => key.name === name)) continue;
      const free = freeName(name, taken);
      if (free !== name)
        context.inform('invalid-data', `Both tables have a column ${name}. The second is now ${free}.`);
      lists.set(free, column);
    }
    return tableOfLists(lists, matching.pairCount, kept.source);
  },
});

function sharedNames(left: TableValue, right: TableValue, context: Context): string[] {
  const names = [...left.columns.keys()].filter((name) => right.columns.has(name));
  if (names.length === 0) {
    const message =
      'These tables share no column. Give one the name that the other has, as in table(b, id=code).';
    throw new Problem('missing-argument', message);
  }
  context.inform('missing-argument', `Joined on ${inWords(names)}.`);
  return names;
}

function keyPair(
  name: string,
  left: TableValue,
  right: TableValue,
  context: Context,
): [DataColumn, DataColumn] {
  const [first, second] = [left, right].map((table) => {
    const column = columnOf(table, name, context, 'on');
    return column.rowsOf?.column ?? typedColumn(column, nameOf(column) ?? name);
  });
  if (isDated(first) === isDated(second) || isText(first) || isText(second)) return [first, second];
  const message = `${name} holds dates in one table, and numbers in the other. Write them the same way in both.`;
  throw new Problem('wrong-type', message, { parameter: 'on' });
}

function reportMatching(matching: Matching, keys: [DataColumn, DataColumn][], context: Context): void {
  const { unmatched, pairCount, repeated, repeatedInBoth } = matching;
  const keyAt = (side: number, row: number) =>
    groupName(
      keys.map((pair) => pair[side]),
      row,
    );
  const tableName = (side: number) => {
    const source = context.sourceOf(SIDES[side]) ?? '';
    return /^[\p{L}\d_]+$/u.test(source) ? source : `the ${side === 0 ? 'first' : 'second'} table`;
  };
  const losses = unmatched.flatMap((rows, side) => {
    if (rows.length === 0) return [];
    const key = keyAt(side, rows[0]);
    return `${rows.length} of the ${counted(keys[0][side].length, 'row')} of ${tableName(side)} (${key ? `such as "${key}"` : 'a key is missing'})`;
  });
  if (losses.length > 0) {
    const [leftKeys, rightKeys] = unmatched.map((rows, side) =>
      rows.slice(0, MOST_KEYS_COMPARED).map((row) => keyAt(side, row)),
    );
    const twins = nearTwins(leftKeys, rightKeys);
    const hint = twins ? ` Keys must be written alike, and "${twins[0]}" is not "${twins[1]}".` : '';
    const message = `Left out ${inWords(losses)}, which had no match.${hint}`;
    if (twins || pairCount === 0) context.warn('invalid-data', message);
    else context.inform('invalid-data', message);
  }
  if (repeatedInBoth !== undefined) {
    const message = `Both tables have the key "${keyAt(0, repeatedInBoth)}" more than once, so each such row is paired with each, and sums will count them again. Join on more columns.`;
    context.warn('doubtful-result', message);
  } else if (repeated !== undefined) {
    const message = `Some rows of ${tableName(0)} now occur more than once, since ${tableName(1)} has several for a key such as "${keyAt(0, repeated)}".`;
    context.inform('doubtful-result', message);
  }
}

/** Two keys that differ only in case, spaces or leading zeros. */
function nearTwins(left: string[], right: string[]): [string, string] | undefined {
  const loosely = (key: string) => nameKey(key).replace(/^0+(?=.)/, '');
  const others = new Map(right.map((key) => [loosely(key), key]));
  for (const key of left) {
    const twin = others.get(loosely(key));
    if (twin !== undefined && twin !== key) return [key, twin];
  }
  return undefined;
}
