import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { closestMatch, Problem } from '../library/core/problems';
import type { FileSystem } from '../worksheet/host';

export const MOST_FILE_BYTES = 256 * 2 ** 20;

export interface FileAccess {
  /** What paths are relative to. An unsaved worksheet outside any workspace has none. */
  directory: string | undefined;
  /** In Restricted Mode, the only folders that files may be read from. */
  confinedTo?: string[];
}

export class LocalFiles implements FileSystem {
  constructor(private readonly access: FileAccess) {}

  stamp(path: string): string | undefined {
    const stats = orNothing(() => statSync(this.locate(path)));
    return stats?.isFile() ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : undefined;
  }

  read(path: string): Uint8Array {
    if (path.trim() === '') throw new Problem('file-not-found', 'The name of the file is empty.');
    const located = this.locate(path);
    try {
      requireOrdinaryFile(path, statSync(located));
      return readFileSync(located);
    } catch (error) {
      if (error instanceof Problem) throw error;
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') throw this.notFound(path);
      const reason =
        code === 'EACCES' || code === 'EPERM' || code === 'EBUSY'
          ? 'it is locked, or you may not read it'
          : code;
      throw new Problem('unreadable-file', `Cannot read ${path}: ${reason}.`);
    }
  }

  /** The names in a folder, with a slash after those of folders. */
  list(folder: string): string[] {
    const entries = orNothing(() => readdirSync(this.locate(folder), { withFileTypes: true })) ?? [];
    return entries.map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name));
  }

  private locate(path: string): string {
    const { directory, confinedTo } = this.access;
    // A worksheet from Windows works anywhere.
    const portable = sep === '/' ? path.replaceAll('\\', '/') : path;
    if (directory === undefined && !isAbsolute(portable)) {
      throw new Problem(
        'file-not-found',
        `Save the worksheet first: the file ${path} is looked for beside it.`,
      );
    }
    // On Windows, even asking about such a path would connect to another machine.
    if (sep === '\\' && /^[\\/]{2}/.test(path)) {
      throw new Problem(
        'file-not-allowed',
        `${path} is on the network. Copy the file, or map its folder to a drive.`,
      );
    }
    // A name from macOS may hold its accents as separate characters, where a typed one does not.
    const forms = [portable, portable.normalize('NFC'), portable.normalize('NFD')].map((form) =>
      resolve(directory ?? '', form),
    );
    const located = forms.find((form) => existsSync(form)) ?? forms[0];
    if (confinedTo && !confinedTo.some((folder) => isInside(realLocation(located), realLocation(folder)))) {
      throw new Problem(
        'file-not-allowed',
        `In Restricted Mode, files are read only from the worksheet's folder or the workspace, and ${path} is outside them. Trust the workspace, or move the file.`,
      );
    }
    return located;
  }

  private notFound(path: string): Problem {
    const name = basename(path.replaceAll('\\', '/'));
    const folder = path.slice(0, path.length - name.length);
    const match = closestMatch(name, this.list(folder || '.'));
    if (!match)
      return new Problem(
        'file-not-found',
        `There is no file ${path}. Paths are relative to the worksheet's folder.`,
      );
    return new Problem('file-not-found', `There is no file ${path}. Did you mean ${folder}${match}?`, {
      fixes: [{ title: `Change to ${folder}${match}`, replace: `${folder}${match}` }],
    });
  }
}

/** Reading a device or a pipe might never end. */
function requireOrdinaryFile(path: string, stats: Stats): void {
  if (stats.isDirectory()) throw new Problem('unreadable-file', `${path} is a folder. Name a file in it.`);
  if (!stats.isFile())
    throw new Problem('unreadable-file', `${path} is a device or a pipe, not a file of data.`);
  if (stats.size <= MOST_FILE_BYTES) return;
  const megabytes = (bytes: number) => Math.ceil(bytes / 2 ** 20);
  throw new Problem(
    'limit',
    `${path} is too large: it has ${megabytes(stats.size)} MB, and the limit is ${megabytes(MOST_FILE_BYTES)} MB.`,
  );
}

/** With links followed, as far as the path exists. */
function realLocation(path: string): string {
  const parent = dirname(path);
  return (
    orNothing(() => realpathSync(path)) ??
    (parent === path ? path : join(realLocation(parent), basename(path)))
  );
}

function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
