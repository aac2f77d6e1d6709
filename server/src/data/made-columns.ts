// Columns that a worksheet computed, which serve wherever a file's columns do.
import { DAY, writeMoment } from './calendar/moments';
import { encodeValues, lazily } from './coding';
import { Column, type ColumnSetting } from './column';
import { pickFloats } from './selection';
import type { Coding, DataColumn, DataTable } from './table';

/** What messages call a table that is from no file. */
export const MADE_TABLE = 'the table';

export function madeTable(columns: readonly DataColumn[], rowCount: number): DataTable {
  return { file: MADE_TABLE, columns, rowCount, hasHeader: true, notes: [], rowNumber: (index) => index + 1 };
}

/** Texts that spell dates are dates, but those that spell numbers stay text. */
export function textColumn(name: string, length: number, text: (index: number) => string): DataColumn {
  const judged = new Column(name, text, settingOf(length));
  return !judged.isNumeric && judged.type === 'date'
    ? judged
    : new Column(name, text, settingOf(length), 'text');
}

/** Text whose levels have an order of their own. */
export function orderedColumn(name: string, coding: Coding): DataColumn {
  const { texts, codes } = coding;
  const column = new Column(name, (index) => texts[codes[index]], settingOf(codes.length), 'text');
  return Object.assign(column, { levelOrder: texts, dictionary: () => coding });
}

/** `text` is for numbers that have more digits than their doubles. */
export function numberColumn(
  name: string,
  values: Float64Array,
  text?: (index: number) => string,
): DataColumn {
  // Digits past the sixteenth would pass for exact, so a double of that size is written with an exponent.
  const write = (value: number) =>
    Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
  const cell = text ?? ((index: number) => (Number.isNaN(values[index]) ? '' : write(values[index])));
  const column = new Column(name, cell, settingOf(values.length), 'number');
  return Object.assign(column, { floats: floatsFrom(values) });
}

/** From ones, zeros and NaN. */
export function truthColumn(name: string, values: Float64Array): DataColumn {
  const cell = (index: number) => (Number.isNaN(values[index]) ? '' : String(values[index] === 1));
  return Object.assign(new Column(name, cell, settingOf(values.length), 'truth'), {
    floats: floatsFrom(values),
  });
}

/** From days since 1970. */
export function dateColumn(name: string, days: Float64Array): DataColumn {
  const dictionary = lazily(() => {
    const { distinct, codes } = encodeValues(days.length, (index) => days[index]);
    return { texts: distinct.map(writeDay), codes };
  });
  const column = new Column(name, (index) => writeDay(days[index]), settingOf(days.length), 'date');
  return Object.assign(column, { days: floatsFrom(days), dictionary });
}

/** In ISO form, with the time where it is not midnight. Empty for a missing date. */
export function writeDay(day: number): string {
  if (Number.isNaN(day)) return '';
  const moment = Math.round(day * DAY);
  return writeMoment(moment, [DAY, 60].find((unit) => moment % unit === 0) ?? 1);
}

function floatsFrom(values: Float64Array): DataColumn['floats'] {
  return (rows) => pickFloats(values, rows);
}

function settingOf(rowCount: number): ColumnSetting {
  return {
    reading: { file: MADE_TABLE, decimal: '.', progress: () => undefined },
    hasHeader: true,
    rowCount,
    rowNumber: (index) => index + 1,
    markElsewhere: () => undefined,
  };
}
