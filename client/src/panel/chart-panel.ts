import {
  Disposable,
  TextEditorSelectionChangeKind,
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  type WebviewPanelSerializer,
  window,
  workspace,
} from 'vscode';
import type { LineParams } from '../../../server/src/protocol';
import type { PanelAction, PanelOptions, PanelState } from '../../messages';
import { PanelController } from '../../panel/controller';
import { cursorLine, isWorksheet, standInForCursor, visibleWorksheet } from '../editors';
import type { Server } from '../server';
import { editorHost } from './editor-host';
import { loadPage } from './page';

/** Opens the window's one chart panel, tells it what happens in the editor, and brings it back after a reload. */
export class ChartPanel implements WebviewPanelSerializer<PanelState | undefined> {
  static readonly viewType = 'probWorksheet.chart';
  private open?: { panel: WebviewPanel; controller: PanelController; listeners: Disposable };

  constructor(
    private readonly extension: Uri,
    private readonly server: Server,
  ) {
    standInForCursor(() => (this.open?.panel.active ? this.open.controller.state.target : undefined));
  }

  show(scope: PanelOptions['scope'], target: LineParams): void {
    const editor = visibleWorksheet(target.uri);
    // `Beside` counts from the group with the focus, which need not be the worksheet's.
    const beside = editor?.viewColumn === undefined ? ViewColumn.Beside : editor.viewColumn + 1;
    const column = this.open?.panel.viewColumn;
    this.open?.panel.reveal(column === undefined || column === editor?.viewColumn ? beside : column, true);
    const { controller } = this.open ?? this.adopt(createPanel(beside));
    controller.show(scope, target, editor && cursorLine(editor));
  }

  togglePin(): void {
    if (!this.open) throw new Error('Show a result first: there is no chart to pin.');
    this.open.controller.togglePin();
  }

  async deserializeWebviewPanel(panel: WebviewPanel, state: PanelState | undefined): Promise<void> {
    // A hidden panel is restored only when it is next shown, and by then another may have been opened.
    this.open?.panel.dispose();
    const { controller } = this.adopt(panel, state);
    if (state?.target) controller.edited(state.target.uri, []);
  }

  /** The panel itself is left open, for VS Code to restore in the next window. */
  dispose(): void {
    this.open?.listeners.dispose();
  }

  private adopt(panel: WebviewPanel, saved?: PanelState) {
    const controller = new PanelController(editorHost(panel, this.server), saved);
    const listeners = Disposable.from(controller, ...listen(controller, panel, this.server));
    panel.iconPath = Uri.joinPath(this.extension, 'media', 'file-icon.svg');
    panel.onDidDispose(() => {
      listeners.dispose();
      this.open = undefined;
    });
    loadPage(panel.webview, this.extension);
    this.open = { panel, controller, listeners };
    return this.open;
  }
}

function createPanel(viewColumn: ViewColumn): WebviewPanel {
  return window.createWebviewPanel(
    ChartPanel.viewType,
    'Prob Chart',
    { viewColumn, preserveFocus: true },
    { enableFindWidget: true },
  );
}

function listen(controller: PanelController, panel: WebviewPanel, server: Server): Disposable[] {
  const { Keyboard, Mouse } = TextEditorSelectionChangeKind;
  const follow = (editor: TextEditor | undefined, isByUser: boolean) => {
    if (editor && isWorksheet(editor.document)) controller.cursorMoved(cursorLine(editor), isByUser);
  };
  return [
    panel.webview.onDidReceiveMessage((action: PanelAction) => controller.receive(action)),
    panel.onDidChangeViewState(() => controller.refreshSoon()),
    window.onDidChangeActiveTextEditor((editor) => follow(editor, false)),
    window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      const isByUser = kind === Keyboard || kind === Mouse;
      if (isByUser || textEditor === window.activeTextEditor) follow(textEditor, isByUser);
    }),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) controller.edited(document.uri.toString(), contentChanges);
    }),
    workspace.onDidOpenTextDocument((document) => controller.edited(document.uri.toString(), [])),
    workspace.onDidCloseTextDocument(() => controller.refreshSoon()),
    workspace.onDidSaveTextDocument((document) => followFirstSave(controller, document)),
    workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) controller.renamed(oldUri.toString(), newUri.toString());
    }),
    server.onResultsChanged(({ uri }) => controller.resultsChanged(uri)),
  ];
}

/** VS Code reports no rename when an untitled worksheet is saved. The new file is known by its line. */
function followFirstSave(controller: PanelController, saved: TextDocument): void {
  const { target } = controller.state;
  if (!target?.uri.startsWith('untitled:') || !isWorksheet(saved) || target.line >= saved.lineCount) return;
  if (saved.lineAt(target.line).text.trim() === target.text)
    controller.renamed(target.uri, saved.uri.toString());
}
