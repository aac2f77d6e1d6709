// The panel's reasoning about a worksheet's text, kept free of VS Code so that it can be tested alone.
import type { Range } from '../../../server/src/protocol';

/** Where a line is after some edits, so that the panel stays on its statement as lines come and go above. */
export function lineAfter(line: number, changes: readonly { range: Range; text: string }[]): number {
  return changes.reduce((current, { range: { start, end }, text }) => {
    const isAbove = end.line < current || (end.line === current && end.character === 0);
    const addedLines = text.split('\n').length - 1;
    if (isAbove) return current + addedLines - (end.line - start.line);
    return Math.min(current, start.line + addedLines);
  }, line);
}

/** A number to put in place of `old`, written in its manner: a percentage stays one. */
export function numberLike(old: string, value: number): string {
  // 15 digits drop the rounding of the product, as in 0.07 * 100 = 7.000000000000001.
  return old.endsWith('%') ? `${Number((value * 100).toPrecision(15))}%` : String(value);
}
