// The parts of an xlsb workbook, each a run of numbered records. The format is Microsoft's [MS-XLSB], section 2.4.
import type { Cell } from '../grid';
import type { BookPart, PartReaders, StylesPart } from './parts';

const RECORD = {
  row: 0,
  sharedString: 19,
  format: 44,
  style: 47,
  properties: 153,
  sheet: 156,
  cellStyles: 617,
  endOfCellStyles: 618,
};

type Content = 'blank' | 'packed' | 'error' | 'truth' | 'double' | 'text' | 'shared' | 'rich';

/** Records 1 to 7 are cells, and 8 to 11 the results of formulas. 12 to 18 are as 1 to 7, in the next column. */
const CELLS: Content[] = ['blank', 'packed', 'error', 'truth', 'double', 'text', 'shared'];
const RESULTS: Content[] = ['text', 'double', 'truth', 'error'];
const [FIRST_SHORT_CELL, RICH_TEXT_CELL] = [12, 62];

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

export const BINARY_PARTS: PartReaders = {
  book(pieces) {
    const book: BookPart = { sheets: [], from1904: false, isUncalculated: false };
    const isWhole = scanRecords(pieces, (type, record) => {
      if (type === RECORD.properties) book.from1904 = (record.whole(4) & 1) === 1;
      if (type !== RECORD.sheet) return;
      const isHidden = record.whole(4) !== 0;
      const link = record.skip(4).text();
      book.sheets.push({ isHidden, link, name: record.text() });
    });
    return isWhole ? book : undefined;
  },

  strings(pieces) {
    const strings: string[] = [];
    const isWhole = scanRecords(pieces, (type, record) => {
      if (type === RECORD.sharedString) strings.push(record.skip(1).text().trim());
    });
    return isWhole ? strings : undefined;
  },

  styles(pieces) {
    const styles: StylesPart = { codes: new Map(), formatIds: [] };
    let isOfCells = false;
    const isWhole = scanRecords(pieces, (type, record) => {
      if (type === RECORD.format) styles.codes.set(record.whole(2), record.text());
      else if (type === RECORD.cellStyles || type === RECORD.endOfCellStyles)
        isOfCells = type === RECORD.cellStyles;
      else if (type === RECORD.style && isOfCells) styles.formatIds.push(record.skip(2).whole(2));
    });
    return isWhole ? styles : undefined;
  },

  sheet(pieces, sharedString, listener) {
    const contents = [undefined, ...CELLS, ...RESULTS, ...CELLS];
    let [row, column] = [0, -1];
    const onRecord = (type: number, record: Fields) => {
      if (type === RECORD.row) [row, column] = [record.whole(4), -1];
      const content = type === RICH_TEXT_CELL ? 'rich' : contents[type];
      if (!content) return;
      column = type < FIRST_SHORT_CELL || type === RICH_TEXT_CELL ? record.whole(4) : column + 1;
      const style = record.whole(4) & 0xffffff;
      listener.cell(
        row,
        column,
        content === 'shared' ? sharedString(record.whole(4)) : cellOf(content, record),
        style,
      );
    };
    return scanRecords(pieces, onRecord, listener.isSatisfied);
  },
};

function cellOf(content: Exclude<Content, 'shared'>, record: Fields): Cell {
  switch (content) {
    case 'blank':
      return '';
    case 'packed':
      return unpacked(record.whole(4));
    case 'error':
      return ERRORS[record.whole(1)] ?? '#VALUE!';
    case 'truth':
      return String(record.whole(1) !== 0);
    case 'double':
      return record.double();
    default:
      return record
        .skip(content === 'rich' ? 1 : 0)
        .text()
        .trim();
  }
}

/** An RK number: 30 bits of a whole number or of a double's upper half, a bit that says which, and one for hundredths. */
function unpacked(bits: number): number {
  const upperHalf = () => {
    const view = new DataView(new ArrayBuffer(8));
    view.setInt32(0, bits & ~3);
    return view.getFloat64(0);
  };
  return (bits & 2 ? bits >> 2 : upperHalf()) / (bits & 1 ? 100 : 1);
}

/** Reads on through some bytes. Past their end it throws a `RangeError`. */
class Fields {
  position = 0;
  private readonly view: DataView;
  private readonly decoder = new TextDecoder('utf-16le');

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  skip(length: number): this {
    this.position += length;
    return this;
  }

  whole(length: 1 | 2 | 4): number {
    const at = this.skip(length).position - length;
    return length === 1
      ? this.view.getUint8(at)
      : length === 2
        ? this.view.getUint16(at, true)
        : this.view.getUint32(at, true);
  }

  double(): number {
    return this.view.getFloat64(this.skip(8).position - 8, true);
  }

  /** A length of -1 stands for no text. */
  text(): string {
    const length = 2 * Math.max(0, this.whole(4) | 0);
    return this.decoder.decode(this.bytes.subarray(this.position, this.skip(length).position));
  }

  /** Seven bits a byte, the lowest first, for as long as the top bit is set. */
  variableWhole(): number {
    let [value, scale] = [0, 1];
    for (let byte = 128; byte >= 128; scale *= 128) value += scale * ((byte = this.whole(1)) & 127);
    return value;
  }
}

function scanRecords(
  pieces: Iterable<Uint8Array>,
  onRecord: (type: number, record: Fields) => void,
  isSatisfied?: () => boolean,
): boolean {
  const all = [...pieces];
  const fields = new Fields(new Uint8Array(all.reduce((length, piece) => length + piece.length, 0)));
  let offset = 0;
  for (const piece of all) {
    fields.bytes.set(piece, offset);
    offset += piece.length;
  }
  try {
    while (fields.position < fields.bytes.length && !isSatisfied?.()) {
      const [type, size] = [fields.variableWhole(), fields.variableWhole()];
      const end = fields.position + size;
      onRecord(type, fields);
      fields.position = end;
    }
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
  return fields.position <= fields.bytes.length;
}
