// What the chart panel's page and its controller say to each other. The controller owns all state: the page
// draws what it is sent and reports what the user did, so it can be thrown away and rebuilt at any time.
import type {
  ChartView,
  CopyForm,
  LineParams,
  Range,
  Requests,
  ResultDetail,
  SliderMove,
  TableBlock,
} from '../server/src/protocol';

export interface PanelOptions {
  scope: 'result' | 'worksheet';
  /** A pinned panel stays on its statement while the cursor moves. */
  pinned: boolean;
  /** `auto` leaves the choice to the statement. */
  view: ChartView | 'auto';
  logScale: boolean;
}

/** A line that is followed through edits. Its text tells it from whatever else comes to stand there. */
export interface Anchor extends LineParams {
  text?: string;
  /** How many other lines have the same text. */
  twins?: number;
  /** The line has been deleted or cut, and may come back. */
  isLost?: boolean;
}

/** All that is needed to bring the panel back after a window reload. */
export interface PanelState extends PanelOptions {
  target?: Anchor;
}

export interface PanelContent {
  state: PanelState;
  fileName: string;
  significantFigures: number;
  /** A card keeps its key while its statement is edited or moves. */
  cards: { key: number; result: ResultDetail }[];
  /** The result is that of a slider's value that is not in the worksheet yet. */
  isPreview?: boolean;
  /** In the view of all charts: the lines that have failed and have no card. */
  faults?: ResultDetail[];
  /** In that view: there are more charts than cards. */
  hasMore?: boolean;
}

export type RowsParams = Parameters<Requests['prob/rows']>[0];

export type PanelMessage =
  | { kind: 'content'; content: PanelContent }
  /** The answer to the `askRows` with this ticket. */
  | { kind: 'rows'; ticket: number; table: TableBlock | null };

export interface NumberEdit {
  uri: string;
  /** The version of the document in which `range` held the old number. */
  version: number;
  range: Range;
  text: string;
  /** Edits of one run, such as the presses of an arrow key, are undone together. */
  run: string;
}

export type PanelAction =
  | { kind: 'ready' | 'showMore' }
  | { kind: 'setOptions'; options: Partial<PanelOptions> }
  | { kind: 'askRows'; ticket: number; params: RowsParams }
  | { kind: 'reveal' | 'stop' | 'run'; target: LineParams }
  | { kind: 'copy'; target: LineParams; form: CopyForm }
  | { kind: 'copyLatex'; text: string }
  /** Without a `move`, the preview ends. */
  | { kind: 'preview'; move?: SliderMove }
  | { kind: 'editNumber'; edit: NumberEdit; focusEditor: boolean }
  | { kind: 'undo' | 'redo' }
  | { kind: 'savePng'; uri: string; base64: string }
  | { kind: 'saveCsv'; target: LineParams; index: number; view?: ChartView }
  | { kind: 'saveAttachment'; target: LineParams; name: string };
