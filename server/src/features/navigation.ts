// Go to definition, references and rename.
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Position,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LANGUAGE_ID } from '../protocol';
import { textRangeOf } from '../syntax/positions';
import { isName } from '../syntax/tokens';
import { WorksheetReader } from '../worksheet/reader';
import { indexSymbols, type Occurrence, occurrenceAt, type SymbolIndex } from './symbols';

export function definitionAt(index: SymbolIndex, position: Position): Range | undefined {
  const definition = occurrenceAt(index, position)?.symbol.occurrences[0];
  return definition && placeOf(definition);
}

/** The definition first. */
export function referencesAt(index: SymbolIndex, position: Position): Range[] {
  return occurrenceAt(index, position)?.symbol.occurrences.map(placeOf) ?? [];
}

export function highlightsAt(index: SymbolIndex, position: Position): DocumentHighlight[] {
  return referencesAt(index, position).map((range, place) => ({
    range,
    kind: place === 0 ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

export function renameableAt(index: SymbolIndex, position: Position): Range | undefined {
  const occurrence = occurrenceAt(index, position);
  return occurrence && placeOf(occurrence);
}

/** The edits, or why there can be none. */
export function rename(
  text: string,
  index: SymbolIndex,
  position: Position,
  newName: string,
): TextEdit[] | string {
  const ranges = referencesAt(index, position);
  if (ranges.length === 0) return 'Only a name that this worksheet defines can be renamed.';
  if (!isName(newName))
    return `${newName} cannot be a name. Use letters, digits and _, starting with a letter, and no keyword.`;
  const edits = ranges.map((range) => ({ range, newText: newName }));

  // Names may be used anew, so the test of a clash is whether every name still means what it meant.
  const renamed = TextDocument.applyEdits(TextDocument.create('', LANGUAGE_ID, 0, text), edits);
  const [before, after] = [index, indexSymbols(new WorksheetReader().read(renamed))].map(meaningsOf);
  const longer = before.length < after.length ? after : before;
  const place = longer.findIndex((_, at) => before[at]?.meaning !== after[at]?.meaning);
  if (place < 0) return edits;
  const line = Math.min(before[place]?.line ?? Infinity, after[place]?.line ?? Infinity);
  return `The name ${newName} is taken: line ${line + 1} would change its meaning.`;
}

function meaningsOf({ symbols, occurrences }: SymbolIndex) {
  const numbers = new Map(symbols.map((symbol, number) => [symbol, number]));
  return occurrences.map(({ symbol, statement: { line } }) => ({
    line,
    meaning: `${line} ${numbers.get(symbol)}`,
  }));
}

function placeOf({ statement, span }: Occurrence): Range {
  return textRangeOf(statement, span);
}
