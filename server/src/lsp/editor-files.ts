import type { Connection } from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { splitPath } from '../host/file-problems';
import type { SuppliedFile } from '../host/supplied-files';
import { type FileReply, MOST_SUPPLIED_BYTES } from '../host/editor-protocol';
import type { EditorAccess } from './messages';

/** A path as a worksheet wrote it. */
interface Use {
  path: string;
  access: EditorAccess;
  /** Changes with each reading, so that a slow answer does not replace a later one. */
  stamp: string;
}

/** Gets the files that are not on the server's disk from the editor, and again whenever they change. */
export class EditorFiles {
  /** By worksheet, and then by path. */
  private readonly uses = new Map<string, Map<string, Use>>();
  private readings = 0;

  constructor(
    private readonly connection: Connection,
    private readonly deliver: (worksheet: string, file: SuppliedFile) => void,
  ) {}

  want(worksheet: string, access: EditorAccess, path: string): void {
    const uses = this.uses.get(worksheet) ?? new Map<string, Use>();
    this.uses.set(worksheet, uses);
    if (JSON.stringify(uses.get(path)?.access) === JSON.stringify(access)) return;
    const use = { path, access, stamp: '' };
    uses.set(path, use);
    void this.fetch(worksheet, use);
  }

  /** The address may also be that of a folder, which has come or gone with all its files. */
  noteChange(changed: string): void {
    for (const [worksheet, uses] of this.uses) {
      for (const use of uses.values()) {
        const uri = locate(use.access, use.path);
        if (typeof uri !== 'string' && isInside(uri, changed)) void this.fetch(worksheet, use);
      }
    }
  }

  forget(worksheet: string): void {
    this.uses.delete(worksheet);
  }

  async list(access: EditorAccess, folder: string): Promise<string[]> {
    const uri = locate(access, folder);
    if (typeof uri === 'string') return [];
    return this.connection.sendRequest<string[]>('prob/listFolder', { uri: uri.toString() }).catch(() => []);
  }

  private async fetch(worksheet: string, use: Use): Promise<void> {
    const { path, access } = use;
    const stamp = (use.stamp = String(++this.readings));
    const uri = locate(access, path);
    const reply = typeof uri === 'string' ? { kind: uri } : await this.read(uri);
    const neighbours = reply.kind === 'missing' ? await this.list(access, splitPath(path).folder) : undefined;
    const isLatest = this.uses.get(worksheet)?.get(path) === use && use.stamp === stamp;
    if (isLatest) this.deliver(worksheet, { ...reply, path, stamp, neighbours });
  }

  private read(uri: URI): Promise<FileReply> {
    return this.connection
      .sendRequest<FileReply>('prob/readFile', { uri: uri.toString(), mostBytes: MOST_SUPPLIED_BYTES })
      .catch(() => ({ kind: 'unreadable' }));
  }
}

/** Only the path of the base address changes, so no worksheet can name another scheme or machine. */
function locate({ base, confinedTo }: EditorAccess, path: string): URI | 'not-saved' | 'not-trusted' {
  if (base === null) return 'not-saved';
  const uri = Utils.resolvePath(URI.parse(base), path.replaceAll('\\', '/'));
  return !confinedTo || confinedTo.some((folder) => isInside(uri, folder)) ? uri : 'not-trusted';
}

function isInside(uri: URI, folder: string): boolean {
  const { scheme, authority, path } = URI.parse(folder);
  const isSameRoot = scheme === uri.scheme && authority === uri.authority;
  return isSameRoot && `${uri.path}/`.startsWith(path.endsWith('/') ? path : `${path}/`);
}
