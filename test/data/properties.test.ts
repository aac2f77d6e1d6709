import fc from 'fast-check';
import assert from 'node:assert/strict';
import { anyFile, readsOrRefuses } from './arbitrary-bytes';
import { anySavedTable, readsRightOrSaysSo } from './arbitrary-tables';
import { columns } from './reading';

describe('the file reader', () => {
  it('throws nothing but DataError', () => {
    fc.assert(fc.property(anyFile, readsOrRefuses), { seed: 3, numRuns: 800 });
  });

  it('is sure of most tables, and then right', () => {
    const sure = fc.sample(anySavedTable, { seed: 3, numRuns: 600 }).filter(readsRightOrSaysSo);
    assert.ok(sure.length > 540, `sure of only ${sure.length}`);
  });

  it('gives back any table of numbers, in any dialect', () => {
    const cents = fc.integer({ min: -1e9, max: 1e9 }).map((whole) => whole / 100);
    const rows = fc.integer({ min: 1, max: 4 }).chain((width) => {
      return fc.array(fc.array(cents, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 12 });
    });
    const style = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t', '|'),
      locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE'),
      useGrouping: fc.boolean(),
      lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
      title: fc.constantFrom([], ['Our survey'], ['Survey, March 2024', '']),
      encoding: fc.constantFrom<BufferEncoding>('utf8', 'utf16le'),
    });
    fc.assert(
      fc.property(rows, style, (values, { delimiter, locale, useGrouping, lineEnd, title, encoding }) => {
        const names = ['alpha', 'beta', 'gamma', 'delta'].slice(0, values[0].length);
        const cell = (value: number) => {
          const text = value.toLocaleString(locale, { useGrouping, minimumFractionDigits: 2 });
          return text.includes(delimiter) ? `"${text}"` : text;
        };
        const lines = [...title, names.join(delimiter), ...values.map((row) => row.map(cell).join(delimiter))];
        const expected = Object.fromEntries(names.map((name, place) => [name, values.map((row) => row[place])]));
        assert.deepEqual(columns(Buffer.from(lines.join(lineEnd), encoding)), expected);
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});
