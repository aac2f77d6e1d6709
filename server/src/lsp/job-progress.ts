import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { lensText } from '../features/lenses';
import type { LineResult } from '../worksheet/results';

/** Milliseconds that a line runs before it gets a progress bar, so that the bar does not flicker as one types. */
const DELAY = 400;

/** The editor's progress bar for a worksheet's running line. Its button stops that line. */
export class JobProgress {
  private job:
    { line: LineResult; timer: NodeJS.Timeout; reporter?: WorkDoneProgressServerReporter } | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly stop: (line: LineResult) => void,
  ) {}

  /** Called with the running line whenever results or progress arrive, or with nothing where none runs. */
  show(line: LineResult | undefined): void {
    if (this.job && this.job.line.source !== line?.source) {
      clearTimeout(this.job.timer);
      this.job.reporter?.done();
      this.job = undefined;
    }
    if (!line) return;
    this.job ??= { line, timer: setTimeout(() => void this.begin().catch(() => undefined), DELAY) };
    this.job.line = line;
    if (line.progress !== undefined) this.job.reporter?.report(Math.floor(100 * line.progress), line.text);
  }

  private async begin(): Promise<void> {
    const { job } = this;
    const reporter = await this.connection.window.createWorkDoneProgress();
    if (!job || job !== this.job) return reporter.done();
    job.reporter = reporter;
    reporter.token.onCancellationRequested(() => this.stop(job.line));
    // The title names the line by number alone: an editor may read links and icons in it.
    const percentage = job.line.progress === undefined ? undefined : Math.floor(100 * job.line.progress);
    reporter.begin(`Line ${job.line.line + 1}`, percentage, lensText(job.line.text), true);
  }
}
