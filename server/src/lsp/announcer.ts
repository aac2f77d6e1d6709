import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import type { Notifications } from '../protocol';
import { diagnosticsOf, type LineResult } from '../service/editing';
import { JobProgress } from './job-progress';
import type { Working } from './messages';
import type { OpenWorksheet } from './open-worksheet';
import { Refresher } from './refresher';

/** Milliseconds between two updates of a lens that shows progress. Each makes the editor ask for all lenses. */
const PROGRESS_INTERVAL = 700;
/** Those updates slow down to this as a job goes on. On a busy machine, each would cancel the fetch before it. */
const LONGEST_PROGRESS_INTERVAL = 4000;

/** Tells the editor what has changed in one worksheet's results. */
export class Announcer {
  readonly refreshers: { codeLens: Refresher; inlayHint: Refresher };

  private readonly progress: JobProgress;
  private lastProgress = 0;
  private diagnosticsTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly worksheet: OpenWorksheet,
    private readonly connection: Connection,
    capabilities: ClientCapabilities,
    stop: (line: LineResult) => void,
  ) {
    this.progress = new JobProgress(connection, stop);
    const refresher = (kind: keyof Announcer['refreshers']) =>
      new Refresher(connection, kind, capabilities.workspace?.[kind]?.refreshSupport ?? false);
    this.refreshers = { codeLens: refresher('codeLens'), inlayHint: refresher('inlayHint') };
  }

  resultsArrived(): void {
    const { worksheet } = this;
    this.progress.show(worksheet.running);
    if (!worksheet.isCurrent) return;
    // A moment's wait for unfinished lines keeps their marks from vanishing and coming back.
    clearTimeout(this.diagnosticsTimer);
    this.diagnosticsTimer = setTimeout(() => this.sendDiagnostics(), worksheet.patienceLeft);
    const { version } = worksheet.document;
    // VS Code drops a fetch when the editor loses the focus, so the last results must not wait for their turn.
    for (const refresher of Object.values(this.refreshers)) {
      if (worksheet.isFinished) refresher.refresh(version);
      else refresher.refreshInTurn(version, 0);
    }
    this.tellPanel();
  }

  progressed({ source, progress }: Working): void {
    const line = this.worksheet.running.find((result) => result.source === source);
    if (!line || !progress) return;
    Object.assign(line, { progress: progress.fraction, text: progress.label ?? line.text });
    this.progress.show(this.worksheet.running);
    const pause = Math.min(LONGEST_PROGRESS_INTERVAL, PROGRESS_INTERVAL + this.worksheet.unfinishedFor / 5);
    this.refreshers.codeLens.refreshInTurn(this.worksheet.document.version, pause);
    if (performance.now() - this.lastProgress < PROGRESS_INTERVAL) return;
    this.lastProgress = performance.now();
    this.tellPanel();
  }

  tellPanel(): void {
    const { uri, version } = this.worksheet.document;
    const change: Notifications['prob/resultsChanged'] = { uri, version };
    void this.connection.sendNotification('prob/resultsChanged', change);
  }

  close(): void {
    clearTimeout(this.diagnosticsTimer);
    this.progress.show([]);
    void this.connection.sendDiagnostics({ uri: this.worksheet.document.uri, diagnostics: [] });
  }

  private sendDiagnostics(): void {
    const { document, results, isCurrent } = this.worksheet;
    const { uri, version } = document;
    if (isCurrent)
      void this.connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(uri, results) });
  }
}
