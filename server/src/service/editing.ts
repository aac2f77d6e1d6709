// The facade, for an editor: all that can be said from a worksheet's text and its finished results, with no value at
// hand. evaluating.ts and printing.ts are its other faces. They are apart so that each process sets up only its own.
import type { Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { blocksToText } from '../export/terminal';
import { printable } from '../export/text';
import { completionsAt } from '../features/completion';
import { cursorAt } from '../features/cursor';
import { plainHover } from '../features/hover';
import { definitionAt, highlightsAt, referencesAt, rename, renameableAt } from '../features/navigation';
import { foldsOf, outlineOf } from '../features/outline';
import { semanticTokensOf } from '../features/semantic-tokens';
import { signatureHelpAt } from '../features/signature-help';
import { indexSymbols, type SymbolIndex } from '../features/symbols';
import type { ResultDetail } from '../protocol';
import type { PlacedStatement } from '../syntax/parse';
import { statementAt } from '../syntax/positions';
import { WorksheetReader } from '../worksheet/reader';
import type { LineResult } from '../worksheet/results';

export { withFullHelp } from '../features/completion/offers';
export { diagnosticsOf, quickFixes } from '../features/diagnostics';
export { hintsOf, lensesOf, lensText } from '../features/lenses';
export { TOKEN_LEGEND } from '../features/semantic-tokens';
export { placeholders, type ShownResult, withStaleTexts } from '../features/stale';
export { basisOf } from './basis';
export { type LineResult, type PlacedStatement, WorksheetReader };

type Sources = Parameters<typeof completionsAt>[1];

/** What completion needs beside the text. `membersOn` is asked about the line on which the statement starts. */
export interface CompletionSources extends Omit<Sources, 'symbols' | 'membersOf'> {
  membersOn(line: number): Sources['membersOf'];
}

/** An open worksheet's text, which is parsed when something is first asked of it after an edit. */
export class WorksheetText {
  private readonly reader = new WorksheetReader();
  private syntax: { statements: PlacedStatement[]; symbols?: SymbolIndex } | undefined;

  constructor(private readonly document: TextDocument) {}

  get statements(): PlacedStatement[] {
    return this.parsed().statements;
  }

  noteEdit(): void {
    this.syntax = undefined;
  }

  statementOn(line: number): PlacedStatement | undefined {
    return statementAt(this.statements, line);
  }

  /** `trigger` is the character that asked for the list, if one did. */
  async completions(
    position: Position,
    trigger: string | undefined,
    { membersOn, ...sources }: CompletionSources,
  ) {
    const cursor = cursorAt(this.document, this.statements, position);
    // A minus, a division or a closing quote is no request for a list.
    const isOperator = !cursor.command && cursor.quoteStart === undefined && trigger !== '.';
    if (trigger && isOperator) return [];
    return completionsAt(cursor, {
      ...sources,
      symbols: this.symbols,
      membersOf: membersOn(cursor.firstLine),
    });
  }

  signatureHelp(position: Position) {
    return signatureHelpAt(cursorAt(this.document, this.statements, position), this.symbols);
  }

  /** For a time when the values cannot be reached. */
  hover(position: Position, results: readonly LineResult[]) {
    const statement = this.statementOn(position.line);
    return statement ? plainHover(statement, statementAt(results, position.line), position) : null;
  }

  definition(position: Position) {
    return definitionAt(this.symbols, position);
  }

  /** The definition comes first. */
  references(position: Position) {
    return referencesAt(this.symbols, position);
  }

  highlights(position: Position) {
    return highlightsAt(this.symbols, position);
  }

  renameable(position: Position) {
    return renameableAt(this.symbols, position);
  }

  /** The edits, or the reason why there are none. */
  rename(position: Position, newName: string) {
    return rename(this.document.getText(), this.symbols, position, newName.trim());
  }

  outline() {
    return outlineOf(this.document.getText(), this.statements, this.symbols);
  }

  folds() {
    return foldsOf(this.document.getText(), this.statements);
  }

  semanticTokens() {
    return semanticTokensOf(this.statements, this.symbols);
  }

  private get symbols(): SymbolIndex {
    const syntax = this.parsed();
    return (syntax.symbols ??= indexSymbols(syntax.statements));
  }

  private parsed() {
    return (this.syntax ??= { statements: this.reader.read(this.document.getText()) });
  }
}

/** A full result, for an editor that has no panel. */
export function detailAsText({ text, report }: ResultDetail): string {
  return `${printable(text)}\n\n${blocksToText(report, { colour: false, width: 80 })}`.trim();
}
