import type { TextDocument } from 'vscode-languageserver-textdocument';
import { type ShownResult, withStaleTexts, WorksheetText } from '../service/editing';
import type { Results } from './messages';

/** How long, in milliseconds, results that cannot be corrected later wait for the unfinished lines. */
export const PATIENCE = 1000;

/** All that the server knows of an open worksheet: its syntax, made on demand, and the worker's latest results. */
export class OpenWorksheet {
  private static openings = 0;
  readonly opening = ++OpenWorksheet.openings;
  readonly text: WorksheetText;
  results: ShownResult[] = [];
  /** The version of the text that `results` are for. */
  resultsVersion: number | undefined;
  isFinished = true;
  hasTextsToCome = false;

  private unfinishedSince = 0;
  private waiters: (() => void)[] = [];

  constructor(readonly document: TextDocument) {
    this.text = new WorksheetText(document);
  }

  get isCurrent(): boolean {
    return this.resultsVersion === this.document.version;
  }

  get running(): ShownResult[] {
    return this.isFinished ? [] : this.results.filter(({ status }) => status === 'running');
  }

  /** In milliseconds. */
  get unfinishedFor(): number {
    return this.isFinished ? 0 : performance.now() - this.unfinishedSince;
  }

  /** Milliseconds for which the unfinished lines are still worth waiting for. */
  get patienceLeft(): number {
    return this.isFinished ? 0 : Math.max(0, PATIENCE - this.unfinishedFor);
  }

  takeResults({ version, lines, isFinished, hasTextsToCome }: Results): void {
    if (this.isFinished && !isFinished) this.unfinishedSince = performance.now();
    this.results = withStaleTexts(lines, this.results);
    this.resultsVersion = version;
    this.isFinished = isFinished;
    this.hasTextsToCome = hasTextsToCome;
    for (const wake of this.waiters.splice(0)) wake();
  }

  /** Resolves at the next results, or else after this many milliseconds. */
  nextResults(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.waiters.push(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }
}
