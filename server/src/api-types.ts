export interface EvaluateOptions {
  /** The folder that the worksheet's file names are relative to. The default is the working directory. */
  directory?: string;
}

/** What `prob run --format json` prints. */
export interface WorksheetResults {
  version: 1;
  /** One for each statement. */
  results: StatementResult[];
}

export interface StatementResult {
  /** The statement's first line, from 1. */
  line: number;
  source: string;
  /** The result as a lens shows it, or the error's message. */
  text: string;
  /**
   * Not rounded, and null where the statement failed. A record is an object, a table an object of columns, and a
   * whole number past 2^53 or an infinity is text.
   */
  value: unknown;
  method: 'exact' | 'numeric' | 'simulated' | null;
  /** The error bound of a numeric result, or the standard error of a simulated one. */
  uncertainty?: number;
  diagnostics: {
    severity: 'error' | 'warning' | 'info';
    code: string;
    message: string;
    /** Lines and columns count from 1, columns in UTF-16 units. The end is just past the last character. */
    start: { line: number; column: number };
    end: { line: number; column: number };
  }[];
}
