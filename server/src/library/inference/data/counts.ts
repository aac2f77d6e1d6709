// Tables of counts: written as rows, made by `crosstab`, or tallied from columns of categories.
import { type Counts, margins } from '../../../math/inference/chi-squared-tests';
import { sum } from '../../../math/summation';
import { countColumnBeside, type CrossCounts, crossCountsOf } from '../../columns/crosstab';
import { typedColumn } from '../../columns/typed';
import type { Context } from '../../core/context';
import { asModelFormula } from '../../core/model-formula';
import { Problem } from '../../core/problems';
import { isKind, isPacked, type ListValue, operand, type TableValue, type Value } from '../../core/values';
import { given } from '../../statistics/reports';
import { columnNumbersOf } from '../../tables/arguments';
import { formulaColumns } from './formula';
import { argumentSeries, CompleteRows, requireGroups, type NamedColumn } from './rows';
import { formulaTable } from './samples';

const MOST_CELLS = 250_000;

/** Counts in one line of categories have a single row. */
export type CountTable = CrossCounts;

/** From the arguments `x` and `y`. */
export function readCounts(x: Value, y: Value | undefined, context: Context): CountTable {
  const formula = asModelFormula(x);
  if (formula) {
    const { response, predictors } = formulaColumns(
      formula,
      formulaTable(y === undefined ? [] : [y], 'y'),
      'x',
      context,
    );
    if (predictors.size === 1) return crossed([...predictors.values()][0], response, context);
    throw new Problem(
      'invalid-argument',
      'This test takes two columns of categories, as in bought ~ page. For rows that are already counted, write crosstab(t.a, t.b, counts=t.count).',
      {
        parameter: 'x',
      },
    );
  }
  if (y !== undefined)
    return fromTwoLists(
      argumentSeries(x, 'x', 'the rows', context),
      argumentSeries(y, 'y', 'the columns', context),
      context,
    );
  if (isKind(x, 'table')) return fromTable(x, context);
  const series = () => argumentSeries(x, 'x', 'the list', context);
  const rows = isKind(x, 'list') && !x.origin && !isPacked(x) ? x.items.map(operand) : [];
  if (rows.length > 0 && rows.every((row) => isKind(row, 'list')))
    return countTableOfRows(
      rows.map((row) => numbersIn(row, 'x', context)),
      'x',
      context,
    );
  const { column, list } = series();
  return column.isNumeric
    ? countTableOfRows([numbersIn(list, 'x', context)], 'x', context)
    : tallied(series(), context);
}

export function countTableOfRows(rows: Counts, parameter: string, context: Context): CountTable {
  const uneven = rows.findIndex(({ length }) => length !== rows[0].length);
  if (uneven >= 0) {
    const message = `Row ${uneven + 1} has ${rows[uneven].length} counts and row 1 has ${rows[0].length}. All rows must have the same length.`;
    throw new Problem('invalid-data', message, { parameter });
  }
  const numbered = (word: string, length: number) =>
    Array.from({ length }, (_, place) => `${word} ${place + 1}`);
  const columnLabels = numbered(rows.length === 1 ? 'category' : 'column', rows[0].length);
  return checked({ counts: rows, rowLabels: numbered('row', rows.length), columnLabels }, parameter, context);
}

export function requireCounts(counts: readonly number[], parameter: string): void {
  const odd = counts.find((count) => !(count >= 0 && Number.isSafeInteger(count)));
  if (odd === undefined) return;
  const message = Number.isNaN(odd)
    ? 'A count is missing. Write 0 where nothing was seen.'
    : odd < 0
      ? `Counts cannot be negative, and ${given(odd)} is.`
      : `Counts must be whole numbers, and ${given(odd)} is not one. Percentages or proportions will not do, since the test depends on how many were counted: give the counts themselves.`;
  throw new Problem('invalid-data', message, { parameter });
}

/** For a test of independence. */
export function requireCrossing({ counts, rowLabels, columnLabels }: CountTable): void {
  if (counts.length < 2 || counts[0].length < 2)
    throw new Problem(
      'invalid-data',
      'There is only one group: this test needs at least two rows and two columns of counts, such as [[7, 2], [1, 5]].',
    );
  const { rows, columns } = margins(counts);
  const empty = rows.includes(0)
    ? rowLabels[rows.indexOf(0)]
    : columns.includes(0) && columnLabels[columns.indexOf(0)];
  if (empty)
    throw new Problem(
      'invalid-data',
      `All the counts of ${empty} are zero, so it says nothing. Leave it out.`,
    );
}

function checked(table: CountTable, parameter: string, context: Context): CountTable {
  const { counts } = table;
  requireSize(counts.length, counts[0].length);
  // A share times a total, such as 0.07 * 100, is whole but for its last bits.
  const rounded = counts.map((row) =>
    row.map((count) => (Math.abs(count - Math.round(count)) < 1e-9 ? Math.round(count) : count)),
  );
  requireCounts(rounded.flat(), parameter);
  const { rows, columns, total } = margins(rounded);
  if (total === 0)
    throw new Problem('invalid-data', 'Nothing was counted: all the counts are zero.', { parameter });
  if ([rows, columns].some((totals) => totals.every((each) => each === 100)))
    context.inform(
      'doubtful-result',
      'These add up to 100. If they are percentages, give the counts themselves: the test depends on how many were counted.',
      { parameter },
    );
  if (hasTotals(rounded))
    context.warn(
      'doubtful-result',
      'The last row and the last column are the totals of the others. Leave them out, or they count as groups.',
      { parameter },
    );
  return { ...table, counts: rounded };
}

function hasTotals(counts: Counts): boolean {
  if (counts.length < 3 || counts[0].length < 3) return false;
  const last = counts[counts.length - 1];
  return (
    counts.every((row) => sum(row) === 2 * row[row.length - 1]) &&
    margins(counts).columns.every((total, place) => total === 2 * last[place])
  );
}

function fromTable(table: TableValue, context: Context): CountTable {
  const known = crossCountsOf(table);
  const columns = [...table.columns];
  if (known) return doubted(known, context);
  const [numeric, others] = [true, false].map((wanted) =>
    columns.filter(([, list]) => typedColumn(list).isNumeric === wanted),
  );
  const labels = others.length === 1 ? typedColumn(others[0][1]) : undefined;
  const rowLabels = Array.from({ length: table.rowCount }, (_, row) => labels?.text(row) ?? `row ${row + 1}`);
  if (
    others.length > 1 ||
    numeric.length === 0 ||
    table.rowCount === 0 ||
    new Set(rowLabels).size < rowLabels.length
  ) {
    const message =
      'This is no table of counts, which has one row for each category. To count its rows by two columns, write crosstab(t.a, t.b).';
    throw new Problem('wrong-type', message, { parameter: 'x' });
  }
  const byColumn = numeric.map(([, list]) => numbersIn(list, 'x', context));
  if (byColumn.length === 1)
    return checked({ counts: byColumn, rowLabels: [numeric[0][0]], columnLabels: rowLabels }, 'x', context);
  const counts = rowLabels.map((_, row) => byColumn.map((column) => column[row]));
  return checked({ counts, rowLabels, columnLabels: numeric.map(([name]) => name) }, 'x', context);
}

/** Two lists of numbers mean one thing in R and another in SciPy, so the user must say which, unless they are plainly codes. */
function fromTwoLists(first: NamedColumn, second: NamedColumn, context: Context): CountTable {
  const areCodes = ({ column }: NamedColumn) =>
    !column.isNumeric || new Set(column.floats()).size <= column.length / 5;
  if (areCodes(first) && areCodes(second)) return crossed(first, second, context);
  if (!first.column.isNumeric && !second.column.isNumeric) return crossed(first, second, context);
  const [x, y] = [context.sourceOf('x'), context.sourceOf('y')];
  const message = `Say what the two lists are. For two rows of counts, write [${x}, ${y}]. For two columns of categories, write crosstab(${x}, ${y}). For the counts that chisq should expect, write expected=${y}.`;
  throw new Problem('invalid-argument', message, { parameter: 'y' });
}

function crossed(down: NamedColumn, across: NamedColumn, context: Context): CountTable {
  const complete = new CompleteRows([down, across], context);
  const [rows, columns] = [complete.groups(down), complete.groups(across)];
  requireGroups(down, rows);
  requireGroups(across, columns);
  requireSize(rows.levels.length, columns.levels.length);
  const counts = rows.levels.map(() => columns.levels.map(() => 0));
  rows.codes.forEach((code, row) => counts[code][columns.codes[row]]++);
  const names: [string, string] = [down.name, across.name];
  const unusedCounts = countColumnBeside(down.list, names);
  return doubted(
    { counts, rowLabels: rows.levels, columnLabels: columns.levels, names, unusedCounts },
    context,
  );
}

/** In a table that is already counted, each pair of categories has the same number of rows, and the test finds nothing. */
function doubted(table: CountTable, context: Context): CountTable {
  const { unusedCounts: column, counts, names = ['a', 'b'] } = table;
  if (column === undefined) return table;
  const message = `Each row was counted once, and the column ${column} was not used. If a row stands for that many, write crosstab(t.${names[0]}, t.${names[1]}, counts=t.${column}).`;
  context[new Set(counts.flat().filter(Boolean)).size === 1 ? 'warn' : 'inform']('doubtful-result', message);
  return table;
}

function tallied(series: NamedColumn, context: Context): CountTable {
  const { levels, codes } = new CompleteRows([series], context).groups(series);
  requireSize(1, levels.length);
  const counts = levels.map(() => 0);
  for (const code of codes) counts[code]++;
  return { counts: [counts], rowLabels: [series.name], columnLabels: levels };
}

function requireSize(rows: number, columns: number): void {
  if (rows * columns > MOST_CELLS)
    throw new Problem(
      'limit',
      `This table of counts would have ${rows * columns} cells, and the limit is ${MOST_CELLS}.`,
    );
}

function numbersIn(list: ListValue, parameter: string, context: Context): number[] {
  return Array.from(columnNumbersOf(list, parameter, context));
}
