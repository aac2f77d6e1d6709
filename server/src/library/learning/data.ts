// The two sides of `observe data ~ law`, paired item by item.
import type { ImpossibleItem } from '../../math/learning/model/likelihood';
import { labelsOf, type Variable } from '../../math/variables/model/expression';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { inWords, Problem } from '../core/problems';
import { completeFloats, floatsOf, numberList, packedNumbers } from '../core/types';
import {
  asNumber,
  isKind,
  isPacked,
  lengthOf,
  type ListValue,
  nounOf,
  operand,
  type Value,
} from '../core/values';

export interface ObservedData {
  values: Float64Array;
  /** One for all, or one for each. */
  laws: Variable[];
  /** Says which item of the data is at fault, and why. */
  problemOf(fault: ImpossibleItem): Problem;
}

export function observedDataOf(data: Value, law: Value, context: Context): ObservedData {
  const [items, laws] = flattened(operand(data), operand(law));
  const all = numbersIn(items, laws, context);
  const rows: ListValue['rowsOf'] = isKind(items, 'list') ? (items.origin ?? items.rowsOf) : undefined;
  const origin = isKind(items, 'list') ? items.origin : undefined;
  // A row whose law is missing, since a column that it is computed from has a gap, is left out too.
  const present = laws.length === 1 ? all : all.map((x, index) => (laws[index] ? x : NaN));
  const [values] = completeFloats([packedNumbers(present, { origin })], context);
  if (values.length === 0)
    throw new Problem('invalid-data', 'There are no values to learn from.', { parameter: 'data' });
  const kept = laws.flatMap((item, index) =>
    item && (laws.length === 1 || !Number.isNaN(present[index])) ? [item] : [],
  );

  const problemOf = ({ index, possible }: ImpossibleItem) => {
    let place = -1;
    for (let passed = 0; passed <= index; passed++)
      do place++;
      while (Number.isNaN(present[place]));
    const { format } = context;
    const labels = labelsOf(kept[kept.length === 1 ? 0 : index]);
    const shown = labels ? JSON.stringify(labels[values[index]]) : format.number(values[index]);
    const row = rows?.table.rowNumber(rows.indexes?.[place] ?? place);
    const where = rows
      ? `, in row ${row} of ${rows.table.file}`
      : isKind(items, 'list')
        ? `, item ${place + 1} of the data`
        : '';
    const reason = possible && !labels ? reasonAgainst(values[index], possible, context) : '';
    return new Problem(
      'invalid-data',
      `The model cannot produce ${shown}${where}${reason}. Correct the value, or choose a distribution that allows it.`,
      { parameter: 'data', item: place },
    );
  };
  return { values, laws: kept, problemOf };
}

function reasonAgainst(
  x: number,
  { min, max, whole }: NonNullable<ImpossibleItem['possible']>,
  { format }: Context,
): string {
  if (x < min) return `: its values are never below ${format.number(min)}`;
  if (x > max) return `: its values are never above ${format.number(max)}`;
  return whole && !Number.isInteger(x) ? ': its values are whole numbers' : '';
}

/** Lists of lists are data in groups, with a law for each group or for each item. */
function flattened(data: Value, law: Value): [data: Value, laws: (Variable | undefined)[]] {
  const count = isKind(data, 'list') ? lengthOf(data) : 1;
  if (isKind(law, 'list') && lengthOf(law) !== count) {
    const message = `The data have ${counted(count, 'item')}, and the distribution's lists have ${lengthOf(law)}. Each item needs its own, or one for all.`;
    throw new Problem('invalid-argument', message, { parameter: 'law' });
  }
  const laws = isKind(law, 'list') ? law.items.map(operand) : [law];
  const groups = isKind(data, 'list') && isUnpacked(data) ? data.items.map(operand) : [];
  if (!groups.some((group) => isKind(group, 'list'))) return [data, laws.map(lawIn)];
  const parts = groups.map((group, index) => {
    const [inner, own] = flattened(group, laws[laws.length === 1 ? 0 : index]);
    const items = isKind(inner, 'list') ? inner.items : [inner];
    return { items, laws: own.length === 1 ? items.map(() => own[0]) : own };
  });
  return [{ kind: 'list', items: parts.flatMap(({ items }) => items) }, parts.flatMap((part) => part.laws)];
}

function isUnpacked(list: ListValue): boolean {
  return !list.origin && !isPacked(list);
}

function lawIn(law: Value): Variable | undefined {
  if (isKind(law, 'variable')) return law.variable;
  if (Number.isNaN(law)) return undefined;
  const mend = isKind(law, 'conditional') ? ' For a range of one, write truncate(X, low, high).' : '';
  throw new Problem(
    'wrong-type',
    `After ~ comes a distribution, such as N(mu, sigma), not ${nounOf(law)}.${mend}`,
    { parameter: 'law' },
  );
}

function numbersIn(data: Value, laws: readonly (Variable | undefined)[], context: Context): Float64Array {
  const isText = laws.some((law) => law && labelsOf(law));
  if (isKind(data, 'list') && !isText && (data.numbers || (data.origin && !data.truths))) {
    const numbers = numberList.convert(data, context, 'data');
    if (numbers) return floatsOf(numbers);
  }
  return Float64Array.from(isKind(data, 'list') ? data.items : [data], (item, index) => {
    const law = laws[laws.length === 1 ? 0 : index];
    const labels = law && labelsOf(law);
    if (Number.isNaN(item) || !law) return NaN;
    const number = labels
      ? labels.indexOf(item as string)
      : typeof item === 'boolean'
        ? Number(item)
        : asNumber(item);
    if (number !== undefined && !(labels && number < 0)) return number;
    const which = isKind(data, 'list') ? `item ${index + 1}` : 'this';
    const details = { parameter: 'data', item: index };
    if (labels) {
      const outcomes = inWords(
        labels.map((label) => JSON.stringify(label)),
        'or',
      );
      throw new Problem(
        'invalid-data',
        `The model cannot produce ${typeof item === 'string' ? JSON.stringify(item) : nounOf(item)}, ${which} of the data: its outcomes are ${outcomes}.`,
        details,
      );
    }
    const mend = isKind(item, 'variable')
      ? ' To give a variable the value that was seen, write observe X = 7.'
      : isKind(item, 'table')
        ? ' Take one of its columns, as in t.x.'
        : '';
    throw new Problem(
      'wrong-type',
      `Before ~ come the values that were seen, and ${which} is ${nounOf(item)}.${mend}`,
      details,
    );
  });
}
