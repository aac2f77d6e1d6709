import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { Problem } from '../library/core/problems';
import type { FileSystem } from '../worksheet/host';
import {
  emptyName,
  folderNotFile,
  notFound,
  notSaved,
  notTrusted,
  splitPath,
  tooLarge,
  unreadable,
} from './file-problems';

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
    if (path.trim() === '') throw emptyName();
    const located = this.locate(path);
    try {
      requireOrdinaryFile(path, statSync(located));
      return readFileSync(located);
    } catch (error) {
      if (error instanceof Problem) throw error;
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR')
        throw notFound(path, this.list(splitPath(path).folder || '.'));
      const isForbidden = code === 'EACCES' || code === 'EPERM' || code === 'EBUSY';
      throw unreadable(path, isForbidden ? undefined : String(code));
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
    if (directory === undefined && !isAbsolute(portable)) throw notSaved(path);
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
    if (confinedTo && !confinedTo.some((folder) => isInside(realLocation(located), realLocation(folder))))
      throw notTrusted(path);
    return located;
  }
}

/** Reading a device or a pipe might never end. */
function requireOrdinaryFile(path: string, stats: Stats): void {
  if (stats.isDirectory()) throw folderNotFile(path);
  if (!stats.isFile())
    throw new Problem('unreadable-file', `${path} is a device or a pipe, not a file of data.`);
  if (stats.size > MOST_FILE_BYTES) throw tooLarge(path, stats.size, MOST_FILE_BYTES);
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
