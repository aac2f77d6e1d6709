// Tables of known numbers, saved as people and programs in many countries save them.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { DataError } from '../../server/src/data/table';
import { read } from './reading';

const NAMES = ['alpha', 'Unit price', 'x', 'Größe (cm)', 'n', 'rate, %', 'Q1', 'm', 'total'];
const LABELS = [
  ['North', 'Bad Ems', 'Lee, Ann', 'a;b', 'Max', 'Jan 2024', 'A1', "O'Neil"],
  ['2024-01-31', '2024-02-29', '2023-12-01'],
  ['31.01.2024 09:30', '29.02.2024 17:00'],
];
const TITLES = [[], [], ['Our survey'], ['Survey, March 2024', ''], ['# Exported: 2024-03-12', '# Rows: 5']];

const columnStyle = fc.record({
  decimals: fc.constantFrom(0, 0, 1, 2, 4),
  largest: fc.constantFrom(9, 999, 99_999, 1e9),
  keepsZeros: fc.boolean(),
  isSigned: fc.boolean(),
  unit: fc.constantFrom('', '', '', '$', ' €'),
});

function columnOf(rowCount: number) {
  return columnStyle.chain((style) => {
    const most = style.largest * 10 ** style.decimals;
    const value = fc
      .noBias(fc.integer({ min: style.isSigned ? -most : 0, max: most }))
      .map((whole) => whole / 10 ** style.decimals);
    const values = fc.array(fc.option(value, { nil: NaN, freq: 12 }), { minLength: rowCount, maxLength: rowCount });
    return values.filter((some) => !some.every(Number.isNaN)).map((some) => ({ ...style, values: some }));
  });
}

function labelsOf(rowCount: number) {
  const length = { minLength: rowCount, maxLength: rowCount };
  return fc.constantFrom(...LABELS).chain((kind) => fc.array(fc.constantFrom(...kind), length));
}

export const anySavedTable = fc.integer({ min: 2, max: 12 }).chain((rowCount) =>
  fc.record({
    columns: fc.array(columnOf(rowCount), { minLength: 1, maxLength: 4 }),
    names: fc.option(fc.shuffledSubarray(NAMES, { minLength: 4, maxLength: 4 }), { freq: 4 }),
    labels: fc.option(labelsOf(rowCount), { freq: 2 }),
    title: fc.constantFrom(...TITLES),
    delimiter: fc.constantFrom(',', ';', '\t', '|', '  '),
    locale: fc.constantFrom('en-US', 'en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'),
    useGrouping: fc.boolean(),
    quotesAll: fc.constantFrom(false, false, false, true),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom<BufferEncoding>('utf8', 'utf16le'),
  }),
);

export function linesOf({ columns, names, labels, title, delimiter, locale, useGrouping, quotesAll }): string[] {
  const spell = (value, { decimals, keepsZeros, unit }) => {
    if (Number.isNaN(value)) return 'NA';
    // Nothing tells a German 1.234 from an English one, so German groups come with decimals.
    const minimumFractionDigits = useGrouping && locale === 'de-DE' ? 4 : keepsZeros ? decimals : 0;
    const digits = value.toLocaleString(locale, { useGrouping, minimumFractionDigits, maximumFractionDigits: 4 });
    return unit === '$' ? unit + digits : digits + unit;
  };
  const quote = (cell) =>
    quotesAll || cell.includes(delimiter[0]) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const rows = columns[0].values.map((_, row) => [
    ...(labels ? [labels[row]] : []),
    ...columns.map((column) => spell(column.values[row], column)),
  ]);
  const header = names ? [[...(labels ? ['label'] : []), ...names.slice(0, columns.length)]] : [];
  // Above bare numbers, a title could as well be their header.
  const top = names || labels ? [...title, ...(names || !title.at(-1) ? [] : [''])] : [];
  return [...top, ...[...header, ...rows].map((row) => row.map(quote).join(delimiter))];
}

/** Gives whether the reader was sure. Where it was, its numbers must be the table's. */
export function readsRightOrSaysSo(saved): boolean {
  const lines = linesOf(saved);
  try {
    const table = read(Buffer.from(lines.join(saved.lineEnd), saved.encoding), { file: 'data.txt' });
    const numeric = table.columns.slice(saved.labels ? 1 : 0);
    const values = numeric.map((column) => column.numbers());
    const isDoubted = table.mayBeOneColumn || table.notes.some(({ severity }) => severity === 'warning');
    if (isDoubted || numeric.some((column) => column.assumption())) return false;
    assert.deepEqual(values, saved.columns.map((column) => column.values), JSON.stringify(lines));
    return true;
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}
