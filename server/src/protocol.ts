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
  /** The same as it would be after a slider's move. The worksheet is unchanged. */
  'prob/whatIf': (params: LineParams & { view?: ChartView; move: SliderMove }) => ResultDetail | null;
  /** The first `most` results that have a chart, and the lines among them that have no result. No reports. */
  'prob/overview': (params: { uri: string; most?: number }) => ResultDetail[];
  'prob/evaluate': (params: { uri: string; range: Range }) => { text: string; failed: boolean };
  'prob/copy': (params: LineParams & { form: CopyForm }) => string | null;
  /** The content of one of `ResultDetail.attachments`. */
  'prob/attachment': (params: LineParams & { name: string }) => string | null;
  /** A page of a table, from the row `start` on. */
  'prob/rows': (params: TableParams & { start: number; order?: RowOrder }) => TableBlock | null;
  /** All the data of a chart, unrounded, as CSV that is safe to open in a spreadsheet. */
  'prob/csv': (params: LineParams & { index: number; view?: ChartView }) => string | null;
  /** One file, with its charts inside. It waits until every line has ended. */
  'prob/export': (params: ExportParams & { format: 'markdown' | 'html' }) => string;
  /** Markdown whose charts are files beside it, named after `stem`. It waits likewise. */
  'prob/exportWithFigures': (params: ExportParams & { stem: string }) => {
    text: string;
    figures: { name: string; content: string }[];
  };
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

export interface ExportParams {
  uri: string;
  /** How many rows of each table are wanted. Without it, a long table shows only a few. */
  rows?: number;
}

/** A table of a result: one of its report's blocks, or the data of one of its charts. */
export interface TableParams extends LineParams {
  source: 'report' | 'chart';
  index: number;
  view?: ChartView;
}

export interface RowOrder {
  column: number;
  descending: boolean;
}

/** The most rows of a table that are sent at once. */
export const PAGE_ROWS = 100;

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
  /** The report and the charts are slow to make, and will follow. */
  isDrawing?: boolean;
  handles: BoundHandle[];
  sliders: Slider[];
  /** Names of files that the result can be saved as, such as a formula's JSON and LaTeX. */
  attachments: string[];
}

/** A bound of a shaded event that stands in the text as a plain number, and so can be dragged. */
export interface BoundHandle {
  value: number;
  step?: number;
  /** The number as it is written, and where. */
  text: string;
  range: Range;
  /** Where the text has another number than the bound: in `2*X > 12` it has 12, which moves twice as far. */
  written?: { value: number; factor: number };
}

/** A `name = number` line that a result depends on. */
export interface Slider {
  name: string;
  value: number;
  /** The number as it is written, and where. */
  text: string;
  range: Range;
  min: number;
  max: number;
  step: number;
}

/** Another value for the `name = number` on a line. */
export interface SliderMove {
  line: number;
  value: number;
}

/** One part of a result's full report. Numbers are already formatted. */
export type Block =
  | { kind: 'heading'; text: string }
  | { kind: 'text'; text: string }
  /** Lines of mathematics in plain text. The panel and the HTML report typeset them. */
  | { kind: 'working'; lines: string[] }
  | { kind: 'facts'; rows: [label: string, value: string][] }
  | TableBlock
  /** A stacked bar. The shares sum to 1. */
  | { kind: 'bar'; parts: { label: string; share: number }[] };

export interface TableBlock {
  kind: 'table';
  columns: string[];
  types?: ColumnTypeName[];
  /** These may be only the first of `rowCount`. */
  rows: string[][];
  rowCount: number;
}

export type ColumnTypeName = 'number' | 'whole number' | 'text' | 'true/false' | 'date';
