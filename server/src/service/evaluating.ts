// The facade, for a worker that keeps a worksheet's values from one edit to the next. See editing.ts.
export { fullText } from '../export/full-texts';
export { viewOf } from '../library/display/views';
export type { Done, Entry, Outcome } from '../worksheet/entry';
export { Interruption } from '../worksheet/evaluation/failures';
export type { Host } from '../worksheet/host';
export { type Illustration, illustrate } from '../worksheet/presentation';
export { WorksheetReader } from '../worksheet/reader';
export { type LineResult, ResultWriter } from '../worksheet/results';
export { type Line, Worksheet } from '../worksheet/worksheet';
export { answer, type Queries, type QueryParams, type QueryResult } from './answers';
