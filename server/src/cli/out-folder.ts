import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chartRows, toDelimited } from '../export/delimited';
import { chartToSvg } from '../export/svg';
import { isKind, operand } from '../library/core/values';
import { tablesOf, toRows } from '../library/display/plain-data';
import { viewOf } from '../library/display/views';
import { echoes } from '../worksheet/display';
import { chartsOf } from '../worksheet/presentation';
import type { Line } from '../worksheet/worksheet';
import { printAside, UsageError } from './terminal';

/** Where `--out` writes each result's tables, charts and formulas. */
export class OutFolder {
  private readonly written = new Set<string>();

  constructor(private readonly path: string) {}

  /** Files are named after the worksheet and the statement's name, or else its line. */
  writeResults(worksheet: string, lines: readonly Line[]): void {
    for (const { statement, entry, figures } of lines) {
      const { tree } = statement;
      if (entry.outcome.status !== 'done' || echoes(tree)) continue;
      const { value } = entry.outcome;
      const stem = `${worksheet}-${'name' in tree ? tree.name.text : `line-${statement.line + 1}`}`;

      for (const [name, table] of tablesOf(value)) {
        if (!table.source) this.write(`${stem}-${name}.csv`, toDelimited(toRows(table), ','));
      }
      const inner = operand(value);
      if (isKind(inner, 'list') && !inner.origin)
        this.write(`${stem}-values.csv`, toDelimited(toRows(inner), ','));
      chartsOf(value, figures, undefined, printAside).forEach((chart, index) => {
        const name = `${stem}-chart${index > 0 ? `-${index + 1}` : ''}`;
        this.write(`${name}.svg`, chartToSvg(chart));
        this.write(`${name}.csv`, toDelimited(chartRows(chart), ','));
      });
      for (const attachment of viewOf(value).attachments ?? [])
        this.write(attachment.name, attachment.content());
    }
  }

  /** Gives the name that the file got. None leads out of the folder, and no file of one run replaces another. */
  write(wanted: string, content: string): string {
    const safe = wanted.replace(/[^\p{L}\p{N}._-]+/gu, '_').replace(/^\.+/, '_');
    let name = safe;
    for (let copy = 2; this.written.has(name.toLowerCase()); copy++)
      name = safe.replace(/\.|$/, `-${copy}$&`);
    this.written.add(name.toLowerCase());
    try {
      mkdirSync(this.path, { recursive: true });
      writeFileSync(join(this.path, name), content.endsWith('\n') ? content : `${content}\n`);
    } catch (error) {
      throw new UsageError(`Cannot write to ${this.path}: ${(error as Error).message}`);
    }
    printAside(`Wrote ${join(this.path, name)}`);
    return name;
  }
}
