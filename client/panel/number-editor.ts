import type { Range } from '../../server/src/protocol';
import type { NumberEdit } from '../messages';
import type { PanelHost } from './host';

/** Writes the numbers of bounds and sliders into the worksheet. */
export class NumberEditor {
  /** The last edit, with the version that it made and the place of its number there. */
  private last?: NumberEdit;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: Pick<PanelHost, 'worksheet' | 'replace'>) {}

  /** Edits take turns, since each needs to know what the one before it left. */
  apply(edit: NumberEdit): Promise<void> {
    const done = this.queue.then(() => this.write(edit));
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Resolves once the edits that have been asked for are made. */
  async settled(): Promise<void> {
    await this.queue;
  }

  hasJustEdited(uri: string, line: number): boolean {
    return this.last?.uri === uri && this.last.range.start.line === line;
  }

  private async write(edit: NumberEdit): Promise<void> {
    const { uri, text, run } = edit;
    const { host, last } = this;
    const version = host.worksheet(uri)?.version;
    const isUntouched = last !== undefined && last.uri === uri && last.version === version;
    // The page may not have heard of the last edit yet. In any other version its range may hold other text.
    const isSameNumber = isUntouched && isSameStart(last.range, edit.range);
    if (!isSameNumber && edit.version !== version) {
      throw new Error('The worksheet has changed, so the number was left as it is.');
    }
    const { start, end } = isSameNumber ? last.range : edit.range;
    await host.replace(uri, { start, end }, text, isSameNumber && last.run === run);
    const range = { start, end: { line: start.line, character: start.character + text.length } };
    this.last = { ...edit, range, version: host.worksheet(uri)?.version ?? NaN };
  }
}

function isSameStart({ start: a }: Range, { start: b }: Range): boolean {
  return a.line === b.line && a.character === b.character;
}
