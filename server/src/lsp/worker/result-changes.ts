import { type Line, type LineResult, type Outcome, ResultWriter } from '../../service/evaluating';

/** Remembers what the server has been sent, since writing out every line costs more than evaluating an edit does. */
export class ResultChanges {
  private sent: { line: Line; outcome: Outcome; text?: string }[] = [];

  /** For each line, its result, or null where that is the one sent for this index the time before. */
  next(lines: readonly Line[]): (LineResult | null)[] {
    const writer = new ResultWriter(lines);
    const earlier = this.sent;
    this.sent = [];
    return lines.map((line, index) => {
      const { outcome } = line.entry;
      const result = isAsSent(line, earlier.at(index)) ? null : writer.resultOf(line);
      this.sent.push({ line, outcome, text: outcome.status === 'done' ? outcome.shown.text : undefined });
      return result;
    });
  }
}

/** A note may name other lines, which may have moved. */
function isAsSent(
  { statement, entry: { outcome }, figures }: Line,
  sent: ResultChanges['sent'][number] | undefined,
): boolean {
  if (sent?.outcome !== outcome || outcome.status !== 'done' || outcome.notes.length > 0) return false;
  if (outcome.shown.text !== sent.text) return false;
  const { line, column } = sent.line.statement;
  return statement.line === line && statement.column === column && figures === sent.line.figures;
}
