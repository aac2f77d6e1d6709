// The requests that show results.
import {
  type CancellationToken,
  type Connection,
  type Hover,
  MarkupContent,
  MessageType,
  type Position,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { Commands } from '../protocol';
import { detailAsText, hintsOf, lensesOf } from '../service/editing';
import { fitted } from './markup';
import type { QueryParams } from './messages';
import { refusal } from './refusal';
import type { Worksheets } from './worksheets';

const FOR_THE_WORKER = [
  'prob/detail',
  'prob/overview',
  'prob/evaluate',
  'prob/copy',
  'prob/attachment',
  'prob/export',
  'prob/exportWithFigures',
  'prob/whatIf',
  'prob/rows',
  'prob/csv',
] as const;

export function serveReading(connection: Connection, worksheets: Worksheets): void {
  const { evaluator, workspace } = worksheets;

  connection.onCodeLens(async ({ textDocument: { uri } }) =>
    lensesOf(uri, await worksheets.results(uri, 'codeLens'), workspace.settings.showResults !== 'inline'),
  );
  connection.languages.inlayHint.on(async ({ textDocument: { uri }, range }) => {
    const results = await worksheets.results(uri, 'inlayHint');
    return workspace.settings.showResults === 'codeLens' ? [] : hintsOf(results, range);
  });

  const hoverAt = async (uri: string, position: Position): Promise<Hover | null> => {
    const full = await worksheets.askBriefly('hover', { uri, position });
    const worksheet = worksheets.get(uri);
    if (full !== undefined || !worksheet) return full ?? null;
    return worksheet.text.hover(position, worksheet.isCurrent ? worksheet.results : []);
  };
  connection.onHover(async ({ textDocument: { uri }, position }) => {
    const hover = await hoverAt(uri, position);
    if (!hover || !MarkupContent.is(hover.contents)) return hover;
    const formats = worksheets.capabilities.textDocument?.hover?.contentFormat;
    return {
      ...hover,
      contents: fitted(hover.contents.value, { formats, showsPictures: worksheets.hasPanel }),
    };
  });

  for (const name of FOR_THE_WORKER) {
    connection.onRequest(name, (params: QueryParams<typeof name>, token: CancellationToken) => {
      // The panel may still ask about a worksheet that has just been closed.
      if (!worksheets.get(params.uri) && name === 'prob/detail') return null;
      if (!worksheets.get(params.uri) && name === 'prob/overview') return [];
      return evaluator.ask(name, params, token).catch((error: Error) => refusal(error.message));
    });
  }

  connection.onExecuteCommand(async ({ command, arguments: given = [] }) => {
    const [uri, line] = [String(given[0]), typeof given[1] === 'number' ? given[1] : undefined];
    const source = typeof given[2] === 'string' ? given[2] : undefined;
    if (command === Commands.stop) worksheets.stop(uri, line, source);
    if (command === Commands.run) worksheets.run(uri, line, source);
    if (command !== Commands.showResult) return null;

    // An editor without the panel shows the full result as a message.
    const detail = await worksheets.askBriefly('prob/detail', { uri, line: line ?? 0 });
    if (!detail) return null;
    const message = detailAsText(detail);
    await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    return null;
  });
}
