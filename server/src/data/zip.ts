// Measures a zip archive before the spreadsheet library unpacks it. The format is PKWARE's APPNOTE, section 4.3.
import { zlib } from './libraries';
import type { Reading } from './options';
import { DataError } from './table';

/** Enough for about three million cells. */
export const MOST_UNPACKED_MEGABYTES = 128;

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DEFLATED = 8;

/** The names in the archive. The sizes that it states may lie, so each entry is really unpacked, under a cap. */
export function inspectZip(bytes: Buffer, reading: Reading): string[] {
  const names: string[] = [];
  let room = MOST_UNPACKED_MEGABYTES * 2 ** 20;
  for (const entry of entriesOf(bytes, reading)) {
    reading.progress();
    room -= Math.max(
      entry.statedSize,
      entry.method === DEFLATED ? inflatedSize(entry.data, room, reading) : 0,
    );
    if (room <= 0) {
      const message = `${reading.file} unpacks to more than ${MOST_UNPACKED_MEGABYTES} MB, which is the limit. Save the sheet as CSV.`;
      throw new DataError('limit', message);
    }
    names.push(entry.name);
  }
  return names;
}

export function damagedWorkbook({ file }: Reading): DataError {
  return new DataError('unreadable-file', `${file} is damaged or incomplete. Save it again as xlsx or CSV.`);
}

function* entriesOf(bytes: Buffer, reading: Reading) {
  const field = (offset: number, length: number) => {
    if (offset < 0 || offset + length > bytes.length) throw damagedWorkbook(reading);
    return bytes.readUIntLE(offset, length);
  };
  // All ones stand for a size that is kept elsewhere, in the Zip64 form.
  const size = (offset: number) => field(offset, 4) % 0xffffffff;
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw damagedWorkbook(reading);

  let record = field(end + 16, 4);
  for (let left = field(end + 8, 2); left > 0; left--) {
    const nameLength = field(record + 28, 2);
    const local = field(record + 42, 4);
    yield {
      name: bytes.toString('latin1', record + 46, record + 46 + nameLength),
      method: field(local + 8, 2),
      statedSize: Math.max(size(record + 24), size(local + 22)),
      data: bytes.subarray(local + 30 + field(local + 26, 2) + field(local + 28, 2)),
    };
    record += 46 + nameLength + field(record + 30, 2) + field(record + 32, 2);
  }
}

function inflatedSize(data: Buffer, most: number, reading: Reading): number {
  try {
    return zlib().inflateRawSync(data, { maxOutputLength: most }).length;
  } catch (error) {
    if (error instanceof RangeError) return Infinity;
    throw damagedWorkbook(reading);
  }
}
