// How functions and commands get at tables and series, whether in a file, piped or in the worksheet.
import { hasDataExtension } from '../../data/extensions';
import type { ReaderOptions } from '../../data/options';
import { readData, readSeriesData } from '../../data/read';
import type { DataTable } from '../../data/table';
import { checkpoint } from '../../math/job';
import { tableOfData } from '../columns/values';
import type { Context, Word } from '../core/context';
import type { ParameterType } from '../core/declaration';
import { Problem } from '../core/problems';
import { type NumberList, numberList } from '../core/types';
import { isKind, type TableValue, type Value } from '../core/values';
import { columnOf, onlyNumericColumn } from '../columns/choice';
import { pickReaderOptions } from './reader-options';

export { columnOf, onlyNumericColumn } from '../columns/choice';
export { readerOptions } from './reader-options';

/** A file stays a name until the command has its reader options too. */
export type TableSource = TableValue | string;
export type SeriesSource = TableSource | NumberList;

export const tableOrFile: ParameterType<TableSource> = {
  expected: 'a table, or a file name in double quotes',
  suggests: 'file',
  convert: asTableSource,
  fromWord: (word, context) => asTableSource(meaningOf(word, context)),
};

export const seriesOrFile: ParameterType<SeriesSource> = {
  expected: 'a list of numbers, a table, or a file name in double quotes',
  suggests: 'file',
  takes: 'numbers',
  takesColumn: true,
  convert: (value, context, parameter) =>
    asTableSource(value) ?? numberList.convert(value, context, parameter),
  fromWord(word, context, parameter) {
    const meaning = meaningOf(word, context);
    return meaning === undefined ? undefined : seriesOrFile.convert(meaning, context, parameter);
  },
};

/** `options` may be all the arguments of a command that has `readerOptions`. */
export function readTable(path: string, context: Context, options: ReaderOptions = {}): TableValue {
  const own = pickReaderOptions(options);
  const key = `table ${JSON.stringify([path, own])}`;
  const data = context.readFile(path, key, (bytes) => readData(bytes, readingOf(path, own)));
  return tableValue(data, context);
}

export function resolveTable(source: TableSource, context: Context, options?: ReaderOptions): TableValue {
  return typeof source === 'string' ? readTable(source, context, options) : source;
}

/** The numbers themselves, or a table's named or only numeric column. NaN is a missing cell. */
export function resolveSeries(
  series: SeriesSource,
  column: string | undefined,
  context: Context,
  options?: ReaderOptions,
): NumberList {
  if (typeof series === 'object' && 'values' in series) {
    if (column === undefined) return series;
    const message = `${context.spell('column')} chooses a column of a table or a file, but the data is a list.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'column' });
  }
  const table = resolveTable(series, context, options);
  const chosen =
    column === undefined ? onlyNumericColumn(table, context) : columnOf(table, column, context, 'column');
  const numbers = numberList.convert(chosen, context, 'column');
  return numbers ?? { values: [] };
}

/** What is piped to a command: numbers between spaces, commas or lines, or a table. Nothing if nothing is. */
export function pipedSeries(
  column: string | undefined,
  context: Context,
  options: ReaderOptions = {},
): NumberList | undefined {
  const bytes = context.standardInput();
  if (!bytes?.length) return undefined;
  const read = column === undefined ? readSeriesData : readData;
  const data = read(bytes, readingOf('standard input', pickReaderOptions(options)));
  return resolveSeries(tableValue(data, context), column, context);
}

function readingOf(file: string, options: ReaderOptions) {
  return { ...options, file, progress: (fraction?: number) => checkpoint(fraction, `Reading ${file}`) };
}

function tableValue(source: DataTable, context: Context): TableValue {
  for (const { severity, message } of source.notes) {
    if (severity === 'warning') context.warn('ambiguous-file', message);
    else context.inform('ambiguous-file', message);
  }
  return tableOfData(source);
}

function asTableSource(value: Value | undefined): TableSource | undefined {
  return value === undefined || typeof value === 'string' || isKind(value, 'table') ? value : undefined;
}

/** `sales.csv` is the file, where there is one, even if the worksheet has a value named `sales`. */
function meaningOf(word: Word, context: Context): Value | undefined {
  const isFile = hasDataExtension(word.text) && context.fileExists(word.text);
  const value = isFile ? word.text : word.value();
  // A plain word that names nothing is more likely a misspelt name than a file.
  return value ?? (/[./\\]/.test(word.text) || context.fileExists(word.text) ? word.text : undefined);
}
