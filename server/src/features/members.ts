// What completion can learn only from values and files.
import { type Member, membersIn, sheetsIn, type Wanted } from '../library/glimpses';
import type { Value } from '../library/core/values';
import { asProblem } from '../worksheet/evaluation/failures';
import type { Worksheet } from '../worksheet/worksheet';
import { evaluateSelected } from './selection';

export type { Member, Wanted };

/** The members of the first of these expressions that has any, as they would evaluate on a line. */
export function membersOf(
  worksheet: Worksheet,
  line: number,
  sources: readonly string[],
  wanted: Wanted = 'fields',
): Member[] {
  for (const source of sources) {
    const { outcome } = evaluateSelected(worksheet, line, source).entry;
    const members = outcome.status === 'done' ? readMembers(outcome.value, wanted, worksheet) : [];
    if (members.length > 0) return members;
  }
  return [];
}

function readMembers(value: Value, wanted: Wanted, { files }: Worksheet): Member[] {
  try {
    if (wanted !== 'sheets') return membersIn(value, wanted);
    return typeof value === 'string' ? files.read(value, 'sheet names', sheetsIn) : [];
  } catch (error) {
    // This throws any fault of our own. The line that reads the file reports what is wrong with it.
    asProblem(error);
    return [];
  }
}
