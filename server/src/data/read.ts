// The one way from a file's bytes to a table. The content decides the format, since extensions often lie.
import { readDelimited } from './delimited';
import { decode, encodingSignature } from './encoding';
import { checkSize, MOST_CELLS } from './grid';
import { readJson } from './json';
import { emptyFile } from './layout';
import { isLooseSeries, readLooseSeries } from './loose-series';
import type { Reading } from './options';
import { DataError, type DataTable } from './table';
import { readWorkbook } from './workbook';

/** How files start that are often taken for data, in hexadecimal, with what to say of them. */
const OTHER_FORMATS = [
  ['d0cf11e0', 'is an old Excel workbook (xls), or has a password. Save it as xlsx or CSV, without one.'],
  ['1f8b', 'is compressed with gzip. Unpack it first.'],
  ['25504446', 'is a PDF. Save its table as CSV.'],
];

const BYTES_PER_REPORT = 2 ** 19;

export function readData(bytes: Uint8Array, reading: Reading): DataTable {
  return readAny(bytes, reading, readDelimited);
}

/** As `readData`, but numbers that merely run on, between spaces, commas or lines, are one column. */
export function readSeriesData(bytes: Uint8Array, reading: Reading): DataTable {
  return readAny(bytes, reading, (text) =>
    isLooseSeries(text, reading) ? readLooseSeries(text, reading) : readDelimited(text, reading),
  );
}

function readAny(bytes: Uint8Array, reading: Reading, readText: typeof readDelimited): DataTable {
  const start = encodingSignature(bytes);
  if (start === '504b0304') return readWorkbook(bytes, reading);
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw new DataError('unreadable-file', `${reading.file} ${other[1]}`);

  checkCellEnds(bytes, reading);
  const { text, notes } = decode(bytes, reading);
  const opening = text.trimStart().slice(0, 200);
  if (opening === '') throw emptyFile(reading);
  if (opening.startsWith('<') && /<(?:osm|graphml)[\s>]/.test(text.slice(0, 2000))) {
    const message = `${reading.file} is a map. Open it with network("${reading.file}"), whose field streets is a table.`;
    throw new DataError('unreadable-file', message);
  }
  if (/^<(?:!doctype|html|\?xml|table)/i.test(opening)) {
    throw new DataError(
      'unreadable-file',
      `${reading.file} is a web page or XML. Save its table as CSV or xlsx.`,
    );
  }
  const table = isJson(opening, reading) ? readJson(text, reading) : readText(text, reading);
  return { ...table, notes: [...notes, ...table.notes] };
}

/**
 * The parsers would run out of memory on a file of hundreds of millions of tiny cells before any was counted.
 * Up to half of the marks that could end a cell may be within one, as decimal commas are.
 */
function checkCellEnds(bytes: Uint8Array, reading: Reading): void {
  if (bytes.length <= 2 * MOST_CELLS) return;
  const weights = new Uint8Array(256);
  for (const mark of new TextEncoder().encode(',;|\t\n\r[{')) weights[mark] = 1;
  const space = ' '.charCodeAt(0);
  let ends = 0;
  for (let start = 1; start < bytes.length; start += BYTES_PER_REPORT) {
    const end = Math.min(bytes.length, start + BYTES_PER_REPORT);
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      ends += byte === space && bytes[at - 1] !== space ? 1 - weights[bytes[at - 1]] : weights[byte];
    }
    checkSize(reading.file, ends / 2, 1);
    reading.progress();
  }
}

/** A header such as `[kg],[cm]` also starts with a bracket. */
function isJson(opening: string, { file, delimiter }: Reading): boolean {
  if (/\.(?:jsonl?|ndjson)$/i.test(file)) return /^[[{/]/.test(opening);
  return delimiter === undefined && /^(?:\{\s*"|\[\s*(?:[[{"]|-?[\d.e+-]+\s*,|null))/.test(opening);
}
