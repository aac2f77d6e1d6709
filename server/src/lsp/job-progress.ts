import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { lensText, type LineResult } from '../service/editing';

/** Milliseconds that a line runs before it gets a progress bar, so that the bar does not flicker as one types. */
const DELAY = 400;
/** The characters of a statement that a bar's title shows. */
const LONGEST_NAME = 40;

interface Bar {
  line: LineResult;
  timer: ReturnType<typeof setTimeout>;
  reporter?: WorkDoneProgressServerReporter;
}

/** The editor's progress bars for a worksheet's running lines. The button of each stops the line that it names. */
export class JobProgress {
  /** By the statement's text, which stays the same when lines are added above it. */
  private readonly bars = new Map<string, Bar>();

  constructor(
    private readonly connection: Connection,
    private readonly stop: (line: LineResult) => void,
  ) {}

  /** Called whenever results or progress arrive. */
  show(running: readonly LineResult[]): void {
    for (const [source, bar] of this.bars) {
      if (running.some((line) => line.source === source)) continue;
      clearTimeout(bar.timer);
      bar.reporter?.done();
      this.bars.delete(source);
    }
    for (const line of running) {
      const begin = () => void this.begin(bar).catch(() => undefined);
      const bar: Bar = this.bars.get(line.source) ?? { line, timer: setTimeout(begin, DELAY) };
      this.bars.set(line.source, bar);
      bar.line = line;
      if (line.progress !== undefined) bar.reporter?.report(Math.floor(100 * line.progress), messageOf(line));
    }
  }

  private async begin(bar: Bar): Promise<void> {
    const reporter = await this.connection.window.createWorkDoneProgress();
    const { line } = bar;
    if (this.bars.get(line.source) !== bar) return reporter.done();
    bar.reporter = reporter;
    reporter.token.onCancellationRequested(() => this.stop(bar.line));
    const percentage = line.progress === undefined ? undefined : Math.floor(100 * line.progress);
    reporter.begin(titleOf(line), percentage, messageOf(line), true);
  }
}

/** A title cannot be changed, so it holds no line number. An editor would read `[…](…)` as a link. */
function titleOf({ source }: LineResult): string {
  const name = source.length > LONGEST_NAME ? `${source.slice(0, LONGEST_NAME)}…` : source;
  return lensText(name).replaceAll('](', ']\u2060(');
}

function messageOf({ line, text }: LineResult): string {
  return `Line ${line + 1}, ${lensText(text)}`;
}
