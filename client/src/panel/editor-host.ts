// What the panel needs from its editor, done with VS Code.
import {
  commands,
  Range,
  Selection,
  TextEditorRevealType,
  Uri,
  type WebviewPanel,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { Commands, DEFAULT_EDITOR_SETTINGS, SETTINGS_SECTION } from '../../../server/src/protocol';
import type { LanguageServer, PanelHost } from '../../panel/host';
import { sharerOf } from '../commands/saving';
import { focusWorksheet, openWorksheet, visibleWorksheet } from '../editors';
import { warn } from '../notices';

export function editorHost(panel: WebviewPanel, server: LanguageServer): PanelHost {
  let isOpen = true;
  panel.onDidDispose(() => (isOpen = false));
  return {
    ...sharerOf(server),
    warn,
    replace,
    post: (message) => void (isOpen && panel.webview.postMessage(message)),
    isVisible: () => isOpen && panel.visible,
    significantFigures: () =>
      workspace
        .getConfiguration(SETTINGS_SECTION)
        .get('significantFigures', DEFAULT_EDITOR_SETTINGS.significantFigures),
    worksheet(uri) {
      const document = openWorksheet(uri);
      return document && { version: document.version, lines: document.getText().split('\n') };
    },
    async reopen(uri) {
      // Opening an untitled document that has been closed would make a new, empty one.
      if (uri.startsWith('untitled:')) return;
      await workspace.openTextDocument(Uri.parse(uri)).then(undefined, () => undefined);
    },
    async focus(uri, line) {
      const editor = await focusWorksheet(uri, panel.viewColumn);
      if (line === undefined) return;
      editor.selection = new Selection(line, 0, line, 0);
      editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
    },
    async command(name, { uri, line }) {
      if (name === 'undo' || name === 'redo') await commands.executeCommand(name);
      else await commands.executeCommand(Commands[name], uri, line);
    },
  };
}

const replace: PanelHost['replace'] = async (uri, { start, end }, text, joinsLast) => {
  const range = new Range(start.line, start.character, end.line, end.character);
  const editor = visibleWorksheet(uri);
  // Only an editor can join an edit to the one before it.
  const stops = { undoStopBefore: !joinsLast, undoStopAfter: false };
  const edit = new WorkspaceEdit();
  edit.replace(Uri.parse(uri), range, text);
  const isDone = await (editor?.edit((builder) => builder.replace(range, text), stops) ??
    workspace.applyEdit(edit));
  if (!isDone) throw new Error('The worksheet could not be changed.');
};
