// What the extension and its chart panel say to each other. The extension owns all state: the webview draws
// what it is sent and reports what the user did, so it can be thrown away and rebuilt at any time.
import type {
  Chart,
  ChartView,
  CopyForm,
  LineParams,
  Range,
  Requests,
  ResultDetail,
} from '../server/src/protocol';

export interface PanelOptions {
  scope: 'result' | 'worksheet';
  /** A pinned panel stays on its statement while the cursor moves. */
  pinned: boolean;
  /** `auto` leaves the choice to the statement. */
  view: ChartView | 'auto';
  logScale: boolean;
}

/** All that is needed to bring the panel back after a window reload. */
export interface PanelState extends PanelOptions {
  target?: LineParams;
}

export interface PanelContent {
  state: PanelState;
  /** Changes when the panel turns to something else, but not when its statement is edited or moves. */
  subject: number;
  fileName: string;
  significantFigures: number;
  results: ResultDetail[];
}

export type ChartRows = ReturnType<Requests['prob/chartRows']>;

export type PanelMessage =
  | { kind: 'content'; content: PanelContent }
  /** The answer to the `askRows` with this ticket. */
  | { kind: 'rows'; ticket: number; rows: ChartRows };

export interface BoundEdit {
  uri: string;
  /** The version of the document in which `range` held the old number. */
  version: number;
  range: Range;
  value: number;
}

export type PanelAction =
  | { kind: 'ready' }
  | { kind: 'setOptions'; options: Partial<PanelOptions> }
  | { kind: 'askRows'; ticket: number; chart: Chart }
  | { kind: 'reveal' | 'stop' | 'run'; target: LineParams }
  | { kind: 'copy'; target: LineParams; form: CopyForm }
  | { kind: 'moveBound'; edit: BoundEdit; focusEditor: boolean }
  | { kind: 'savePng'; uri: string; base64: string }
  | { kind: 'saveCsv'; uri: string; chart: Chart }
  | { kind: 'saveAttachment'; target: LineParams; name: string };
