// What the two forms of a workbook, XML (xlsx) and binary (xlsb), must each tell of its parts.
import type { Cell } from '../grid';

export interface BookPart {
  /** `link` is the id of the sheet's part among the workbook's relationships. */
  sheets: { name: string; link: string; isHidden: boolean }[];
  from1904: boolean;
  /** Whether its writer asks for every formula to be calculated on opening, as one that cannot calculate does. */
  isUncalculated: boolean;
}

export interface StylesPart {
  /** The workbook's own number formats, by id. */
  codes: Map<number, string>;
  /** The id of each style's number format. */
  formatIds: number[];
}

export interface SheetListener {
  /** Rows and columns count from 0. A formula that has no saved result comes without a value. */
  cell(row: number, column: number, value: Cell | undefined, style: number, formula?: string): void;
  isSatisfied?(): boolean;
}

/** Each gives nothing, or false, for a part that is cut short. */
export interface PartReaders {
  book(pieces: Iterable<Uint8Array>): BookPart | undefined;
  strings(pieces: Iterable<Uint8Array>): string[] | undefined;
  styles(pieces: Iterable<Uint8Array>): StylesPart | undefined;
  sheet(
    pieces: Iterable<Uint8Array>,
    sharedString: (index: number) => string,
    listener: SheetListener,
  ): boolean;
}
