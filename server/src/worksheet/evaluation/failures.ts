// How an evaluation ends early, and how an error finds its place in the text.
import { DataError } from '../../data/table';
import { type Fix, Problem, type StatementId } from '../../library/core/problems';
import { longFlag } from '../../library/core/spelling';
import { MathError } from '../../math/errors';
import { isName } from '../../syntax/tokens';
import type { Expression, Span } from '../../syntax/tree';
import type { Note } from '../entry';

/** A problem that knows its place. */
export class Failure extends Error {
  constructor(readonly note: Note) {
    super(note.message);
  }
}

/** The statement needs a result that is not there yet. */
export class Waiting extends Error {
  constructor(readonly on: StatementId) {
    super();
  }
}

/** Thrown from a checkpoint to abandon the work. The evaluator lets it through. */
export class Interruption extends Error {}

export interface Place extends Span {
  /** The text that the span refers to. */
  source: string;
  /** The call or command around it, to which a fix may add an option. */
  call?: Expression;
}

/** An error that is the worksheet's fault, as a `Problem`. Anything else is thrown on. */
export function asProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof MathError)
    return new Problem(error.code, error.message, { parameter: error.parameter });
  if (error instanceof DataError) return new Problem(error.code, error.message);
  throw error;
}

export function failure(problem: Problem, place: Place): Failure {
  return new Failure(noteOf('error', problem, place));
}

export function noteOf(severity: Note['severity'], { code, message, details }: Problem, place: Place): Note {
  const edits = (details.fixes ?? []).flatMap((fix) => editFor(fix, place) ?? []);
  return {
    severity,
    code,
    message,
    start: place.start,
    end: place.end,
    edits,
    related: details.related ?? [],
  };
}

/** Whatever went wrong, as an error on a whole statement. */
export function lastResort(error: unknown, place: Place): Note {
  if (error instanceof Interruption) throw error;
  if (error instanceof Failure) return error.note;
  if (error instanceof Problem || error instanceof MathError || error instanceof DataError) {
    return noteOf('error', asProblem(error), place);
  }
  const reason = error instanceof Error ? error.message : String(error);
  const problem =
    /call stack|Invalid (typed )?array length|Invalid string length|allocation failed|too big|maximum size/i.test(
      reason,
    )
      ? new Problem(
          'limit',
          'This is too large or too deeply nested to evaluate. Break it into smaller steps.',
        )
      : new Problem('internal', `This line met a fault in Prob Worksheets itself: ${reason}`);
  return noteOf('error', problem, place);
}

function editFor(fix: Fix, { start, end, source, call }: Place): Note['edits'][number] | undefined {
  const { title } = fix;
  if ('insertAbove' in fix) return { title, start: 0, end: 0, text: `${fix.insertAbove}\n` };
  if ('replace' in fix) {
    if (source[start] === '"' && !fix.replace.startsWith('"'))
      return { title, start, end, text: `"${fix.replace}"` };
    if (source[start - 1] !== '.' || isName(fix.replace)) return { title, start, end, text: fix.replace };
    // A column whose name is no identifier cannot follow a dot.
    const name = fix.replace.replace(/^"|"$/g, '');
    return { title, start: start - 1, end, text: isName(name) ? `.${name}` : `["${name}"]` };
  }
  if (call?.kind === 'command')
    return { title, start: call.end, end: call.end, text: ` ${longFlag(fix.enable)}` };
  return call && { title, start: call.end - 1, end: call.end - 1, text: `, ${fix.enable}=true` };
}
