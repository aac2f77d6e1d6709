// The extension's panel, in a frame beside the editor.
import { isolateHistory, redo, undo } from '@codemirror/commands';
import type { LSPClient } from '@codemirror/lsp-client';
import { Transaction } from '@codemirror/state';
import type { EditorView, ViewUpdate } from '@codemirror/view';
import type { TextChanges } from '../../client/panel/anchor';
import { PanelController } from '../../client/panel/controller';
import type { PanelHost } from '../../client/panel/host';
import { Commands, DEFAULT_EDITOR_SETTINGS } from '../../server/src/protocol';
import { byId, copyText, download, inform, messageOf, warn } from './page';
import { offsetOf, positionOf, spanOf } from './places';

export function hostPanel(client: LSPClient, view: EditorView): PanelController {
  const frame = byId<HTMLIFrameElement>('panel');
  const controller = new PanelController(hostOf(client, view, frame));
  addEventListener('message', ({ source, origin, data }) => {
    if (source === frame.contentWindow && origin === location.origin) void controller.receive(data);
  });
  return controller;
}

/** Tells the panel of an edit, or of a move of the cursor. */
export function followUpdate(controller: PanelController, uri: string, update: ViewUpdate): void {
  const { state, startState, docChanged, selectionSet, transactions } = update;
  if (docChanged) {
    const changes: TextChanges[number][] = [];
    // From the last to the first, so that none moves the place of the next.
    update.changes.iterChanges((from, to, _, __, inserted) => {
      const range = { start: positionOf(startState.doc, from), end: positionOf(startState.doc, to) };
      changes.unshift({ range, text: inserted.toString() });
    });
    controller.edited(uri, changes);
  }
  const isByUser = transactions.some((one) =>
    ['select', 'input', 'delete'].some((kind) => one.isUserEvent(kind)),
  );
  if (selectionSet)
    controller.cursorMoved({ uri, line: positionOf(state.doc, state.selection.main.head).line }, isByUser);
}

function hostOf(client: LSPClient, view: EditorView, frame: HTMLIFrameElement): PanelHost {
  let startOfRun = 0;
  return {
    request: (method, params) =>
      client
        .request<unknown, never>(method, params)
        .catch((refusal) => Promise.reject(new Error(messageOf(refusal)))),
    post: (message) => frame.contentWindow?.postMessage(message, location.origin),
    isVisible: () => true,
    significantFigures: () => DEFAULT_EDITOR_SETTINGS.significantFigures,
    warn,
    copy: (text, notice) => copyText(text).then(() => inform(`${notice}.`)),
    save: async (_, fileName, content) => download(fileName, content),
    worksheet(uri) {
      const file = client.workspace.getFile(uri);
      return file ? { version: file.version, lines: file.doc.toJSON() } : undefined;
    },
    async replace(_, range, insert, joinsLast) {
      // The history joins neighbouring edits that were made at the same time.
      if (!joinsLast) startOfRun = Date.now();
      const annotations = [
        Transaction.time.of(startOfRun),
        ...(joinsLast ? [] : [isolateHistory.of('before')]),
      ];
      view.dispatch({ changes: { ...spanOf(view.state.doc, range), insert }, annotations });
    },
    async focus(_, line) {
      view.focus();
      if (line === undefined) return;
      view.dispatch({
        selection: { anchor: offsetOf(view.state.doc, { line, character: 0 }) },
        scrollIntoView: true,
      });
    },
    async command(name, { uri, line }) {
      if (name === 'undo' || name === 'redo') ({ undo, redo })[name](view);
      else
        await client.request('workspace/executeCommand', { command: Commands[name], arguments: [uri, line] });
    },
  };
}
