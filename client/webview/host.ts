// The webview's line to the extension.
import type { Chart } from '../../server/src/protocol';
import type { ChartRows, PanelAction, PanelContent, PanelMessage, PanelState } from '../messages';

declare function acquireVsCodeApi(): {
  postMessage(action: PanelAction): void;
  setState(state: PanelState): void;
};

const vscode = acquireVsCodeApi();
const awaitingRows = new Map<number, (rows: ChartRows) => void>();
let tickets = 0;

export function send(action: PanelAction): void {
  vscode.postMessage(action);
}

/** The server lays out a chart's data, so that the table and a saved CSV have the same rows. */
export function askRows(chart: Chart): Promise<ChartRows> {
  const ticket = ++tickets;
  send({ kind: 'askRows', ticket, chart });
  return new Promise((resolve) => awaitingRows.set(ticket, resolve));
}

/** Messages sent before a page listens are dropped, so the extension waits to be told that it does. */
export function receive(show: (content: PanelContent) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<PanelMessage>) => {
    if (data.kind === 'rows') {
      awaitingRows.get(data.ticket)?.(data.rows);
      awaitingRows.delete(data.ticket);
      return;
    }
    // VS Code hands this state back to the extension after a window reload.
    vscode.setState(data.content.state);
    show(data.content);
  });
  send({ kind: 'ready' });
}
