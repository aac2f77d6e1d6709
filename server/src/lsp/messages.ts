// What the server and its worker say to each other, as one line of JSON each.
import type { Hover, Position } from 'vscode-languageserver';
import type { Member } from '../features/members';
import type { FileAccess } from '../host/local-files';
import type { Progress } from '../math/job';
import type { Requests } from '../protocol';
import type { LineResult } from '../worksheet/results';

/** The worker writes here. Its standard output is left to whatever a library may print. */
export const OUTPUT_DESCRIPTOR = 3;

/** All that the worker needs to evaluate a worksheet. */
export interface WorksheetState {
  uri: string;
  /** Tells the times apart that one address has been opened, since versions start anew each time. */
  opening: number;
  title: string;
  version: number;
  text: string;
  access: FileAccess;
  figures: number | undefined;
  /** Seconds, or 0 for no limit. */
  timeBudget: number;
}

/** A statement that a new worker must not start, because an earlier one was stopped or died in it. */
export interface Hold {
  source: string;
  kind: 'stopped' | 'crashed';
  message: string;
}

export interface Queries extends Omit<Requests, 'prob/chartCsv' | 'prob/chartRows'> {
  hover: (params: { uri: string; position: Position }) => Hover | null;
  /** The fields or columns of the first of these expressions that has any. */
  members: (params: { uri: string; line: number; sources: string[] }) => Member[];
}

export type QueryParams<Name extends keyof Queries> = Parameters<Queries[Name]>[0];
export type QueryResult<Name extends keyof Queries> = ReturnType<Queries[Name]>;

export interface Query {
  kind: 'query';
  id: number;
  name: keyof Queries;
  params: { uri: string; line?: number; position?: Position };
}

export type ToWorker =
  | { kind: 'update'; state: WorksheetState; holds?: Hold[] }
  | { kind: 'close'; uri: string }
  | { kind: 'stop' | 'run'; uri: string; line?: number }
  | Query;

export interface Results {
  uri: string;
  opening: number;
  version: number;
  lines: LineResult[];
  /** False while a line is running or waits for its turn. */
  isFinished: boolean;
}

/** Sent before a statement starts, so that the server knows what to blame, and then as a sign of life. */
export interface Working {
  kind: 'working';
  uri: string;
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
  /** A chart that was too slow for its request is ready. */
  | { kind: 'drawn'; uri: string }
  | { kind: 'answer'; id: number; result: unknown }
  | { kind: 'refusal'; id: number; message: string };

export const STOPPED = 'Stopped';

export function pastBudget(seconds: number): string {
  return `Stopped after ${seconds} s`;
}
