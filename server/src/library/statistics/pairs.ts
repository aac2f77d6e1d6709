// The paired data of `pearson`, `spearman` and `linreg`: two lists, or two columns of a table or a file.
import type { Context } from '../core/context';
import { type Arguments, optional } from '../core/declaration';
import { Problem } from '../core/problems';
import { completeFloats, type NumberList, numberList } from '../core/types';
import { readerOptions, resolveTable, seriesOrFile, tableOrFile, type TableSource } from '../files/tables';
import { insistFinite, insistSameLength, insistTogether } from './arguments';
import { columnName, describeColumns, numbersIn, numericNames } from './columns';

export interface Pairs {
  xs: Float64Array | readonly number[];
  ys: Float64Array | readonly number[];
  xLabel: string;
  yLabel: string;
}

export const pairParameters = {
  x: optional(seriesOrFile, 'The x values, or a table or a file that holds both x and y.'),
  y: optional(numberList, 'The y values, as many as x.'),
};

export const sourceParameters = {
  file: optional(tableOrFile, 'A file or a table to take x and y from.', { namedOnly: true }),
  x_col: optional(columnName, 'The column of x. Not needed where only two columns hold numbers.', {
    namedOnly: true,
  }),
  y_col: optional(columnName, 'The column of y.', { namedOnly: true }),
  ...readerOptions,
};

type Sources = Arguments<typeof pairParameters & typeof sourceParameters>;

/** Only the complete pairs. */
export function readPairs(sources: Sources, context: Context): Pairs {
  const source = sources.file ?? sources.x ?? { values: [] };
  const { x, y } =
    typeof source === 'object' && 'values' in source
      ? fromLists(source, sources, context)
      : fromTable(source, sources, context);
  insistSameLength({ x, y }, context);
  insistFinite(x, 'x', context);
  insistFinite(y, 'y', context);
  const [xs, ys] = completeFloats([x, y], context);
  warnOfNoise(xs, 'x', context);
  warnOfNoise(ys, 'y', context);
  return { xs, ys, xLabel: labelOf(x, 'x', context), yLabel: labelOf(y, 'y', context) };
}

function fromLists(x: NumberList, sources: Sources, context: Context) {
  insistTogether(
    sources,
    [
      ['x_col', 'file'],
      ['y_col', 'file'],
    ],
    context,
  );
  if (sources.y) return { x, y: sources.y };
  const message = `${context.spell('x')} needs ${context.spell('y')} too: the values that it is paired with.`;
  throw new Problem('missing-argument', message);
}

function fromTable(source: TableSource, sources: Sources, context: Context) {
  const columns = `${context.spell('x_col')} and ${context.spell('y_col')}`;
  const table = resolveTable(source, context, sources);
  if (sources.y) {
    const message = `${context.spell('y')} cannot go with a file or a table. Choose its columns with ${columns}.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'y' });
  }
  insistTogether(
    sources,
    [
      ['x_col', 'y_col'],
      ['y_col', 'x_col'],
    ],
    context,
  );
  const { x_col: first, y_col: second } = sources;
  const names = first === undefined || second === undefined ? numericNames(table) : [first, second];
  if (names.length !== 2) {
    throw new Problem('missing-argument', `${describeColumns(table)} Choose two columns with ${columns}.`);
  }
  return { x: numbersIn(table, names[0], 'x_col', context), y: numbersIn(table, names[1], 'y_col', context) };
}

/** Values such as 2 and sqrt(2)^2 are meant to be equal, and any line through them follows rounding errors. */
function warnOfNoise(values: Float64Array, parameter: string, context: Context): void {
  const [first] = values;
  const isNear = (value: number) => Math.abs(value - first) <= 4 * Number.EPSILON * Math.abs(first);
  if (!values.every(isNear) || values.every(Number.isSafeInteger) || values.every((value) => value === first))
    return;
  const message = `${parameter} is constant but for its last digit, so the result may only reflect rounding.`;
  context.warn('doubtful-result', message, { parameter });
}

/** The column's name, or else the name that the list has in the worksheet. */
function labelOf({ origin }: NumberList, parameter: string, context: Context): string {
  if (origin?.table.hasHeader) return origin.column.name;
  const written = context.sourceOf(parameter) ?? '';
  return !origin && /^[\p{L}_][\p{L}\d_.]*$/u.test(written) ? written : parameter;
}
