// Double quotes that do not wrap a cell, as in `"Best" pen` and `Pipe 12"`.
import { isNumber } from './numbers';
import { escapedMark } from './split';

/** Wraps each cell that only starts with a quoted word, so that a CSV parser takes its quotes as text. */
export function withInnerQuotesEscaped(text: string, delimiter: string): string {
  const mark = escapedMark(delimiter);
  const wrapped = `"[^"]*(?:""[^"]*){0,1000}" *(?=${mark}|$)`;
  const plain = `[^"\\n${mark}]`;
  const startsQuoted = `"${plain}+"${plain}+(?:"${plain}+"${plain}*){0,20}(?=${mark}|$)`;
  return text.replace(
    new RegExp(`(?<=^|${mark})(?:${wrapped}|(${startsQuoted}))`, 'gm'),
    (cell, inner?: string) => (inner === undefined ? cell : `"${inner.replaceAll('"', '""')}"`),
  );
}

/**
 * Two stray quotes make one cell of all that stands between them. Gives the lines of such a row as rows of their own,
 * where they are all of one width, and either have a column of numbers or are more than two.
 */
export function swallowedRows(source: string, delimiter: string): string[][] | undefined {
  if (source.split('"', 4).length !== 3) return undefined;
  const lines = source
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line) => line.split(delimiter));
  if (lines.length < 2 || lines.some((cells) => cells.length !== lines[0].length) || lines[0].length < 2)
    return undefined;
  const holdsNumbers = (column: number) => lines.every((cells) => isNumber(cells[column].trim()));
  return lines.length > 2 || [...lines[0].keys()].some(holdsNumbers) ? lines : undefined;
}
