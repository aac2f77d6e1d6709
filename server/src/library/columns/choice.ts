// Choosing a table's column, by its name or as the only one that holds a series.
import { nameKey } from '../../data/assemble';
import { exactWholes } from '../../data/long-wholes';
import { isMissing, isNumber } from '../../data/numbers';
import { DECIMAL_COMMA_OPTION, spellOption } from '../../data/options';
import type { DataColumn, DataTable } from '../../data/table';
import { titleOf } from './typed';
import type { Context } from '../core/context';
import { inWords, misspelling, Problem } from '../core/problems';
import { asNumber, list, type ListValue, type TableValue } from '../core/values';

const MOST_ROWS_ABOVE_HEADER = 50;

/** Names of columns that say when or which, and not how much. */
const LABEL_NAME =
  /^(?:year|yr|quarter|month|week|day|date|datetime|timestamp|period|index|idx|id|row|obs|no\.?|nr\.?|#|unnamed: 0|jahr|monat|woche|datum|année|mois|año|mes|fecha)$|[ _]id$/;

/** Dates that are also numbers: 1/2024, 01.2024, 2023/24, 202401 and 20240131. */
const NUMERIC_DATE =
  /^(?:(?:0?[1-9]|1[0-2])[/.](?:19|20)\d\d|(?:19|20)\d\d(?:\/\d\d?|(?:0[1-9]|1[0-2])(?:[0-3]\d)?))$/;

/** Whatever the name's case and outer spaces, or else by its place from 1. */
export function columnOf(table: TableValue, name: string, context: Context, parameter?: string): ListValue {
  const exact = table.columns.get(name.trim());
  if (exact) return announced(exact, context);

  const names = [...table.columns.keys()];
  const loosely = (text: string) => nameKey(text).replace(/^# /, '').replaceAll('_', ' ');
  const matches = [...table.columns].filter(([candidate]) => loosely(candidate) === loosely(name));
  if (matches.length === 1) return announced(matches[0][1], context);
  if (matches.length > 1) {
    const choices = inWords(
      matches.map(([candidate]) => `"${candidate}"`),
      'or',
    );
    throw new Problem('unknown-field', `"${name}" could be the column ${choices}. Write it exactly.`, {
      parameter,
    });
  }
  // Where no column has a number for a name, a number can only mean a place.
  const atPlace = /^[1-9]\d*$/.test(name) && [...table.columns.values()].at(Number(name) - 1);
  if (atPlace && !names.some((candidate) => /^\d+$/.test(candidate))) return announced(atPlace, context);

  const unnamed = table.source?.hasHeader === false ? ' If its first row holds names, say header=true.' : '';
  const message = `${titleOf(table)} has no column "${name}".`;
  const lower = table.source && rowHolding(table.source, name);
  if (lower) {
    const mend = `If the table starts there, say ${spellOption('skip', String(lower - 1))}.`;
    throw new Problem(
      'unknown-field',
      `${message} That name stands in row ${lower}, among the data. ${mend}`,
      { parameter },
    );
  }
  throw misspelling('unknown-field', message, {
    word: name,
    candidates: names,
    otherwise: `Its columns are ${inWords(names)}.${unnamed}`,
    parameter,
    quoted: !names.every((candidate) => /^[\p{L}_][\p{L}\d_]*$/u.test(candidate)),
  });
}

/** The row of the file where the name stands in a row of words, as a header does below the details of a statement. */
function rowHolding(data: DataTable, name: string): number | undefined {
  const numeric = data.columns.filter(({ isNumeric }) => isNumeric);
  for (let row = 1; row < Math.min(data.rowCount, MOST_ROWS_ABOVE_HEADER); row++) {
    const holds = (column: DataColumn) => nameKey(column.text(row)) === nameKey(name);
    if (
      data.columns.some(holds) &&
      numeric.length > 0 &&
      !numeric.some((column) => isNumber(column.text(row)) || isMissing(column.text(row)))
    )
      return data.rowNumber(row);
  }
  return undefined;
}

/** The columns of numbers that are no labels, dates or row numbers. A table's only column of numbers always counts. */
export function seriesIn(table: TableValue): [name: string, column: ListValue][] {
  const numeric = [...table.columns].filter(([, column]) => holdsNumbers(column));
  if (numeric.length === 1) return numeric;
  const unlabelled = numeric.filter(
    ([name, column]) => !LABEL_NAME.test(nameKey(name)) && !holdsDates(column, table),
  );
  return unlabelled.length > 1 ? unlabelled.filter(([, column]) => !countsRows(column, table)) : unlabelled;
}

/** The one column of numbers, not counting years, dates or row numbers beside it. */
export function onlyNumericColumn(table: TableValue, context: Context, parameter?: string): ListValue {
  const numeric = [...table.columns].filter(([, column]) => holdsNumbers(column));
  if (numeric.length === 1) return announced(numeric[0][1], context);
  if (numeric.length === 0) throw noNumbers(table, parameter);
  const { source } = table;
  if (source?.mayBeOneColumn) {
    const message =
      `${source.file} is ambiguous: its lines could be two columns, or numbers with decimal commas. ` +
      `Choose a column with ${context.spell('column')}, or say ${DECIMAL_COMMA_OPTION}.`;
    throw new Problem('ambiguous-file', message, { parameter });
  }
  if (source?.rowCount === 1 && !source.hasHeader)
    return list(source.columns.map((cell) => cell.numbers()[0]));

  const series = seriesIn(table);
  const names = inWords(numeric.map(([name]) => name));
  if (series.length !== 1) {
    const message = `${titleOf(table)} has several columns of numbers: ${names}. Choose one with ${context.spell('column')}.`;
    throw new Problem('ambiguous-file', message, { parameter });
  }
  const [name, column] = series[0];
  context.inform(
    'ambiguous-file',
    `Of the columns ${names}, took ${name}. For another, use ${context.spell('column')}.`,
  );
  return announced(column, context);
}

function announced(column: ListValue, context: Context): ListValue {
  const assumption = column.origin?.column.assumption();
  if (assumption) context.inform('ambiguous-file', assumption);
  const doubt = column.origin?.column.doubt();
  if (doubt) context.warn('ambiguous-file', doubt);
  // What works on a file's column takes its doubles, which would round these.
  const exact = column.origin && exactWholes(column.origin.column);
  return exact ? { ...list(exact), rowsOf: column.origin } : column;
}

function holdsNumbers(column: ListValue): boolean {
  if (column.origin) return column.origin.column.isNumeric;
  return column.items.every((item) => asNumber(item) !== undefined);
}

function holdsDates({ origin }: ListValue, { rowCount }: TableValue): boolean {
  const texts = Array.from(
    { length: Math.min(rowCount, 20) },
    (_, index) => origin?.column.text(index) ?? '',
  );
  return texts.length > 2 && texts.every((text) => NUMERIC_DATE.test(text));
}

/** Whether it is the table's first column and goes up or down by one, as an index or a year does. */
function countsRows(column: ListValue, table: TableValue): boolean {
  const [first] = table.columns.values();
  if (column !== first || table.rowCount < 3) return false;
  const at = (index: number) => Number(column.origin?.column.text(index) ?? asNumber(column.items[index]));
  const step = at(1) - at(0);
  for (let index = 2; index < table.rowCount; index++) if (at(index) - at(index - 1) !== step) return false;
  return Number.isInteger(at(0)) && Math.abs(step) === 1;
}

function noNumbers(table: TableValue, parameter: string | undefined): Problem {
  const title = titleOf(table);
  if (table.rowCount === 0)
    return new Problem('invalid-data', `${title} has no rows of data.`, { parameter });
  const { source } = table;
  const last = source?.columns.at(-1);
  const example =
    source && last ? ` In row ${source.rowNumber(0)}, ${last.name} is "${last.text(0).slice(0, 50)}".` : '';
  const message = `${title} has no column of numbers, among ${inWords([...table.columns.keys()])}.${example}`;
  return new Problem('invalid-data', message, { parameter });
}
