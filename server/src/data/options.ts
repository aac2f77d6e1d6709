import type { DateOrder } from './calendar/moments';

/** What the user may say about a file. The reader works out whatever is left out. */
export interface ReaderOptions {
  decimal?: DecimalMark;
  /** A space stands for any run of spaces and tabs. */
  delimiter?: string;
  header?: boolean;
  encoding?: string;
  /** A sheet's name, or its place from 1. */
  sheet?: string | number;
  /** How many rows at the top are no part of the table. */
  skip?: number;
  /** How many rows at the bottom are no part of the table, empty ones not counted. */
  footer?: number;
  /** What else stands for a missing value, such as `-` or -999. */
  missing?: readonly (string | number)[];
  /** How to read a date such as 01/02/2024. */
  date_order?: DateOrder;
}

export type DecimalMark = '.' | ',';

/** One reading of one file. */
export interface Reading extends ReaderOptions {
  /** The path as the worksheet wrote it, for messages. */
  file: string;
  /** Called about every millisecond of long work, with the share done where that is known. */
  progress(fraction?: number): void;
}

/** Rows between calls of `Reading.progress`. */
export const ROWS_PER_REPORT = 2048;

/** An option in both of its spellings, since a message may reach a function's user or a command's. */
export function spellOption(name: keyof ReaderOptions, inFunction: string, inCommand = inFunction): string {
  return `${name}=${inFunction} (in a command, --${name} ${inCommand})`;
}

export const DECIMAL_COMMA_OPTION = spellOption('decimal', '","', 'comma');
export const DECIMAL_POINT_OPTION = spellOption('decimal', '"."', 'point');
