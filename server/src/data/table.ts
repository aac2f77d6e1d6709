import type { DateOrder } from './calendar/moments';

/** A data file as the reader understood it. */
export interface DataTable {
  /** The path as the worksheet wrote it, for messages. */
  readonly file: string;
  readonly columns: readonly DataColumn[];
  readonly rowCount: number;
  /** False where the columns were given the names `column1`, `column2`… */
  readonly hasHeader: boolean;
  /** What the reader left out or assumed, for the user to hear. */
  readonly notes: readonly Note[];
  /** True where lines such as `1,5` were read as two columns, but could be one with decimal commas. */
  readonly mayBeOneColumn?: boolean;
  /** How the user said to read a date such as 01/02/2024. */
  readonly dateOrder?: DateOrder;
  /** Where a row of data stands in the file, from 1, as an editor or a spreadsheet would number it. */
  rowNumber(index: number): number;
}

export type ColumnType = 'number' | 'whole' | 'text' | 'truth' | 'date';

/** Places of rows, from 0. */
export type Rows = Int32Array;

/** Cells are read when first asked for, and the arrays are kept and shared: never change them. */
export interface DataColumn {
  readonly name: string;
  readonly length: number;
  /** What most cells are: a column of numbers with a typo is still one of numbers. */
  readonly type: ColumnType;
  /** Whether the type is `number` or `whole`. Unlike telling those two apart, this needs only a few cells. */
  readonly isNumeric: boolean;
  /** The cell as written, trimmed. A spreadsheet's date is in ISO form. */
  text(index: number): string;
  /**
   * The numbers of these rows, or of all. NaN is a missing cell, and true is 1. A cell that is no number is a
   * `DataError` with its file, row and text.
   */
  floats(rows?: Rows): Float64Array;
  /** As `floats`, in a plain array. */
  numbers(): readonly number[];
  /** As `floats`, for dates: days since 1970, with the time as a fraction. A month or a quarter is its first day. */
  days(rows?: Rows): Float64Array;
  /** Each different text once, missing cells included, so that work on text is done once for all its copies. */
  dictionary(): Coding;
  /** The order of its levels, where they have one of their own, as weekdays do. */
  readonly levelOrder?: readonly string[];
  /** How cells such as `1,234` are read, where nothing in the column itself settles it. */
  assumption(): string | undefined;
  /** Why the cells, though all numbers, may not be on one scale. */
  doubt(): string | undefined;
}

/** These two ask `isNumeric` first, which spares a column of numbers from being read through. */
export function isDated(column: DataColumn): boolean {
  return !column.isNumeric && column.type === 'date';
}

export function isText(column: DataColumn): boolean {
  return !column.isNumeric && column.type === 'text';
}

/** Row i holds `texts[codes[i]]`. */
export interface Coding {
  texts: readonly string[];
  codes: Int32Array;
}

export interface Note {
  /** A warning where the guess could change a result unnoticed. */
  severity: 'info' | 'warning';
  message: string;
}

/** A file that cannot be read as it is. The message names the place, the cause and the likely mend. */
export class DataError extends Error {
  constructor(
    readonly code: 'unreadable-file' | 'ambiguous-file' | 'bad-cell' | 'limit',
    message: string,
  ) {
    super(message);
  }
}

/** Nothing where the cells cannot be read that way, for a caller that has another way to go on. */
export function unlessBadData<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}
