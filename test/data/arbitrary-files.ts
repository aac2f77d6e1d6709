// Files for the reader's fuzzing: bytes, JSON, and soups of the pieces that its heuristics look for.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readData, readSeriesData } from '../../server/src/data/read';
import { DataError } from '../../server/src/data/table';
import { type Options, read } from './reading';

const PIECES = [
  ...',,;;\t\t \n\n\n\r""|#[]{}:.-%$(\0\ufeff',
  ...'1 2 0 1,5 1.234 2024 1/3 1e999 x y kg NA Total Source: sep= ``` "a": null __proto__ --- PK\x03\x04'.split(' '),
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
  },
  { requiredKeys: [] },
);

export const anyFile = fc.record({
  content: fc.oneof(soup, soup, soup, fc.json(), fc.uint8Array({ maxLength: 80 })),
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
      if (column.type === 'number') assert.equal(column.numbers().length, table.rowCount);
    }
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
}
