// The entries of a zip archive, unpacked piece by piece. The format is PKWARE's APPNOTE, sections 4.3 and 4.5.
import { fflate } from '../libraries';
import type { Reading } from '../options';
import { DataError } from '../table';

/** Enough for about three million cells. */
export const MOST_UNPACKED_MEGABYTES = 128;

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
/** All ones stand for a number that is kept elsewhere, in the Zip64 form. */
const KEPT_ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** A piece unpacks to at most a thousand times its size, so the limit is never far overshot. */
const PIECE_BYTES = 2 ** 14;

interface Entry {
  method: number;
  size: number;
  data: Uint8Array;
}

export class Archive {
  private readonly entries = new Map<string, Entry>();
  private readonly view: DataView;
  private room = MOST_UNPACKED_MEGABYTES * 2 ** 20;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly reading: Reading,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.readDirectory();
  }

  /** In lower case, with forward slashes and none in front. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  /** The size that an entry states may be false, so what really comes out is counted against the limit. */
  *pieces(name: string): Generator<Uint8Array> {
    const entry = this.entries.get(keyOf(name));
    if (!entry || (entry.method !== STORED && entry.method !== DEFLATED)) throw damagedWorkbook(this.reading);
    if (entry.size > this.room) throw this.tooLarge();
    const { data } = entry;
    const ready: Uint8Array[] = [];
    const inflater =
      entry.method === DEFLATED ? new (fflate().Inflate)((piece) => ready.push(piece)) : undefined;
    let size = 0;
    for (let start = 0; start < data.length; start += PIECE_BYTES) {
      this.reading.progress(start / data.length);
      const packed = data.subarray(start, start + PIECE_BYTES);
      try {
        if (inflater) inflater.push(packed, start + PIECE_BYTES >= data.length);
        else ready.push(packed);
      } catch {
        throw damagedWorkbook(this.reading);
      }
      for (const piece of ready.splice(0)) {
        size += piece.length;
        if (size > this.room) throw this.tooLarge();
        yield piece;
      }
    }
    this.room -= size;
    if (size !== entry.size) throw damagedWorkbook(this.reading);
  }

  private readDirectory(): void {
    let end = this.bytes.length - 22;
    while (this.field(end, 4) !== END_OF_DIRECTORY) end--;
    const end64 =
      end >= 20 && this.field(end - 20, 4) === ZIP64_LOCATOR ? this.field(end - 12, 8) : undefined;
    let left = end64 === undefined ? this.field(end + 10, 2) : this.field(end64 + 32, 8);
    let record = end64 === undefined ? this.field(end + 16, 4) : this.field(end64 + 48, 8);
    for (const decoder = new TextDecoder(); left > 0; left--) {
      const extra = record + 46 + this.field(record + 28, 2);
      const extraEnd = extra + this.field(record + 30, 2);
      const [size, packedSize, local] = this.widened(
        [24, 20, 42].map((at) => this.field(record + at, 4)),
        extra,
        extraEnd,
      );
      const start = local + 30 + this.field(local + 26, 2) + this.field(local + 28, 2);
      this.entries.set(keyOf(decoder.decode(this.bytes.subarray(record + 46, extra))), {
        method: this.field(record + 10, 2),
        size,
        data: this.bytes.subarray(start, start + packedSize),
      });
      record = extraEnd + this.field(record + 32, 2);
    }
  }

  /** Puts in the numbers that the Zip64 block, number 1 among an entry's extra fields, holds in the same order. */
  private widened(numbers: number[], extra: number, extraEnd: number): number[] {
    if (!numbers.includes(KEPT_ELSEWHERE)) return numbers;
    let block = extra;
    while (block < extraEnd && this.field(block, 2) !== 1) block += 4 + this.field(block + 2, 2);
    let next = 0;
    return numbers.map((number) =>
      number === KEPT_ELSEWHERE ? this.field(block + 4 + 8 * next++, 8) : number,
    );
  }

  private field(offset: number, length: 2 | 4 | 8): number {
    if (offset < 0 || offset + length > this.bytes.length) throw damagedWorkbook(this.reading);
    if (length === 8) return Number(this.view.getBigUint64(offset, true));
    return length === 2 ? this.view.getUint16(offset, true) : this.view.getUint32(offset, true);
  }

  private tooLarge(): DataError {
    const message = `${this.reading.file} unpacks to more than ${MOST_UNPACKED_MEGABYTES} MB, which is the limit. Save the sheet as CSV.`;
    return new DataError('limit', message);
  }
}

export function damagedWorkbook({ file }: Reading): DataError {
  return new DataError('unreadable-file', `${file} is damaged or incomplete. Save it again as xlsx or CSV.`);
}

function keyOf(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}
