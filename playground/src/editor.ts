// The editor, its language server and its panel, which show one worksheet at a time.
import type { LSPClient } from '@codemirror/lsp-client';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import type { Command } from 'vscode-languageserver-types';
import type { PanelController } from '../../client/panel/controller';
import { Commands, LANGUAGE_ID, type Notifications } from '../../server/src/protocol';
import { connect, uriOf } from './connection';
import { DataFiles } from './data-files';
import { diagnostics } from './diagnostics';
import { editing } from './editing';
import { byId, reportingFailure } from './page';
import { followUpdate, hostPanel } from './panel';
import { offsetOf } from './places';
import { resultDecorations } from './results';

export class Editor {
  readonly files = new DataFiles((path) =>
    this.client.notification('prob/fileChanged', { uri: uriOf(path) }),
  );
  private uri = '';
  private readonly client: LSPClient;
  private readonly view: EditorView;
  private readonly panel: PanelController;
  private readonly results = resultDecorations(reportingFailure((command: Command) => this.perform(command)));
  private readonly extensions: Extension;

  constructor(private readonly onEdit: (text: string) => void) {
    const resultsChanged = (_: LSPClient, { uri }: Notifications['prob/resultsChanged']) => {
      void this.results.refresh(this.view);
      this.panel.resultsChanged(uri);
      return true;
    };
    this.client = connect(this.files, [
      diagnostics,
      { notificationHandlers: { 'prob/resultsChanged': resultsChanged } },
    ]);
    // In a shadow root, CodeMirror needs no inline styles, which the page's content policy forbids.
    const root = byId('editor').attachShadow({ mode: 'open' });
    this.view = new EditorView({
      parent: root,
      root,
      state: EditorState.create({ extensions: EditorView.editable.of(false) }),
    });
    this.panel = hostPanel(this.client, this.view);
    this.extensions = [
      editing(),
      this.results.extension,
      EditorView.updateListener.of((update) => this.follow(update)),
    ];
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** The cursor starts on the first statement, so that the panel has something to show. */
  open(name: string, text: string): void {
    this.uri = uriOf(name);
    const extensions = [this.extensions, this.client.plugin(this.uri, LANGUAGE_ID)];
    const doc = EditorState.create().toText(text);
    const line = Math.max(
      0,
      doc.toJSON().findIndex((one) => /^\s*[^#\s]/.test(one)),
    );
    const anchor = offsetOf(doc, { line, character: Infinity });
    this.view.setState(EditorState.create({ doc, extensions, selection: { anchor } }));
    this.view.scrollDOM.scrollTop = 0;
    const place = { uri: this.uri, line };
    this.panel.show(this.panel.state.scope, place, place);
  }

  /** For a change that was made in another tab. */
  replaceText(text: string): void {
    const { doc, selection } = this.view.state;
    const anchor = Math.min(selection.main.head, text.length);
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, selection: { anchor } });
  }

  focus(): void {
    this.view.focus();
  }

  report(format: 'html' | 'markdown'): Promise<string> {
    return this.client.request('prob/export', { uri: this.uri, format });
  }

  private follow(update: ViewUpdate): void {
    if (update.docChanged) this.client.sync();
    followUpdate(this.panel, this.uri, update);
    if (update.docChanged) this.onEdit(this.text);
  }

  private async perform(command: Command): Promise<void> {
    const [uri, line] = command.arguments as [string, number];
    if (command.command === Commands.showResult) this.panel.show('result', { uri, line });
    else await this.client.request('workspace/executeCommand', command);
  }
}
