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
  /** Where a row of data stands in the file, from 1, as an editor or a spreadsheet would number it. */
  rowNumber(index: number): number;
}

export interface DataColumn {
  readonly name: string;
  /** What most cells are. A column of numbers with a typo is still `number`. */
  readonly type: 'number' | 'text';
  /** The cell as written, trimmed. A spreadsheet's date is in ISO form. */
  text(index: number): string;
  /** NaN for a missing cell. Throws a `DataError` with the file, row and text of a cell that is no number. */
  numbers(): readonly number[];
  /** How cells such as `1,234` are read, where nothing in the column itself settles it. */
  assumption(): string | undefined;
  /** Why the cells, though all numbers, may not be on one scale. */
  doubt(): string | undefined;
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
