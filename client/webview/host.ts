// The webview's line to the extension.
import type { PanelAction, PanelContent, PanelState } from '../messages';

declare function acquireVsCodeApi(): {
  postMessage(action: PanelAction): void;
  setState(state: PanelState): void;
};

const vscode = acquireVsCodeApi();

export function send(action: PanelAction): void {
  vscode.postMessage(action);
}

/** Messages sent before a page listens are dropped, so the extension waits to be told that it does. */
export function receive(show: (content: PanelContent) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<PanelContent>) => {
    // VS Code hands this state back to the extension after a window reload.
    vscode.setState(data.state);
    show(data);
  });
  send({ kind: 'ready' });
}
