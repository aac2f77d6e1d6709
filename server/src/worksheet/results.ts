// An evaluated worksheet as plain data, which can leave the worker.
import { inWords, type ProblemCode, type StatementId } from '../library/core/problems';
import type { Method } from '../math/estimate';
import type { Range, ResultDetail } from '../protocol';
import { textRangeOf } from '../syntax/positions';
import { echoes, textOfOutcome } from './display';
import type { Note, Outcome } from './entry';
import type { Line } from './worksheet';

export interface LineResult {
  line: number;
  endLine: number;
  range: Range;
  source: string;
  status: ResultDetail['status'];
  /** The result, or what keeps the line from having one. */
  text: string;
  echoes: boolean;
  method?: Method;
  progress?: number;
  diagnostics: Diagnostic[];
}

export interface Diagnostic {
  severity: Note['severity'];
  code: ProblemCode;
  message: string;
  range: Range;
  fixes: { title: string; range: Range; text: string }[];
  /** The other statements that the message speaks of. */
  related: Range[];
}

/** Describes lines. It knows where every statement now stands, since messages name lines by number. */
export class ResultWriter {
  private places: Map<StatementId, Line> | undefined;

  constructor(private readonly lines: readonly Line[]) {}

  all(): LineResult[] {
    return this.lines.map((line) => this.resultOf(line));
  }

  resultOf(line: Line): LineResult {
    const { statement, entry, figures } = line;
    const { outcome } = entry;
    const diagnostics = 'notes' in outcome ? outcome.notes.map((note) => this.diagnosticOf(note, line)) : [];
    return {
      line: statement.line,
      endLine: statement.endLine,
      range: textRangeOf(statement),
      source: statement.source,
      status: outcome.status === 'queued' ? 'waiting' : outcome.status,
      text:
        outcome.status === 'done'
          ? textOfOutcome(outcome, figures)
          : (diagnostics[0]?.message ?? this.stateOf(outcome)),
      echoes: !statement.fault && echoes(statement.tree),
      method: outcome.status === 'done' ? outcome.method : undefined,
      progress: outcome.status === 'running' ? outcome.progress?.fraction : undefined,
      diagnostics,
    };
  }

  private stateOf(outcome: Outcome): string {
    if (outcome.status === 'stopped') return outcome.reason;
    if (outcome.status === 'running') return outcome.progress?.label ?? 'Working';
    const awaited = outcome.status === 'waiting' ? this.find(outcome.on) : undefined;
    return awaited ? `Waiting for line ${awaited.statement.line + 1}` : 'Waiting';
  }

  private diagnosticOf(note: Note, { statement }: Line): Diagnostic {
    const { severity, code, message, edits } = note;
    const related = note.related
      .flatMap((id) => this.find(id) ?? [])
      .map((line) => textRangeOf(line.statement));
    const numbers = [...new Set(related.map(({ start }) => start.line + 1))]
      .sort((a, b) => a - b)
      .map(String);
    return {
      // Another program's file is no fault of the user's.
      severity: code === 'not-a-worksheet' ? 'info' : severity,
      code,
      message:
        numbers.length > 0
          ? `${message} See line${numbers.length > 1 ? 's' : ''} ${inWords(numbers)}.`
          : message,
      range: textRangeOf(statement, note),
      fixes: edits.map((edit) => ({
        title: edit.title,
        text: edit.text,
        range: textRangeOf(statement, edit),
      })),
      related,
    };
  }

  private find(id: StatementId): Line | undefined {
    this.places ??= new Map(this.lines.map((line) => [line.entry.id, line]));
    return this.places.get(id);
  }
}
