import { COMMAND_WORDS } from '../library';
import { DocumentParser, type PlacedStatement } from '../syntax/parse';
import type { SyntaxFault } from '../syntax/tree';

const MOST_WORKSHEET_CHARACTERS = 10_000_000;
const MOST_WORKSHEET_LINES = 100_000;

/** Gives a worksheet's statements, or a single faulty one for a text that is too large or is no worksheet. */
export class WorksheetReader {
  private readonly parser = new DocumentParser(COMMAND_WORDS);

  read(text: string): PlacedStatement[] {
    if (text.length > MOST_WORKSHEET_CHARACTERS || hasTooManyLines(text)) {
      const limit = `${MOST_WORKSHEET_LINES} lines and ${MOST_WORKSHEET_CHARACTERS} characters`;
      return refusal('limit', `A worksheet may have ${limit}. Put data in a file, and read it.`);
    }
    // Another extension keeps its own JSON in files that end in .prob.
    if (/^\s*\{\s*"/.test(text))
      return refusal('not-a-worksheet', 'This file holds JSON, not a worksheet, so it is not evaluated.');
    return this.parser.parse(text);
  }
}

function hasTooManyLines(text: string): boolean {
  return (
    text.length > MOST_WORKSHEET_LINES &&
    text.split(/\r\n?|\n/, MOST_WORKSHEET_LINES + 2).length > MOST_WORKSHEET_LINES + 1
  );
}

function refusal(code: SyntaxFault['code'], message: string): PlacedStatement[] {
  const span = { start: 0, end: 0 };
  const tree = { kind: 'expression', value: { kind: 'invalid', ...span } } as const;
  return [{ source: '', line: 0, column: 0, endLine: 0, tree, fault: { code, message, ...span } }];
}
