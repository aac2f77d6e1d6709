import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { printAside, UsageError } from './terminal';

/** Where `--out` writes each result's tables, charts and formulas. */
export class OutFolder {
  readonly remark = printAside;
  private readonly written = new Set<string>();

  constructor(private readonly path: string) {}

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
