// What the charts of data take.
import { typedColumn } from '../columns/typed';
import type { Context } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import { isKind, type ListValue, operand } from '../core/values';
import { onlyNumericColumn } from '../columns/choice';
import { columnNumbersOf, warnOfMissing } from './arguments';

export const chartedColumn: ParameterType<ListValue> = {
  expected: 'a column or a list of numbers',
  convert(value, context, parameter) {
    const inner = operand(value);
    if (isKind(inner, 'table')) return onlyNumericColumn(inner, context, parameter);
    if (!isKind(inner, 'variable')) return isKind(inner, 'list') ? inner : undefined;
    const source = context.sourceOf(parameter) ?? 'X';
    const message = `This chart is of data, and ${source} is a random variable. Write plot ${source}, or chart draw(${source}, 1000).`;
    throw new Problem('wrong-type', message, { parameter });
  },
};

/** Missing cells stay, as NaN, and are warned of. */
export function chartedNumbers(from: ListValue, parameter: string, context: Context): Float64Array {
  const values = columnNumbersOf(from, parameter, context);
  if (values.includes(Infinity) || values.includes(-Infinity))
    throw new Problem('invalid-data', 'An infinite value cannot be drawn.', { parameter });
  if (values.every(Number.isNaN))
    throw new Problem('invalid-data', 'There are no values to draw.', { parameter });
  warnOfMissing(typedColumn(from), from, context);
  return values;
}
