// Leads out of a slip. The parser and the evaluator see one token or one value; here the whole of a failed line is
// read again for what was probably meant. Only errors come here, so nothing can change the meaning of a valid line.
import { COMMAND_WORDS } from '../../library';
import { isKind, operand } from '../../library/core/values';
import { splitStatements } from '../../syntax/lines';
import { parseStatement } from '../../syntax/parse';
import type { Note } from '../entry';
import { type Binding, functionKey, type Key, type Origin, type Scope, valueKey } from '../scope';
import { CHOICE_SLIPS } from './choices';
import { doubtAbout } from './doubts';
import { EVENT_SLIPS } from './events';
import { blanked, type Edit, type FaultyLine, type Meaning } from './faulty-line';
import { FIT_SLIPS } from './fits';
import { NUMBER_SLIPS } from './numbers';
import { OTHER_TOOL_SLIPS } from './other-calls';
import { OUTCOME_SLIPS } from './outcomes';
import { ROAD_SLIPS } from './roads';
import { SEARCH_SLIPS } from './searches';
import { STATEMENT_SLIPS } from './statements';
import { syntaxError } from './syntax-errors';
import { TABLE_SLIPS } from './tables';

/** The statement's evaluation, through which names are read so that a mend follows the lines above. */
interface Run {
  around: Origin;
  followed: Scope;
  read<T>(key: Key<T>): Binding<T> | undefined;
}

const DATA_SLIPS = [...TABLE_SLIPS, ...ROAD_SLIPS];

/** The first that recognises a line explains it. */
const SLIPS = [
  ...CHOICE_SLIPS,
  ...DATA_SLIPS,
  ...OUTCOME_SLIPS,
  ...FIT_SLIPS,
  ...SEARCH_SLIPS,
  ...OTHER_TOOL_SLIPS,
  ...STATEMENT_SLIPS,
  ...EVENT_SLIPS,
  ...NUMBER_SLIPS,
];

/** A longer statement is data and no slip, and some patterns would be slow on it. */
const LONGEST_LINE = 500;
/** How many slips of one line a single fix may mend. A line with more unclosed brackets is also slow to parse again. */
const MOST_SLIPS = 8;

/** Errors that are well explained already, unless the line is about a table or a network. */
const OF_DATA_ONLY = new Set<Note['code']>(['unknown-option', 'unknown-field', 'impossible-condition']);

const MENDABLE = new Set<Note['code']>([
  'syntax',
  'unclosed-bracket',
  'unknown-name',
  'unknown-function',
  'wrong-type',
  'extra-argument',
  'missing-argument',
  'invalid-argument',
  ...OF_DATA_ONLY,
]);

/** An error with the likely meaning in its message, and only such fixes as leave a line that parses. */
export function withMends(error: Note, run: Run): Note {
  const { source } = run.around.statement;
  const unclosed = source.split(/[([]/).length - source.split(/[)\]]/).length;
  if (source.length > LONGEST_LINE || unclosed > MOST_SLIPS || !MENDABLE.has(error.code)) return error;
  const explained = explain(error, source, run);
  return { ...explained, edits: explained.edits.flatMap((edit) => completed(edit, source, run) ?? []) };
}

function explain(error: Note, source: string, run: Run): Note {
  const line: FaultyLine = {
    source,
    code: blanked(source),
    error,
    meaningOf: (name) => meaningOf(name, run),
    valueNamed: (name) => {
      const binding = run.read(valueKey(name));
      return binding?.state === 'ready' ? binding.content : undefined;
    },
    definitionOf: (name) => definitionOf(name, run),
  };
  for (const find of OF_DATA_ONLY.has(error.code) ? DATA_SLIPS : SLIPS) {
    const mend = find(line);
    if (!mend) continue;
    const { start, end, message, fixes, code = error.code } = mend;
    const edits = fixes.map((fix) =>
      typeof fix === 'string' ? { title: `Change to ${fix.trim()}`, start, end, text: fix } : fix,
    );
    return { ...error, code, message, start, end, edits };
  }
  const doubt = error.edits.length === 1 ? doubtAbout(error.edits[0], line) : undefined;
  return doubt ? { ...error, message: doubt, edits: [] } : error;
}

/** The edit, grown to mend the line's further slips where each has one certain mend. Nothing if a fault remains. */
function completed(edit: Edit, source: string, run: Run): Edit | undefined {
  let text = applied(edit, source);
  for (let slips = 0; slips < MOST_SLIPS; slips++) {
    const faulty = splitStatements(text)
      .map((statement) => parseStatement(statement.source, COMMAND_WORDS))
      .find(({ fault }) => fault);
    if (!faulty?.fault) {
      if (slips === 0) return edit;
      const title = `Change to ${text.slice(text.lastIndexOf('\n') + 1)}`;
      return { title, start: 0, end: source.length, text };
    }
    const { edits } = explain(syntaxError(faulty.fault, faulty.source), faulty.source, run);
    // Any line parses as a remark.
    if (edits.length !== 1 || edits[0].title === 'Make it a remark') break;
    const offset = text.lastIndexOf(faulty.source);
    text = applied({ ...edits[0], start: offset + edits[0].start, end: offset + edits[0].end }, text);
  }
  return undefined;
}

function applied({ start, end, text }: Edit, source: string): string {
  return source.slice(0, start) + text + source.slice(end);
}

function meaningOf(name: string, run: Run): Meaning | undefined {
  const binding = run.read(valueKey(name));
  if (!binding) return run.read(functionKey(name)) && 'function';
  if (binding.state !== 'ready') return binding.byFact ? 'event' : 'other';
  const value = operand(binding.content);
  if (isKind(value, 'event') || isKind(value, 'condition')) return 'event';
  if (isKind(value, 'variable')) return 'variable';
  const number = isKind(value, 'quantity') ? value.value : value;
  return typeof number === 'number' && number >= 0 && number <= 1 ? 'chance' : 'other';
}

function definitionOf(name: string, run: Run): string | undefined {
  const statement = run.followed.lookUp(valueKey(name), run.around)?.origin?.statement;
  if (statement?.tree.kind !== 'assignment') return undefined;
  return statement.source.slice(statement.tree.value.start, statement.tree.value.end);
}
