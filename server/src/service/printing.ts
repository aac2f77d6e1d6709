// The facade, for the command line and the package: a worksheet is evaluated once, and written out. See editing.ts.
export { decode } from '../data/encoding';
export type { TerminalOptions } from '../export/terminal';
export { printable } from '../export/text';
export { COMMAND_WORDS, LISTINGS } from '../library';
export { closestMatch, inWords } from '../library/core/problems';
export type { Host } from '../worksheet/host';
export { asCsv, asJson, type Evaluated, evaluated, hasFailed } from './printing/evaluated';
export { documents, manual } from './printing/lazy';
export { statementFrom } from './printing/shell-words';
export { lastAnswer, type Manner, transcript } from './printing/transcript';
