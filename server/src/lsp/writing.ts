// The requests that help to write a worksheet. Nearly all are answered from the text, without the worker.
import {
  type Connection,
  type DocumentSymbol,
  type SymbolInformation,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { completionsAt } from '../features/completion';
import { withFullHelp } from '../features/completion/offers';
import { cursorAt } from '../features/cursor';
import { quickFixes } from '../features/diagnostics';
import { definitionAt, highlightsAt, referencesAt, rename, renameableAt } from '../features/navigation';
import { foldsOf, outlineOf } from '../features/outline';
import { semanticTokensOf } from '../features/semantic-tokens';
import { signatureHelpAt } from '../features/signature-help';
import type { OpenWorksheet } from './open-worksheet';
import { refusal } from './refusal';
import type { Worksheets } from './worksheets';

export function serveWriting(connection: Connection, worksheets: Worksheets): void {
  /** A handler that is only called for a worksheet that is open. */
  const onOpen =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      handle: (worksheet: OpenWorksheet, params: Params, uri: string) => Result,
    ) =>
    (params: Params) => {
      const { uri } = params.textDocument;
      const worksheet = worksheets.get(uri);
      return worksheet ? handle(worksheet, params, uri) : null;
    };

  connection.onCompletion(
    onOpen(({ document, statements, symbols, results }, { position, context }, uri) => {
      const cursor = cursorAt(document, statements, position);
      // A minus, a division or a closing quote is no request for a list.
      const isOperator =
        !cursor.command && cursor.quoteStart === undefined && context?.triggerCharacter !== '.';
      if (context?.triggerCharacter && isOperator) return [];
      const shown = new Map(
        results.map(({ line, status, text }) => [line, status === 'done' ? text : undefined]),
      );
      return completionsAt(cursor, {
        symbols,
        takesSnippets:
          worksheets.capabilities.textDocument?.completion?.completionItem?.snippetSupport ?? false,
        shownOn: (line) => shown.get(line),
        membersOf: async (sources) =>
          (await worksheets.askBriefly('members', { uri, line: cursor.firstLine, sources })) ?? [],
        filesIn: (folder) =>
          worksheets.workspace.disk?.list(worksheets.workspace.accessFor(uri), folder) ?? [],
      });
    }),
  );
  connection.onCompletionResolve(withFullHelp);
  connection.onSignatureHelp(
    onOpen(({ document, statements, symbols }, { position }) =>
      signatureHelpAt(cursorAt(document, statements, position), symbols),
    ),
  );
  connection.onCodeAction(async ({ textDocument: { uri }, range }) =>
    quickFixes(uri, await worksheets.results(uri), range),
  );

  connection.onDefinition(
    onOpen(({ symbols }, { position }, uri) => {
      const range = definitionAt(symbols, position);
      return range ? { uri, range } : null;
    }),
  );
  connection.onReferences(
    onOpen(({ symbols }, { position, context }, uri) =>
      referencesAt(symbols, position)
        .slice(context.includeDeclaration ? 0 : 1)
        .map((range) => ({ uri, range })),
    ),
  );
  connection.onDocumentHighlight(onOpen(({ symbols }, { position }) => highlightsAt(symbols, position)));
  connection.onPrepareRename(onOpen(({ symbols }, { position }) => renameableAt(symbols, position) ?? null));
  connection.onRenameRequest(
    onOpen(({ document, symbols }, { position, newName }, uri) => {
      const edits = rename(document.getText(), symbols, position, newName.trim());
      return typeof edits === 'string' ? refusal(edits) : { changes: { [uri]: edits } };
    }),
  );

  connection.onDocumentSymbol(
    onOpen(({ document, statements, symbols }, _, uri) => {
      const outline = outlineOf(document.getText(), statements, symbols);
      const takesTree =
        worksheets.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ?? true;
      return takesTree ? outline : flattened(uri, outline);
    }),
  );
  connection.onFoldingRanges(onOpen(({ document, statements }) => foldsOf(document.getText(), statements)));
  connection.languages.semanticTokens.on(({ textDocument: { uri } }) => {
    const worksheet = worksheets.get(uri);
    return worksheet ? semanticTokensOf(worksheet.statements, worksheet.symbols) : { data: [] };
  });
}

function flattened(uri: string, symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}
