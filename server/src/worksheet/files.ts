import type { FileSystem } from './host';

/** Parses kept beyond the files in use, so that retyping a line does not read its file again. */
const MOST_SPARE_FILES = 2;

/** A worksheet's view of the disk: one stamp for each file in a pass, and one parse until the file changes. */
export class FileCache {
  private readonly stamps = new Map<string, string | undefined>();
  private readonly parses = new Map<string, { stamp: string | undefined; byKey: Map<string, unknown> }>();

  constructor(private readonly files: FileSystem) {}

  beginPass(): void {
    this.stamps.clear();
  }

  /** Lets go of the files that the pass did not ask about. */
  endPass(): void {
    const unused = [...this.parses.keys()].filter((path) => !this.stamps.has(path));
    for (const path of unused.slice(0, -MOST_SPARE_FILES)) this.parses.delete(path);
  }

  /** Whether any file that the last pass asked about has changed, appeared or gone since. */
  hasChanged(): boolean {
    return [...this.stamps].some(([path, stamp]) => this.files.stamp(path) !== stamp);
  }

  stamp(path: string): string | undefined {
    if (!this.stamps.has(path)) this.stamps.set(path, this.files.stamp(path));
    return this.stamps.get(path);
  }

  read<T>(path: string, key: string, parse: (bytes: Uint8Array) => T): T {
    const stamp = this.stamp(path);
    let file = this.parses.get(path);
    if (!file || file.stamp !== stamp) file = { stamp, byKey: new Map() };
    if (!file.byKey.has(key)) file.byKey.set(key, parse(this.files.read(path)));
    this.parses.set(path, file);
    return file.byKey.get(key) as T;
  }
}
