// What the server and its worker say to each other. All of it is plain JSON.
import type { Position } from 'vscode-languageserver';
import type { FileAccess } from '../host/local-files';
import type { SuppliedFile } from '../host/supplied-files';
import type { Progress } from '../math/job';
import type { Hold } from '../host/editor-protocol';
import type { LineResult, Queries } from '../service/evaluating';

export type DiskAccess = FileAccess;

/** For files that the editor supplies. Folders are addresses here. */
export interface EditorAccess {
  /** What paths are relative to. An unsaved worksheet outside any workspace has nothing. */
  base: string | null;
  confinedTo?: string[];
}

/** All that the worker needs to evaluate a worksheet. */
export interface WorksheetState {
  uri: string;
  /** Tells the times apart that one address has been opened, since versions start anew each time. */
  opening: number;
  title: string;
  version: number;
  text: string;
  access: DiskAccess | EditorAccess;
  figures: number | undefined;
  /** Seconds, or 0 for no limit. */
  timeBudget: number;
}

/** The statement that a button means. Lines may have moved since it was shown, so its text counts first. */
export interface MeantStatement {
  line: number;
  source?: string;
}

export type { Queries, QueryParams, QueryResult } from '../service/evaluating';

export interface Query {
  kind: 'query';
  id: number;
  name: keyof Queries;
  params: { uri: string; line?: number; position?: Position };
}

export type ToWorker =
  | { kind: 'update'; state: WorksheetState; holds?: Hold[] }
  | { kind: 'close'; uri: string }
  | { kind: 'stop' | 'run'; uri: string; target?: MeantStatement }
  | { kind: 'hold'; uri: string; hold: Hold }
  /** For a stand-in: the statements that other workers are in. */
  | { kind: 'elsewhere'; jobs: Working[] }
  | { kind: 'file'; uri: string; file: SuppliedFile }
  | Query
  | { kind: 'withdraw'; id: number };

export interface Results {
  uri: string;
  opening: number;
  version: number;
  lines: LineResult[];
  /** False while a line is running or waits for its turn. */
  isFinished: boolean;
  /** Whether some results will get a fuller text in a moment. */
  hasTextsToCome: boolean;
}

/** Sent before a statement starts, so that the server knows what to blame, and then as a sign of life. */
export interface Working {
  kind: 'working';
  uri: string;
  line: number;
  source: string;
  /** Milliseconds until its time budget ends, where it has one. */
  timeLeft?: number;
  progress?: Progress;
}

export type FromWorker =
  /** A null stands for the result that had the same index in the last message about this worksheet. */
  | ({ kind: 'results'; changes: (LineResult | null)[] } & Omit<Results, 'lines'>)
  | Working
  /** A sign of life, which also says that the worker is in no statement. */
  | { kind: 'alive' }
  /** From a worker that does not listen while it is busy: it is between two tasks, and has read so many more messages. */
  | { kind: 'read'; count: number }
  /** A statement needs a file that the editor must supply. */
  | { kind: 'wanted'; uri: string; path: string }
  /** A chart that was too slow for its request is ready. */
  | { kind: 'drawn'; uri: string }
  | { kind: 'answer'; id: number; result: unknown }
  | { kind: 'refusal'; id: number; message: string };

export const STOPPED = 'Stopped';
export const AWAITING_TURN = 'Waiting for its turn';

export function pastBudget(seconds: number): string {
  return `Stopped after ${seconds} s`;
}
