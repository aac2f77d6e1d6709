// Decides what an open panel shows, and keeps that current. It knows no editor but through `PanelHost`.
import type { LineParams, ResultDetail, SliderMove } from '../../server/src/protocol';
import type { PanelAction, PanelContent, PanelOptions, PanelState } from '../messages';
import { anchorAfter, anchorAt, lineAfter, type TextChanges } from './anchor';
import type { PanelHost } from './host';
import { NumberEditor } from './number-editor';
import { Overview } from './overview';
import { copyLineResult, fileNameOf, saveChartCsv, saveChartPng, saveResultFile } from './sharing';

const FIRST_STATE: PanelState = { scope: 'result', pinned: false, view: 'auto', logScale: false };

/** Changes within this time share one request, so that a held key does not queue up charts. */
const REFRESH_MILLISECONDS = { result: 40, worksheet: 250 };

export class PanelController {
  readonly state: PanelState;
  private readonly numbers: NumberEditor;
  private lastKey = 0;
  /** The key of the one card. It changes when the panel turns to another statement. */
  private subject = 0;
  private overview = this.newOverview();
  /** Where the cursor was last seen. The panel follows it only when it moves. */
  private cursor?: LineParams;
  /** The cursor's line, until the server has said whether there is a statement on it. */
  private candidate?: LineParams;
  /** The value of a slider that is being moved, and whether the server is at work on one. */
  private preview?: SliderMove;
  private isPreviewing = false;
  private timer?: ReturnType<typeof setTimeout>;
  private lastAsked = 0;
  /** Answers to this refresh and to earlier ones are out of date. */
  private lastSettled = 0;
  private isDisposed = false;

  constructor(
    private readonly host: PanelHost,
    saved?: Partial<PanelState>,
  ) {
    this.state = { ...FIRST_STATE, ...saved };
    this.numbers = new NumberEditor(host);
  }

  /** The user has asked for this line. `cursor` is where the cursor stands meanwhile. */
  show(scope: PanelOptions['scope'], target: LineParams, cursor = this.cursor): void {
    this.cursor = cursor;
    this.state.scope = scope;
    this.turnTo(target, true);
    this.startAfresh();
  }

  togglePin(): void {
    this.setOptions({ pinned: !this.state.pinned });
  }

  /** Also call it when another worksheet gets the keyboard. `isByUser` means a click or a key in the text. */
  cursorMoved(cursor: LineParams, isByUser: boolean): void {
    const before = this.cursor;
    this.cursor = cursor;
    const { pinned, scope, target } = this.state;
    if (pinned) return;
    // Focus that comes back, or the undo of a slider's edit, is no wish to see another line.
    const hasStayed = cursor.uri !== before?.uri || cursor.line === before.line;
    const isIdle =
      cursor.uri === target?.uri && (hasStayed || this.numbers.hasJustEdited(cursor.uri, cursor.line));
    if (!isByUser && isIdle && !target.isLost) return;

    const shown = this.candidate ?? (target?.isLost ? undefined : target);
    if (cursor.uri === shown?.uri && cursor.line === shown.line) return;
    if (cursor.uri === target?.uri && scope === 'worksheet') return this.turnTo(cursor, false);
    this.candidate = cursor;
    this.startAfresh();
  }

  /** Call it once the host's `worksheet` gives the new text. With no changes, the file has been read afresh. */
  edited(uri: string, changes: TextChanges): void {
    if (this.cursor?.uri === uri) this.cursor = { uri, line: lineAfter(this.cursor.line, changes) };
    const { target } = this.state;
    const lines = target?.uri === uri ? this.host.worksheet(uri)?.lines : undefined;
    if (!target || !lines) return;
    this.state.target = anchorAfter(target, changes, lines);
    this.overview.edited(changes);
    this.startAfresh();
  }

  /** A worksheet, or a folder above it, has another name. */
  renamed(oldUri: string, newUri: string): void {
    const { target } = this.state;
    if (!target || !(target.uri === oldUri || target.uri.startsWith(`${oldUri}/`))) return;
    this.state.target = { ...target, uri: newUri + target.uri.slice(oldUri.length) };
    this.startAfresh();
  }

  resultsChanged(uri: string): void {
    if (uri === this.state.target?.uri || uri === this.candidate?.uri) this.refreshSoon();
  }

  /** Takes a message from the page. */
  async receive(action: PanelAction): Promise<void> {
    await this.reportingFailure(() => this.perform(action));
  }

  refreshSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      // A hidden page may have been thrown away. It says `ready` when it is back.
      if (this.isDisposed || !this.host.isVisible()) return;
      void this.reportingFailure(() => (this.preview ? this.showPreview() : this.refresh()));
    }, REFRESH_MILLISECONDS[this.state.scope]);
  }

  dispose(): void {
    this.isDisposed = true;
  }

  private async perform(action: PanelAction): Promise<void> {
    const { host } = this;
    switch (action.kind) {
      case 'ready':
        this.preview = undefined;
        return this.refreshSoon();
      case 'showMore':
        this.overview.showMore();
        return this.refreshSoon();
      case 'setOptions':
        return this.setOptions(action.options);
      case 'askRows':
        return host.post({
          kind: 'rows',
          ticket: action.ticket,
          table: await host.request('prob/rows', action.params),
        });
      case 'reveal':
        return host.focus(action.target.uri, action.target.line);
      case 'stop':
      case 'run':
        return host.command(action.kind, action.target);
      case 'undo':
      case 'redo':
        if (!this.state.target) return;
        await this.numbers.settled();
        await host.focus(this.state.target.uri);
        return host.command(action.kind, this.state.target);
      case 'preview':
        this.preview = action.move;
        return action.move ? this.showPreview() : this.startAfresh();
      case 'editNumber':
        // The refresh also makes a number that could not be written spring back.
        this.preview = undefined;
        await this.numbers.apply(action.edit).finally(() => this.startAfresh());
        return action.focusEditor ? host.focus(action.edit.uri) : undefined;
      case 'copy':
        return copyLineResult(host, action.target, action.form);
      case 'copyLatex':
        return host.copy(action.text, 'Copied the working as LaTeX');
      case 'savePng':
        return saveChartPng(host, action.uri, action.base64);
      case 'saveCsv':
        return saveChartCsv(host, action.target, action.index, action.view);
      case 'saveAttachment':
        return saveResultFile(host, action.target, action.name);
    }
  }

  private setOptions(options: Partial<PanelOptions>): void {
    Object.assign(this.state, options);
    if (options.scope) this.overview = this.newOverview();
    this.candidate = undefined;
    this.startAfresh();
  }

  private turnTo(target: LineParams, isNewSubject: boolean): void {
    if (isNewSubject) {
      this.subject = ++this.lastKey;
      this.overview = this.newOverview();
    }
    this.state.target = anchorAt(target, this.host.worksheet(target.uri)?.lines);
    this.candidate = this.preview = undefined;
  }

  private newOverview(): Overview {
    return new Overview(() => ++this.lastKey);
  }

  /** Refreshes, and ignores the answers that are still on their way. */
  private startAfresh(): void {
    this.lastSettled = this.lastAsked;
    this.refreshSoon();
  }

  private async refresh(): Promise<void> {
    await this.reopenIfPinned();
    const ticket = ++this.lastAsked;
    const { candidate } = this;
    const { target } = this.state;
    const found = await this.resultsAt(candidate);
    // On a blank line or a comment, the last result is more use than an empty panel.
    const turns = candidate !== undefined && (found.length > 0 || candidate.uri !== target?.uri);
    const isLost = target?.isLost && this.state.scope === 'result';
    const results = turns ? found : await this.resultsAt(isLost ? undefined : target);
    if (ticket <= this.lastSettled || this.preview) return;
    this.lastSettled = ticket;

    if (turns) this.turnTo(candidate, !covers(found[0], target));
    const isOverview = this.state.scope === 'worksheet';
    this.post(
      isOverview ? this.overview.arrange(results) : { cards: results.map((result) => this.cardOf(result)) },
    );
  }

  /** One request at a time, each for the latest value, so that a slow model skips frames and does not lag. */
  private async showPreview(): Promise<void> {
    const { preview: move } = this;
    const { target } = this.state;
    if (this.isPreviewing || !move || !target) return;
    this.isPreviewing = true;
    const result = await this.host
      .request('prob/whatIf', { ...this.paramsOf(target), move })
      .finally(() => (this.isPreviewing = false));
    if (!this.preview) return;
    if (result && target === this.state.target) this.post({ cards: [this.cardOf(result)], isPreview: true });
    if (this.preview !== move) await this.showPreview();
  }

  /** A pin outlasts its worksheet's tab. */
  private async reopenIfPinned(): Promise<void> {
    const { pinned, target } = this.state;
    if (!pinned || !target || this.host.worksheet(target.uri)) return;
    await this.host.reopen?.(target.uri);
    const lines = this.host.worksheet(target.uri)?.lines;
    if (lines && target === this.state.target) this.state.target = anchorAfter(target, [], lines);
  }

  private async resultsAt(target: LineParams | undefined): Promise<ResultDetail[]> {
    const { host } = this;
    if (!target || !host.worksheet(target.uri)) return [];
    if (this.state.scope === 'worksheet')
      return host.request('prob/overview', { uri: target.uri, most: this.overview.wanted });
    const detail = await host.request('prob/detail', this.paramsOf(target));
    return detail ? [detail] : [];
  }

  private paramsOf({ uri, line }: LineParams) {
    const { view } = this.state;
    return { uri, line, view: view === 'auto' ? undefined : view };
  }

  private cardOf(result: ResultDetail): PanelContent['cards'][number] {
    return { key: this.subject, result };
  }

  private post(results: Omit<PanelContent, 'state' | 'fileName' | 'significantFigures'>): void {
    if (this.isDisposed) return;
    const { state, host } = this;
    const fileName = state.target ? fileNameOf(state.target.uri) : '';
    host.post({
      kind: 'content',
      content: { ...results, state, fileName, significantFigures: host.significantFigures() },
    });
  }

  private async reportingFailure(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.host.warn(error instanceof Error ? error.message : String(error));
    }
  }
}

function covers(result: ResultDetail | undefined, target: LineParams | undefined): boolean {
  if (!result || result.uri !== target?.uri) return false;
  return result.range.start.line <= target.line && target.line <= result.range.end.line;
}
