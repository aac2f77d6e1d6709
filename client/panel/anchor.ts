// Follows a line through edits, so that the panel stays on its statement.
import type { LineParams, Range } from '../../server/src/protocol';
import type { Anchor } from '../messages';

/** Each is relative to the text that the one before it left. */
export type TextChanges = readonly { range: Range; text: string }[];

export function anchorAt({ uri, line }: LineParams, lines: readonly string[] | undefined): Anchor {
  const text = lines?.at(line)?.trim();
  return { uri, line, text, twins: lines && text ? placesOf(text, lines).length - 1 : 0 };
}

/** `lines` is the text after the changes. With no changes, finds the line in a file that was read afresh. */
export function anchorAfter(anchor: Anchor, changes: TextChanges, lines: readonly string[]): Anchor {
  const { uri, text, twins = 0, isLost } = anchor;
  const line = lineAfter(anchor.line, changes);
  const here = anchorAt({ uri, line }, lines);
  if (!text) return here;
  const { isEdited, isRemoved } = fateOf(anchor.line, text, changes);
  const places = placesOf(text, lines);
  if (!isLost && !isRemoved && (isEdited || places.includes(line))) return here;

  // The line has moved only if there are as many like it as before. Otherwise those found are its twins.
  if (places.length <= twins) return { ...anchor, line, twins: places.length, isLost: true };
  const expected = changes.length > 0 && isLost ? changes[0].range.start.line : line;
  const [nearest] = places.sort((a, b) => Math.abs(a - expected) - Math.abs(b - expected));
  return anchorAt({ uri, line: nearest }, lines);
}

/** Where a line is after some edits, by counting the lines that come and go above it. */
export function lineAfter(line: number, changes: TextChanges): number {
  return changes.reduce((current, { range: { start, end }, text }) => {
    const addedLines = text.split('\n').length - 1;
    const isAbove = end.line < current || (end.line === current && end.character === 0);
    if (isAbove) return current + addedLines - (end.line - start.line);
    return Math.min(current, start.line + addedLines);
  }, line);
}

/** Whether the changes worked within the line, or took all of it together with a line break. */
function fateOf(
  start: number,
  text: string,
  changes: TextChanges,
): { isEdited: boolean; isRemoved: boolean } {
  let [line, isEdited, isRemoved] = [start, false, false];
  for (const change of changes) {
    const { start: from, end: to } = change.range;
    const isFromStart = from.line < line || (from.line === line && from.character === 0);
    const isToEnd = to.line > line || (to.line === line && to.character >= text.length);
    const isWithinLine = from.line === to.line && change.text !== '';
    if (isFromStart && isToEnd && !isWithinLine && (from.line < to.line || text.length > 1)) isRemoved = true;
    else if (from.line <= line && line <= to.line) isEdited = true;
    line = lineAfter(line, [change]);
  }
  return { isEdited, isRemoved };
}

function placesOf(text: string, lines: readonly string[]): number[] {
  return lines.flatMap((line, index) => (line.trim() === text ? index : []));
}
