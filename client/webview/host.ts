// The page's line to its controller. The playground supplies the same function that VS Code does.
import type { TableBlock } from '../../server/src/protocol';
import type { PanelAction, PanelContent, PanelMessage, PanelState, RowsParams } from '../messages';

declare function acquireVsCodeApi(): {
  postMessage(action: PanelAction): void;
  setState(state: PanelState): void;
};

const editor = acquireVsCodeApi();
const awaitingRows = new Map<number, (table: TableBlock | null) => void>();
let tickets = 0;

export function send(action: PanelAction): void {
  editor.postMessage(action);
}

/** The server keeps a table, however long, and gives it a page at a time. */
export function askRows(params: RowsParams): Promise<TableBlock | null> {
  const ticket = ++tickets;
  send({ kind: 'askRows', ticket, params });
  return new Promise((resolve) => awaitingRows.set(ticket, resolve));
}

/** Messages sent before a page listens are dropped, so the controller waits to be told that it does. */
export function receive(show: (content: PanelContent) => void): void {
  window.addEventListener('message', ({ data, origin }: MessageEvent<PanelMessage>) => {
    if (origin !== window.origin) return;
    if (data.kind === 'rows') {
      awaitingRows.get(data.ticket)?.(data.table);
      awaitingRows.delete(data.ticket);
    } else if (data.kind === 'content') {
      // VS Code hands this state back to the extension after a window reload.
      editor.setState(data.content.state);
      show(data.content);
    }
  });
  send({ kind: 'ready' });
}
