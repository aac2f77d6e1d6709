import type { ResultDetail } from '../protocol';

/** All that there is to show of one statement. */
export type Presentation = Pick<
  ResultDetail,
  'source' | 'status' | 'text' | 'method' | 'notes' | 'report' | 'charts'
>;

/** A whole worksheet, ready to be exported. */
export interface WorksheetDocument {
  title: string;
  parts: DocumentPart[];
}

export type DocumentPart =
  /** A run of comment lines, as written, with their `#`. */
  | { kind: 'comments'; lines: string[] }
  /** `echoes` marks a result that only repeats its line, such as that of `n = 20`. */
  | { kind: 'statement'; result: Presentation; echoes: boolean; comment?: string };
