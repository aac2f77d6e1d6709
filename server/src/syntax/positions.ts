import type { StatementText } from './lines';
import type { Span } from './tree';

export interface Position {
  line: number;
  character: number;
}

type Place = Pick<StatementText, 'source' | 'line' | 'column'>;

/** Where a span of a statement lies in the document. Without a span, the whole statement. */
export function textRangeOf(statement: Place, span?: Span): { start: Position; end: Position } {
  return {
    start: positionOf(statement, span?.start ?? 0),
    end: positionOf(statement, span?.end ?? statement.source.length),
  };
}

/** The offset in a statement of a position on one of its lines. It may lie outside the statement's text. */
export function offsetOf(statement: Place, position: Position): number {
  if (position.line === statement.line) return position.character - statement.column;
  let lineStart = 0;
  for (let line = statement.line; line < position.line; line++) {
    lineStart = statement.source.indexOf('\n', lineStart) + 1;
  }
  return lineStart + position.character;
}

/** The statement that covers a line, among statements in their order. */
export function statementAt<T extends { line: number; endLine: number }>(
  statements: readonly T[],
  line: number,
): T | undefined {
  const statement = statements.findLast((candidate) => candidate.line <= line);
  return statement && line <= statement.endLine ? statement : undefined;
}

function positionOf({ source, line, column }: Place, offset: number): Position {
  const lines = source.slice(0, offset).split('\n');
  const character = lines[lines.length - 1].length + (lines.length === 1 ? column : 0);
  return { line: line + lines.length - 1, character };
}
