import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { diagnosticsOf } from '../features/diagnostics';
import type { Notifications } from '../protocol';
import type { LineResult } from '../worksheet/results';
import { JobProgress } from './job-progress';
import type { Working } from './messages';
import type { OpenWorksheet } from './open-worksheet';

/** Milliseconds between two updates of a lens that shows progress. Each makes the editor ask for all lenses. */
const PROGRESS_INTERVAL = 700;

/** Tells the editor what has changed in one worksheet's results. */
export class Announcer {
  /** The last version whose lenses or hints the editor has been given. */
  shownVersion: number | undefined;

  private readonly progress: JobProgress;
  private lastProgress = 0;
  private diagnosticsTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly worksheet: OpenWorksheet,
    private readonly connection: Connection,
    private readonly capabilities: ClientCapabilities,
    stop: (line: LineResult) => void,
  ) {
    this.progress = new JobProgress(connection, stop);
  }

  resultsArrived(): void {
    const { worksheet } = this;
    this.progress.show(worksheet.results.find(({ status }) => status === 'running'));
    if (!worksheet.isCurrent) return;
    // A moment's wait for unfinished lines keeps their marks from vanishing and coming back.
    clearTimeout(this.diagnosticsTimer);
    this.diagnosticsTimer = setTimeout(() => this.sendDiagnostics(), worksheet.patienceLeft);
    // After an edit the editor asks by itself.
    if (this.shownVersion === worksheet.resultsVersion) this.refreshLenses();
    this.tellPanel();
  }

  progressed({ source, progress }: Working): void {
    const line = this.worksheet.results.find(
      (result) => result.status === 'running' && result.source === source,
    );
    if (!line || !progress) return;
    Object.assign(line, { progress: progress.fraction, text: progress.label ?? line.text });
    this.progress.show(line);
    if (performance.now() - this.lastProgress < PROGRESS_INTERVAL) return;
    this.lastProgress = performance.now();
    this.refreshLenses();
    this.tellPanel();
  }

  tellPanel(): void {
    const { uri, version } = this.worksheet.document;
    const change: Notifications['prob/resultsChanged'] = { uri, version };
    void this.connection.sendNotification('prob/resultsChanged', change);
  }

  refreshLenses(): void {
    const { codeLens, inlayHint } = this.capabilities.workspace ?? {};
    // An editor that is closing may refuse, and then has nothing to refresh.
    const ask = (method: string) => void this.connection.sendRequest(method).catch(() => undefined);
    if (codeLens?.refreshSupport) ask('workspace/codeLens/refresh');
    if (inlayHint?.refreshSupport) ask('workspace/inlayHint/refresh');
  }

  close(): void {
    clearTimeout(this.diagnosticsTimer);
    this.progress.show(undefined);
    void this.connection.sendDiagnostics({ uri: this.worksheet.document.uri, diagnostics: [] });
  }

  private sendDiagnostics(): void {
    const { document, results, isCurrent } = this.worksheet;
    const { uri, version } = document;
    if (isCurrent)
      void this.connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(uri, results) });
  }
}
