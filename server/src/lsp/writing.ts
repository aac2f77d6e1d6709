// The requests that help to write a worksheet. Nearly all are answered from the text, without the worker.
import {
  type Connection,
  type DocumentSymbol,
  MarkupContent,
  type SymbolInformation,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { quickFixes, withFullHelp } from '../service/editing';
import { fitted } from './markup';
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
    onOpen(({ text, results }, { position, context }, uri) => {
      const shown = new Map(results.map((one) => [one.line, one.status === 'done' ? one.text : undefined]));
      return text.completions(position, context?.triggerCharacter, {
        isVsCode: worksheets.hasPanel,
        takesSnippets:
          worksheets.capabilities.textDocument?.completion?.completionItem?.snippetSupport ?? false,
        shownOn: (line) => shown.get(line),
        membersOn: (line) => async (sources, wanted) =>
          (await worksheets.askBriefly('members', { uri, line, sources, wanted })) ?? [],
        filesIn: (folder) => worksheets.filesIn(uri, folder),
      });
    }),
  );
  connection.onCompletionResolve((item) => {
    const { documentation, ...rest } = withFullHelp(item);
    if (!MarkupContent.is(documentation)) return { ...rest, documentation };
    const formats = worksheets.capabilities.textDocument?.completion?.completionItem?.documentationFormat;
    return { ...rest, documentation: fitted(documentation.value, { formats, showsPictures: true }) };
  });
  connection.onSignatureHelp(onOpen(({ text }, { position }) => text.signatureHelp(position)));
  connection.onCodeAction(async ({ textDocument: { uri }, range }) =>
    quickFixes(uri, await worksheets.results(uri), range),
  );

  connection.onDefinition(
    onOpen(({ text }, { position }, uri) => {
      const range = text.definition(position);
      return range ? { uri, range } : null;
    }),
  );
  connection.onReferences(
    onOpen(({ text }, { position, context }, uri) =>
      text
        .references(position)
        .slice(context.includeDeclaration ? 0 : 1)
        .map((range) => ({ uri, range })),
    ),
  );
  connection.onDocumentHighlight(onOpen(({ text }, { position }) => text.highlights(position)));
  connection.onPrepareRename(onOpen(({ text }, { position }) => text.renameable(position) ?? null));
  connection.onRenameRequest(
    onOpen(({ text }, { position, newName }, uri) => {
      const edits = text.rename(position, newName);
      return typeof edits === 'string' ? refusal(edits) : { changes: { [uri]: edits } };
    }),
  );

  connection.onDocumentSymbol(
    onOpen(({ text }, _, uri) => {
      const outline = text.outline();
      const takesTree =
        worksheets.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ?? true;
      return takesTree ? outline : flattened(uri, outline);
    }),
  );
  connection.onFoldingRanges(onOpen(({ text }) => text.folds()));
  connection.languages.semanticTokens.on(({ textDocument: { uri } }) => {
    const worksheet = worksheets.get(uri);
    return worksheet?.text.semanticTokens() ?? { data: [] };
  });
}

function flattened(uri: string, symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}
