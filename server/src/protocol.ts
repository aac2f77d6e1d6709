// What the client and the server say to each other: the messages beyond standard LSP, and the descriptions
// of reports and charts. Everything here is plain JSON. Text is always text, never markup.
import type { Chart, ChartView } from './protocol-charts';

export type * from './protocol-charts';

export const LANGUAGE_ID = 'prob';
export const SETTINGS_SECTION = 'probWorksheet';

/** Commands that lenses carry. Each takes `(uri: string, line: number)`. */
export const Commands = {
  /** Handled by the client: opens the panel on a result. */
  showResult: 'probWorksheet.showResult',
  /** Handled by the server: stops the line's job, or without a line, the worksheet's running job. */
  stop: 'probWorksheet.stop',
  /** Handled by the server: runs a stopped line without a time budget, or without a line, all of them. */
  run: 'probWorksheet.run',
} as const;

/** The settings under `probWorksheet.`, which the server reads through `workspace/configuration`. */
export interface EditorSettings {
  /** Inline results are inlay hints at the end of the line. */
  showResults: 'codeLens' | 'inline' | 'both';
  significantFigures: number;
  /** Seconds that a line may take before it offers "Run". 0 means no limit. */
  timeBudget: number;
}

export const DEFAULT_EDITOR_SETTINGS: EditorSettings = {
  showResults: 'codeLens',
  significantFigures: 10,
  timeBudget: 60,
};

export interface InitializationOptions {
  /** False in Restricted Mode, where files are read only from the worksheet's folder or the workspace. */
  trusted?: boolean;
  /** Whether the client handles `Commands.showResult`. */
  hasPanel?: boolean;
}

/** The server's own requests. Lines count from 0, and stand for the statement that covers them. */
export interface Requests {
  'prob/detail': (params: LineParams & { view?: ChartView }) => ResultDetail | null;
  /** Every result that has a chart, for the view of the whole worksheet. */
  'prob/overview': (params: { uri: string }) => ResultDetail[];
  'prob/evaluate': (params: { uri: string; range: Range }) => { text: string; failed: boolean };
  'prob/copy': (params: LineParams & { form: CopyForm }) => string | null;
  /** The content of one of `ResultDetail.attachments`. */
  'prob/attachment': (params: LineParams & { name: string }) => string | null;
  /** A chart's data as CSV that is safe to open in a spreadsheet. */
  'prob/chartCsv': (params: { chart: Chart }) => string;
  /** The same data under a header row, unrounded, for the panel's table. */
  'prob/chartRows': (params: { chart: Chart }) => (string | number | null)[][];
  'prob/export': (params: { uri: string; format: 'markdown' | 'html' }) => string;
}

export interface Notifications {
  /** From the server: results have changed, through an edit, a finished job, progress or a data file. */
  'prob/resultsChanged': { uri: string; version: number };
  /** From the client: the workspace has left Restricted Mode. */
  'prob/trustGranted': Record<string, never>;
}

export interface LineParams {
  uri: string;
  line: number;
}

export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

/** The bare value (in its `--format`, if it has one), the line with its result, or tab-separated cells. */
export type CopyForm = 'value' | 'line' | 'table';

export interface ResultDetail {
  uri: string;
  /** The version of the document that all ranges here refer to. */
  version: number;
  range: Range;
  source: string;
  status: 'done' | 'failed' | 'running' | 'waiting' | 'stopped';
  /** The result as the lens shows it, or what keeps the line from having one. */
  text: string;
  /** From 0 to 1, for a running job that knows how far it is. */
  progress?: number;
  method?: 'exact' | 'numeric' | 'simulated';
  notes: { severity: 'error' | 'warning' | 'info'; message: string }[];
  report: Block[];
  charts: Chart[];
  /** Whether asking again with a `view` gives another chart. */
  hasViews: boolean;
  /** The bounds of a shaded event that stand in the text as plain numbers, and so can be dragged. */
  handles: { value: number; step?: number; range: Range }[];
  /** Names of files that the result can be saved as, such as a formula's JSON and LaTeX. */
  attachments: string[];
}

/** One part of a result's full report. Numbers are already formatted. */
export type Block =
  | { kind: 'heading'; text: string }
  | { kind: 'text'; text: string }
  /** Lines of mathematics in plain text. The panel and the HTML report typeset them. */
  | { kind: 'working'; lines: string[] }
  | { kind: 'facts'; rows: [label: string, value: string][] }
  /** `rows` may be only the first of `rowCount`. */
  | { kind: 'table'; columns: string[]; types?: ColumnType[]; rows: string[][]; rowCount: number }
  /** A stacked bar. The shares sum to 1. */
  | { kind: 'bar'; parts: { label: string; share: number }[] };

export type ColumnType = 'number' | 'whole number' | 'text' | 'true/false' | 'date';
