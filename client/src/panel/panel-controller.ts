import { posix } from 'node:path';
import {
  Disposable,
  Uri,
  window,
  workspace,
  type TextDocumentChangeEvent,
  type TextEditor,
  type WebviewPanel,
} from 'vscode';
import {
  DEFAULT_EDITOR_SETTINGS,
  SETTINGS_SECTION,
  type LineParams,
  type ResultDetail,
} from '../../../server/src/protocol';
import type { PanelAction, PanelContent, PanelMessage, PanelOptions, PanelState } from '../../messages';
import { cursorLine, isWorksheet, openWorksheet } from '../editors';
import { reportingFailure } from '../notices';
import type { Server } from '../server';
import { perform } from './actions';
import { lineAfter } from './text-changes';

/** Changes within this time share one request, so that a held key does not queue up charts. */
const REFRESH_MILLISECONDS = { result: 40, worksheet: 250 };

/** Decides what an open panel shows, and keeps that current. */
export class PanelController {
  private readonly listeners: Disposable;
  /** The cursor's line, until the server has said whether there is a statement on it. */
  private candidate?: LineParams;
  private subject = 0;
  private timer?: NodeJS.Timeout;
  private lastAsked = 0;
  /** Answers to this refresh and to earlier ones are out of date. */
  private lastSettled = 0;
  private isDisposed = false;

  constructor(
    private readonly panel: WebviewPanel,
    private readonly server: Server,
    private readonly state: PanelState,
  ) {
    this.listeners = Disposable.from(
      panel.webview.onDidReceiveMessage(reportingFailure((action: PanelAction) => this.receive(action))),
      panel.onDidChangeViewState(() => this.scheduleRefresh()),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      workspace.onDidChangeTextDocument((change) => this.trackEdit(change)),
      workspace.onDidCloseTextDocument(() => this.scheduleRefresh()),
      server.onResultsChanged(({ uri }) => {
        if (uri === this.state.target?.uri || uri === this.candidate?.uri) this.scheduleRefresh();
      }),
    );
  }

  show(scope: PanelOptions['scope'], target: LineParams): void {
    this.candidate = undefined;
    this.subject++;
    Object.assign(this.state, { scope, target });
    this.startAfresh();
  }

  togglePin(): void {
    this.setOptions({ pinned: !this.state.pinned });
  }

  dispose(): void {
    this.isDisposed = true;
    this.listeners.dispose();
  }

  private async receive(action: PanelAction): Promise<void> {
    if (action.kind === 'setOptions') return this.setOptions(action.options);
    if (action.kind === 'askRows') {
      const rows = await this.server.request('prob/chartRows', { chart: action.chart });
      return this.post({ kind: 'rows', ticket: action.ticket, rows });
    }
    if (action.kind !== 'ready') await perform(action, this.server);
    // A page that has just loaded needs its content, and a bound that was not moved must spring back.
    this.scheduleRefresh();
  }

  private setOptions(options: Partial<PanelOptions>): void {
    if (options.scope) this.subject++;
    Object.assign(this.state, options);
    this.candidate = undefined;
    this.follow(
      window.visibleTextEditors.find((editor) => cursorLine(editor).uri === this.state.target?.uri),
    );
    this.startAfresh();
  }

  private follow(editor: TextEditor | undefined): void {
    if (this.state.pinned || !editor || !isWorksheet(editor.document)) return;
    const cursor = cursorLine(editor);
    const shown = this.candidate ?? this.state.target;
    const isShown =
      cursor.uri === shown?.uri && (cursor.line === shown.line || this.state.scope === 'worksheet');
    if (isShown) return;
    this.candidate = cursor;
    this.startAfresh();
  }

  private trackEdit({ document, contentChanges }: TextDocumentChangeEvent): void {
    const { target } = this.state;
    if (target?.uri !== document.uri.toString()) return;
    this.state.target = { uri: target.uri, line: lineAfter(target.line, contentChanges) };
    this.startAfresh();
  }

  /** Refreshes, and ignores the answers that are still on their way. */
  private startAfresh(): void {
    this.lastSettled = this.lastAsked;
    this.scheduleRefresh();
  }

  private scheduleRefresh(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      // A hidden webview has lost its page. It says `ready` when it has one again.
      if (!this.isDisposed && this.panel.visible) void reportingFailure(() => this.refresh())();
    }, REFRESH_MILLISECONDS[this.state.scope]);
  }

  private async refresh(): Promise<void> {
    const ticket = ++this.lastAsked;
    const { candidate } = this;
    const { target } = this.state;
    const found = await this.resultsAt(candidate);
    // On a blank line or a comment, the last result is more use than an empty panel.
    const turns = candidate !== undefined && (found.length > 0 || candidate.uri !== target?.uri);
    const results = turns ? found : await this.resultsAt(target);
    if (ticket <= this.lastSettled) return;
    this.lastSettled = ticket;

    if (turns) {
      if (!isSameStatement(found[0], target)) this.subject++;
      this.state.target = candidate;
      this.candidate = undefined;
    }
    await this.post({ kind: 'content', content: this.content(results) });
  }

  private async post(message: PanelMessage): Promise<void> {
    if (!this.isDisposed) await this.panel.webview.postMessage(message);
  }

  private async resultsAt(target: LineParams | undefined): Promise<ResultDetail[]> {
    if (!target || !openWorksheet(target.uri)) return [];
    const { scope, view } = this.state;
    if (scope === 'worksheet') return this.server.request('prob/overview', { uri: target.uri });
    const detail = await this.server.request('prob/detail', {
      ...target,
      view: view === 'auto' ? undefined : view,
    });
    return detail ? [detail] : [];
  }

  private content(results: ResultDetail[]): PanelContent {
    const { state, subject } = this;
    return {
      state,
      subject,
      results,
      fileName: state.target ? posix.basename(Uri.parse(state.target.uri).path) : '',
      significantFigures: workspace
        .getConfiguration(SETTINGS_SECTION)
        .get('significantFigures', DEFAULT_EDITOR_SETTINGS.significantFigures),
    };
  }
}

function isSameStatement(result: ResultDetail | undefined, target: LineParams | undefined): boolean {
  if (!result || result.uri !== target?.uri) return false;
  return result.range.start.line <= target.line && target.line <= result.range.end.line;
}
