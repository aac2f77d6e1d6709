// Files for the reader's fuzzing: bytes, JSON, and soups of the pieces that its heuristics look for.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readData, readSeriesData } from '../../server/src/data/read';
import { DataError } from '../../server/src/data/table';
import { type Options, read } from './reading';
import { workbook } from './writing';

const PIECES = [
  ...',,;;\t\t \n\n\n\r""|#[]{}:.-%$(\0\ufeff',
  ...'1 2 0 1,5 1.234 2024 1/3 1e999 x y kg NA Total Max Mean 2023 5% ---- // /* \'a\' ="1" Source: sep= ``` "a": null __proto__ --- PK\x03\x04'.split(' '),
];

const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));

const options: fc.Arbitrary<Options> = fc.record(
  {
    file: fc.constantFrom('a.csv', 'a.dat', 'a.json', 'a.jsonl', 'a.xlsx'),
    decimal: fc.constantFrom('.' as const, ',' as const),
    delimiter: fc.constantFrom(undefined, undefined, undefined, ',', ' ', '.', '$'),
    header: fc.boolean(),
    encoding: fc.constantFrom(undefined, undefined, undefined, 'utf-16', 'latin1', 'constructor', 'base64'),
    skip: fc.nat(3),
    footer: fc.nat(3),
    missing: fc.constantFrom(['-'], [1, 'x'], []),
  },
  { requiredKeys: [] },
);

const WORKBOOK = workbook({ Sales: [['x', 'y'], [1, 'a'], [2.5, { value: 45_292, format: 'd/m/yy' }]] }, { compression: false });

/** It is not compressed, so that a changed byte reaches the XML. */
const damagedWorkbook = fc
  .array(fc.tuple(fc.noBias(fc.nat(WORKBOOK.length - 1)), fc.constantFrom(...Buffer.from('\0<>"/09AZes'))), { maxLength: 40 })
  .map((changes) => {
    const bytes = Buffer.from(WORKBOOK);
    for (const [place, byte] of changes) bytes[place] = byte;
    return bytes;
  });

export const anyFile = fc.record({
  content: fc.oneof({ arbitrary: soup, weight: 12 }, { arbitrary: fc.json(), weight: 3 }, fc.uint8Array({ maxLength: 80 }), damagedWorkbook),
  options: fc.oneof(fc.constant({}), options),
  reader: fc.constantFrom(readData, readSeriesData),
});

type File = typeof anyFile extends fc.Arbitrary<infer Generated> ? Generated : never;

export function readsOrRefuses({ content, options, reader }: File): void {
  try {
    const table = read(content, options, reader);
    assert.equal(new Set(table.columns.map(({ name }) => name)).size, table.columns.length);
    for (const column of table.columns) {
      for (let index = 0; index < table.rowCount; index++) assert.equal(typeof column.text(index), 'string');
      column.assumption();
      column.doubt();
      if (column.isNumeric) assert.equal(column.numbers().length, table.rowCount);
    }
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
}
